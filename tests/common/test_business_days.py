import json
from datetime import date

import pytest

from calculations.regimes.user_commitment.periods import SecurityPeriod
from common.business_days import ENGLAND_AND_WALES, NORTHERN_IRELAND, BusinessDays
from common.dates import DAY
from submissions.procedures.cusc import statements
from tests.cusc import ACCEPTED, add_agreement
from tests.published import published_file

ENGLAND = BusinessDays()


def starting(year, month):
    return SecurityPeriod(date(year, month, 1))


def test_a_statement_rolls_forward():
    # 30 September less 75 days is 17 July: a Friday in 2026 and a Saturday in 2027.
    assert statements.statement_due(ENGLAND, starting(2026, 10)).day == date(2026, 7, 17)
    due = statements.statement_due(ENGLAND, starting(2027, 10))
    assert due.day == date(2027, 7, 19)
    assert "17 July 2027 is a Saturday. 18 July 2027 is a Sunday. The next Business Day is 19 July" in due.working
    # 31 March less 75 days is 15 January, but in a leap year the 16th: a Sunday in 2028.
    assert statements.statement_due(ENGLAND, starting(2027, 4)).day == date(2027, 1, 15)
    assert statements.statement_due(ENGLAND, starting(2028, 4)).day == date(2028, 1, 17)


def test_an_election_rolls_forward():
    # 45 days before: Monday 16 August 2027, and Sunday 14 February 2027.
    assert statements.election_due(ENGLAND, starting(2027, 10)).day == date(2027, 8, 16)
    assert statements.election_due(ENGLAND, starting(2027, 4)).day == date(2027, 2, 15)


def test_a_bond_rolls_back():
    # 1 October less 45 days is 17 August: a Tuesday in 2027 and a Sunday in 2025.
    assert statements.renewal_due(ENGLAND, starting(2027, 10), is_cash=False).day == date(2027, 8, 17)
    due = statements.renewal_due(ENGLAND, starting(2025, 10), is_cash=False)
    assert due.day == date(2025, 8, 15)
    assert due.working.endswith("The preceding Business Day is 15 August 2025.")


def test_cash_stays_on_a_sunday():
    assert statements.renewal_due(ENGLAND, starting(2025, 10), is_cash=True).day == date(2025, 8, 17)


def test_a_rating_stays_on_a_sunday():
    # 1 October less 75 days is 18 July.
    assert statements.rating_due(ENGLAND, starting(2027, 10)).day == date(2027, 7, 18)


def test_rolling_passes_over_easter_and_a_regions_own_holidays():
    assert ENGLAND.on_or_before(date(2027, 3, 29)) == date(2027, 3, 25)
    assert ENGLAND.on_or_before(date(2027, 3, 17)) == date(2027, 3, 17)
    assert BusinessDays(NORTHERN_IRELAND).on_or_before(date(2027, 3, 17)) == date(2027, 3, 16)


@pytest.mark.parametrize(
    ("region", "division"), [(ENGLAND_AND_WALES, "england-and-wales"), (NORTHERN_IRELAND, "northern-ireland")]
)
def test_the_calendar_is_the_published_one(region, division):
    published = json.loads(published_file("govuk_bank_holidays_2012-2028_moj_merged.json").read_bytes())
    listed = {date.fromisoformat(event["date"]) for event in published[division]["events"]}
    first, calendar = date(2012, 1, 1), BusinessDays(region)
    days = (first + n * DAY for n in range((date(2029, 1, 1) - first).days))
    assert {day for day in days if day.weekday() < 5 and calendar.why_closed(day)} == listed


def test_a_proclaimed_holiday_moves_open_deadlines_and_says_why(company, wind):
    title, admin = "Provide security for 1 October 2027 to 31 March 2028", wind.api("company-admin")
    round_title = "Issue the statements for 1 October 2027 to 31 March 2028"
    by_cash = add_agreement(company, code="CASH")
    for each in (wind, by_cash):
        each.file("cancellation-statement", "2027-10")
    deposit = {"kind": "cash", "issuer": "A bank", "amount": 1, "issued": wind.today, "valid_from": wind.today}
    by_cash.direct(by_cash.file("security", purpose="post", **deposit), **ACCEPTED)
    assert wind.duties("filer")[title] == date(2027, 8, 17)
    assert company.duties("decider")[round_title] == date(2027, 7, 19)

    def add(day, client=admin):
        return client.post("/api/v1/holidays/", {"date": day, "name": "Jubilee", "region": ENGLAND_AND_WALES})

    assert add("2027-08-17", wind.api("company-officer")).status_code == 403
    assert "It has passed" in add("2027-05-14").content.decode()
    assert "already a bank holiday" in add("2027-08-30").content.decode()
    added = add("2027-08-17").json()
    assert add("2027-07-19").status_code == 201

    assert wind.duties("filer")[title] == date(2027, 8, 16)
    assert by_cash.duties("filer")[title] == date(2027, 8, 17)
    assert company.duties("decider")[round_title] == date(2027, 7, 20)
    home = wind.browser("generator").get("/").content.decode()
    assert "it moved from 17 August 2027 to 16 August 2027" in home
    assert "17 August 2027 is a bank holiday (Jubilee)" in home

    assert admin.delete(f"/api/v1/holidays/{added['id']}/").status_code == 204
    assert wind.duties("filer")[title] == date(2027, 8, 17)
