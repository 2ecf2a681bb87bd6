"""Everything that an agreement's formulas are given."""

from functools import partial

from calculations.engine import units as u
from calculations.engine.terms import fixed_input, periodic_input

CATEGORY = u.one_of("category", ("a", "b", "c", "d"))
STAGE = u.one_of("stage", ("pre-trigger", "post-trigger", "post-charging"))
A, B, C, D = range(4)
PRE_TRIGGER, POST_TRIGGER, POST_CHARGING = range(3)

# The agreement.
category = fixed_input("category", "Category of User", CATEGORY, "Part One 2", absent="The category is missing.")
associated_distribution_agreement = fixed_input(
    "associated_distribution_agreement",
    "Whether there is an associated distribution agreement",
    u.FLAG,
    "Part One 2",
    "U6",
    absent="It is not recorded whether there is an associated distribution agreement.",
)
generation_has_bega = fixed_input(
    "generation_has_bega",
    "Whether the generation has a Bilateral Embedded Generation Agreement",
    u.FLAG,
    "Part One 9",
    "U6",
    absent="It is not recorded whether the generation has a Bilateral Embedded Generation Agreement.",
)
capacity_mw = fixed_input("capacity_mw", "Capacity agreed", u.MW, "Part One 1", absent="The capacity is missing.")
zone = fixed_input("zone", "Generation Zone", u.FACTOR, "Part Two 3.8", absent="The Generation Zone is missing.")
agreement_date = fixed_input(
    "agreement_date",
    "Date of the Construction Agreement",
    u.DATE,
    "Part Two 2.2",
    absent="The agreement date is missing.",
)
charging_date = fixed_input(
    "charging_date", "Charging Date, as agreed", u.DATE, "Part Two 2.2", absent="The Charging Date is missing."
)
connected_by = fixed_input(
    "connected_by", "A date by which it was connected", u.DATE, "Part Two 3.11", absent="None is recorded."
)
company_delay_resets = fixed_input(
    "company_delay_resets",
    "Whether The Company’s delay releases a held level",
    u.FLAG,
    "Part Two 2.4.2(ii)",
    "U4",
    default=0,
    absent="The agreement uses the default reading.",
)
key_consents_date = fixed_input(
    "key_consents_date", "Key Consents In Place Date", u.DATE, "Part Three 3.3", absent="It has not been confirmed."
)

# The attributable works.
components = fixed_input(
    "components", "Number of components", u.FACTOR, "Part Two 3.6.2", absent="The attributable works are missing."
)
_component = partial(periodic_input, absent="It is missing for {period}.")
cost = _component("cost", "Estimated Attributable Works Capital Cost", u.POUNDS, "Part Two 3.6.2")
reuse_factor = _component("reuse_factor", "Local Asset Reuse Factor", u.FACTOR, "Part Two 3.6.2")
strategic_factor = _component("strategic_factor", "Strategic Investment Factor", u.FACTOR, "Part Two 3.6.2")
distance_factor = _component("distance_factor", "Distance Factor", u.FACTOR, "Part Two 3.6.2")
_shared = partial(periodic_input, absent="No statement has found {period} to be shared.")
own_mw = _shared("own_mw", "This User’s capacity on the component", u.MW, "Part Two 5.5")
sharing_mw = _shared("sharing_mw", "Capacity of all who share the component", u.MW, "Part Two 5.5")
spent_share = periodic_input(
    "spent_share",
    "Share of the works’ cost spent by the period’s end",
    u.RATE,
    "Part Two 5.1",
    absent="The profile of spend does not cover {period}.",
)
actual_estimate = fixed_input(
    "actual_estimate", "Estimate of the actual charge", u.POUNDS, "Part Two 3.7.2", "U5", absent="None is given."
)
stated_estimate = periodic_input(
    "stated_estimate", "Estimate of the actual charge, as stated", u.POUNDS_PER_MW, "Part Two 3.7.2", "U5"
)

# An election.
_elected = partial(fixed_input, absent="There has been no election.")
election_date = _elected("election_date", "Date of election for the fixed charge", u.DATE, "Part Two 6.1")
elected_amount = _elected(
    "elected_amount", "Attributable Works Cancellation Amount, as elected", u.POUNDS_PER_MW, "Part Two 6.2"
)
elected_limit = _elected(
    "elected_limit", "Most that the Pre Trigger Amount can be, as elected", u.POUNDS_PER_MW, "Part Two 6.2"
)

# Delays.
delay_date = periodic_input("delay_date", "Date of the change", u.DATE, "Part Two 2.4")
delay_by_user = periodic_input("delay_by_user", "Whether the User asked for it", u.FLAG, "Part Two 2.4.3")
delayed_charging_date = periodic_input("delayed_charging_date", "New Charging Date", u.DATE, "Part Two 2.4")

# Reductions.
reduction_mw = periodic_input("reduction_mw", "Reduction in capacity", u.MW, "Part Two 3.1")
notice_date = periodic_input("notice_date", "Date of the notice", u.DATE, "Part Two 3.8", "U1")
effective_date = periodic_input("effective_date", "Date that the reduction takes effect", u.DATE, "Part Two 3.2", "U1")
zero_profile = periodic_input(
    "zero_profile", "Whether the CMP213 zero profile applies", u.FLAG, "Part Two 3.11", default=0, absent="It does not."
)

# Published by The Company, and copied to each agreement.
zonal_unit_amount = periodic_input(
    "zonal_unit_amount",
    "Zonal Unit Amount",
    u.POUNDS_PER_MW,
    "Part Two 3.8",
    absent="There is no Zonal Unit Amount for {period} in this agreement’s zone.",
)
_share = partial(periodic_input, absent="No secured share has been published for {period} or earlier.")
share_before = _share(
    "share_before", "Share secured until the Key Consents are in place", u.RATE, "Part Three 3.2", "U7"
)
share_after = _share("share_after", "Share secured after the Key Consents are in place", u.RATE, "Part Three 3.2", "U7")
vat_rate = periodic_input(
    "vat_rate", "Rate of VAT", u.RATE, "Part Two 1.2", absent="There is no rate of VAT for {period}."
)
interconnectors_from = fixed_input(
    "interconnectors_from", "Implementation Date of CMP222", u.DATE, "Part Two 8.2", absent="It has not been recorded."
)

# A reconciliation.
base_rate = periodic_input(
    "base_rate", "Base Rate", u.RATE, "Part Four 2", absent="There is no Base Rate for {period}."
)
payment = periodic_input("payment", "Payment on account", u.POUNDS, "Part Two 3.7.2")
paid_on = periodic_input("paid_on", "Date of the payment", u.DATE, "Part Four 2")
outlay = periodic_input("outlay", "Cost of the works, after the factors", u.POUNDS, "Part Two 3.7.1")
outlay_date = periodic_input("outlay_date", "Date that The Company paid it", u.DATE, "Part Two 3.7.1(d)")
invoice_date = periodic_input("invoice_date", "Date of the final statement", u.DATE, "Part Four 2")
final_charge = periodic_input(
    "final_charge", "Final charge, as given", u.POUNDS, "Part Four 2", absent="It is worked out."
)
settled_on = periodic_input("settled_on", "Date to which interest runs", u.DATE, "Part Four 2", "U8")
