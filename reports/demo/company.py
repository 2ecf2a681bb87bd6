"""The Company and its agreements. The story pauses at each date that it yields."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from agreements.keeping import create_agreement
from agreements.methodology import ensure_methodology, record_settings
from agreements.rounds import start_round
from calculations.bank_rates import import_bank_rate
from parties.models import Licence, User
from reports.demo.office import Office, run_jobs

BANK_RATE = b"Date Changed,Rate\n01 Jan 24,5.00\n01 Feb 25,4.50\n01 Feb 26,4.00\n"
SHARES = {"direct_before": 42, "direct_after": 10, "distributed_before": 45, "distributed_after": 26}


def office_of(people: Mapping[str, User], licence: Licence, today: date) -> Office:
    return Office(licence, people["generator"], people["company-officer"], people["company-approver"], today)


def wider_statement(office: Office, year: int, amounts: Mapping[int, list[int]], **more: Any) -> None:
    """Each zone has its amount and up to three forecasts."""
    columns = ("amount", "forecast_1", "forecast_2", "forecast_3")
    zones = [{"zone": zone, **dict(zip(columns, listed, strict=False))} for zone, listed in amounts.items()]
    particulars = {"liability_base": 120_000, "load_capex": 2 * 10**9, "non_load_capex": 10**9, "global_reuse": 33}
    answers = {**particulars, **SHARES, "capex_forecast": "Illustrative. It rises by a tenth each year.", **more}
    office.direct(
        office.file("annual-wider-statement", year, zones=zones, **answers), reasons="Checked against the model."
    )


def _work(name: str, cost: int, reuse: str, shared: str = "") -> dict[str, Any]:
    return {
        "name": name,
        "cost": cost,
        "reuse_factor": reuse,
        "strategic_factor": 1,
        "distance_factor": 1,
        "shared": shared,
    }


def _agreement(people: Mapping[str, User], today: date, code: str, name: str, **answers: Any) -> Office:
    particulars = {"code": code, "name": f"{name} (illustrative)", "user": people["generator"].organisation.name}
    made = create_agreement(user=people["company-officer"], answers={**particulars, **answers}, today=today)
    return office_of(people, made, today)


def story(people: Mapping[str, User]) -> Iterator[date]:
    yield (today := date(2026, 1, 26))
    officer = people["company-officer"]
    company = office_of(people, ensure_methodology(officer.organisation, today), today)
    record_settings(user=officer, answers={"vat_rate": 20, "vat_from": "2011-01-04"}, today=today)
    wider_statement(company, 2026, {1: [6_000, 6_400, 6_800, 7_200], 2: [2_500, 2_600, 2_800, 3_000]})

    yield (today := date(2026, 11, 2))
    line = _work("Overhead line", 24_000_000, "0.46", "Moor to Firth line")
    spend = [{"period": f"{year}-10-01", "share": share} for year, share in ((2026, 10), (2027, 40), (2028, 100))]
    signed = {"category": "a", "zone": 1, "agreement_date": today, "spend": spend}
    wind = _agreement(
        people,
        today,
        "WIND",
        "Moor Wind",
        capacity_mw=400,
        charging_date="2029-10-31",
        works=[_work("Substation bay", 2_400_000, "0.5"), line],
        **signed,
    )
    store = _agreement(
        people, today, "STORE", "Firth Storage", capacity_mw=200, charging_date="2030-06-30", works=[line], **signed
    )
    _agreement(people, today, "SOLAR", "Vale Solar", category="b", capacity_mw="49.9", charging_date="2031-10-31")
    for office in (wind, store):
        office.file("cancellation-statement", "2026-10")
        office.file("credit-rating", standing="fails")
    store.file("fixed-election", signed_by="Finance Director", understood=True)
    posted = {"purpose": "post", "issuer": "Illustrative Bank plc", "issued": today, "valid_from": today}
    bond = wind.file(
        "security", kind="letter-of-credit", qualified="yes", amount=1_000_000, valid_until="2027-09-30", **posted
    )
    wind.direct(bond, outcome="accepted", reasons="It is in the agreed form.")
    store.direct(store.file("security", kind="cash", amount=200_000, **posted), outcome="accepted", reasons="Received.")

    yield (today := company.on("2027-01-11").today)
    wider_statement(company, 2027, {1: [6_500, 6_900, 7_300, 7_700], 2: [2_550, 2_700, 2_900, 3_100]})
    start_round(user=officer, period_key="2027-04", today=today)
    run_jobs()

    yield (today := wind.on("2027-04-12").today)
    import_bank_rate(content=BANK_RATE, user=None, today=today)
    cut = wind.file("tec-reduction", kind="reduction", mw=50, effective=today, reason="Fewer turbines were consented.")
    wind.direct(cut, outcome="accepted", reasons="The notice is in order.")
    yield (today := store.on("2027-05-10").today)
    reconciliation = wind.licence.cases.get(procedure="cancellation-reconciliation")
    wind.on("2027-05-10").step(reconciliation, "record-payment", amount=177_000, paid="2027-05-04")
    store.file("key-consents", granted="2027-05-06", consents="Illustrative. Planning permission from the council.")
