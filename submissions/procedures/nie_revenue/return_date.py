"""The Authority's direction of the date by which a return is due (13.5)."""

from collections.abc import Iterator

from calculations.regimes.price_control.inputs import return_due
from common import fields
from common.formats import long_date
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, Fact, flag, must
from submissions.forms import CaseForm, day_of
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Procedure
from submissions.procedures.nie_revenue import licence


class DateForm(CaseForm):
    due = fields.Date(label="Proposed last day for the return", help_text="Paragraph 13.5(b).")
    format = fields.Text(label="Format required", help_text="Paragraph 13.5(c).", required=False, rows=2)
    reason = fields.Text(label="Why that date is reasonable", rows=3)


class DirectionForm(DecisionForm):
    variable = ("due",)


def _checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers.get("outcome") == Outcome.REFUSED:
        return
    due, end = day_of(answers, "due"), matter.period.end
    yield must(
        due > end,
        "13.5(b)",
        met=f"{long_date(due)} is after the year’s end.",
        otherwise=f"The date must be after the year ends, on {long_date(end)}.",
        field="due",
    )
    if due < matter.on:
        yield flag(f"{long_date(due)} has already passed.", "13.5(b)")


RETURN_DATE = Procedure(
    key="return-date",
    code="DUE",
    name="Date for a return",
    noun="submission",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="13.5",
    purpose="Set or move the date by which a year’s price control return is due.",
    form=DateForm,
    headline=lambda matter: f"{long_date(day_of(matter.answers, 'due'))} proposed",
    started_by=(Side.FILER, Side.DECIDER),
    periods=licence.reporting_years,
    lists_future_periods=True,
    guidance=lambda matter: [Fact.of(matter.evaluation, return_due(matter.period))],
    checks=lambda matter: _checks(matter, matter.answers),
    guards=("Refused unless the date is after the year’s end. Flagged if it has passed.",),
    result="The return’s due date and reminders. The latest direction for a year prevails.",
    decision=Decision(
        "13.5",
        DirectionForm,
        values=lambda matter, answers: {return_due(matter.period): answers["due"]},
        checks=_checks,
    ),
)
