"""The availability incentive (SC4)."""

from calculations.engine.expressions import Expression, equal, maximum, minimum, number, when
from calculations.engine.terms import term
from calculations.engine.units import FACTOR, MWH
from calculations.regimes.cap_and_floor.indexation import PYC, PYF
from calculations.regimes.cap_and_floor.inputs import (
    ARV,
    RC,
    allowed_outage_mwh,
    incentive_band,
    minimum_share,
    outage_before_floor_mwh,
    outage_mwh,
    target_share,
)
from calculations.regimes.cap_and_floor.periods import RelevantYear

HOURS_IN_YEAR = number("8766")


def floor_in_force(t: RelevantYear) -> Expression:
    return PYF(t) > 0


@term("Interconnector Outage, less Allowed Outage", MWH, "SC4.18")
def IO(t: RelevantYear) -> Expression:
    return outage_mwh(t) - allowed_outage_mwh(t)


@term("Maximum Possible Availability", MWH, "SC4.18, 4.28")
def MPA(t: RelevantYear) -> Expression:
    return HOURS_IN_YEAR * RC * PYC(t)


@term("Availability Target", MWH, "SC4.7, 4.28")
def AT(t: RelevantYear) -> Expression:
    return HOURS_IN_YEAR * RC * target_share * PYC(t)


@term("Actual Availability", MWH, "SC4.18, 4.26", "C4", "C5")
def AA(t: RelevantYear) -> Expression:
    return MPA(t) - IO(t) + ARV(t)


@term("Availability Performance At Cap", FACTOR, "SC4.9")
def APC(t: RelevantYear) -> Expression:
    return AA(t) / AT(t)


@term("Availability Incentive Adjustment At Cap", FACTOR, "SC4.10")
def AIC(t: RelevantYear) -> Expression:
    return minimum(maximum(APC(t), 1 - incentive_band), 1 + incentive_band)


@term("Maximum Possible Availability, for the floor", MWH, "SC4.18, 4.30")
def MPA_floor(t: RelevantYear) -> Expression:
    return HOURS_IN_YEAR * RC * PYF(t)


@term("Minimum Availability Target", MWH, "SC4.13, 4.30")
def MAT(t: RelevantYear) -> Expression:
    return HOURS_IN_YEAR * RC * minimum_share * PYF(t)


@term("Actual Availability, for the floor", MWH, "SC4.18, 4.26", "C4", "C5", applies=floor_in_force)
def AA_floor(t: RelevantYear) -> Expression:
    return MPA_floor(t) - (IO(t) - outage_before_floor_mwh(t)) + ARV(t)


@term("Availability Performance At Floor", FACTOR, "SC4.15", applies=floor_in_force)
def APF(t: RelevantYear) -> Expression:
    return AA_floor(t) / MAT(t)


@term("Availability Incentive Adjustment At Floor", FACTOR, "SC4.16", "C3")
def AIF(t: RelevantYear) -> Expression:
    return when(equal(PYF(t), 0), 0, when(APF(t) >= 1, 1, 0))
