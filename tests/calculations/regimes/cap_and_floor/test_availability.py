from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.calculations.regimes.cap_and_floor.build import YEAR, pick, values
from tests.properties import repeatable

# As SC4.18, 4.6 and 4.12 print them.
MPA, AT, MAT = 12_272_400, 11_413_332, 9_817_920
DAY = 24 * 1400


def test_a_full_years_targets_are_those_in_the_licence():
    assert pick(values({2: {}}), 2, "MPA AT MPA_floor MAT") == (MPA, AT, MPA, MAT)


@pytest.mark.parametrize(("year", "cap_days", "floor_days"), [(1, 455, 182), (25, F("275.5"), F("275.5"))])
def test_a_partial_year_scales_cap_and_floor_separately(year, cap_days, floor_days):
    found = values({year: {}}, floor_start_date="2021-10-01")
    assert pick(found, year, "MPA AT") == (cap_days * DAY, AT * cap_days / YEAR)
    assert pick(found, year, "MPA_floor MAT") == (floor_days * DAY, MAT * floor_days / YEAR)


@pytest.mark.parametrize(
    ("outage", "performance", "incentive"),
    [
        (0, F(100, 93), F("1.02")),
        # 12,272,400 − 1.02 × 11,413,332
        ("630801.36", F("1.02"), F("1.02")),
        ("630802.36", F("1.02") - F(1, AT), F("1.02") - F(1, AT)),
        (MPA - AT, 1, 1),
        ("1087333.64", F("0.98") + F(1, AT), F("0.98") + F(1, AT)),
        # 12,272,400 − 0.98 × 11,413,332
        ("1087334.64", F("0.98"), F("0.98")),
        (MPA, 0, F("0.98")),
    ],
)
def test_availability_moves_the_cap_by_at_most_two_per_cent(outage, performance, incentive):
    assert pick(values({2: {"outage_mwh": outage}}), 2, "APC AIC") == (performance, incentive)


@pytest.mark.parametrize(
    ("year", "floor_start", "most_outage"),
    [
        (2, "2021-01-01", MPA - MAT),
        (1, "2021-01-01", 455 * DAY // 5),
        (1, "2021-10-01", 182 * DAY // 5),
        (1, "2022-03-31", DAY // 5),
        (3, "2024-02-01", 60 * DAY // 5),
        # The last year counts 2 × 365.25 − 455 = 275.5 days.
        (25, "2021-10-01", 551 * DAY // 10),
    ],
)
def test_exactly_the_minimum_meets_it_and_any_less_does_not(year, floor_start, most_outage):
    at = values({year: {"outage_mwh": most_outage}}, floor_start_date=floor_start)
    over = values({year: {"outage_mwh": f"{most_outage}.{'0' * 40}1"}}, floor_start_date=floor_start)
    assert pick(at, year, "APF AIF") == (1, 1)
    assert pick(over, year, "AIF FL") == (0, 0)


@pytest.mark.parametrize(
    ("part", "lost_for_cap", "lost_for_floor"),
    [
        ({}, 1000, 1000),
        ({"allowed_outage_mwh": 100}, 900, 900),
        ({"ARV": 20}, 980, 980),
        ({"outage_before_floor_mwh": 3}, 1000, 997),
        ({"allowed_outage_mwh": 100, "ARV": 20, "outage_before_floor_mwh": 3}, 880, 877),
    ],
)
def test_each_part_of_the_outage_is_excused_where_it_should_be(part, lost_for_cap, lost_for_floor):
    found = values({1: {"outage_mwh": 1000, **part}}, floor_start_date="2021-10-01")
    assert pick(found, 1, "AA AA_floor") == (455 * DAY - lost_for_cap, 182 * DAY - lost_for_floor)


@pytest.mark.parametrize(("restored", "floor"), [(499, 0), (500, 50_900_000)])
def test_an_exceptional_event_can_restore_the_floor(restored, floor):
    assert values({2: {"outage_mwh": MPA - MAT + 500, "ARV": restored}})["FL[2]"] == floor


def test_before_the_floor_starts_there_is_no_performance_to_measure():
    found = values(floor_start_date="2022-04-01")
    assert pick(found, 1, "MAT AIF") == (0, 0)
    assert not {"APF[1]", "AA_floor[1]"} & set(found)


@repeatable
@given(st.integers(0, MPA), st.integers(0, MPA))
def test_more_outage_never_raises_either_level(one, other):
    less, more = sorted((one, other))
    found = values({2: {"outage_mwh": less}, 3: {"outage_mwh": more}})
    assert F("0.98") * 89_850_000 <= found["CL[3]"] <= found["CL[2]"] <= F("1.02") * 89_850_000
    assert found["FL[3]"] <= found["FL[2]"]
    assert found["FL[3]"] == (50_900_000 if MPA - more >= MAT else 0)
