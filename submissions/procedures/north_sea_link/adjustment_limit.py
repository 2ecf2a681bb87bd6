"""The most that a Within Period Adjustment can be (SC6.8(b), reading C6)."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from calculations.engine.inputs import InputEntry, Source
from calculations.engine.units import Value
from calculations.regimes.cap_and_floor.indexation import NODR
from calculations.regimes.cap_and_floor.inputs import WPA
from calculations.regimes.cap_and_floor.partial_periods import WPA_excess_left, WPA_shortfall_left
from common.formats import plain, whole_pennies
from submissions.history import History
from submissions.matter import Matter

UPWARDS, DOWNWARDS = 1, -1


def undecided(matter: Matter, sign: int) -> list[History]:
    """Other open requests in the period. One of the opposite sign makes no room: it may yet be refused."""
    years = {year.key for year in matter.period.period.years}
    others = (each for each in matter.others() if each.is_open and each.case.period in years)
    return [each for each in others if each.value("value") * sign > 0]


def limit(matter: Matter, sign: int, *, counting: list[History]) -> Decimal:
    """Its size, in whole pennies, with the requests in `counting` taken as directed. Raises Unavailable."""
    return whole_pennies(min(_room(matter, sign, counting)))


def _room(matter: Matter, sign: int, counting: list[History]) -> Iterator[Value]:
    claims = [
        InputEntry("WPA", each.case.period, plain(each.value("value")), Source("", "", each.case.reference))
        for each in counting
    ]
    evaluation = matter.records.position.supposing(claims).evaluation if claims else matter.evaluation
    left = WPA_shortfall_left if sign == UPWARDS else WPA_excess_left
    yield evaluation.value(left(matter.period))
    # A later year's adjustment may already have claimed this year's share, which it holds uplifted.
    later = [year for year in matter.period.rest_of_period if not year.closes_period]
    for place, year in enumerate(later):
        if evaluation.value(WPA(year)) * sign > 0:
            room = Fraction(evaluation.value(left(year)))
            for between in later[: place + 1]:
                room /= 1 + evaluation.value(NODR(between))
            yield room
