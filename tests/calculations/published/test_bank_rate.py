from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.bank_rate import BankRates, read_bank_rate
from calculations.published.text import Unreadable
from tests.properties import repeatable
from tests.published import published_file


def download(*rows):
    return "\n".join(['"Date Changed","Rate"', *rows, ""]).encode()


def daily(*rows):
    return "\r\n".join(["DATE,IUDBEDR", *rows, ""]).encode()


def test_the_daily_series_gives_its_first_rate_and_each_change():
    read = read_bank_rate(daily("02 Jan 2019,0.75", "03 Jan 2019,0.75", "10 Jan 2019,1", "11 Jan 2019,1.00"))
    changes = {date(2019, 1, 2): Decimal("0.0075"), date(2019, 1, 10): Decimal("0.01")}
    assert read == BankRates(changes, date(2019, 1, 11), is_daily=True)


@repeatable
@given(st.lists(st.integers(1, 3), min_size=1, max_size=40))
def test_the_changes_give_back_the_rate_of_every_day(per_cents):
    days = {date(2020, 2, 20) + timedelta(days=place): each for place, each in enumerate(per_cents)}
    changes = read_bank_rate(daily(*(f"{day:%d %b %Y},{each}" for day, each in days.items()))).changes
    assert {day: changes[max(start for start in changes if start <= day)] * 100 for day in days} == days


def test_short_years_and_per_cent_are_read_earliest_first():
    rates = read_bank_rate(download('"03 Feb 25","4.50"', '"04 Jan 00","0.1"', '"06 Jan 75","11"')).changes
    assert list(rates.items()) == [
        (date(1975, 1, 6), Decimal("0.11")),
        (date(2000, 1, 4), Decimal("0.001")),
        (date(2025, 2, 3), Decimal("0.045")),
    ]


@pytest.mark.parametrize("line", ["03-Feb-25,4.5", "03/02/2025,4.50%", '2025-02-03,"4,5"'])
def test_as_a_spreadsheet_saves_it(line):
    assert read_bank_rate(download(line)).changes == {date(2025, 2, 3): Decimal("0.045")}


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (download("03 Feb 25,"), "Line 2: the rate must be one number"),
        (download("03 Feb 25,4,5"), "Line 2: the rate must be one number"),
        (download("03 Feb 25,450"), "Line 2: the rate must be one number"),
        (download("30 Feb 25,4"), "Line 2: '30 Feb 25' must be a real date"),
        (download("03 Feb 25,4", "03 Feb 25,5"), "Line 3: the date appears earlier"),
        (download(*["never,4"] * 23), "There are 3 more faults"),
        (daily("02 Jan 2019,1", "10 Jan 2019,1"), "no rates between 2 January 2019 and 10 January 2019"),
        (daily("02 Jan 2019,"), "Line 2: the rate must be one number"),
        (daily(), "headings but no rows"),
        (b"DATE,IUDSOIA\n02 Jan 2019,0.7\n", "not the Bank Rate download"),
        (b"<html><body>Error</body></html>", "not the Bank Rate download"),
    ],
)
def test_a_fault_is_named(content, reason):
    with pytest.raises(Unreadable, match=reason):
        read_bank_rate(content)


@repeatable
@given(st.dictionaries(st.dates(date(1975, 1, 1), date(2074, 12, 31)), st.integers(0, 1700), min_size=1))
def test_what_is_written_is_read_back(points):
    rows = (f"{day:%d %b %y},{each // 100}.{each % 100:02}" for day, each in points.items())
    assert read_bank_rate(download(*rows)).changes == {day: Decimal(each) / 10_000 for day, each in points.items()}


def test_the_real_download():
    content = published_file("boe_bank_rate_2025-12-18.csv").read_bytes()
    rates = read_bank_rate(content).changes
    assert len(rates) == len(content.splitlines()) - 1
    assert (min(rates).year, max(rates), rates[max(rates)]) == (1975, date(2025, 12, 18), Decimal("0.0375"))
