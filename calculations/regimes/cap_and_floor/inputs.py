"""Everything that the formulas are given. Symbols in lower case are ours; the rest are the licence's."""

from datetime import date
from functools import partial
from typing import Any

from calculations.engine import units as u
from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import fixed_input, periodic_input
from calculations.regimes.cap_and_floor.periods import Calendar, calendar_from
from calculations.regimes.rpi import index_cited_at

# Stated in the licence, and supplied by a preset.
regime_start_date = fixed_input("regime_start_date", "Regime Start Date", u.DATE, "SC1.5")
PCL = fixed_input("PCL", "Preliminary Cap Level", u.REAL_POUNDS, "SC2.11(a)")
PFL = fixed_input("PFL", "Preliminary Floor Level", u.REAL_POUNDS, "SC2.11(b)")
base_index = fixed_input("base_index", "UK RPI index for the base year", u.INDEX, "SC2.18")
ODR = fixed_input("ODR", "Operational Discount Rate", u.RATE, "SC3.17")
RC = fixed_input("RC", "Rated Capacity", u.MW, "SC4.5")
target_share = fixed_input("target_share", "Availability Target, as a share of hours", u.RATE, "SC4.7")
minimum_share = fixed_input("minimum_share", "Minimum Availability Target, as a share", u.RATE, "SC4.13")
incentive_band = fixed_input("incentive_band", "Most that availability moves the cap", u.RATE, "SC4.10")
event_share = fixed_input("event_share", "Income Adjusting Event threshold, as a share", u.RATE, "SC7.17(b)")

# Settings.
return_due_months = fixed_input("return_due_months", "Time allowed for the annual return", u.MONTHS, "SC1.5")
literal_discount_rate = fixed_input(
    "literal_discount_rate",
    "Whether the discount rate formula is read literally",
    u.FLAG,
    "SC3.17",
    "C2",
    default=0,
    absent="The licence uses the default reading.",
)
payment_lag = fixed_input(
    "payment_lag",
    "Payment lag",
    u.YEARS,
    "SC10.14",
    "C14",
    default=0,
    absent="No ICF Methodology has been recorded.",
)

# Determined once by the Authority.
cap_start_date = fixed_input(
    "cap_start_date", "Earlier Cap Start Date", u.DATE, "SC2.5(a)", absent="None has been specified."
)
floor_start_date = fixed_input(
    "floor_start_date",
    "Floor Start Date",
    u.DATE,
    "SC2.5(b)",
    absent="No Floor Start Date has been directed.",
)
full_commissioning_date = fixed_input("full_commissioning_date", "Full Commissioning Date", u.DATE, "SC2.10")
_until_review: dict[str, Any] = {
    "default": 0,
    "provisional_if_absent": True,
    "absent": "The Post Construction Review has not determined PCAC, PCAF and BNCOA, so zero is used.",
}
PCAC = fixed_input("PCAC", "Post Construction Adjustment At Cap", u.REAL_POUNDS, "SC2.12", **_until_review)
PCAF = fixed_input("PCAF", "Post Construction Adjustment At Floor", u.REAL_POUNDS, "SC2.12", **_until_review)
BNCOA = fixed_input(
    "BNCOA", "Baseline Non-Controllable Operational Costs Allowance", u.REAL_POUNDS, "SC7.14", **_until_review
)
_reassessed = partial(fixed_input, absent="There has been no Opex Reassessment.")
opex_direction_date = _reassessed("opex_direction_date", "Date of the Opex Reassessment", u.DATE, "SC9.15")
directed_ORAC = _reassessed("directed_ORAC", "ORAC, as directed", u.REAL_POUNDS, "SC9.15")
directed_ORAF = _reassessed("directed_ORAF", "ORAF, as directed", u.REAL_POUNDS, "SC9.15")

# Published.
CHAW = index_cited_at("SC2.18")

# Reported in the annual return.
_returned = partial(periodic_input, absent="There is no annual return or forecast for {period}.")
CAR = _returned("CAR", "Capacity Allocation Revenue", u.POUNDS, "SC5.6", "C15")
ASRGB = _returned("ASRGB", "Ancillary Services Revenue (GB)", u.POUNDS, "SC5.6", "C15")
ASRN = _returned("ASRN", "Ancillary Services Revenue (Norway)", u.POUNDS, "SC5.6", "C15")
capacity_market_revenue = _returned(
    "capacity_market_revenue", "GB Capacity Market revenue, before penalties", u.POUNDS, "SC5.6", "C15"
)
capacity_market_penalties = _returned(
    "capacity_market_penalties", "Capacity Provider Penalty Charges", u.POUNDS, "SC5.6", "C15"
)
RI = _returned("RI", "Receipts from Insurance", u.POUNDS, "SC5.6", "C15")
CPGB = _returned("CPGB", "Constraint Payments (GB)", u.POUNDS, "SC5.6", "C15")
CPN = _returned("CPN", "Constraint Payments (Norway)", u.POUNDS, "SC5.6", "C15")
ADR = _returned("ADR", "Additional Revenue", u.POUNDS, "SC5.9", "C15")
EAC = _returned("EAC", "Error Accounting Costs", u.POUNDS, "SC5.7", "C15")
FC = _returned("FC", "Firmness Costs", u.POUNDS, "SC5.7", "C15")
TCC = _returned("TCC", "Trip Contract Costs", u.POUNDS, "SC5.7", "C15")
outage_mwh = _returned("outage_mwh", "Total Interconnector Outage", u.MWH, "SC4.18")
outage_before_floor_mwh = _returned(
    "outage_before_floor_mwh", "Outage before the Floor Start Date", u.MWH, "SC4.31", "C4"
)
ONCOC = periodic_input(
    "ONCOC",
    "Outturn Non-Controllable Operational Costs",
    u.POUNDS,
    "SC7.12",
    absent="No outturn has been reported for {period}.",
)

REVENUES = (CAR, ASRGB, ASRN, capacity_market_revenue, capacity_market_penalties, RI, CPGB, CPN, ADR)
COSTS = (EAC, FC, TCC)
OUTAGES = (outage_mwh, outage_before_floor_mwh)
RETURNED = (*REVENUES, *COSTS, *OUTAGES)

# Directed for a year.
_directed = partial(periodic_input, default=0, additive=True, absent="None has been directed for {period}.")
WPA = _directed("WPA", "Within Period Adjustment", u.POUNDS, "SC6.12")
allowed_outage_mwh = _directed("allowed_outage_mwh", "Allowed Outage", u.MWH, "SC4.32")
ARV = _directed("ARV", "Availability Reduction Value", u.MWH, "SC4.23(b)")
IAT = _directed("IAT", "Income Adjusting Event adjustment", u.POUNDS, "SC7.24")
DCC = _directed("DCC", "Decommissioning Cost Adjustment At Cap", u.REAL_POUNDS, "SC7.33", "C12")
DCF = _directed("DCF", "Decommissioning Cost Adjustment At Floor", u.REAL_POUNDS, "SC7.33", "C12")
TRU = _directed("TRU", "True-up", u.POUNDS, "SC10.8")
determined_NCOC = periodic_input(
    "determined_NCOC",
    "NCOC, as determined",
    u.POUNDS,
    "SC7.8",
    absent="It has not been determined for {period}.",
)

DIRECTED = (allowed_outage_mwh, ARV, IAT, DCC, DCF, WPA, TRU)


def calendar_of(evaluation: Evaluation) -> Calendar:
    return calendar_from(date.fromordinal(int(evaluation.value(regime_start_date))))
