"""A true-up of forecasting or reporting errors (SC10.6-10)."""

from collections.abc import Iterator

from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.payments import ICF
from common import fields
from common.dates import DAY, add_months
from common.formats import long_date, money
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, refuse, should
from submissions.clocks import actions
from submissions.forms import CaseForm, amount
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Procedure, Questions
from submissions.procedures.north_sea_link import licence
from submissions.procedures.north_sea_link.extensions import extension_of, extensions, with_extension


class SubmissionForm(CaseForm):
    value = fields.Money(
        label="Proposed value of the true-up (TRU)",
        help_text="Positive if it is owed to the licensee. SC10.7(a).",
    )
    calculation = fields.Text(label="How the value was calculated", help_text="SC10.7(b).")
    kinds = fields.Choices(label="Kind of error", choices=[("forecasting", "Forecasting"), ("reporting", "Reporting")])
    errors_found = fields.Text(
        label="The errors in the year before’s ICF, and how the value reconciles them",
        help_text="SC10.7(c).",
        rows=6,
    )


def _bars(matter: Matter) -> Iterator[Check]:
    yield from licence.once_begun(matter)
    if matter.period.is_first:
        yield refuse("The first year has no year before it to true up.", "SC10.6")


def _usual_window(matter: Matter) -> Window:
    year = matter.period
    basis = "With the year’s annual return, and by 15 months after the end of the year before."
    return Window("SC10.9", year.end + DAY, add_months(year.start - DAY, 15), basis=basis)


def _checks(matter: Matter) -> Iterator[Check]:
    yield from licence.only_one_at_a_time(matter, "SC10.6")
    versions = matter.others("annual-submission", period=matter.period_key)
    # A correction of the return does not move the day on which it was submitted.
    filed = next((each for each in versions if each.outcome != Outcome.WITHDRAWN), None)
    if filed is None:
        yield refuse(f"It goes with the annual return for {matter.period.label}. Submit that first.", "SC10.9")
    elif not extensions(matter):
        yield should(
            filed.filing.effective_date == matter.on,
            "SC10.9",
            met=f"It comes on the same day as the annual return, {filed.case}.",
            otherwise=f"It should have come with {filed.case}, received on {long_date(filed.filing.effective_date)}.",
        )
    yield from _already_reconciled(matter)


def _already_reconciled(matter: Matter) -> Iterator[Check]:
    before = matter.period.previous
    if not before.closes_period:
        return
    for assessment in licence.live_cases(matter, "period-assessment", period=before.period.key):
        if len(assessment.of(actions.DIRECT)) > 1:
            yield flag(f"{assessment.case} has been corrected. An error that it mended would count twice.", "SC10.6")


def _guidance(matter: Matter) -> Iterator[Fact]:
    if not matter.period.is_first:
        before = matter.period.previous
        yield Fact.of(matter.evaluation, ICF(before), f"ICF for {before.label}")


class DirectionForm(DecisionForm):
    outcomes, variable = (Outcome.ACCEPTED, Outcome.VARIED), ("value",)


TRUE_UP = Procedure(
    key="true-up",
    code="TRU",
    name="True-up",
    noun="submission",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="SC10.6-10",
    purpose="Reconcile forecasting or reporting errors in the year before’s payment.",
    form=SubmissionForm,
    headline=lambda matter: f"{money(amount(matter.answers, 'value'))} proposed",
    periods=licence.relevant_years,
    bars=_bars,
    window=lambda matter: with_extension(matter, _usual_window(matter)),
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Refused after 15 months from the end of the year before, unless extended in writing (SC10.9-10).",
        "Refused before the year’s annual return. Flagged if it comes on a later day with no extension (SC10.9).",
        "One for each year, from the second. Flagged if the year before’s assessment has been corrected.",
    ),
    result="TRU for the year, approved or with another value specified.",
    questions=Questions("SC10.7"),
    decision=Decision("SC10.8", DirectionForm, values=lambda matter, answers: {i.TRU(matter.period): answers["value"]}),
    payments=lambda matter: licence.part_of_icf(matter, matter.history.value("value")),
)

LATER_TRUE_UP = extension_of(
    TRUE_UP,
    code="TRX",
    name="More time for a true-up",
    paragraph="SC10.9-10",
    usual=_usual_window,
    started_by=(Side.FILER,),
)
