"""A licence in its seventh year. The story pauses at each date that it yields."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile

from parties.models import User
from reports.demo import wording
from reports.demo.office import Office
from submissions import drafts
from submissions.models import Case

WPA = "within-period-adjustment"
MILLION = 10**6


def story(people: Mapping[str, User]) -> Iterator[date]:
    yield (start := date(2021, 1, 1))
    office = Office.set_up(people, people["signatory"], start, code="NSL", name="North Sea Link (illustrative)")
    yield from _construction(office)
    yield from _first_period(office)
    yield from _today(office, people["preparer"])


def _return(office: Office, year: int, millions: int, outage: int, **more: Any) -> Case:
    figures = {"CAR": millions * MILLION, "EAC": 400_000, "FC": 1_100_000, "outage_mwh": outage, **more}
    return office.file("annual-submission", year, **figures)


def _reviewed_return(office: Office, year: int, millions: int, outage: int, **more: Any) -> None:
    office.step(_return(office, year, millions, outage, **more), "close")


def _construction(office: Office) -> Iterator[date]:
    yield office.on("2021-03-01").today
    office.file("post-construction-notice", intended="2021-09-30")
    yield office.on("2021-09-30").today
    values = {"PCAC": -2 * MILLION, "PCAF": -1 * MILLION, "BNCOA": 2 * MILLION}
    review = office.file("post-construction-review", committed=93, **values, **wording.REVIEW)
    yield office.on("2021-12-06").today
    office.step(review, "confirm-complete")
    trip = {
        "start": "12 October 2021 09:10",
        "end": "12 October 2021 09:50",
        "cause": "de-minimis",
        "evidence": "Relay log",
    }
    commissioning = office.file(
        "full-commissioning",
        tests_completed="2021-09-28",
        tests="Illustrative. Heat run and power reversal at 1,400 MW.",
        started="1 October 2021 00:00",
        interruptions=[trip],
    )
    yield office.on("2022-02-01").today
    office.direct(commissioning, discounted=["1"], outcome="directed", reasons="The tests and the 60 days are shown.")
    office.step(review, "request-information", items=["Break down the cable contract’s variations."])
    yield office.on("2022-02-25").today
    office.step(review, "provide-information", item_1_1="There were four, all for rock placement.")
    yield office.on("2022-03-14").today
    office.step(review, "confirm-complete")
    yield office.on("2022-06-20").today
    _reviewed_return(office, 1, 64, 9_500_000, outage_before_floor_mwh=9_172_800)
    proposal = "To lower the cap by £3,000,000 and the floor by £1,600,000 a year."
    office.step(
        review,
        "open-consultation",
        proposal=proposal,
        reasons="One variation was avoidable.",
        closes="2022-07-19",
        is_public=True,
    )
    yield office.on("2022-07-11").today
    response = office.step(review, "respond", text="The seabed survey could not have found that boulder field.")
    yield office.on("2022-09-05").today
    considered = {f"response_{len(response.history.events)}": "The survey’s own data shows it, so the view stands."}
    office.step(review, "consider-responses", **considered)
    office.direct(
        review,
        eligible="no",
        follows_model="yes",
        outcome="varied",
        PCAC=-3 * MILLION,
        PCAF=-1_600_000,
        areas="The fourth rock placement variation was avoidable.",
        treatments="It is left out of the asset value.",
        reasons="All other costs were eligible and efficient.",
    )
    office.step(
        review,
        "publish",
        parts=["direction.outcome", "values", "responses"],
        reasons="One variation was avoidable.",
    )
    method = office.file(
        "icf-methodology",
        timescales="Paid in the next charging year.",
        method="Compounded at the rate.",
        lag=0,
    )
    office.direct(method, outcome="accepted", reasons="It meets SC10.14.")


def _first_period(office: Office) -> Iterator[date]:
    yield office.on("2023-05-31").today
    _reviewed_return(office, 2, 235, 900_000, ONCOC=2_700_000, cost_evidence="Rates were revalued.")
    first = office.file(WPA, 2, value=-20 * MILLION, **wording.ADJUSTMENT)
    costs = office.file(
        "non-controllable-costs",
        2,
        lease_fees=900_000,
        rates=1_650_000,
        licence_fees=150_000,
        evidence="Rates were revalued.",
    )
    yield office.on("2023-08-14").today
    office.consult(first)
    office.direct(
        first,
        grounds_shown="yes",
        outcome="accepted",
        reasons="The excess is firm, and paying early spreads it.",
    )
    office.direct(costs, outcome="accepted", reasons="The revaluation was outside the licensee’s control.")
    yield office.on("2024-05-20").today
    _reviewed_return(office, 3, 176, 520_000)
    office.file(
        "income-adjusting-event",
        3,
        event_date="2023-11-02",
        costs=4 * MILLION,
        value=4 * MILLION,
        **wording.INCOME_EVENT,
    )
    second = office.file(WPA, 3, value=-45 * MILLION, **wording.ADJUSTMENT)
    yield office.on("2024-07-22").today
    office.consult(second)
    office.direct(
        second,
        grounds_shown="yes",
        outcome="varied",
        value=-30 * MILLION,
        reasons="Prices have eased, so a margin is kept.",
    )
    yield office.on("2024-10-04").today
    outage = office.file(
        "outage-notice",
        started="1 October 2024 06:00",
        expected_end="15 January 2025 06:00",
        **wording.OUTAGE,
    )
    yield office.on("2025-01-10").today
    office.step(outage, "report-restoration", ended="9 January 2025 05:00")
    deemed = office.licence.cases.get(procedure="income-adjusting-event")
    office.step(deemed, "publish", parts=["direction.outcome", "values"], reasons="No determination was made in time.")
    yield office.on("2025-05-12").today
    _reviewed_return(office, 4, 58, 3_600_000)
    statement = {
        "causes": "Anchor damage.",
        "impacts": "100 days with no capacity.",
        "steps": "See the outage notice.",
    }
    office.file("availability-statement", 4, director="Operations Director", authorised=True, **statement)
    event = office.file(
        "exceptional-event", 4, outages=[outage.reference], value=3_360_000, **wording.EXCEPTIONAL_EVENT
    )
    office.step(
        event,
        "open-consultation",
        proposal="To accept the value.",
        reasons="It was Force Majeure.",
        closes="2025-05-27",
    )
    yield office.on("2025-06-02").today
    findings = {"force_majeure": "yes", "mitigated": "yes", "obligations_met": "yes"}
    office.direct(event, outcome="accepted", reasons="The damage was beyond the licensee’s control.", **findings)
    yield office.on("2026-06-15").today
    _reviewed_return(office, 5, 131, 310_000)
    assessment = office.file("period-assessment", "ap1")
    office.direct(assessment, reasons="All five returns have been reviewed.")
    office.step(assessment, "notify-system-operator", addressee="The GB System Operator")


def _today(office: Office, preparer: User) -> Iterator[date]:
    yield office.on("2027-02-26").today
    confidential = {
        "confidential": ["efficiency"],
        "confidential_reason": "It would reveal contractors’ prices.",
    }
    office.file(
        "income-adjusting-event",
        6,
        event_date="2027-01-19",
        costs=6_400_000,
        value=6_400_000,
        **wording.INCOME_EVENT,
        **confidential,
    )
    yield office.on("2027-05-04").today
    _return(office, 6, 214, 420_000)
    withdrawn = office.file(WPA, 6, value=-1 * MILLION, **wording.ADJUSTMENT)
    office.step(withdrawn, "withdraw", reason="The value was mistyped.")
    refused = office.file(WPA, 6, value=-60 * MILLION, **wording.ADJUSTMENT)
    office.consult(refused)
    office.direct(
        refused,
        grounds_shown="no",
        outcome="refused",
        reasons="One year does not show a material adjustment of that size.",
    )
    paused = office.file(WPA, 6, value=-12 * MILLION, **wording.ADJUSTMENT)
    pending = office.file(WPA, 6, value=-4 * MILLION, **wording.ADJUSTMENT)
    yield office.on("2027-05-10").today
    office.step(paused, "assign", assignee=office.officer.pk)
    office.step(
        paused,
        "request-information",
        items=["Give the price forecast for years 7 to 10.", "How is the margin sized?"],
    )
    office.step(paused, "note", text="Compare their forecast with ours before drafting.")
    office.consult(pending)
    office.propose(pending, grounds_shown="yes", outcome="accepted", reasons="It is a small part of a firm excess.")
    office.file(
        "opex-reassessment",
        ORAC=2_500_000,
        ORAF=2_500_000,
        costs="Illustrative. Insurance and marine survey costs for the last three years.",
        difference="Premiums have risen faster than RPI.",
        includes_decommissioning="no",
    )
    conflict = office.file(
        "model-modification",
        "",
        office.officer,
        ground="error",
        part="Uplift sheet, row 14",
        description="Illustrative. The row skips year 25.",
    )
    change = {"text": "Extend row 14 to year 25.", "effective": "2027-07-01"}
    office.step(
        conflict,
        "open-consultation",
        proposal="To correct the row.",
        reasons="It is an error.",
        closes="2027-06-08",
        **change,
    )
    yield office.on("2027-05-14").today
    office.step(paused, "provide-information", item_1_1="It falls by a tenth each year.")
    ready = office.draft(WPA, 6, preparer, value=-3 * MILLION, **wording.ADJUSTMENT)
    evidence = SimpleUploadedFile("illustrative-forecast.csv", b"year,revenue\n7,190000000\n8,171000000\n")
    drafts.attach(user=preparer, draft_id=ready.pk, upload=evidence, today=office.today)
    drafts.send_to_signatory(user=preparer, draft_id=ready.pk, version=ready.version + 1, today=office.today)
    office.draft("true-up", 6, preparer, value=250_000)
