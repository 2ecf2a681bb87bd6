import calendar
import json
from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.business_days import BusinessDays
from common.dates import Days, Months, add_months
from tests.properties import repeatable
from tests.published import published_file

on = date.fromisoformat
days = st.dates(date(2012, 1, 1), date(2050, 12, 31))


@pytest.mark.parametrize(
    ("start", "duration", "end"),
    [
        ("2027-03-31", Months(3), "2027-06-30"),
        ("2027-09-30", Months(4), "2028-01-30"),
        ("2023-11-30", Months(3), "2024-02-29"),
        ("2024-11-30", Months(3), "2025-02-28"),
        ("2024-02-29", Months(12), "2025-02-28"),
        ("2027-02-28", Months(1), "2027-03-28"),
        ("2027-05-31", Months(-3), "2027-02-28"),
        # The end is Christmas Day, and stays there.
        ("2027-09-25", Months(3), "2027-12-25"),
        ("2024-02-15", Days(14), "2024-02-29"),
        ("2027-12-20", Days(28), "2028-01-17"),
    ],
)
def test_a_period_ends_on_the_corresponding_date(start, duration, end):
    assert duration.after(on(start)) == on(end)


@pytest.mark.parametrize(
    ("duration", "text"),
    [(Months(1), "1 month"), (Months(3), "3 months"), (Days(1), "1 day"), (Days(28), "28 days")],
)
def test_durations_in_words(duration, text):
    assert str(duration) == text


WORKING_DAYS = {
    "a Wednesday": ("2027-06-30", "2027-06-30"),
    "a Sunday": ("2024-06-30", "2024-06-28"),
    "Easter Monday, back past Good Friday": ("2024-04-01", "2024-03-28"),
    "substitute days for Christmas": ("2021-12-28", "2021-12-24"),
    "into the year before": ("2023-01-02", "2022-12-30"),
    "a state funeral": ("2022-09-19", "2022-09-16"),
    "a holiday only in Scotland": ("2024-08-05", "2024-08-05"),
    "a holiday only in Northern Ireland": ("2024-07-12", "2024-07-12"),
}


@pytest.mark.parametrize(("day", "expected"), WORKING_DAYS.values(), ids=WORKING_DAYS)
def test_the_last_working_day(day, expected):
    assert BusinessDays().on_or_before(on(day)) == on(expected)


def test_working_days_agree_with_the_governments_list():
    listed = json.loads(published_file("govuk_bank_holidays_2012-2028_moj_merged.json").read_bytes())
    holidays = {on(event["date"]) for event in listed["england-and-wales"]["events"]}
    every_day = map(date.fromordinal, range(on("2012-01-01").toordinal(), on("2029-01-01").toordinal()))
    closed = {day for day in every_day if day.weekday() < 5 and BusinessDays().on_or_before(day) != day}
    assert closed == {day for day in holidays if day.weekday() < 5}


@repeatable
@given(days, st.integers(-60, 300))
def test_adding_months_keeps_the_day_number_if_the_month_has_it(start, months):
    end = add_months(start, months)
    assert 12 * (end.year - start.year) + end.month - start.month == months
    assert end.day == min(start.day, calendar.monthrange(end.year, end.month)[1])


@repeatable
@given(days)
def test_the_last_working_day_is_a_recent_weekday(day):
    found = BusinessDays().on_or_before(day)
    assert found.weekday() < 5
    assert day - timedelta(4) <= found <= day
    assert BusinessDays().on_or_before(found) == found
