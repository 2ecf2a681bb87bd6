from datetime import date, timedelta
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.regimes.cap_and_floor.periods import Calendar
from tests.properties import repeatable

NORTH_SEA_LINK = Calendar(date(2021, 1, 1))


@pytest.mark.parametrize(
    ("number", "start", "end", "months", "label", "period"),
    [
        (1, date(2021, 1, 1), date(2022, 3, 31), 15, "Relevant Year 1 (2021/22)", "ap1"),
        (2, date(2022, 4, 1), date(2023, 3, 31), 12, "Relevant Year 2 (2022/23)", "ap1"),
        (5, date(2025, 4, 1), date(2026, 3, 31), 12, "Relevant Year 5 (2025/26)", "ap1"),
        (6, date(2026, 4, 1), date(2027, 3, 31), 12, "Relevant Year 6 (2026/27)", "ap2"),
        (21, date(2041, 4, 1), date(2042, 3, 31), 12, "Relevant Year 21 (2041/42)", "ap5"),
        (25, date(2045, 4, 1), date(2045, 12, 31), 9, "Relevant Year 25 (2045)", "ap5"),
    ],
)
def test_relevant_years_follow_sc3_part_j(number, start, end, months, label, period):
    t = NORTH_SEA_LINK.years[number - 1]
    assert (t.start, t.end, len(t.months), t.label, t.period.key) == (start, end, months, label, period)


@repeatable
@given(st.integers(2000, 2060), st.integers(1, 12))
def test_any_regime_covers_300_months_with_no_gap_or_overlap(year, month):
    years = Calendar(date(year, month, 1)).years
    assert all(later.start == earlier.end + timedelta(1) for earlier, later in pairwise(years))
    assert {(t.start.month, t.start.day) for t in years[1:]} == {(4, 1)}
    assert (len(years), sum(len(t.months) for t in years)) == (25, 300)
