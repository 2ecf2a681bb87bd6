"""The position part of the way through a period (SC6.5), for the partial period that ends with year t."""

from calculations.engine.expressions import Expression, maximum, number
from calculations.engine.terms import Series, term
from calculations.engine.units import POUNDS
from calculations.regimes.cap_and_floor.indexation import NODR
from calculations.regimes.cap_and_floor.inputs import WPA
from calculations.regimes.cap_and_floor.levels import CL, FL
from calculations.regimes.cap_and_floor.periods import RelevantYear
from calculations.regimes.cap_and_floor.revenue import AR, AR_floor


def _rolled_forward(cumulative: Series[RelevantYear], yearly: Series[RelevantYear], t: RelevantYear) -> Expression:
    return yearly(t) if t.opens_period else cumulative(t.previous) * (1 + NODR(t)) + yearly(t)


@term("Cumulative Assessed Revenue", POUNDS, "SC6.8(a), SC3.9", "C6")
def ARN_pap(t: RelevantYear) -> Expression:
    return _rolled_forward(ARN_pap, AR, t)


@term("Cumulative Assessed Revenue, for the floor", POUNDS, "SC6.8(a), SC3.10", "C6")
def ARN_floor_pap(t: RelevantYear) -> Expression:
    return _rolled_forward(ARN_floor_pap, AR_floor, t)


@term("Cumulative Cap Level", POUNDS, "SC6.8(a), SC3.11", "C6")
def CLN_pap(t: RelevantYear) -> Expression:
    return _rolled_forward(CLN_pap, CL, t)


@term("Cumulative Floor Level", POUNDS, "SC6.8(a), SC3.12", "C6")
def FLN_pap(t: RelevantYear) -> Expression:
    return _rolled_forward(FLN_pap, FL, t)


@term("Within Period Adjustments for earlier years", POUNDS, "SC6.5, SC3.13", "C6")
def WPAN_pap(t: RelevantYear) -> Expression:
    return number("0") if t.opens_period else (WPAN_pap(t.previous) + WPA(t.previous)) * (1 + NODR(t))


@term("Cumulative shortfall against the floor", POUNDS, "SC6.5(a)", "C6")
def WPA_shortfall(t: RelevantYear) -> Expression:
    return maximum(FLN_pap(t) - ARN_floor_pap(t) - WPAN_pap(t), 0)


@term("Cumulative excess over the cap", POUNDS, "SC6.5(b)", "C6")
def WPA_excess(t: RelevantYear) -> Expression:
    return maximum(ARN_pap(t) + WPAN_pap(t) - CLN_pap(t), 0)


@term("Shortfall left after this year's adjustments", POUNDS, "SC6.8(b)(i)", "C6")
def WPA_shortfall_left(t: RelevantYear) -> Expression:
    return maximum(FLN_pap(t) - ARN_floor_pap(t) - WPAN_pap(t) - WPA(t), 0)


@term("Excess left after this year's adjustments", POUNDS, "SC6.8(b)(ii)", "C6")
def WPA_excess_left(t: RelevantYear) -> Expression:
    return maximum(ARN_pap(t) + WPAN_pap(t) + WPA(t) - CLN_pap(t), 0)
