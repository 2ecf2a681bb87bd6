"""A younger licence, in a poor year and with the Authority running late."""

from collections.abc import Iterator, Mapping
from datetime import date

from parties.models import User
from reports.demo import wording
from reports.demo.office import Office


def story(people: Mapping[str, User]) -> Iterator[date]:
    yield (start := date(2025, 1, 1))
    dates = {"regime_start_date": start, "floor_start_date": start, "full_commissioning_date": "2025-08-01"}
    office = Office.set_up(
        people, people["second-licensee"], start, code="SEC", name="Second Link (illustrative)", **dates
    )
    office.file("post-construction-notice", intended="2025-08-01")
    yield office.on("2026-06-22").today
    office.step(office.file("annual-submission", 1, CAR=84_000_000, outage_mwh=700_000), "close")
    review = office.file(
        "post-construction-review",
        PCAC=4_000_000,
        PCAF=2_200_000,
        BNCOA=1_800_000,
        committed=99,
        **wording.REVIEW,
    )
    yield office.on("2026-09-14").today
    office.step(review, "confirm-complete")
    outage = office.file(
        "outage-notice",
        started="10 September 2026 00:00",
        expected_end="20 December 2026 00:00",
        **wording.OUTAGE,
    )
    yield office.on("2026-12-21").today
    office.step(outage, "report-restoration", ended="18 December 2026 23:00")
    yield office.on("2027-02-08").today
    office.file(
        "within-period-adjustment",
        2,
        CAR=52_000_000,
        outage_mwh=3_500_000,
        forecast_index=425,
        forecast_method="Illustrative. Nine months’ outturn, and forward prices for the rest.",
        value=1_500_000,
        grounds=["financeability"],
        evidence="Illustrative. Debt service cover falls below its covenant in June.",
        calculation="A part of the first year’s shortfall.",
    )
    yield office.on("2027-05-10").today
    office.file("annual-submission", 2, CAR=51_000_000, outage_mwh=3_520_000)
    event = office.file(
        "exceptional-event", 2, outages=[outage.reference], value=3_360_000, **wording.EXCEPTIONAL_EVENT
    )
    proposal = "To accept an Availability Reduction Value of 3,360,000 MWh."
    office.step(
        event,
        "open-consultation",
        proposal=proposal,
        reasons="Anchor damage is Force Majeure.",
        closes="2027-05-25",
        is_public=True,
    )
    office.step(review, "request-information", items=["Give the final account of the converter contract."])
