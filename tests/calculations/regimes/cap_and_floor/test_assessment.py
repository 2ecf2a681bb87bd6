"""Most cases use the second period, whose years are whole. Its uplifts are 1.1⁴, 1.1³, 1.1², 1.1 and 1."""

from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.calculations.regimes.cap_and_floor.build import LONG_OUTAGE, ROUND, YEAR, pick, values
from tests.properties import repeatable

UPLIFTS = F("1.4641") + F("1.331") + F("1.21") + F("1.1") + 1


def second_period(revenues, extras=None):
    years = {n: {"CAR": revenue, **(extras or {}).get(n, {})} for n, revenue in enumerate(revenues, 6)}
    return values(years, constants=ROUND)


def test_each_year_is_uplifted_to_the_periods_end():
    found = second_period([10, 20, 30, 40, 50], {6: {"WPA": 10}, 9: {"WPA": 20}})
    revenue = F("14.641") + F("26.62") + F("36.3") + 44 + 50
    assert pick(found, "ap2", "ARN CLN FLN WPAN") == (revenue, F("610.51"), F("305.255"), F("14.641") + 22)
    assert pick(found, "ap2", "RRAC RRAF") == (revenue - F("610.51"), F("305.255") - revenue)


CASES = {
    "SC3.4(a) above the cap": ([120] * 5, 0, 20 * UPLIFTS, 0, -20 * UPLIFTS),
    "SC3.4(a) part paid already": ([120] * 5, -10, 20 * UPLIFTS, 0, -20 * UPLIFTS + 11),
    "SC3.4(b) below the floor": ([45] * 5, 0, 0, 5 * UPLIFTS, 5 * UPLIFTS),
    "SC3.4(b) part received already": ([45] * 5, 10, 0, 5 * UPLIFTS, 5 * UPLIFTS - 11),
    "SC3.4(c) a top-up is returned": ([45, 45, 45, 45, 100], 10, 0, 0, -11),
    "SC3.4(c) a payment is refunded": ([105, 105, 105, 105, 50], -10, 0, 0, 11),
    "SC3.4(d) between the two": ([75] * 5, 0, 0, 0, 0),
    "exactly at the cap": ([100] * 5, 0, 0, 0, 0),
    "a penny over the cap": ([100, 100, 100, 100, "100.01"], 0, F("0.01"), 0, F("-0.01")),
    "exactly at the floor": ([50] * 5, 0, 0, 0, 0),
    "a penny under the floor": ([50, 50, 50, 50, "49.99"], 0, 0, F("0.01"), F("0.01")),
    "a good year offsets a bad one": ([50, 50, 50, 40, 61], 0, 0, 0, 0),
}


@pytest.mark.parametrize(("revenues", "year_9_wpa", "rec", "rsf", "cfa"), CASES.values(), ids=CASES)
def test_the_end_of_period_adjustment(revenues, year_9_wpa, rec, rsf, cfa):
    found = second_period(revenues, {9: {"WPA": year_9_wpa}})
    assert pick(found, "ap2", "REC RSF CFA") == (rec, rsf, cfa)


@pytest.mark.parametrize(
    ("revenue", "shortfall"),
    [(0, 30), (50, 30), (60, 30 - 10 * F("1.1")), (90, 0)],
)
def test_a_year_below_the_minimum_earns_no_top_up_but_its_surplus_counts(revenue, shortfall):
    found = second_period([50, 50, 50, revenue, 20], {9: LONG_OUTAGE})
    assert pick(found, "ap2", "FLN RSF") == (50 * (UPLIFTS - F("1.1")), shortfall)


def test_a_year_below_the_minimum_counts_in_full_against_the_cap():
    assert second_period([100, 100, 100, 110, 100], {9: LONG_OUTAGE})["REC[ap2]"] == 10 * F("1.1")


def test_the_first_and_last_periods_hold_the_partial_years():
    found = values({25: {}}, constants=ROUND, floor_start_date="2021-10-01")
    assert found["CLN[ap1]"] == 100 * (455 / YEAR * F("1.4641") + F("4.641"))
    assert found["CFA[ap1]"] == 50 * (182 / YEAR * F("1.4641") + F("4.641"))
    assert found["CFA[ap5]"] == 50 * (F("5.1051") + F("275.5") / YEAR)


@pytest.mark.parametrize(("last_year", "periods"), [(4, 0), (5, 1), (9, 1), (10, 2)])
def test_a_period_is_assessed_only_once_it_has_five_years(last_year, periods):
    found = values({last_year: {}})
    assert [key for key in found if key.startswith("CFA")] == [f"CFA[ap{n + 1}]" for n in range(periods)]
    assert sum(key.startswith("UF[") for key in found) == 5 * periods


@settings(repeatable, max_examples=30)
@given(st.lists(st.integers(0, 160), min_size=5, max_size=5), st.integers(-50, 50), st.integers(6, 9))
def test_whatever_was_paid_early_revenue_ends_at_the_nearest_point_between_floor_and_cap(revenues, wpa, year):
    earned = sum(revenue * F("1.1") ** (4 - n) for n, revenue in enumerate(revenues))
    paid = wpa * F("1.1") ** (10 - year) + second_period(revenues, {year: {"WPA": wpa}})["CFA[ap2]"]
    assert earned + paid == min(max(earned, 50 * UPLIFTS), 100 * UPLIFTS)
