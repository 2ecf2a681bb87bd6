"""The Cap Level and the Floor Level (SC2, as amended by SC7.36)."""

from calculations.engine.expressions import Expression, day, given, when
from calculations.engine.terms import Reference, term
from calculations.engine.units import POUNDS, REAL_POUNDS
from calculations.regimes.cap_and_floor.availability import AIC, AIF
from calculations.regimes.cap_and_floor.indexation import PYC, PYF, RPI
from calculations.regimes.cap_and_floor.inputs import (
    DCC,
    DCF,
    PCAC,
    PCAF,
    PCL,
    PFL,
    directed_ORAC,
    directed_ORAF,
    event_share,
    opex_direction_date,
)
from calculations.regimes.cap_and_floor.periods import RelevantYear


def _once_reassessed(value: Reference, t: RelevantYear) -> Expression:
    return when(given(opex_direction_date), when(opex_direction_date < day(t.start), value, 0), 0)


@term("Opex Reassessment Adjustment At Cap", REAL_POUNDS, "SC2.14, SC9.15", "C11")
def ORAC(t: RelevantYear) -> Expression:
    return _once_reassessed(directed_ORAC, t)


@term("Opex Reassessment Adjustment At Floor", REAL_POUNDS, "SC2.14, SC9.15", "C11")
def ORAF(t: RelevantYear) -> Expression:
    return _once_reassessed(directed_ORAF, t)


@term("Cap Level", POUNDS, "SC2.4(a), SC7.36(a)")
def CL(t: RelevantYear) -> Expression:
    return PYC(t) * (PCL + PCAC + ORAC(t) + DCC(t)) * AIC(t) * RPI(t)


@term("Floor Level", POUNDS, "SC2.4(b), SC7.36(b)")
def FL(t: RelevantYear) -> Expression:
    return PYF(t) * (PFL + PCAF + ORAF(t) + DCF(t)) * AIF(t) * RPI(t)


@term("Notional Floor Level", POUNDS, "SC3.15")
def NFL(t: RelevantYear) -> Expression:
    return PYF(t) * (PFL + PCAF + ORAF(t) + DCF(t)) * RPI(t)


@term("Costs that an Income Adjusting Event must exceed", POUNDS, "SC7.17(b)")
def IAE_threshold(t: RelevantYear) -> Expression:
    return event_share * NFL(t)
