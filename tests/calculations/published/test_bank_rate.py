from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.bank_rate import read_bank_rate
from calculations.published.text import Unreadable
from tests.properties import repeatable
from tests.published import published_file


def download(*rows):
    return "\n".join(['"Date Changed","Rate"', *rows, ""]).encode()


def test_short_years_and_per_cent_are_read_earliest_first():
    rates = read_bank_rate(download('"03 Feb 25","4.50"', '"04 Jan 00","0.1"', '"06 Jan 75","11"'))
    assert list(rates.items()) == [
        (date(1975, 1, 6), Decimal("0.11")),
        (date(2000, 1, 4), Decimal("0.001")),
        (date(2025, 2, 3), Decimal("0.045")),
    ]


@pytest.mark.parametrize("line", ["03-Feb-25,4.5", "03/02/2025,4.50%", '2025-02-03,"4,5"'])
def test_as_a_spreadsheet_saves_it(line):
    assert read_bank_rate(download(line)) == {date(2025, 2, 3): Decimal("0.045")}


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (download("03 Feb 25,"), "Line 2: the rate must be one number"),
        (download("03 Feb 25,4,5"), "Line 2: the rate must be one number"),
        (download("03 Feb 25,450"), "Line 2: the rate must be one number"),
        (download("30 Feb 25,4"), "Line 2: '30 Feb 25' must be a real date"),
        (download("03 Feb 25,4", "03 Feb 25,5"), "Line 3: the date appears earlier"),
        (download(*["never,4"] * 23), "There are 3 more faults"),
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
    assert read_bank_rate(download(*rows)) == {day: Decimal(each) / 10_000 for day, each in points.items()}


def test_the_real_download():
    content = published_file("boe_bank_rate_2025-12-18.csv").read_bytes()
    rates = read_bank_rate(content)
    assert len(rates) == len(content.splitlines()) - 1
    assert (min(rates).year, max(rates), rates[max(rates)]) == (1975, date(2025, 12, 18), Decimal("0.0375"))
