"""A Disapplication Request, and the Authority's agreement to it (16.3-16.10)."""

from collections.abc import Iterator

from calculations.regimes.price_control import cessation
from common import fields
from common.formats import long_date
from common.forms import Answers, Section
from parties.roles import Side
from submissions.checks import Check, Fact, flag, refuse, should
from submissions.forms import CaseForm, day_of
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Duty, Kind, Questions
from submissions.procedures.nie_reporting import annex
from submissions.procedures.nie_reporting import disapplication_steps as steps
from submissions.procedures.nie_reporting.disapplication_steps import Progress, parts_requested


class RequestForm(CaseForm):
    extent = fields.Choice(
        label="What is to cease to have effect",
        help_text="Paragraphs 16.4 to 16.10 always remain. 16.6(b).",
        choices=[("whole", "The whole Annex"), ("part", "Part of it")],
    )
    wished = fields.Date(label="Date from which it is to cease", help_text="16.6(c).")
    area = fields.Line(label="Geographic area", help_text="Leave blank for everywhere. 16.10.", required=False)
    grounds = fields.Text(label="Why you ask", required=False)
    parts = fields.Choices(label="Parts", choices=list(cessation.PARTS.items()), required=False)
    words = fields.Text(label="If only some of their provisions, which", required=False, rows=2)

    sections = {"parts": Section("Only for part of the Annex")}

    def adapt(self) -> None:
        self.needs("parts", when="extent", among=("part",), message="Choose the parts that the request relates to.")

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("extent") == "whole" and (data.get("parts") or data.get("words")):
            self.add_error("extent", "Parts are named below. Choose ‘Part of it’, or clear them.")
        if data.get("wished") and data["wished"] < self.matter.on:
            self.add_error("wished", f"The date cannot be before the request, {long_date(self.matter.on)}.")


def _headline(matter: Matter) -> str:
    parts, answers = parts_requested(matter.answers), matter.answers
    what = f"{len(parts)} parts of the Annex" if parts[1:] else cessation.NAMES[parts[0]].partition(":")[0]
    where = ", in one area" if answers["area"] else ""
    return f"{what}{where}, from {long_date(day_of(answers, 'wished'))}"


def _checks(matter: Matter) -> Iterator[Check]:
    earliest, parts = cessation.disapplication_date(matter.received), set(parts_requested(matter.answers))
    yield should(
        day_of(matter.answers, "wished") >= earliest,
        "16.5",
        met=f"The date asked for is no earlier than the Disapplication Date, {long_date(earliest)}.",
        otherwise=f"Only the Authority’s agreement can bring it before the Disapplication Date, {long_date(earliest)}.",
    )
    for other in matter.others():
        theirs = set(parts_requested(other.answers))
        if other.is_open and (parts & theirs or cessation.WHOLE in parts | theirs):
            yield flag(f"{other.case} is still open, and covers some of the same provisions.", "16.4")


def _guidance(matter: Matter) -> Iterator[Fact]:
    progress = Progress.of(matter)
    later_of = f"The later of 18 months from {long_date(matter.received)} and 30 September 2017."
    yield Fact("Disapplication Date", long_date(progress.disapplication_date), "16.5", later_of)
    six_months = "The day before the six months that end with the Disapplication Date (reading N17)."
    yield Fact("Last day to publish a decision to modify", long_date(progress.last_day_to_decide), "16.8", six_months)
    if matter.existing is None:
        return
    if matter.history.is_open:
        right = progress.right_to_notice(matter.today)
        allowed = "Yes" if progress.allows_notice(matter.today) else "No"
        yield Fact("Can a Disapplication Notice be given?", allowed, right.paragraph, right.message)
    for each in cessation.cessations(matter.evaluation):
        if each.case == matter.case.reference:
            verb = "ceased" if each.day <= matter.today else "ceases"
            yield Fact.of(matter.evaluation, each.reference, f"{cessation.NAMES[each.part]}, {verb} on")


def _follow_ups(matter: Matter) -> Iterator[Duty]:
    progress, today = Progress.of(matter), matter.today
    if not matter.history.is_open:
        return
    if progress.allows_notice(today):
        right, closes = progress.right_to_notice(today), progress.last_day_after_quashing
        title, basis = "Give a Disapplication Notice, if you wish", "30 days from the quashing." if closes else ""
        yield Duty(
            "notice",
            Side.FILER,
            title,
            right.paragraph,
            closes,
            right.message,
            Kind.CHANCE,
            step=steps.NOTICE,
            basis=basis,
        )
    elif not progress.was_decided_in_time:
        title = "Agree to the request, or publish a decision to modify the licence"
        note = "Otherwise the licensee may end the conditions by notice."
        basis = f"Six months before the Disapplication Date, {long_date(progress.disapplication_date)} (reading N17)."
        yield Duty("respond", Side.DECIDER, title, "16.8", progress.last_day_to_decide, note, basis=basis)
    elif progress.appealed and not progress.ruled:
        yield Duty("ruling", Side.FILER, "Record the CMA’s decision once it is made", "16.9(c)", step=steps.RULING)
    else:
        yield Duty("close", Side.DECIDER, "Close the request, or agree to it", "16.4")


def _withdrawal_obstacle(matter: Matter) -> str:
    stands = Progress.of(matter).noticed_from is not None
    return "A Disapplication Notice has been given, and has not been withdrawn (16.7(b))." if stands else ""


class AgreementForm(DecisionForm):
    # A refusal would settle nothing: only a decision to modify the licence takes away the right to give notice.
    outcomes, variable = (Outcome.ACCEPTED, Outcome.VARIED), ("wished",)


def _agreement_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    wished, agreed = day_of(matter.answers, "wished"), day_of(answers, "wished")
    earliest = cessation.disapplication_date(matter.received)
    if not wished <= agreed <= max(wished, earliest):
        limit = f"The date asked for can only be put back, and no further than {long_date(max(wished, earliest))}."
        yield refuse(f"That would not be agreement to the request. {limit}", "16.4(a), 16.5", "wished")
    yield should(
        agreed >= earliest,
        "16.5",
        met=f"It has effect no earlier than the Disapplication Date, {long_date(earliest)}.",
        otherwise=f"The Authority agrees that it has effect before the Disapplication Date, {long_date(earliest)}.",
    )


DISAPPLICATION = annex.procedure(
    key="disapplication",
    code="DIS",
    name="Disapplication",
    noun="request",
    group=annex.DURATION,
    paragraph="16.3-16.10",
    purpose="Ask for the Annex, or part of it, to cease to have effect, everywhere or in one area.",
    form=RequestForm,
    headline=_headline,
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Flagged if the date asked for is before the Disapplication Date, which only the Authority can allow (16.5).",
        "A notice is refused unless no decision to modify was published in time (16.8), or the CMA quashed one, "
        "and did no more, in the last 30 days (16.9).",
        "A notice covers only what was requested, from no earlier than the Disapplication Date (16.7(c)).",
        "A notice can be withdrawn until the day before the Disapplication Date (16.7(b)).",
    ),
    result="The conditions cease in whole, in part or in an area, and the licence’s page says so.",
    withdrawal_obstacle=_withdrawal_obstacle,
    is_letter=True,
    questions=Questions("13.2"),
    steps=(
        steps.RecordModification("16.8"),
        steps.RecordAppeal("16.9(b)"),
        steps.RecordRuling("16.9(c)"),
        steps.GiveNotice("16.7"),
        steps.WithdrawNotice("16.7(b)"),
        steps.CloseRequest("16.8"),
    ),
    decision=Decision(
        "16.4(a)",
        AgreementForm,
        title="Agreement to a Disapplication Request",
        values=lambda matter, answers: steps.ceasing(matter, parts_requested(matter.answers), answers["wished"]),
        checks=_agreement_checks,
    ),
    follow_ups=_follow_ups,
)
