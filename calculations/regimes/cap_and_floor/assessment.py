"""The five-yearly assessment (SC3)."""

from calculations.engine.expressions import Expression, maximum, total, when
from calculations.engine.terms import Series, term
from calculations.engine.units import POUNDS
from calculations.regimes.cap_and_floor.indexation import UF
from calculations.regimes.cap_and_floor.inputs import WPA
from calculations.regimes.cap_and_floor.levels import CL, FL
from calculations.regimes.cap_and_floor.periods import AssessmentPeriod, RelevantYear
from calculations.regimes.cap_and_floor.revenue import AR, AR_floor


def uplifted_sum(yearly: Series[RelevantYear], ap: AssessmentPeriod) -> Expression:
    return total(yearly(t) * UF(t) for t in ap.years)


@term("Assessed Revenue Net Present Value", POUNDS, "SC3.9")
def ARN(ap: AssessmentPeriod) -> Expression:
    return uplifted_sum(AR, ap)


@term("Assessed Revenue Net Present Value, for the floor", POUNDS, "SC3.10(a)")
def ARN_floor(ap: AssessmentPeriod) -> Expression:
    return uplifted_sum(AR_floor, ap)


@term("Cap Level Net Present Value", POUNDS, "SC3.11")
def CLN(ap: AssessmentPeriod) -> Expression:
    return uplifted_sum(CL, ap)


@term("Floor Level Net Present Value", POUNDS, "SC3.12")
def FLN(ap: AssessmentPeriod) -> Expression:
    return uplifted_sum(FL, ap)


@term("Within Period Adjustment Net Present Value", POUNDS, "SC3.13")
def WPAN(ap: AssessmentPeriod) -> Expression:
    return uplifted_sum(WPA, ap)


@term("Relevant Revenue At Cap", POUNDS, "SC3.5")
def RRAC(ap: AssessmentPeriod) -> Expression:
    return ARN(ap) - CLN(ap)


@term("Revenue Excess At Cap", POUNDS, "SC3.6")
def REC(ap: AssessmentPeriod) -> Expression:
    return maximum(RRAC(ap), 0)


@term("Relevant Revenue At Floor", POUNDS, "SC3.7")
def RRAF(ap: AssessmentPeriod) -> Expression:
    return FLN(ap) - ARN_floor(ap)


@term("Revenue Shortfall At Floor", POUNDS, "SC3.8")
def RSF(ap: AssessmentPeriod) -> Expression:
    return maximum(RRAF(ap), 0)


@term("End Of Period Cap And Floor Adjustment", POUNDS, "SC3.4")
def CFA(ap: AssessmentPeriod) -> Expression:
    return when(REC(ap) > 0, -REC(ap) - WPAN(ap), when(RSF(ap) > 0, RSF(ap) - WPAN(ap), -WPAN(ap)))
