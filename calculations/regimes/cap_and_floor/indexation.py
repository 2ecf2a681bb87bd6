"""Inflation and partial years (SC2 Parts F and G), and the uplift to a period's end (SC3 Part I)."""

from calculations.engine.expressions import Expression, day, given, mean, number, product, provisional, when
from calculations.engine.terms import term
from calculations.engine.units import DAYS, FACTOR, RATE
from calculations.regimes.cap_and_floor.inputs import (
    CHAW,
    ODR,
    base_index,
    cap_start_date,
    floor_start_date,
    literal_discount_rate,
    regime_start_date,
)
from calculations.regimes.cap_and_floor.periods import RelevantYear

DAYS_IN_YEAR = number("365.25")


@term("Retail Price Index term", FACTOR, "SC2.18", "C1")
def RPI(t: RelevantYear) -> Expression:
    return mean(CHAW(month) for month in t.months) / base_index


@term("Number Of Days Of Cap", DAYS, "SC2.21", "C3")
def NDC(t: RelevantYear) -> Expression:
    return when(given(cap_start_date), day(t.end) - cap_start_date + 1, day(t.end) - regime_start_date + 1)


@term("Number Of Days Of Floor", DAYS, "SC2.21", "C3", applies=lambda t: _floor_starts_in(t))
def NDF(t: RelevantYear) -> Expression:
    return day(t.end) - floor_start_date + 1


def _floor_starts_in(t: RelevantYear) -> Expression:
    return when(given(floor_start_date), when(floor_start_date < day(t.start), 0, floor_start_date <= day(t.end)), 0)


@term("Partial Year Cap Adjustment Factor", FACTOR, "SC2.20")
def PYC(t: RelevantYear) -> Expression:
    if t.is_first:
        return NDC(t) / DAYS_IN_YEAR
    if t.is_last:
        return 1 + (DAYS_IN_YEAR - NDC(t.calendar.years[0])) / DAYS_IN_YEAR
    return number("1")


@term("Partial Year Floor Adjustment Factor", FACTOR, "SC2.21", "C3")
def PYF(t: RelevantYear) -> Expression:
    in_force = NDF(t) / DAYS_IN_YEAR
    if not t.is_first:
        in_force = when(floor_start_date <= day(t.start), PYC(t) if t.is_last else 1, in_force)
    return when(
        given(floor_start_date),
        when(floor_start_date > day(t.end), 0, in_force),
        provisional(0, "No Floor Start Date has been directed, so there is no floor yet."),
    )


@term("Nominal Operational Discount Rate", RATE, "SC3.17", "C2")
def NODR(t: RelevantYear) -> Expression:
    return when(literal_discount_rate, (1 + ODR) * (1 + RPI(t)) - 1, (1 + ODR) * RPI(t) / RPI(t.previous) - 1)


@term("Uplift Factor", FACTOR, "SC3.16")
def UF(t: RelevantYear) -> Expression:
    return product(1 + NODR(later) for later in t.rest_of_period)
