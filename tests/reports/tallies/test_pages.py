import re

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from common.dates import DAY
from tests.reports.tallies.conftest import TODAY
from tests.reports.tallies.reading import content, follow_every_number, listed, table
from tests.world import WPA

ROUTES = [("report",), ("report-cases",), ("report-export", "csv"), ("report-cases-export", "xlsx")]
SHARED = ["open-cases", "decisions-in-time", "late-filings", "payments"]


def test_each_band_ends_where_it_says_and_each_number_lists_its_cases(desk, indexed):
    for age, due_in in [(0, -1), (30, 0), (31, 7), (90, 8), (91, 28), (180, 29), (181, None), (365, 1), (366, 1)]:
        indexed(age, due_in)
    for days_late in (0, 1, 7, 8, 28, 29):
        indexed(is_open=False, days_late=days_late, procedure="annual-submission")
    api, browser = desk.api("officer"), desk.browser("officer")
    assert table(api, "open-cases") == {
        "0-30": {"overdue": 1, "week": 1, "open": 2},
        "31-90": {"week": 1, "month": 1, "open": 2},
        "91-180": {"month": 1, "later": 1, "open": 2},
        "181-365": {"undated": 1, "week": 1, "open": 2},
        "older": {"week": 1, "open": 1},
        "total": {"overdue": 1, "week": 4, "month": 2, "later": 1, "undated": 1, "open": 9},
    }
    late = table(api, "late-filings")["total"]
    assert str(late.pop("days")) == "14.6"
    assert late == {"in-time": 1, "week": 2, "month": 2, "longer": 1, "late": 5}
    follow_every_number(browser, "open-cases")

    spring = {"since": TODAY - 90 * DAY, "until": TODAY - 30 * DAY, "procedure": WPA, "licence": "nsl"}
    assert table(api, "open-cases", **spring)["total"]["open"] == 3
    follow_every_number(browser, "open-cases", **spring)
    assert table(api, "open-cases", procedure="true-up") == {}
    # The longest bar is of two cases, so each case is half of the width.
    bars = re.findall(
        r'<rect class="series-(\d)" x="([\d.]+)%" y="2" width="([\d.]+)%"', browser.get("/reports/open-cases/").text
    )
    assert bars[:2] == [("0", "0.00", "50.00"), ("1", "50.00", "50.00")]


def test_workload_is_by_officer_and_by_turn(desk, indexed):
    officer, gone = desk.officer, desk.people["auditor"]
    indexed(due_in=14, assignee=officer)
    indexed(due_in=15, assignee=officer, awaits_approval=True)
    indexed(due_in=-1, assignee=gone, turn="filer")
    indexed()
    for days in (90, 91):
        indexed(is_open=False, turn="", closed_date=TODAY - days * DAY, assignee=officer)
    found = table(desk.api("approver"), "workload")
    assert found.pop("total")["open"] == 4
    assert found == {
        str(officer.pk): {"ours": 1, "approval": 1, "open": 2, "soon": 1, "closed": 1},
        str(gone.pk): {"theirs": 1, "open": 1, "overdue": 1},
        "nobody": {"ours": 1, "open": 1},
    }
    follow_every_number(desk.browser("approver"), "workload")


def test_each_party_has_only_its_own_reports_and_cases(desk, indexed, new_world):
    second = new_world(index_until=None, code="SEC", holder="second-licensee", today=TODAY).licence
    mine, theirs = indexed(assignee=desk.officer), indexed(licence=second)
    expected = {
        "signatory": SHARED,
        "auditor": [*SHARED, "deemed-approval", "workload"],
        "generator": [*SHARED, "security-shortfalls"],
        "company-officer": [*SHARED, "workload", "security-shortfalls"],
    }
    for who, keys in expected.items():
        browser = desk.browser(who)
        assert {each["key"] for each in browser.get(reverse("api:reports")).json()} == set(keys)
        assert set(re.findall(r'href="/reports/([a-z-]+)/"', browser.get(reverse("reports")).text)) == set(keys)
        for key in ("deemed-approval", "workload", "security-shortfalls"):
            assert browser.get(reverse("report", args=[key])).status_code == (200 if key in keys else 404), (who, key)
    for name, *more in ROUTES:
        for path in (reverse(route, args=["workload", *more]) for route in (name, f"api:{name}")):
            assert [desk.browser(who).get(path).status_code for who in ("officer", "signatory")] == [200, 404], path

    def references(who):
        return [each["reference"] for each in listed(desk.api(who), "open-cases")]

    assert references("signatory") == [mine.reference]
    assert references("officer") == [mine.reference, theirs.reference]
    assert references("company-officer") == []
    for who, is_told in (("signatory", False), ("approver", True)):
        file = content(desk.browser(who).get("/reports/open-cases/cases/export.csv"))
        assert (desk.officer.name.encode() in file) == is_told
    refusal = desk.browser("signatory").get("/reports/open-cases/", {"licence": "SEC"})
    assert "You have no licence with the code SEC" in refusal.text


def test_a_filter_that_cannot_be_read_is_named_and_kept(desk, indexed):
    browser, api = desk.browser("officer"), desk.api("officer")
    for asked, words in [
        ({"since": "31 June 2027"}, "Opened on or after must be a real date"),
        ({"since": "2027-05-18", "until": "2027-05-17"}, "cannot be before the first"),
        ({"procedure": "tec-reduction"}, "Procedure: Select a valid choice"),
        ({"licence": "<b>\0"}, "You have no licence with the code"),
    ]:
        for path in ("", "cases/", "export.csv"):
            reply = browser.get(f"/reports/open-cases/{path}", asked)
            assert (reply.status_code, words in reply.text, "<b>" in reply.text.lower()) == (400, True, False)
        assert words in api.get("/api/v1/reports/open-cases/", asked).json()["errors"][0]["message"]
    assert 'value="31 June 2027"' in browser.get("/reports/open-cases/", {"since": "31 June 2027"}).text
    indexed()
    assert table(api, "open-cases", since=TODAY, until=TODAY)["total"]["open"] == 1
    for name in ("row", "column", "colour"):
        assert api.get("/api/v1/reports/open-cases/cases/", {name: "x\0"}).json()["errors"][0]["field"] == name
    assert browser.get("/reports/open-cases/export.pdf").status_code == 404
    assert api.get("/api/v1/reports/open-cases/export.csv", HTTP_ACCEPT="text/csv").status_code == 200


def test_queries_do_not_grow_with_cases_and_read_no_event(desk, indexed):
    browser = desk.browser("officer")

    def queries():
        with CaptureQueriesContext(connection) as made:
            for path in ("", "cases/"):
                assert browser.get(f"/reports/workload/{path}").status_code == 200
            content(browser.get("/reports/open-cases/cases/export.csv"))
        assert not any("submissions_event" in query["sql"] for query in made)
        return len(made)

    indexed(assignee=desk.officer)
    few = queries()
    for age in range(55):
        indexed(age * 10, age, assignee=desk.approver)
    assert queries() == few
    assert browser.get("/reports/open-cases/cases/?page=2").text.count('href="/cases/NSL') == 6
