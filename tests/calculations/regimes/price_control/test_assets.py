from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.calculations.regimes.price_control.build import capex, values
from tests.properties import repeatable

YEARS = range(2013, 2019)


def test_existing_assets_are_indexed_and_run_down():
    found = values({2014: {}}, index={2014: 300})
    assert found["OE_TN[2013]"] == 239_000_000
    assert found["CE_TN[2013]"] == 239_000_000 - 11_700_000
    assert found["OE_TN[2014]"] == 272_760_000
    assert found["CE_TN[2014]"] == 272_760_000 - 13_605_000
    assert found["CE_T5Y[2014]"] == 0


def test_the_last_year_of_each_table_is_both_its_halves():
    found = values({2018: {}}, index={2018: 200})
    wanted = {"FDEP_TN": 7960, "FDEP_RN": 380, "FDEP_NSI": 40, "AC_TN": 22620, "AC_T5Y": 680, "AO": 5600, "P": 780}
    assert {symbol: found[f"{symbol}[2018]"] / 1000 for symbol in wanted} == wanted


def test_every_addition_and_deduction():
    spent = capex(
        "TN", QCE=9_000_000, DIQCE=1_000_000, CLD=300_000, GCI=-100_000, DIPTCE=50_000, ACIA=37_500, ACTS=1_900_000
    )
    found = values({2013: spent}, index={2008: 125}, disposals={"2008": {"TN": 75_000}})
    # (7,062,500 + 37,500 + 1,900,000 − 8,000,000) ÷ 2, and 75,000 × 250 ÷ 125.
    assert (found["CI_TN[2013]"], found["CD_TN[2013]"]) == (500_000, 150_000)
    assert found["additions_TN[2013]"] == 8_000_000 + 150_000 - 150_000 + 500_000
    assert found["DEPADD_TN[2013]"] == 127_500
    assert found["CRAB_TN[2013]"] == 227_300_000 + 8_500_000 - 127_500


def test_a_disposal_comes_off_its_own_base_five_years_later_and_unwinds():
    found = values({2018: {}}, index={2012: 200}, disposals={"2012": {"NSI": 80_000}, "2014": {"NSI": 9}})
    assert [found[f"CD_NSI[{year}]"] for year in YEARS] == [0, 0, 0, 0, 100_000, 0]
    assert (found["DEPADD_NSI[2017]"], found["DEPADD_NSI[2018]"]) == (-1_500, -3_000)
    assert found["CADD_NSI[2018]"] == -95_500
    assert found["CD_TN[2017]"] == 0


@pytest.mark.parametrize(
    ("rate", "charged"),
    [
        ("0.03", [15, 30, 30, 30, 30, 30]),
        ("0.2", [100, 200, 200, 200, 200, 100]),
        ("0.4", [200, 400, 400, 0, 0, 0]),
        ("0.45", [225, 450, 325, 0, 0, 0]),
        ("1", [500, 500, 0, 0, 0, 0]),
    ],
)
def test_additions_are_written_off_once(rate, charged):
    found = values({2013: capex("RN", GCI=1000), 2018: {}}, constants={"DEPR_RN": rate})
    assert [found[f"DEPADD_RN[{year}]"] for year in YEARS] == charged


def test_the_five_year_base_stops_depreciating_its_first_additions_in_2018():
    # Spending nothing earns half of each allowance: 150, 360, 350, 350, 345 and 340 thousand in 2010 prices.
    found = values({2018: {}}, index={2018: 400})
    assert found["DEPADD_T5Y[2018]"] == 2 * (15_000 + 72_000 + 70_000 + 70_000 + 69_000 + 34_000)


@settings(repeatable, max_examples=15)
@given(
    st.lists(st.integers(-(10**7), 10**8), min_size=6, max_size=6),
    st.lists(st.integers(150, 400), min_size=6, max_size=6),
    st.integers(1, 100),
)
def test_in_real_terms_what_is_left_of_each_years_additions_falls_in_a_straight_line(added, index, per_cent):
    years = {year: capex("RN", GCI=amount) for year, amount in zip(YEARS, added, strict=True)}
    found = values(years, dict(zip(YEARS, index, strict=True)), constants={"DEPR_RN": f"{per_cent}e-2"})
    left = sum(
        Fraction(amount, then) * max(0, 1 - Fraction(per_cent, 100) * (2018 - year + Fraction(1, 2)))
        for year, amount, then in zip(YEARS, added, index, strict=True)
    )
    assert found["CADD_RN[2018]"] == left * index[-1]
