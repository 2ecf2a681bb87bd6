"""The Panel's vote, which one person records and another confirms, and the final report."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from common import fields
from common.errors import Refused
from common.formats import long_date
from common.forms import Answers, Row, Section, row
from common.wording import Verbatim
from directions.letter_content import section
from directions.steps.approval import SendBackForm
from modifications import papers
from modifications.steps.base import StagedStep
from modifications.steps.consulting import Report
from parties.access import members
from parties.models import User
from parties.roles import Role, Side
from submissions.checks import Check, flag, refuse
from submissions.clocks import actions
from submissions.forms import CaseForm, day_of
from submissions.hooks import Panel
from submissions.matter import Matter
from submissions.models import Event
from submissions.notifications import announce
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress, Stage, is_carried
from submissions.procedures.code_modification.proposal import OBJECTIVES
from submissions.steps.base import Step

MOST_MEMBERS = 50
AFTER_THE_VOTE = (Stage.APPEAL_WINDOW, Stage.APPEALED, Stage.RECOMMENDED, Stage.APPROVED, Stage.NOT_APPROVED)


class VoteForm(CaseForm):
    votes_for = fields.Quantity(label="Votes for", places=0, maximum=MOST_MEMBERS)
    votes_against = fields.Quantity(label="Votes against", places=0, maximum=MOST_MEMBERS)
    abstentions = fields.Quantity(label="Abstentions", places=0, maximum=MOST_MEMBERS, blank_is_zero=True)
    objectives = fields.Choices(
        label="Applicable CUSC Objectives that the Panel found it better facilitates",
        choices=OBJECTIVES,
        required=False,
    )
    reasons = fields.Text(label="The Panel’s reasons", help_text="These are published.", rows=6)
    implementation_date = fields.Date(label="Implementation date", help_text="If it is carried.", required=False)

    sections = {"votes_for": Section("The vote", "It is carried by more votes for than against (reading M3).")}

    def suggested(self) -> Answers:
        history = self.matter.history
        if earlier := history.last(actions.SEND_FOR_APPROVAL, after=history.last(actions.COUNTERSIGN)):
            return dict(earlier.answers)
        planned = Progress.of(self.matter).plan.get("implementation_date")
        return {"implementation_date": long_date(planned)} if planned else {}

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("votes_for") is None or data.get("votes_against") is None:
            return
        if not data["votes_for"] + data["votes_against"]:
            self.add_error("votes_for", "At least one member must have voted.")
        elif is_carried(data["votes_for"], data["votes_against"]):
            self.require("objectives", "Say which objectives it better facilitates.")
            self.require("implementation_date", "Give the implementation date.")
        else:
            data["implementation_date"] = None


def _carried(answers: Answers) -> bool:
    return is_carried(int(answers["votes_for"]), int(answers["votes_against"]))


def _result(matter: Matter, answers: Answers) -> str:
    if Progress.of(matter).is_self_governance:
        return f"The Panel {'approved' if _carried(answers) else 'rejected'} the proposal"
    return f"The Panel recommended {'approval' if _carried(answers) else 'rejection'}"


def _record(matter: Matter) -> Event:
    record = matter.history.last(actions.SEND_FOR_APPROVAL)
    assert record is not None
    return record


def _recorders(matter: Matter) -> set[int | None]:
    history = matter.history
    return {each.actor_id for each in history.of(actions.SEND_FOR_APPROVAL, after=history.last(actions.COUNTERSIGN))}


def _dates(matter: Matter, answers: Answers) -> Iterator[Check]:
    progress = Progress.of(matter)
    closes = progress.period.after(matter.on) if progress.is_self_governance else None
    if answers["implementation_date"] and day_of(answers, "implementation_date") <= (closes or matter.on):
        last = f"the appeal window closes, on {long_date(closes)}" if closes else "the vote"
        yield refuse(f"The implementation date must be after {last}.", acts.APPEALS, "implementation_date")
    if closes and closes < matter.today:
        yield flag(f"The appeal window closed on {long_date(closes)}, before the vote was published.", acts.APPEALS)


class RecordVote(StagedStep):
    key = acts.VOTE
    label, done, button = "Record the Panel’s vote", "Vote recorded, for confirmation", "Send for confirmation"
    intro = (
        "It has no effect until an approver who did not record it confirms it. Any appeal window runs from its date."
    )
    form = VoteForm
    stages = (Stage.VOTING,)
    is_private = True

    def action(self) -> str:
        return actions.SEND_FOR_APPROVAL

    def is_dated(self) -> bool:
        return True

    def leads(self, matter: Matter) -> bool:
        return not matter.history.awaits_approval

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        return _dates(matter, answers)

    def afterwards(self, matter: Matter, event: Event) -> None:
        approvers = members(matter.licence.decider_id, Role.APPROVER)
        others = [person.email for person in approvers if person.pk not in _recorders(matter)]
        if not others:
            raise Refused("Nobody can confirm it: an approver who did not record it is needed.")
        announce(matter, event, others)


class _OnTheRecord(StagedStep):
    roles = (Role.APPROVER,)
    stages = (Stage.VOTING, Stage.REPORTING)
    comes_last = False

    def is_dated(self) -> bool:
        return False

    def obstacle(self, matter: Matter) -> str:
        return super().obstacle(matter) if matter.history.awaits_approval else "No vote is waiting to be confirmed."

    def panels(self, matter: Matter) -> Iterable[Panel]:
        record = _record(matter)
        rows = _stated(matter.but(on=record.effective_date), record)
        return [Panel("modifications/parts/vote.html", {"record": record, "rows": rows})]


def _stated(matter: Matter, record: Event) -> list[Row]:
    progress = Progress.of(matter)
    result = row("Result", f"{_result(matter, record.answers)} on {long_date(matter.on)}.", "result")
    window = [row("Appeal window", progress.period.working(matter.on), "window")] if progress.is_self_governance else []
    return [row("Modification", progress.name, "modification"), result, *record.rows, *window]


class ConfirmVote(_OnTheRecord):
    key = acts.CONFIRM_VOTE
    label, done, button = "Confirm the record of the vote", "Vote confirmed", "Confirm and publish"
    intro = "The vote is published, and takes effect from its own date."
    letter = "Record of the Panel’s vote"
    alternatives = ("return-vote",)
    tells_authority = True

    def action(self) -> str:
        return actions.COUNTERSIGN

    def obstacle(self, matter: Matter) -> str:
        if obstacle := super().obstacle(matter):
            return obstacle
        if matter.history.of(acts.RESPONSE, acts.WITHDRAW_RESPONSE, acts.DRAFT_REPORT, after=_record(matter)):
            return "The responses or the report have changed since the vote was recorded. Send the record back."
        return ""

    def personal_obstacle(self, matter: Matter, user: User) -> str:
        return "You recorded this vote, so someone else must confirm it." if user.pk in _recorders(matter) else ""

    def effective_date(self, matter: Matter) -> date:
        return _record(matter).effective_date

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        return _dates(matter, _record(matter).answers)

    def title(self, matter: Matter, answers: Answers) -> str:
        return _result(matter, _record(matter).answers)

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"carried": _carried(_record(matter).answers), "paragraph": papers.POWER}

    def content(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        record = _record(matter)
        return {"answers": record.answers, "rows": _stated(matter, record), "dating_reason": record.dating_reason}

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any]:
        sections = [section("The vote", _stated(matter, _record(matter))[1:])]
        return papers.paper(matter, Progress.of(matter), "The Panel’s vote", sections)

    def tells_parties(self, matter: Matter) -> bool:
        return Progress.of(matter).stage is Stage.APPEAL_WINDOW

    def audience(self, matter: Matter, event: Event) -> list[Side]:
        return list(Side)


class ReturnVote(_OnTheRecord):
    key = "return-vote"
    label, done, button = "Send the record of the vote back", "Record of the vote sent back", "Send back"
    form = SendBackForm
    is_private, is_prominent = True, False

    def action(self) -> str:
        return actions.SEND_BACK

    def audience(self, matter: Matter, event: Event) -> list[Side]:
        return [Side.DECIDER]


class FinalReport(Report):
    key = acts.FINAL_REPORT
    label, done = "Publish the final report", "Final report published"
    intro = Verbatim("It adds the Panel’s vote to the report, and goes to the Authority.")
    heading = "Final CUSC Modification Report"
    stages = AFTER_THE_VOTE
    tells_authority = True

    def obstacle(self, matter: Matter) -> str:
        is_published = Progress.of(matter).final_report
        return "The final report has been published." if is_published else super().obstacle(matter)

    def findings(self, progress: Progress) -> list[papers.Section]:
        return [section("The vote", progress.vote.rows[1:])] if progress.vote else []


def steps() -> list[Step]:
    return [step(acts.STATEMENT) for step in (RecordVote, ConfirmVote, ReturnVote, FinalReport)]
