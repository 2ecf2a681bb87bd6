"""The Code Administrator Consultation, its responses, and the report that publishes them (CMP234 7)."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from common import fields
from common.formats import LONDON, long_date
from common.forms import Answers, row
from common.wording import Verbatim
from directions import publications
from directions.letter_content import section
from directions.models import Publication
from directions.steps.publishing import Unpublish
from modifications import papers
from modifications.responses import QUESTIONS, ResponseQuestions, respondent, take_response
from modifications.steps.base import StagedStep
from modifications.upkeep import note_closing_date
from submissions.checks import Check, Verdict, must, refuse
from submissions.forms import TRUE_DATE, CaseForm
from submissions.matter import Matter
from submissions.models import Event
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress, Stage
from submissions.steps.base import Step

_UNTIL_THE_VOTE = (Stage.CONSULTING, Stage.REPORTING, Stage.VOTING)


class ConsultationForm(CaseForm):
    summary = fields.Text(label="Summary", help_text="It is published with the proposal and the timetable.", rows=6)
    approach = fields.Text(label="Proposed implementation and transition")
    opinion = fields.Text(label="The Company’s initial view", required=False)


class Consult(StagedStep):
    key = acts.CONSULT
    label, done, button = "Issue the consultation", "Consultation issued", "Issue and publish"
    intro = "Anyone can respond until 5pm on the fifteenth Business Day after today. Every User is emailed."
    form = ConsultationForm
    stages = (Stage.TO_CONSULT,)

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        period = Progress.of(matter).period
        if matter.on < matter.today <= period.after(matter.on):
            yield refuse("A consultation that is still open cannot be given an earlier date.", "", TRUE_DATE)
        yield Check(Verdict.MET, period.working(matter.on), self.paragraph)

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any]:
        after, asked = papers.supposing(matter, self.key, answers), ResponseQuestions.base_fields
        responding = [
            row("Questions", "\n".join(str(asked[name].label) for name in QUESTIONS)),
            row("Closing", f"5pm on {long_date(after.period.after(matter.on))}, or later if a holiday is proclaimed."),
            row("Private & Confidential responses", "These go to the Authority in full, and to nobody else."),
        ]
        sections = [
            section("About this consultation", form.own_rows()),
            section("How to respond", responding),
            *(part(after) for part in (papers.proposal, papers.route, papers.dates)),
        ]
        title, files = "Code Administrator Consultation", matter.history.filing.files
        return papers.paper(matter, after, title, sections, kind=Publication.Type.CONSULTATION, files=files)

    def tells_parties(self, matter: Matter) -> bool:
        return Progress.of(matter).stage is Stage.CONSULTING

    def afterwards(self, matter: Matter, event: Event) -> None:
        note_closing_date(matter)
        super().afterwards(matter, event)


class ReceivedForm(CaseForm, ResponseQuestions):
    received = fields.Moment(label="When it was received")

    field_order = ["received"]

    def adapt(self) -> None:
        # It means the Authority itself, not The Company.
        self.fields["confidential"].help_text = self.base_fields["confidential"].help_text

    def clean(self) -> None:
        self.not_in_future("received")
        if received := self.cleaned_data.get("received"):
            self.matter = self.matter.but(on=received.astimezone(LONDON).date())


class RecordResponse(StagedStep):
    key = acts.RESPONSE
    label, done, button = "Record a response that came by email", "Response received", "Record"
    intro = Verbatim("Once a confidential response is recorded, only the Authority can read it, and you cannot.")
    form = ReceivedForm
    stages = _UNTIL_THE_VOTE
    comes_last = is_prominent = False
    ignores_version = True

    def is_dated(self) -> bool:
        return False

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        progress = Progress.of(matter)
        assert progress.consultation is not None
        assert progress.responses_close is not None
        ran = f"from {long_date(progress.consultation.effective_date)} to 5pm on {long_date(progress.responses_close)}"
        yield must(
            progress.is_in_time(datetime.fromisoformat(answers["received"])),
            self.paragraph,
            met="It was in time.",
            otherwise=f"Responses were due {ran}.",
            field="received",
        )

    def content(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        form = ReceivedForm(matter, answers)
        form.validated()
        return take_response(matter, answers, form.rows())


class WithdrawalForm(CaseForm):
    response = fields.Choice(label="Response")
    reason = fields.Text(label="Reason", rows=2)

    def adapt(self) -> None:
        listed = Progress.of(self.matter).open_responses
        self.offer("response", [(str(each.number), respondent(each)) for each in listed])


class WithdrawResponse(StagedStep):
    key = acts.WITHDRAW_RESPONSE
    label, done, button = "Record that a response was withdrawn", "Response withdrawn", "Record"
    intro = "It is left out of the report. A draft report that has it must be published again."
    form = WithdrawalForm
    stages = _UNTIL_THE_VOTE
    is_prominent = False

    def obstacle(self, matter: Matter) -> str:
        return super().obstacle(matter) if Progress.of(matter).open_responses else "There is no response to withdraw."


class ReportForm(CaseForm):
    summary = fields.Text(label="The Code Administrator’s summary", help_text="This is published.", rows=6)


class Report(StagedStep):
    form = ReportForm
    button = "Publish"
    heading: str

    def findings(self, progress: Progress) -> list[papers.Section]:
        return []

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any]:
        after = papers.supposing(matter, self.key, answers)
        sections = [
            section("Summary", [row("", answers["summary"])]),
            *self.findings(after),
            *(part(after) for part in (papers.proposal, papers.route, papers.dates)),
            *papers.responses(after),
        ]
        return papers.paper(matter, after, self.heading, sections, files=matter.history.filing.files)


class DraftReport(Report):
    key = acts.DRAFT_REPORT
    label, done = "Publish the draft report", "Draft report published"
    intro = "It holds every response that is not confidential, and replaces any earlier draft. The Panel can then vote."
    heading = "Draft CUSC Modification Report"
    stages = (Stage.REPORTING, Stage.VOTING)

    def leads(self, matter: Matter) -> bool:
        return Progress.of(matter).draft_report is None

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        if (closes := Progress.of(matter).responses_close) and matter.on <= closes:
            yield refuse(f"The consultation was open until 5pm on {long_date(closes)}.", self.paragraph, TRUE_DATE)

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"unpublishes": [each.number for each in publications.live(matter.history) if each.action == self.key]}


class WithdrawPaper(Unpublish):
    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        progress = Progress.of(matter)
        notice = progress.consultation
        if progress.stage is Stage.CONSULTING and notice and str(notice.number) == answers["publication"]:
            yield refuse("That consultation is still open.", self.paragraph, "publication")


def steps() -> list[Step]:
    return [
        Consult(acts.CONSULTATION.paragraph),
        RecordResponse("CMP234 7.3"),
        WithdrawResponse(acts.CONFIDENTIALITY),
        DraftReport(acts.CONFIDENTIALITY),
        WithdrawPaper(acts.CONFIDENTIALITY),
    ]
