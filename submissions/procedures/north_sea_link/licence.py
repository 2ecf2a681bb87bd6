"""What this licence's procedures have in common."""

from collections.abc import Iterator, Sequence
from datetime import date

from calculations.engine.terms import Reference
from calculations.engine.units import Value
from calculations.regimes.cap_and_floor.inputs import calendar_of
from calculations.regimes.cap_and_floor.periods import RelevantYear
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR
from common.dates import add_months
from common.formats import long_date
from submissions.checks import Check, refuse
from submissions.forms import CaseForm
from submissions.history import History
from submissions.matter import Matter
from submissions.payable import Payable

REGIME = CAP_AND_FLOOR.key

# Headings in the list of what can be started.
REVENUE = "Revenue and payments"
AVAILABILITY = "Outages and availability"
EVENTS = "Income Adjusting Events"
LEVELS = "The cap and the floor"


def relevant_years(matter: Matter) -> Sequence[RelevantYear]:
    return calendar_of(matter.evaluation).years


def three_months_after(year: RelevantYear) -> date:
    return add_months(year.end, 3)


def recorded_date(matter: Matter, reference: Reference) -> date | None:
    evaluation = matter.evaluation
    return date.fromordinal(int(evaluation.value(reference))) if evaluation.has(reference) else None


def current_return(matter: Matter, year: RelevantYear) -> History | None:
    return next((each for each in matter.others("annual-submission", period=year.key) if not each.is_void), None)


def live_cases(matter: Matter, *procedures: str, period: str | None = None) -> list[History]:
    return [each for each in matter.others(*procedures, period=period) if each.is_live]


def only_one_at_a_time(matter: Matter, paragraph: str) -> Iterator[Check]:
    for other in live_cases(matter, period=matter.period_key):
        state = "is still open" if other.is_open else "has already decided this"
        yield refuse(f"{other.case} {state}.", paragraph)


def once_begun(matter: Matter) -> Iterator[Check]:
    if matter.on < matter.period.start:
        yield refuse(f"It does not begin until {long_date(matter.period.start)}.", matter.procedure.paragraph)


def part_of_icf(matter: Matter, value: Value) -> list[Payable]:
    """It belongs to the year whose ICF it enters, and is before the payment uplift (SC10.4-5, 10.16)."""
    purpose = f"{matter.procedure.name}, {matter.case.period_label}"
    return [Payable(matter.period.end, value, "GB System Operator", "Licensee", purpose)]


def require_date_in_year(form: CaseForm, name: str) -> None:
    form.not_in_future(name)
    year, day = form.matter.period, form.cleaned_data.get(name)
    if day and not year.start <= day <= year.end:
        span = f"{long_date(year.start)} to {long_date(year.end)}"
        form.add_error(name, f"The date must be in {year.label}, {span}. For another year, start a new draft.")
