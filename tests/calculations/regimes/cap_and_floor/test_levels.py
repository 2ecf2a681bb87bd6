from fractions import Fraction as F

import pytest

from tests.calculations.regimes.cap_and_floor.build import LONG_OUTAGE, ROUND, YEAR, figures, pick, values

PCL, PFL = 89_850_000, 50_900_000


@pytest.mark.parametrize(
    ("year", "cap_share", "floor_share"),
    [(1, 455 / YEAR, 182 / YEAR), (2, 1, 1), (24, 1, 1), (25, F("275.5") / YEAR, F("275.5") / YEAR)],
)
def test_levels(year, cap_share, floor_share):
    found = values({year: {}}, index={year: 320}, floor_start_date="2021-10-01", PCAC=-850_000, PCAF=100_000)
    rpi = 320 / F("259.43")
    assert found[f"CL[{year}]"] == cap_share * 89_000_000 * F("1.02") * rpi
    assert found[f"FL[{year}]"] == floor_share * 51_000_000 * rpi


def test_missing_the_minimum_removes_the_floor_but_not_the_notional_floor():
    found = values({2: LONG_OUTAGE})
    assert pick(found, 2, "CL FL NFL IAE_threshold") == (PCL * F("0.98"), 0, PFL, 2_545_000)


def test_every_adjustment_is_in_real_terms():
    found = values(
        {12: {}},
        constants=ROUND,
        index={12: "518.86"},
        PCAC=1,
        PCAF=2,
        opex_reassessment={"directed_on": "2031-06-01", "ORAC": 4, "ORAF": 8},
        decommissioning=[{"from_year": 12, "to_year": 12, "DCC": 16, "DCF": -32}],
    )
    floor = (50 + 2 + 8 - 32) * 2
    assert pick(found, 12, "CL FL NFL") == ((100 + 1 + 4 + 16) * 2, floor, floor)


@pytest.mark.parametrize(
    ("directed_on", "first_year"),
    [("2031-01-01", 11), ("2031-03-31", 11), ("2031-04-01", 12), ("2032-03-31", 12), ("2032-04-01", 13)],
)
def test_an_opex_reassessment_starts_with_the_following_year(directed_on, first_year):
    found = values({13: {}}, opex_reassessment={"directed_on": directed_on, "ORAC": 7, "ORAF": -3})
    assert [pick(found, n, "ORAC ORAF") for n in range(1, 14)] == (
        [(0, 0)] * (first_year - 1) + [(7, -3)] * (14 - first_year)
    )


def test_decommissioning_directions_add_up_where_they_overlap():
    directions = [
        {"from_year": 2, "to_year": 3, "DCC": 10, "DCF": 5},
        {"from_year": 3, "to_year": 4, "DCC": 1, "DCF": -2},
    ]
    found = values({5: {}}, constants=ROUND, decommissioning=directions)
    assert [pick(found, n, "CL FL") for n in (2, 3, 4, 5)] == [(110, 55), (111, 53), (101, 48), (100, 50)]


def test_until_the_post_construction_review_its_terms_are_a_provisional_zero():
    found = figures({2: {}}, PCAC=None, PCAF=None, BNCOA=None)
    assert [figure.value for figure in pick(found, 2, "CL FL BNCOC")] == [PCL * F("1.02"), PFL, 0]
    assert [bool(figure.provisional) for figure in pick(found, 2, "CL FL BNCOC AR")] == [1, 1, 1, 0]


def test_another_interconnector_is_only_other_constants():
    constants = {
        "regime_start_date": "2021-02-01",
        "PCL": 80,
        "PFL": 40,
        "base_index": "129.715",
        "RC": 1000,
        "target_share": "0.95",
        "minimum_share": "0.75",
        "incentive_band": "0.03",
        "event_share": "0.1",
    }
    found = values({2: {}}, constants=constants, floor_start_date="2021-02-01")
    assert found["NDC[1]"] == 455 - 31
    assert pick(found, 2, "RPI AT MAT") == (2, 8766 * 950, 8766 * 750)
    assert pick(found, 2, "CL FL IAE_threshold") == (80 * F("1.03") * 2, 40 * 2, 8)
