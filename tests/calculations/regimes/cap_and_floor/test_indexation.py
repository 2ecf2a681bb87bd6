from fractions import Fraction as F

import pytest

from tests.calculations.regimes.cap_and_floor.build import YEAR, figures, months_of, pick, scenario, values

BASE = F("259.43")


@pytest.mark.parametrize(
    ("year", "mean"),
    [(1, F(300 + 314, 2)), (2, F(300 + 311, 2)), (25, F(300 + 308, 2))],
    ids=["15 months", "12 months", "9 months"],
)
def test_rpi_is_the_years_mean_over_the_base_index(year, mean):
    rising = {month: 300 + n for n, month in enumerate(months_of(year))}
    found = values({year: {}}, rpi=scenario({year: {}})["rpi"] | rising)
    assert found[f"RPI[{year}]"] == mean / BASE


@pytest.mark.parametrize(
    ("cap_start", "days"),
    [(None, 365 + 31 + 28 + 31), ("2021-01-01", 455), ("2020-12-01", 31 + 455)],
)
def test_the_cap_is_scaled_in_the_first_and_last_years_only(cap_start, days):
    found = values({25: {}}, cap_start_date=cap_start)
    assert pick(found, 1, "NDC PYC") == (days, days / YEAR)
    assert found["PYC[25]"] == 1 + (YEAR - days) / YEAR
    assert {found[f"PYC[{n}]"] for n in range(2, 25)} == {1}


def test_an_earlier_cap_start_moves_neither_rpi_nor_the_first_floor():
    rpi = scenario()["rpi"] | {"2020-12": 999}
    assert pick(values(cap_start_date="2020-12-01", rpi=rpi), 1, "RPI PYF") == (1, 455 / YEAR)


@pytest.mark.parametrize(
    ("floor_start", "first", "second", "third"),
    [
        ("2021-01-01", 455 / YEAR, 1, 1),
        ("2021-04-01", 365 / YEAR, 1, 1),
        ("2021-10-01", (31 + 30 + 31 + 31 + 28 + 31) / YEAR, 1, 1),
        ("2022-03-31", 1 / YEAR, 1, 1),
        ("2022-04-01", 0, 1, 1),
        ("2022-04-02", 0, 364 / YEAR, 1),
        ("2023-03-31", 0, 1 / YEAR, 1),
        ("2024-02-01", 0, 0, (29 + 31) / YEAR),
        (None, 0, 0, 0),
    ],
)
def test_the_floor_counts_from_its_start_date(floor_start, first, second, third):
    found = values({3: {}}, floor_start_date=floor_start)
    assert [found[f"PYF[{n}]"] for n in (1, 2, 3)] == [first, second, third]


@pytest.mark.parametrize(
    ("floor_start", "factor"),
    [
        ("2021-10-01", 1 + (YEAR - 455) / YEAR),
        ("2045-04-01", 1 + (YEAR - 455) / YEAR),
        ("2045-12-01", 31 / YEAR),
        ("2046-01-01", 0),
    ],
)
def test_the_last_years_floor_follows_the_cap_if_it_is_in_force(floor_start, factor):
    assert values({25: {}}, floor_start_date=floor_start)["PYF[25]"] == factor


def test_days_of_floor_are_reported_only_for_the_year_it_starts():
    found = values({3: {}}, floor_start_date="2023-03-01")
    assert {key: value for key, value in found.items() if key.startswith("NDF")} == {"NDF[2]": 31}


def test_with_no_floor_start_date_the_floor_is_provisional_and_the_cap_is_not():
    found = figures(floor_start_date=None)
    assert found["FL[1]"].provisional == {"No Floor Start Date has been directed, so there is no floor yet."}
    assert not found["CL[1]"].provisional


@pytest.mark.parametrize(
    ("readings", "rate"),
    [
        ({}, F("1.0443") * F(330, 300) - 1),
        ({"C2": "year-on-year"}, F("0.14873")),
        ({"C2": "literal"}, F("1.0443") * (1 + 330 / BASE) - 1),
    ],
)
def test_the_discount_rate_under_each_reading(readings, rate):
    assert values({2: {}}, index={1: 300, 2: 330}, readings=readings)["NODR[2]"] == rate


def test_uplift_runs_to_the_end_of_the_years_own_period():
    found = values({10: {}}, index={1: 200, 2: 220, 3: 231, 4: 231, 5: 220})
    second, third, fourth, fifth = (F("1.0443") * growth for growth in (F(220, 200), F(231, 220), 1, F(220, 231)))
    assert [found[f"UF[{n}]"] for n in range(1, 7)] == [
        second * third * fourth * fifth,
        third * fourth * fifth,
        fourth * fifth,
        fifth,
        1,
        F("1.0443") ** 4,
    ]


def test_the_literal_reading_doubles_money_each_year_without_inflation():
    assert values({5: {}}, readings={"C2": "literal"})["UF[1]"] == (F("1.0443") * 2) ** 4
