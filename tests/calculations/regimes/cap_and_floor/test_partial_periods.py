"""The second period, with a cap of £100, a floor of £50 and a discount rate of 10%."""

from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.calculations.regimes.cap_and_floor.build import LONG_OUTAGE, ROUND, pick, values
from tests.properties import repeatable

GROWTH = F("1.1")

CASES = {
    "one year short": ([{"CAR": 30}], 20, 0),
    "one year over": ([{"CAR": 130}], 0, 30),
    "at the floor": ([{"CAR": 50}], 0, 0),
    "at the cap": ([{"CAR": 100}], 0, 0),
    "shortfalls build up": ([{"CAR": 30}, {"CAR": 45}], 20 * GROWTH + 5, 0),
    "excesses build up": ([{"CAR": 130}, {"CAR": 105}], 0, 30 * GROWTH + 5),
    "a good year offsets": ([{"CAR": 30}, {"CAR": 70}], 20 * GROWTH - 20, 0),
    "an earlier top-up counts": ([{"CAR": 30, "WPA": 15}, {"CAR": 45}], (20 - 15) * GROWTH + 5, 0),
    "an earlier payment counts": ([{"CAR": 130, "WPA": -10}, {"CAR": 105}], 0, (30 - 10) * GROWTH + 5),
    "the year's own adjustment does not": ([{"CAR": 30, "WPA": 15}], 20, 0),
    "a top-up can become an excess": ([{"CAR": 30, "WPA": 20}, {"CAR": 160}], 0, (50 - 100) * GROWTH + 60),
    "no floor, no shortfall": ([{"CAR": 30, **LONG_OUTAGE}], 0, 0),
    "no floor, surplus counts": ([{"CAR": 60, **LONG_OUTAGE}, {"CAR": 20}], 30 - 10 * GROWTH, 0),
    "no floor, all counts for the cap": ([{"CAR": 130, **LONG_OUTAGE}], 0, 30),
    "four years": (
        [{"CAR": 40, "WPA": 4}, {"CAR": 40}, {"CAR": 40, "WPA": 7}, {"CAR": 40}],
        (10 - 4) * GROWTH**3 + 10 * GROWTH**2 + (10 - 7) * GROWTH + 10,
        0,
    ),
}


@pytest.mark.parametrize(("years", "shortfall", "excess"), CASES.values(), ids=CASES)
def test_the_cumulative_position_at_the_last_years_end(years, shortfall, excess):
    # The first period is left far short, with an adjustment of its own. Neither may carry over.
    found = values({4: {"WPA": 9}} | dict(enumerate(years, 6)), constants=ROUND)
    assert pick(found, 5 + len(years), "WPA_shortfall WPA_excess") == (shortfall, excess)


@pytest.mark.parametrize(
    ("revenue", "wpa", "left"),
    [(30, 15, (20 - 15, 0)), (30, 25, (0, 0)), (130, -10, (0, 30 - 10)), (130, -35, (0, 0))],
)
def test_what_is_left_after_the_years_own_adjustment(revenue, wpa, left):
    found = values({6: {"CAR": revenue, "WPA": wpa}}, constants=ROUND)
    assert pick(found, 6, "WPA_shortfall_left WPA_excess_left") == left


def test_a_partial_period_has_at_most_four_years():
    found = values({6: {}})
    assert [n for n in range(1, 7) if f"WPA_shortfall[{n}]" in found] == [1, 2, 3, 4, 6]


@settings(repeatable, max_examples=30)
@given(st.lists(st.tuples(st.integers(0, 10**9), st.integers(200, 400)), min_size=5, max_size=5))
def test_four_years_rolled_on_by_one_agree_with_the_five_yearly_assessment(rows):
    years = {n: {"CAR": revenue} for n, (revenue, _) in enumerate(rows, 1)}
    found = values(years, index={n: index for n, (_, index) in enumerate(rows, 1)})
    growth = F("1.0443") * F(rows[4][1], rows[3][1])
    for whole, yearly in (("ARN", "AR"), ("CLN", "CL"), ("FLN", "FL")):
        assert found[f"{whole}[ap1]"] == found[f"{whole}_pap[4]"] * growth + found[f"{yearly}[5]"]
