from fractions import Fraction as F

import pytest

from tests.calculations.regimes.cap_and_floor.build import ROUND, figures, pick, values


@pytest.mark.parametrize("year", [1, 2, 25])
def test_the_baseline_is_indexed_but_not_scaled_in_a_partial_year(year):
    found = values({year: {"ONCOC": 2500}}, BNCOA=1000, index={year: "518.86"})
    assert pick(found, year, "BNCOC DNCOC") == (1000 * 2, 2500 - 2000)


@pytest.mark.parametrize(
    ("year", "ncoc", "is_provisional"),
    [
        ({}, 0, False),
        ({"ONCOC": 0}, -1000, True),
        ({"ONCOC": 1300}, 300, True),
        ({"ONCOC": 1300, "NCOC": 120}, 120, False),
        ({"ONCOC": 1300, "NCOC": 0}, 0, False),
    ],
)
def test_the_difference_stands_in_until_the_authority_determines(year, ncoc, is_provisional):
    found = figures({1: year, 5: {}}, BNCOA=1000)
    assert found["NCOC[1]"].value == ncoc
    assert ("DNCOC[1]" in found) == ("ONCOC" in year)
    reasons = {"The Authority has not determined NCOC for Relevant Year 1 (2021/22)."}
    assert found["ICF_payable[5]"].provisional == (reasons if is_provisional else set())
    assert not found["CFA[ap1]"].provisional


def test_adjustments_are_paid_yearly_and_the_assessment_in_the_fifth_year():
    years = {
        6: {"CAR": 40, "WPA": 10, "ONCOC": 30},
        7: {"CAR": 50, "TRU": -3},
        8: {"CAR": 45, "WPA": 5, "TRU": 2},
        9: {"CAR": 50, "ONCOC": 90, "NCOC": -10},
        10: {"CAR": 30, "TRU": 7},
    }
    found = values(years, constants=ROUND, BNCOA=20)
    pass_through = (30 - 20) * F("1.4641") - 10 * F("1.1")
    # The earlier shortfalls were made up in their own years, which leaves that of year 10.
    assert pick(found, "ap2", "PTA CFA") == (pass_through, 50 - 30)
    assert [found[f"ICF[{n}]"] for n in range(6, 11)] == [10, -3, 5 + 2, 0, 20 + pass_through + 7]


@pytest.mark.parametrize(
    ("lag", "constants", "payable"),
    [
        (None, {}, -1000),
        (0, {}, -1000),
        (1, {}, F("-1044.3")),
        (2, {}, F("-1044.3") * F("1.0443")),
        ("1.5", {"ODR": "0.21"}, -1000 * F("1.21") * F("1.1")),
    ],
)
def test_the_payment_is_uplifted_over_the_lag(lag, constants, payable):
    assert values({1: {"TRU": -1000}}, payment_lag=lag, constants=constants)["ICF_payable[1]"] == payable
