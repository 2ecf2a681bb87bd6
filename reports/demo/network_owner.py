"""A transmission owner whose RP5 record has been entered from paper. Only the last year's return is left to file."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from calculations.licences import set_up_licence
from parties.models import User
from reports.demo.office import Office

# In £ thousand: capex for the Transmission RAB and the 5 Year T.RAB, opex, capital allowances and actual revenue.
_RETURNS = {
    2013: (7_100, 310, 6_450, 6_200, 38_000),
    2014: (9_800, 840, 6_300, 6_400, 33_500),
    2015: (24_900, 790, 6_550, 7_100, 32_000),
    2016: (27_600, 760, 6_400, 8_300, 35_500),
    2017: (26_300, 850, 6_900, 9_400, 37_500),
}
_TAX_RATES = {2013: 24, 2014: 23, 2015: 21, 2016: 20, 2017: 20}
_PARTICULARS = {
    "OLF": 180_000,
    "exclusions_made": True,
    "reconciliation": "Illustrative. Capex and opex agree with the regulatory accounts.",
    "historic_deficit": 12_000_000,
    "incremental_deficit": 900_000,
    "rp6_forecast": "Illustrative. Refurbishment of two 275kV lines, and four transformers.",
    "esqcr": "Illustrative. Every overhead line was patrolled.",
    "confidence": "Illustrative. Within 1% for opex and revenue, and 3% for capex.",
    "director": "Finance Director",
    "certified": True,
}
_EXTRAS: dict[int, dict[str, Any]] = {
    2013: {"disposals": [{"asset": "Depot", "year": "2010", "rab": "TN", "proceeds": 400_000, "costs": 25_000}]},
    2016: {"excluded_services": [{"service": "Line diversions", "principle": "relocation", "revenue": 240_000}]},
    2017: {"base_rates": [{"start": "2016-04-01", "rate": "0.5"}, {"start": "2016-08-04", "rate": "0.25"}]},
}


def on_paper(day: str) -> dict[str, str]:
    return {"true_date": day, "true_date_reason": "It was received before this service was in use."}


def _enter_return(office: Office, year: int) -> None:
    names = ("QCE_TN", "QCE_T5Y", "QOE", "CA", "ARP5")
    figures = {name: thousands * 1000 for name, thousands in zip(names, _RETURNS[year], strict=True)}
    rate = {"stated_I": "0.5"} if 2013 < year < 2017 else {}
    answers = {**_PARTICULARS, **figures, **rate, **_EXTRAS.get(year, {}), **on_paper(f"{max(year, 2014)}-07-31")}
    case = office.file("price-control-return", year, office.officer, TR=_TAX_RATES[year], **answers)
    if year < max(_RETURNS):
        office.step(case, "close")
        where = {"address": f"https://example.org/returns/{year}", "statements": f"Regulatory accounts for {year}"}
        office.step(case, "record-publication", what=["13.18", "13.23"], published=f"{max(year, 2014)}-09-30", **where)


def story(people: Mapping[str, User]) -> Iterator[date]:
    yield (today := date(2027, 5, 10))
    owner = people["network-owner"]
    particulars = {"code": "NIE", "name": "NIE Transmission (illustrative)", "licensee": str(owner.organisation_id)}
    licence = set_up_licence(user=people["admin"], preset_key="nie-rp5", answers=particulars, today=today)
    office = Office(licence, owner, people["officer"], people["approver"], today)
    for year in _RETURNS:
        _enter_return(office, year)

    legacy = office.file(
        "cost-determination",
        2014,
        kind="CLD",
        rab="RN",
        amount=3_200_000,
        legacy_item="plan-1",
        within_terms="yes",
        particulars="Illustrative. Uprating of two 110kV circuits.",
    )
    reasons = "The work followed its approval, and was tendered."
    office.direct(legacy, in_line="yes", outcome="accepted", reasons=reasons)
    office.step(legacy, "publish", parts=["values"], reasons=reasons)

    waste = office.file(
        "cost-determination",
        2015,
        office.officer,
        kind="DIQCE",
        rab="TN",
        amount=1_500_000,
        particulars="Illustrative. Switchgear was bought for a site that had already been given up.",
        known="Illustrative. The board had closed the site four months before the order.",
        only_statistics="no",
    )
    findings = {"inefficient": "yes", "beyond_statistics": "yes", "outcome": "accepted"}
    office.propose(waste, **findings, reasons="The order could have been stopped at no cost.")

    office.file(
        "change-of-law",
        2017,
        requirement="enactment",
        title="Illustrative Street Works Order",
        change_date="2016-04-01",
        change="Illustrative. Permits are now needed to open a road.",
        effect="Illustrative. Every cable repair bears a fee.",
        costs="Illustrative. Fees and two planners, from 2016 onwards.",
        COL_2017=350_000,
        COL_2018=360_000,
        lateness="Illustrative. The fees were not known until the year had ended.",
    )
