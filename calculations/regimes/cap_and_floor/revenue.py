"""Assessed Revenue (SC5, as amended by SC7.27) and its surplus in a year with no floor (SC3 Part H)."""

from calculations.engine.expressions import Expression, equal, maximum, when
from calculations.engine.terms import term
from calculations.engine.units import POUNDS
from calculations.regimes.cap_and_floor.inputs import (
    ADR,
    ASRGB,
    ASRN,
    CAR,
    CPGB,
    CPN,
    EAC,
    FC,
    IAT,
    RI,
    TCC,
    capacity_market_penalties,
    capacity_market_revenue,
)
from calculations.regimes.cap_and_floor.levels import FL, NFL
from calculations.regimes.cap_and_floor.periods import RelevantYear


@term("Capacity Market Revenue", POUNDS, "SC5.6")
def CMR(t: RelevantYear) -> Expression:
    return maximum(capacity_market_revenue(t) - capacity_market_penalties(t), 0)


@term("Gross Revenue", POUNDS, "SC5.6")
def GR(t: RelevantYear) -> Expression:
    return CAR(t) + ASRGB(t) + ASRN(t) + CMR(t) + RI(t) + CPGB(t) + CPN(t) + ADR(t)


@term("Market Related Costs", POUNDS, "SC5.7")
def MRC(t: RelevantYear) -> Expression:
    return EAC(t) + FC(t) + TCC(t)


@term("Notional Assessed Revenue", POUNDS, "SC5.3, SC7.27")
def NAR(t: RelevantYear) -> Expression:
    return GR(t) - MRC(t) - IAT(t)


@term("Assessed Revenue", POUNDS, "SC5.4")
def AR(t: RelevantYear) -> Expression:
    return maximum(NAR(t), 0)


@term("Notional Surplus Assessed Revenue", POUNDS, "SC3.14")
def NSAR(t: RelevantYear) -> Expression:
    return AR(t) - NFL(t)


@term("Surplus Assessed Revenue", POUNDS, "SC3.15")
def SAR(t: RelevantYear) -> Expression:
    return maximum(NSAR(t), 0)


@term("Revenue counted against the floor", POUNDS, "SC3.10")
def AR_floor(t: RelevantYear) -> Expression:
    return when(equal(FL(t), 0), SAR(t), AR(t))
