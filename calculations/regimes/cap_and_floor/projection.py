"""The years that have no return yet, filled in from stated assumptions."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Reference
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.availability import MPA
from calculations.regimes.cap_and_floor.indexation import PYC
from common.formats import plain, to_decimal, to_pennies


@dataclass(frozen=True)
class Assumptions:
    # Each rate is a fraction, for a year.
    inflation: Fraction
    # Assessed Revenue, for a whole year, in the first year that is projected.
    revenue: Fraction
    revenue_growth: Fraction
    availability: Fraction


def project(evaluation: Evaluation, assumed: Assumptions) -> Iterator[tuple[Reference, str]]:
    """Only what is not on record. Raises Unavailable if there is no index at all."""
    years = i.calendar_of(evaluation).years
    yield from _index(evaluation, [i.CHAW(month) for year in years for month in year.months], assumed.inflation)
    remaining = [year for year in years if not evaluation.has(i.CAR(year))]
    for year in remaining:
        revenue = assumed.revenue * (1 + assumed.revenue_growth) ** (year.number - remaining[0].number)
        outage = (1 - assumed.availability) * evaluation.value(MPA(year))
        stated = {
            i.CAR(year): plain(to_pennies(revenue * evaluation.value(PYC(year)))),
            i.outage_mwh(year): plain(outage),
        }
        yield from ((each(year), stated.get(each(year), "0")) for each in i.RETURNED)


def _index(evaluation: Evaluation, months: list[Reference], inflation: Fraction) -> Iterator[tuple[Reference, str]]:
    last = max((place for place, month in enumerate(months) if evaluation.has(month)), default=0)
    start, context = to_decimal(evaluation.value(months[last])), Context(prec=28)
    for ahead, month in enumerate(months[last + 1 :], 1):
        growth = context.power(to_decimal(1 + inflation), context.divide(Decimal(ahead), 12))
        yield month, plain(round(start * growth, 6))
