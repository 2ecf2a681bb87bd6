from fractions import Fraction

from calculations.engine.terms import Formula
from calculations.engine.working import as_text, in_symbols, in_values
from calculations.regimes.price_control.regime import PRICE_CONTROL
from common.readings import READINGS
from tests.calculations.regimes.price_control.build import capex, figures, scenario, values

# The standard year that tests/nie.py works out.
STANDARD = {"QOE": 7_162_500, "rab": {"TN": {"QCE": 7_062_500}, "T5Y": {"QCE": 375_000}}}
EXACT_ROOT = {"VWACC": "0.5625"}
FIRST = Fraction("147338789.0625")


def test_the_first_year():
    found = values({2013: STANDARD}, constants=EXACT_ROOT)
    assert found["DEP[2013]"] == Fraction("12380937.5")
    assert found["RET[2013]"] == Fraction("113733351.5625")
    assert (found["K[2013]"], found["COI[2013]"], found["RP5R[2013]"]) == (13_087_000, 0, FIRST)
    assert "RP5T[2013]" not in found


def test_the_annexs_own_cost_of_capital():
    assert abs(values()["AVWACC[2013]"] ** 2 - Fraction("0.001681") / Fraction("1.041")) < Fraction(1, 10**35)


def test_opex():
    year = {
        "QOE": 8_000_000,
        "DIQOE": 400_000,
        "OLF": 200_000,
        "OLD": 90_000,
        "DIPTOE": 40_000,
        "IA": 30_000,
        "RR": 7_500,
    }
    found = values({2013: year})
    assert found["OI[2013]"] == (7_200_000 - 7_600_000) / 2
    assert found["O[2013]"] == 7_600_000 + 250_000 - 200_000


def test_tax_is_grossed_up_and_can_be_negative():
    # 252,740,781.25 × 45% × 6.45%, taken from RET + DEP of 126,114,289.0625.
    interest = Fraction("7335801.17578125")
    for allowances, tax in (("118778087.88671875", 100), ("118778887.88671875", -100)):
        found = values({2013: STANDARD | {"TR": "0.2", "CA": allowances}}, constants=EXACT_ROOT)
        assert (found["INT[2013]"], found["TAX[2013]"], found["RP5R[2013]"]) == (interest, tax, FIRST + tax)


def test_the_correction_factor_bears_its_own_years_rate():
    first = STANDARD | {"ARP5": "148338789.0625", "I": "0.09"}
    found = values({2013: first, 2014: {"I": "0.02", "RP4CI": 5_000}}, constants=EXACT_ROOT)
    assert found["K[2014]"] == -1_020_000 + 5_000
    assert found["COI[2014]"] == 226_250
    assert found["RP5T[2013]"] == (FIRST + found["RP5R[2014]"]) / 2


def test_the_rate_is_the_mean_over_every_day_of_a_leap_year():
    # 183 days to the end of September, 182 more to 30 March, and one at the last rate.
    rates = {"2009-03-05": "0.005", "2015-10-01": "0.01", "2016-03-31": "0.193", "2016-04-01": "0.5"}
    found = values({2015: {"I": None}, 2016: {"I": None}}, base_rates=rates)
    assert (found["I[2014]"], found["I[2015]"], found["I[2016]"]) == (0, Fraction("0.005"), Fraction("0.008"))


def test_uncollected_revenue_and_a_change_of_law_are_added_but_security_costs_are_not():
    outside = {"excluded_revenue": 9, "security_allowed": 1000, "security_charged": 300, "security_otherwise": 100}
    later = {"security_charged": 900, "security_provided": 50, "security_reimbursed": 20}
    found = values({2013: STANDARD | {"BD": -7, "COL": 20} | outside, 2014: later}, constants=EXACT_ROOT)
    assert found["RP5R[2013]"] == FIRST + 13
    assert (found["security_balance[2013]"], found["security_balance[2014]"]) == (600, -330)


def test_the_working_reads_like_the_annex():
    found = figures({2014: {}})
    assert as_text(in_symbols(found["K[2014]"])) == "(RP5R[2013] − ARP5[2013]) × (1 + I[2014]) + RP4CI[2014]"
    assert as_text(in_values(found["FDEP_RN[2013]"])) == "£370,000.00 × 250 ÷ 200"


def test_no_working_has_a_hole_and_every_reading_exists():
    found = figures({2013: capex("RN", CLD=1), 2018: {"I": None}}, base_rates={"2009-03-05": 0, "2017-11-02": "0.005"})
    beneath = found["RP5T[2017]"].evaluation.figures.values()
    worked = [each for each in beneath if isinstance(each.reference.term, Formula)]
    assert [each.reference.key for each in worked if "not available" in as_text(in_values(each))] == []
    assert all(PRICE_CONTROL.terms[each.reference.term.symbol] is each.reference.term for each in beneath)
    assert {reading for term in PRICE_CONTROL.terms.values() for reading in term.readings} <= set(READINGS)


def test_a_gap_in_the_ledger_is_named_in_every_later_year():
    entries = [each for each in PRICE_CONTROL.read_scenario(scenario({2015: {}}), None) if each.key != "QCE_RN[2014]"]
    found = {each.reference.key: each for each in PRICE_CONTROL.figures(PRICE_CONTROL.evaluation(entries))}
    assert found["RP5R[2015]"].missing == "There is no price control return for Reporting Year 2014 (2013/14)."
    assert found["RP5R[2013]"].value is not None
