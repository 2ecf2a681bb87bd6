from fractions import Fraction as F

import pytest

from tests.calculations.regimes.cap_and_floor.build import LONG_OUTAGE, ROUND, pick, values


def test_every_revenue_and_cost_counts_once_and_in_full():
    revenues = ("CAR", "ASRGB", "ASRN", "capacity_market_revenue", "RI", "CPGB", "CPN", "ADR")
    year = {name: 10**place for place, name in enumerate(revenues)} | {"EAC": 1, "FC": 10, "TCC": 100}
    assert pick(values({1: year}), 1, "GR MRC NAR AR") == (11_111_111, 111, 11_111_000, 11_111_000)


@pytest.mark.parametrize(("penalties", "net"), [(0, 10), (4, 6), (10, 0), (11, 0)])
def test_penalties_cannot_take_capacity_market_revenue_below_zero(penalties, net):
    year = {"CAR": 100, "capacity_market_revenue": 10, "capacity_market_penalties": penalties}
    assert pick(values({1: year}), 1, "CMR GR") == (net, 100 + net)


@pytest.mark.parametrize(
    ("year", "notional", "assessed"),
    [
        ({"FC": 100}, 0, 0),
        ({"FC": "100.01"}, F("-0.01"), 0),
        ({"EAC": -5}, 105, 105),
        ({"FC": 10, "IAT": 30}, 60, 60),
        ({"IAT": -30}, 130, 130),
        ({"IAT": 130}, -30, 0),
    ],
)
def test_assessed_revenue_is_net_of_costs_and_never_negative(year, notional, assessed):
    assert pick(values({1: {"CAR": 100, **year}}), 1, "NAR AR") == (notional, assessed)


@pytest.mark.parametrize(
    ("year", "floor_start", "expected"),
    [
        ({"CAR": 70}, "2021-01-01", (70 - 50, 20, 70)),
        ({"CAR": 70, **LONG_OUTAGE}, "2021-01-01", (70 - 50, 20, 20)),
        ({"CAR": 50, **LONG_OUTAGE}, "2021-01-01", (0, 0, 0)),
        ({"CAR": 30, **LONG_OUTAGE}, "2021-01-01", (30 - 50, 0, 0)),
        ({"CAR": 70}, "2023-04-01", (70 - 0, 70, 70)),
    ],
)
def test_a_year_with_no_floor_counts_only_its_surplus_against_the_floor(year, floor_start, expected):
    found = values({2: year}, constants=ROUND, floor_start_date=floor_start)
    assert pick(found, 2, "NSAR SAR AR_floor") == expected
