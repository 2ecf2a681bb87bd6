"""Inflation, and the interest on an over- or under-recovery (1.1)."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from calculations.engine.expressions import Expression, day, given, when
from calculations.engine.terms import Reference, term
from calculations.engine.units import FACTOR, INDEX, RATE
from calculations.regimes.price_control.inputs import CHAW, base_rate, base_rate_from, stated_I
from calculations.regimes.price_control.periods import BASE_YEAR, MOST_BASE_RATES, RateSpell, ReportingYear
from common.formats import long_date, plain


@term("Retail Prices Index for October", INDEX, "1.1")
def RPI(t: ReportingYear) -> Expression:
    return CHAW(t.october)


def indexed(amount: Expression, t: ReportingYear, since: ReportingYear = BASE_YEAR) -> Expression:
    """An amount in the prices of one year, restated in those of year t."""
    return amount * RPI(t) / RPI(since)


@term("Sum of the daily base rates from this rate to the year’s end", FACTOR, "1.1", "N4")
def rate_days(spell: RateSpell) -> Expression:
    to_the_end = base_rate(spell) * (day(spell.year.end) - base_rate_from(spell) + 1)
    if (following := spell.following) is None:
        return to_the_end
    to_the_change = base_rate(spell) * (base_rate_from(following) - base_rate_from(spell))
    return when(given(base_rate(following)), to_the_change + rate_days(following), to_the_end)


@term("Average Specified Rate", RATE, "1.1, 12.1", "N4")
def I(t: ReportingYear) -> Expression:  # noqa: E743
    first = RateSpell(t)
    return when(given(base_rate(first)), rate_days(first) / (day(t.end) - day(t.start) + 1), stated_I(t))


def base_rate_values(rates: Mapping[date, Decimal], t: ReportingYear) -> dict[Reference, str]:
    """A year's inputs, from rates by the day that each started. Raises ValueError with words fit to show."""
    if not (before := [start for start in rates if start <= t.start]):
        raise ValueError(f"there is no base rate for {long_date(t.start)}")
    changes = [(t.start, rates[max(before)])]
    for start in sorted(rates):
        if t.start < start <= t.end and rates[start] != changes[-1][1]:
            changes.append((start, rates[start]))
    if len(changes) > MOST_BASE_RATES:
        raise ValueError(f"{t.label} has more than {MOST_BASE_RATES} rates, so give their mean instead")
    values = {}
    for place, (start, rate) in enumerate(changes, 1):
        values[base_rate(RateSpell(t, place))] = plain(rate)
        values[base_rate_from(RateSpell(t, place))] = start.isoformat()
    # It ends the year's rates here, although an earlier version of the return had more.
    values[base_rate(RateSpell(t, len(changes) + 1))] = ""
    return values
