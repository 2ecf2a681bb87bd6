"""Non-controllable costs (SC7 Parts A to C) and the adjustment that is paid (SC10)."""

from calculations.engine.expressions import Expression, given, provisional, when
from calculations.engine.terms import term
from calculations.engine.units import POUNDS
from calculations.regimes.cap_and_floor.assessment import CFA, uplifted_sum
from calculations.regimes.cap_and_floor.indexation import RPI
from calculations.regimes.cap_and_floor.inputs import (
    BNCOA,
    ODR,
    ONCOC,
    TRU,
    WPA,
    determined_NCOC,
    payment_lag,
)
from calculations.regimes.cap_and_floor.periods import AssessmentPeriod, RelevantYear


@term("Baseline Non-Controllable Operational Costs", POUNDS, "SC7.13", "C9")
def BNCOC(t: RelevantYear) -> Expression:
    return BNCOA * RPI(t)


@term("Difference In Non-Controllable Operational Costs", POUNDS, "SC7.7", applies=lambda t: given(ONCOC(t)))
def DNCOC(t: RelevantYear) -> Expression:
    return ONCOC(t) - BNCOC(t)


@term("Non-Controllable Operational Costs Adjustment", POUNDS, "SC7.8", "C9")
def NCOC(t: RelevantYear) -> Expression:
    stand_in = provisional(DNCOC(t), f"The Authority has not determined NCOC for {t.label}.")
    return when(given(determined_NCOC(t)), determined_NCOC(t), when(given(ONCOC(t)), stand_in, 0))


@term("Pass Through Adjustment", POUNDS, "SC7.6")
def PTA(ap: AssessmentPeriod) -> Expression:
    return uplifted_sum(NCOC, ap)


@term("Interconnector Cap And Floor Revenue Adjustment", POUNDS, "SC10.4-5", "C13")
def ICF(t: RelevantYear) -> Expression:
    return CFA(t.period) + PTA(t.period) + TRU(t) if t.closes_period else WPA(t) + TRU(t)


@term("ICF with the payment uplift", POUNDS, "SC10.12-14", "C14")
def ICF_payable(t: RelevantYear) -> Expression:
    return ICF(t) * (1 + ODR) ** payment_lag
