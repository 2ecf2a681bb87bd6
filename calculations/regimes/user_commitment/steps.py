"""The days on which an agreement's liability can change."""

from datetime import date

from calculations.engine.terms import Reference
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.occasions import Shape, Span
from calculations.regimes.user_commitment.periods import SecurityPeriod, year_of
from calculations.regimes.user_commitment.programme import programmed_charging_date, programmed_trigger_date
from common.dates import DAY

# Beyond this a Charging Date is a slip, and no page could list its steps.
LONGEST_YEARS = 40


def current_charging_date(shape: Shape) -> date | None:
    return shape.day_of(programmed_charging_date(shape.programmes[-1]))


def step_days(shape: Shape) -> list[date]:
    """From the agreement's date to the Charging Date. There are none if either is missing."""
    first, last = shape.day_of(i.agreement_date), current_charging_date(shape)
    if first is None or last is None:
        return []
    consents = shape.day_of(i.key_consents_date)
    stated = [SecurityPeriod(date.fromisoformat(f"{key}-01")) for key in shape.keys(i.stated_estimate)]
    dated = [
        *(programmed_trigger_date(programme) for programme in shape.programmes),
        *(each.effective for each in shape.reductions if isinstance(each.effective, Reference)),
        i.election_date,
    ]
    days = {
        first,
        last,
        consents and consents + DAY,
        *map(shape.day_of, dated),
        *(programme.since for programme in shape.programmes),
        *(date(year, 4, 1) for year in range(year_of(first), min(year_of(last), first.year + LONGEST_YEARS) + 1)),
        *(date.fromisoformat(f"{key}-01") for key in shape.keys(i.spent_share)),
        *(day for period in stated for day in (period.start, period.next.start)),
    }
    return sorted(day for day in days if day and first <= day <= last)


def statement_span(shape: Shape, period: SecurityPeriod) -> Span | None:
    """None if no day of the period is from the agreement's date and before the Charging Date."""
    steps = step_days(shape)
    if not steps or max(period.start, steps[0]) >= steps[-1] or period.end < steps[0]:
        return None
    first = max(period.start, steps[0])
    return Span(shape, period, (first, *(day for day in steps[:-1] if first < day <= period.end)))
