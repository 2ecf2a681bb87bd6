"""Everything that the formulas are given. Symbols in lower case are ours; the rest are the Annex's."""

from functools import partial
from typing import Any

from calculations.engine import units as u
from calculations.engine.terms import Reference, fixed_input, periodic_input
from calculations.regimes.price_control.bases import BASES, base_constant, base_input
from calculations.regimes.price_control.periods import ReportingYear
from calculations.regimes.rpi import index_cited_at

# Stated in the Annex, and supplied by a preset.
OE_2010 = base_constant("OE_2010", "Existing assets at 1 April 2012, in 2010 prices", u.REAL_POUNDS, "4.6, Table 2")
DEPR = base_constant("DEPR", "Depreciation rate", u.RATE, "4.28, Table 5")
VWACC = fixed_input("VWACC", "Vanilla weighted average cost of capital", u.RATE, "5.1")
G = fixed_input("G", "Notional gearing", u.RATE, "9.1")
NCOD = fixed_input("NCOD", "Notional nominal cost of debt", u.RATE, "9.1")
KRP4 = fixed_input("KRP4", "Closing K factor of RP4", u.POUNDS, "12.1(a)")
capex_share = fixed_input("capex_share", "Licensee’s share of a capex saving or overspend", u.RATE, "4.32")
opex_share = fixed_input("opex_share", "Licensee’s share of an opex saving or overspend", u.RATE, "6.13")

CONSTANTS = (*OE_2010.values(), *DEPR.values(), VWACC, G, NCOD, KRP4, capex_share, opex_share)

_tabled: dict[str, Any] = {"absent": "The Annex gives no value for {period}."}
FDEP_2010 = base_input("FDEP_2010", "Fixed depreciation in 2010 prices", u.REAL_POUNDS, "Table 3", "N1", **_tabled)
AC_2010 = base_input("AC_2010", "Allowed capex in 2010 prices", u.REAL_POUNDS, "Table 6", "N1", **_tabled)
AO_2010 = periodic_input("AO_2010", "Allowed opex in 2010 prices", u.REAL_POUNDS, "Table 9", "N1", **_tabled)
P_2010 = periodic_input("P_2010", "Pension deficit amount in 2010 prices", u.REAL_POUNDS, "Table 10", "N1", **_tabled)
COI_2010 = periodic_input("COI_2010", "Costs of the investigation in 2010 prices", u.REAL_POUNDS, "8.1", **_tabled)

# Published.
CHAW = index_cited_at("1.1")

# Reported in the return.
_NO_RETURN = "There is no price control return for {period}."
_returned = partial(periodic_input, absent=_NO_RETURN)
QCE = base_input("QCE", "Qualifying capex expenditure", u.POUNDS, "4.17", absent=_NO_RETURN)
GCI = base_input("GCI", "Generation cluster costs less connection charges", u.POUNDS, "4.21", absent=_NO_RETURN)
QOE = _returned("QOE", "Qualifying opex expenditure", u.POUNDS, "6.3")
OLF = _returned("OLF", "Licence fee", u.POUNDS, "6.7")
TR = _returned("TR", "Corporation Tax Rate", u.RATE, "9.1")
CA = _returned("CA", "Regulatory capital allowances", u.POUNDS, "9.1", "N3")
ARP5 = _returned("ARP5", "Actual Regulated Transmission Revenue", u.POUNDS, "12.1")
stated_I = periodic_input(
    "stated_I",
    "Average Specified Rate, as reported",
    u.RATE,
    "12.1",
    "N4",
    absent="There is no Average Specified Rate for {period}, and no base rates from which to work it out.",
)
_no_rate = partial(periodic_input, absent="There is no {period}.")
base_rate = _no_rate("base_rate", "Base rate", u.RATE, "1.1", "N4")
base_rate_from = _no_rate("base_rate_from", "First day of the base rate", u.DATE, "1.1", "N4")

_nil: dict[str, Any] = {"default": 0, "absent": "None has been reported for {period}."}
OCD = base_input("OCD", "Disposal proceeds less costs", u.POUNDS, "4.30", "N5", **_nil)
RP4CI = periodic_input("RP4CI", "RP4 capex efficiency incentive", u.POUNDS, "12.1", **_nil)
excluded_revenue = periodic_input("excluded_revenue", "Revenue from Excluded Services", u.POUNDS, "14.6", **_nil)
security_charged = periodic_input("security_charged", "Charged for security costs", u.POUNDS, "15.4(a)", **_nil)
security_otherwise = periodic_input(
    "security_otherwise", "Security costs otherwise recovered", u.POUNDS, "15.3(a)", **_nil
)

# Determined by the Authority.
_UNDETERMINED = "None has been determined for {period}."
_determined = partial(periodic_input, default=0, additive=True, absent=_UNDETERMINED)
_determined_by_base = partial(base_input, default=0, additive=True, absent=_UNDETERMINED)
DIQCE = _determined_by_base("DIQCE", "Demonstrably inefficient qualifying capex", u.POUNDS, "4.19", "N7")
CLD = _determined_by_base("CLD", "Capex legacy Dt amount", u.POUNDS, "4.23", "N7")
DIPTCE = _determined_by_base("DIPTCE", "Demonstrably inefficient pass through capex", u.POUNDS, "4.25", "N7")
ACIA = _determined_by_base("ACIA", "Allowed capex for injurious affectation", u.POUNDS, "4.32", "N7")
ACTS = _determined_by_base("ACTS", "Allowed capex for capacity or capability", u.POUNDS, "4.36", "N7")
DIQOE = _determined("DIQOE", "Demonstrably inefficient qualifying opex", u.POUNDS, "6.5", "N7")
OLD = _determined("OLD", "Opex legacy Dt amount", u.POUNDS, "6.9", "N7")
DIPTOE = _determined("DIPTOE", "Demonstrably inefficient pass through opex", u.POUNDS, "6.11", "N7")
IA = _determined("IA", "Allowed opex for injurious affectation", u.POUNDS, "6.17", "N7")
RR = _determined("RR", "Allowed opex for regulatory reporting", u.POUNDS, "6.17", "N7")
BD = _determined("BD", "Allowed opex for Uncollected Revenue", u.POUNDS, "3.5", "N7")
COL = _determined("COL", "Change of law amount", u.POUNDS, "11.1", "N8")
security_allowed = _determined("security_allowed", "Allowed security costs", u.POUNDS, "1.1, 15.2")
security_provided = _determined("security_provided", "Security costs provided for by direction", u.POUNDS, "15.3(b)")
security_reimbursed = _determined("security_reimbursed", "Security charges to be reimbursed", u.POUNDS, "15.5")
return_due = periodic_input(
    "return_due", "Last day for the return", u.DATE, "13.5(b)", absent="No date has been directed for {period}."
)

SECURITY = (security_allowed, security_provided, security_otherwise, security_charged, security_reimbursed)


def returned(t: ReportingYear) -> list[Reference]:
    """What a year's Maximum Regulated Transmission Revenue needs from its own return, besides the rate."""
    return [*(each(x, t) for x in BASES for each in (QCE, GCI)), QOE(t), OLF(t), TR(t), CA(t)]


def determined(t: ReportingYear) -> list[Reference]:
    by_base = (each(x, t) for x in BASES for each in (DIQCE, CLD, DIPTCE, ACIA, ACTS))
    return [*by_base, *(each(t) for each in (DIQOE, OLD, DIPTOE, IA, RR, BD, COL))]
