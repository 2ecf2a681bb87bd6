from decimal import Decimal

import pytest
from django.test import Client
from django.urls import reverse

from agreements.models import Run
from common.errors import Rejected
from directions.models import Publication
from reports.demo.company import SHARES, wider_statement
from reports.demo.office import run_jobs
from tests.cusc import add_agreement
from tests.world import refused, upload

KEY, APPROVED = "annual-wider-statement", {"reasons": "Checked."}
YEAR = {
    "liability_base": 10_000,
    "load_capex": 400_000_000,
    "non_load_capex": 200_000_000,
    "global_reuse": 33,
    "capex_forecast": "Level.",
    **SHARES,
}
ZONES = [{"zone": 1, "amount": 6_100}]
_COLUMNS = ("name", "depth", "capability_increase", "available_capability", "required_capability", "zones")
BOUNDARIES = [
    dict(zip(_COLUMNS, line, strict=True))
    for line in (("North", 1, 300, 800, 1_000, "1"), ("South", 2, 50, 1_600, 1_000, "1, 2"))
]


def amounts(company, year):
    """By zone, as a User sees them."""
    prefix = f"zonal_amount[{year}z"
    figures = company.api("generator").get("/api/v1/rates/").json()
    return {int(e["key"][len(prefix) : -1]): Decimal(e["value"]) for e in figures if e["key"].startswith(prefix)}


def test_an_entered_statement_is_published_to_everyone(company):
    case = company.file(KEY, 2028, zones=ZONES, **YEAR)
    assert amounts(company, 2028) == {1: 6_000}
    company.direct(case, **APPROVED)
    assert amounts(company, 2028) == {1: 6_100}
    assert "6,100" in company.browser("generator").get(reverse("published-values")).text
    public = Client().get(case.publications.get().get_absolute_url()).text
    # Total TO Capex is £400m + £200m.
    assert all(text in public for text in ("6,100", "£600,000,000.00", "42"))


def test_amounts_are_read_from_an_uploaded_file(company):
    draft = company.draft(KEY, 2028, **YEAR)
    api, address = company.api("company-officer"), f"/api/v1/drafts/{draft.pk}/"

    def preview(content):
        return api.post(f"{address}upload/", {"file": upload("zones.csv", content)}, format="multipart")

    assert "Row 2 does not have one cell" in preview(b"Zone,Zonal Unit Amount\n1,6,100\n").text
    read = preview(b'Zone,Zonal Unit Amount,Forecast 1\n1,"6,100.50",6200\n2,900,\n').json()
    api.put(address, {"version": read["version"], "answers": read["answers"]})
    draft.refresh_from_db()
    company.direct(company.submit(draft), **APPROVED)
    assert (amounts(company, 2028), amounts(company, 2029)) == ({1: Decimal("6100.5"), 2: 900}, {1: 6_200})


# Load levels are 300 and 100, and non load levels 800 and 3,200. The factors are 0.8 and 1 (capped).
# North: (300m + 40m) × 0.8 = 272m. South: 100m + 160m = 260m. Over 10,000 MW, zone 1 has 53,200 and zone 2 26,000.
# Users bear 0.5 × 0.33 = 0.165 of that, or with the other setting 0.5 × 0.67 = 0.335.
@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({}, {1: 8_778, 2: 4_290}),
        ({"deducts_reuse": True}, {1: 17_822, 2: 8_710}),
        ({"zones": ZONES}, {1: 6_100, 2: 4_290}),
    ],
)
def test_amounts_are_derived_unless_stated(company, answers, expected):
    company.direct(company.file(KEY, 2028, boundaries=BOUNDARIES, **YEAR, **answers), **APPROVED)
    assert amounts(company, 2028) == expected


def test_zones_that_make_no_sense_are_refused(company):
    with refused("Zone 1 is listed more than once", "Zone 3 has no amount", error=Rejected):
        company.file(KEY, 2028, zones=[*ZONES, *ZONES, {"zone": 3}], boundaries=BOUNDARIES, **YEAR)


@pytest.mark.parametrize(("day", "is_late"), [("2028-01-31", False), ("2028-02-01", True)])
def test_it_is_late_after_31_january(company, day, is_late):
    checks = company.matter(company.on(day).file(KEY, 2028, zones=ZONES, **YEAR)).history.filing.checks
    assert any("Late by 1 day" in check["message"] for check in checks) == is_late


@pytest.mark.parametrize("change", [{"global_reuse": 40}, {"distributed_after": 25}])
def test_a_changed_factor_or_share_needs_a_consultation_with_emails(company, change):
    case = company.file(KEY, 2028, zones=ZONES, **YEAR | change)
    assert "Part Two 4.2" in company.flags(case)
    with refused("Part Two 4.2"):
        company.propose(case, **APPROVED)
    company.step(case, "open-consultation", proposal="To change it.", reasons="New evidence.", closes="2027-06-14")
    email, _ = emails = company.emails("Consultation on the Annual Wider")
    assert [each.recipient for each in emails] == ["generator@example.org", "offshore-owner@example.org"]
    assert all(text in email.body for text in ("To change it.", "14 June 2027", case.publications.get().slug))
    company.on("2027-06-15").direct(case, **APPROVED)
    assert amounts(company, 2028) == {1: 6_100}


def test_a_second_statement_supersedes_the_first(company):
    first = Publication.objects.get(case__period="2027")
    wider_statement(company, 2027, {1: [5_500]})
    first.refresh_from_db()
    assert (amounts(company, 2027), first.superseded_date) == ({1: 5_500}, company.today)


def test_correcting_an_old_statement_leaves_newer_forecasts(company):
    wider_statement(company, 2026, {1: [4_100, 4_200, 4_300]})
    assert [amounts(company, year)[1] for year in (2026, 2027, 2028)] == [4_100, 5_000, 6_000]


def test_publishing_recomputes_just_the_agreements_that_it_touches(company, wind):
    add_agreement(company, code="VALE", zone=2)
    early = add_agreement(company, code="EARLY")
    run_jobs()
    wider_statement(company, 2027, {1: [8_000, 6_000, 7_000], 2: [1_000]})
    # Before the run: 10 MW × (£3,000 × half spent + £8,000 × 0.5).
    case = early.file("tec-reduction", kind="reduction", mw=10, effective=early.today, reason="Less.")
    assert "£55,000.00" in early.browser("generator").get(case.get_absolute_url()).text
    run_jobs()
    states = dict(Run.objects.first().items.values_list("licence__code", "state"))
    assert (states["WIND"], states["VALE"]) == ("done", "not-needed")
    quote = wind.api("generator").get("/api/v1/agreements/WIND/quote/", {"mw": 10, "effective": "2027-06-01"})
    # £55,000 × 1.2 for VAT.
    assert Decimal(quote.json()["total"]["value"]) == 66_000
