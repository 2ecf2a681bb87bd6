"""The Maximum Regulated Transmission Revenue and its components (paragraphs 3 and 4.39 to 12)."""

from calculations.engine.expressions import Expression, total
from calculations.engine.terms import term
from calculations.engine.units import POUNDS, RATE
from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control.assets import CRAB, DEPADD, FDEP, HALF, ORAB
from calculations.regimes.price_control.bases import BASES
from calculations.regimes.price_control.indexation import I, indexed
from calculations.regimes.price_control.periods import ReportingYear, TariffYear


@term("All Regulatory Asset Bases, opening", POUNDS, "5.1")
def opening_RAB(t: ReportingYear) -> Expression:
    return total(ORAB(x, t) for x in BASES)


@term("All Regulatory Asset Bases, closing", POUNDS, "5.1")
def closing_RAB(t: ReportingYear) -> Expression:
    return total(CRAB(x, t) for x in BASES)


@term("Depreciation amount", POUNDS, "4.39")
def DEP(t: ReportingYear) -> Expression:
    return total(DEPADD(x, t) + FDEP(x, t) for x in BASES)


@term("Adjusted vanilla weighted average cost of capital", RATE, "5.1")
def AVWACC(t: ReportingYear) -> Expression:
    return i.VWACC / (1 + i.VWACC) ** HALF


@term("Return amount", POUNDS, "5.1")
def RET(t: ReportingYear) -> Expression:
    return (opening_RAB(t) + closing_RAB(t)) / 2 * AVWACC(t)


@term("Pass through opex expenditure", POUNDS, "6.7")
def PTOE(t: ReportingYear) -> Expression:
    return i.OLF(t) + i.OLD(t)


@term("Allowed opex", POUNDS, "6.15")
def AO(t: ReportingYear) -> Expression:
    return indexed(i.AO_2010(t), t)


@term("Allowed opex other amount", POUNDS, "6.17")
def AOO(t: ReportingYear) -> Expression:
    return i.IA(t) + i.RR(t)


@term("Opex incentive amount", POUNDS, "6.13")
def OI(t: ReportingYear) -> Expression:
    return (AO(t) + AOO(t) - (i.QOE(t) - i.DIQOE(t))) * i.opex_share


@term("Opex amount", POUNDS, "6.1")
def O(t: ReportingYear) -> Expression:  # noqa: E743
    return i.QOE(t) - i.DIQOE(t) + PTOE(t) - i.DIPTOE(t) + OI(t)


@term("Pension deficit amount", POUNDS, "7.1")
def P(t: ReportingYear) -> Expression:
    return indexed(i.P_2010(t), t)


@term("Costs of the investigation amount", POUNDS, "8.1")
def COI(t: ReportingYear) -> Expression:
    return indexed(i.COI_2010(t), t)


@term("Notional interest", POUNDS, "9.1")
def INT(t: ReportingYear) -> Expression:
    return (opening_RAB(t) + closing_RAB(t)) / 2 * i.G * i.NCOD


@term("Tax amount", POUNDS, "9.1", "N3")
def TAX(t: ReportingYear) -> Expression:
    return i.TR(t) / (1 - i.TR(t)) * (RET(t) + DEP(t) - INT(t) - i.CA(t))


@term("Correction factor amount", POUNDS, "12.1")
def K(t: ReportingYear) -> Expression:
    if t.is_first:
        return i.KRP4
    return (RP5R(t.previous) - i.ARP5(t.previous)) * (1 + I(t)) + i.RP4CI(t)


@term("Maximum Regulated Transmission Revenue", POUNDS, "3.5")
def RP5R(t: ReportingYear) -> Expression:
    return DEP(t) + RET(t) + i.BD(t) + O(t) + P(t) + COI(t) + TAX(t) + i.COL(t) + K(t)


@term("Maximum Regulated Transmission Revenue for the Tariff Year", POUNDS, "3.3")
def RP5T(t: TariffYear) -> Expression:
    first, second = t.reporting_years
    return (RP5R(first) + RP5R(second)) * HALF


@term("Under-recovery, or over-recovery if negative", POUNDS, "12.1")
def under_recovery(t: ReportingYear) -> Expression:
    return RP5R(t) - i.ARP5(t)


@term("Security costs still to recover, or excess if negative", POUNDS, "15.2-6", "N9")
def security_balance(t: ReportingYear) -> Expression:
    allowed = i.security_allowed(t) if t.is_first else security_balance(t.previous) + i.security_allowed(t)
    return allowed - i.security_provided(t) - i.security_otherwise(t) - i.security_charged(t) + i.security_reimbursed(t)


COMPONENTS = (DEP, RET, i.BD, O, P, COI, TAX, i.COL, K)
