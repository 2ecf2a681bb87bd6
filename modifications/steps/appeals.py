"""What the Authority does after the vote, as the Code Administrator records it: appeals, or its own decision."""

from collections.abc import Iterator
from typing import Any

from common import fields
from common.formats import long_date
from common.forms import Answers
from common.wording import Verbatim
from directions.letter_content import section
from modifications import papers
from modifications.steps.base import StagedStep
from modifications.steps.voting import AFTER_THE_VOTE
from submissions.checks import Check, must, refuse
from submissions.forms import TRUE_DATE, CaseForm, day_of
from submissions.matter import Matter
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress, Stage
from submissions.steps.base import Step

_RESULTS = {
    acts.DISMISSED: ("Dismissed: the Panel’s determination stands", "Appeal dismissed"),
    acts.ABANDONED: ("Withdrawn by the appellant", "Appeal withdrawn"),
    acts.REVERSED: ("Allowed: the Panel’s determination is reversed", "Determination reversed on appeal"),
    acts.REMITTED: ("Allowed: the Panel must vote again", "Sent back to the Panel on appeal"),
}


class _Notice(StagedStep):
    button = "Record and publish"
    takes_files = True

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any]:
        sections = [section("Particulars", form.own_rows())]
        return papers.paper(matter, Progress.of(matter), self.title(matter, answers), sections)


def _implementation_is_not_past(matter: Matter, answers: Answers) -> Iterator[Check]:
    if not answers["implementation_date"]:
        return
    day, closes = day_of(answers, "implementation_date"), Progress.of(matter).appeals_close
    if day < matter.on:
        yield refuse(f"It cannot be implemented before {long_date(matter.on)}.", acts.APPEALS, "implementation_date")
    elif closes and day <= closes:
        message = f"The implementation date must be after the appeal window closes, on {long_date(closes)}."
        yield refuse(message, acts.APPEALS, "implementation_date")


class AppealForm(CaseForm):
    appellant = fields.Line(label="Who appealed")
    grounds = fields.Text(label="Grounds of the appeal", help_text="These are published. Files are not.")


class RecordAppeal(_Notice):
    key = acts.APPEAL
    label, done = "Record an appeal", "Appeal made"
    intro = Verbatim("An appeal is made to the Authority. One that was made in time can be recorded afterwards.")
    form = AppealForm
    stages = AFTER_THE_VOTE
    comes_last = is_prominent = False
    tells_authority = True

    def obstacle(self, matter: Matter) -> str:
        if Progress.of(matter).is_self_governance is False:
            return "Only a self-governance determination has an appeal window."
        return super().obstacle(matter)

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        progress = Progress.of(matter)
        assert progress.vote is not None
        assert progress.appeals_close is not None
        opens, closes = progress.vote.effective_date, progress.appeals_close
        yield must(
            opens <= matter.on <= closes,
            self.paragraph,
            met=f"In time. {progress.period.working(opens)}",
            otherwise=f"The appeal window ran from {long_date(opens)} to {long_date(closes)}.",
            field=TRUE_DATE,
        )


class ResultForm(CaseForm):
    appeal = fields.Choice(label="Appeal")
    result = fields.Choice(label="Result", choices=[(key, label) for key, (label, _) in _RESULTS.items()])
    reasons = fields.Text(label="Reasons", help_text="These are published. Files are not.")
    implementation_date = fields.Date(label="New implementation date", help_text="If one was set.", required=False)

    def adapt(self) -> None:
        self.offer("appeal", [(str(each.notice.number), str(each)) for each in Progress.of(self.matter).outstanding])

    def clean(self) -> None:
        vote = Progress.of(self.matter).vote
        if self.cleaned_data.get("result") == acts.REVERSED and vote and not vote.data["carried"]:
            self.require("implementation_date", "That approves the proposal, so give its implementation date.")


class RecordAppealResult(_Notice):
    key = acts.APPEAL_RESULT
    label, done = "Record the result of an appeal", "Appeal decided"
    form = ResultForm
    stages = (Stage.APPEALED,)

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        return _implementation_is_not_past(matter, answers)

    def title(self, matter: Matter, answers: Answers) -> str:
        return _RESULTS[answers["result"]][1]


class AuthorityForm(CaseForm):
    decision = fields.Choice(
        label=Verbatim("The Authority’s decision"), choices=[("approved", "Approved"), ("rejected", "Rejected")]
    )
    reasons = fields.Text(label="Its reasons", help_text="These are published. Files are not.")
    implementation_date = fields.Date(label="Implementation date", help_text="If it is approved.", required=False)

    def adapt(self) -> None:
        self.needs("implementation_date", when="decision", among=("approved",), message="Give the implementation date.")

    def clean(self) -> None:
        if self.cleaned_data.get("decision") == "rejected":
            self.cleaned_data["implementation_date"] = None


class RecordAuthorityDecision(_Notice):
    key = acts.AUTHORITY_DECISION
    label, done = Verbatim("Record the Authority’s decision"), "Decision recorded"
    intro = "Attach its letter. To mend a mistake, record it again before the case is closed."
    form = AuthorityForm
    stages = (Stage.RECOMMENDED, Stage.APPROVED, Stage.NOT_APPROVED)
    tells_authority = True

    def leads(self, matter: Matter) -> bool:
        return not matter.history.of(self.key)

    def obstacle(self, matter: Matter) -> str:
        if Progress.of(matter).is_self_governance:
            return "This is self-governance, so the Panel determines it."
        return super().obstacle(matter)

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        return _implementation_is_not_past(matter, answers)

    def title(self, matter: Matter, answers: Answers) -> str:
        return Verbatim(f"The Authority {answers['decision']} the proposal")


def steps() -> list[Step]:
    return [RecordAppeal(acts.APPEALS), RecordAppealResult(acts.APPEALS), RecordAuthorityDecision(acts.STATEMENT)]
