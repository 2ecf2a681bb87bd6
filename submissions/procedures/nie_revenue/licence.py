"""What the price control's procedures have in common."""

from collections.abc import Iterator, Sequence

from calculations.regimes.price_control.periods import REPORTING_YEARS, ReportingYear
from calculations.regimes.price_control.regime import PRICE_CONTROL
from calculations.regimes.price_control.review import parts_beyond_wholes
from submissions.checks import Check, Fact, refuse
from submissions.history import History
from submissions.matter import Matter

REGIME = PRICE_CONTROL.key
RETURN, DETERMINATION = "price-control-return", "cost-determination"

# Its heading in the list of what can be started.
REVENUE = "Allowed revenue"


def reporting_years(matter: Matter) -> Sequence[ReportingYear]:
    return REPORTING_YEARS


def current_return(matter: Matter, year: ReportingYear) -> History | None:
    return next((each for each in matter.others(RETURN, period=year.key) if not each.is_void), None)


def impossible_parts(matter: Matter, field: str = "") -> Iterator[Check]:
    for finding in parts_beyond_wholes(matter.evaluation, matter.period):
        yield refuse(finding.message, finding.paragraph, field)


def awaiting_return(matter: Matter, year: ReportingYear) -> Iterator[Fact]:
    """For a direction whose preview would otherwise seem to do nothing."""
    if not current_return(matter, year):
        note = "The amount counts in the revenue as soon as there is one."
        yield Fact(f"Return for {year.label}", "Not yet filed", "13.22", note)
