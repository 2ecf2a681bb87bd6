import pytest

from calculations.engine.evaluation import Unavailable
from calculations.engine.expressions import given, maximum, provisional, when
from calculations.engine.terms import figure_key, split_key, term
from calculations.engine.units import POUNDS
from tests.calculations.engine.toy import (
    Year,
    a,
    allowance,
    b,
    evaluation_of,
    grant,
    income,
    sales,
    worked_out,
)

ONE, TWO = Year(1), Year(2)
FORECAST = "It rests on a forecast: Spring plan."


@pytest.mark.parametrize(
    ("expression", "reason"),
    [
        (a + b, "There is no b."),
        (a * b, "There is no b."),
        (maximum(b, 0), "There is no b."),
        (when(b > 0, 1, 1), "There is no b."),
        (income(ONE) + income(TWO), "There are no sales for year 2."),
        (1 / a, "The formula for result[1] divides by zero."),
        (a**-1, "The formula for result[1] divides by zero."),
    ],
)
def test_a_figure_without_a_value_says_why_and_is_never_zero(expression, reason):
    figure = worked_out(expression, {"a": 0, "sales[1]": 10})
    assert (figure.value, figure.missing, figure.shown) == (None, reason, "not available")


def test_a_gap_in_one_year_leaves_the_others_standing():
    evaluation = evaluation_of({"sales[2]": 10})
    with pytest.raises(Unavailable, match="no sales for year 1"):
        evaluation.value(income(ONE))
    assert evaluation.value(income(TWO)) == 10


def test_a_default_gives_a_value_but_does_not_count_as_recorded():
    evaluation = evaluation_of({})
    assert (evaluation.value(grant(ONE)), evaluation.has(grant(ONE))) == (0, False)


@pytest.mark.parametrize(
    ("expression", "values", "reasons"),
    [
        (income(ONE), {}, set()),
        (income(TWO), {}, {FORECAST}),
        (0 * income(TWO), {}, {FORECAST}),
        (allowance + 1, {}, {"Not yet set."}),
        (allowance + 1, {"allowance": 5}, set()),
        (1 + provisional(0, "A guess."), {}, {"A guess."}),
        (income(TWO) + allowance, {}, {FORECAST, "Not yet set."}),
        (when(income(TWO) > 0, 1, 0), {}, {FORECAST}),
        (when(income(ONE) > 0, 1, provisional(income(TWO), "A guess.")), {}, set()),
    ],
)
def test_a_figure_is_provisional_for_each_reason_beneath_it(expression, values, reasons):
    figure = worked_out(expression, {"sales[1]": 10, "sales[2]": 20, **values}, forecasts={"sales[2]"})
    assert figure.provisional == reasons


def test_being_provisional_does_not_spread_downwards():
    figure = worked_out(provisional(income(ONE), "A guess."), {"sales[1]": 10})
    assert figure.uses["income[1]"].provisional == set()


def test_foundations_list_each_figure_once_and_reach_the_entries():
    figure = worked_out(income(ONE) * income(ONE) + sales(ONE), {"sales[1]": 10, "sales[2]": 20})
    keys = sorted(each.reference.key for each in figure.foundations())
    assert keys == ["grant[1]", "income[1]", "result[1]", "sales[1]"]
    assert [entry.value for each in figure.foundations() for entry in each.entries] == ["10"]


def test_evaluations_share_a_formula_but_no_values():
    first, second = (evaluation_of({"sales[1]": amount}).figure(income(ONE)) for amount in (10, 20))
    assert first.reference.expression is second.reference.expression
    assert (first.shown, second.shown) == ("£10.00", "£20.00")


@term("Bonus", POUNDS, "3.2", applies=lambda t: sales(t) > 10)
def bonus(t):
    return sales(t) - 10


@term("Repayment", POUNDS, "3.3", applies=lambda t: given(grant(t)))
def repayment(t):
    return -grant(t)


def test_a_report_drops_what_does_not_apply_but_keeps_what_cannot_be_told():
    evaluation = evaluation_of({"sales[1]": 10, "sales[2]": 25, "grant[2]": 3})
    figures = evaluation.report(series(Year(n)) for series in (bonus, repayment) for n in (1, 2, 3))
    assert {figure.reference.key: figure.value for figure in figures} == {
        "bonus[2]": 25 - 10,
        "bonus[3]": None,
        "repayment[2]": -3,
    }


@pytest.mark.parametrize(
    ("symbol", "period", "key"),
    [("PCL", "", "PCL"), ("CFA", "ap1", "CFA[ap1]"), ("CHAW", "2021-01", "CHAW[2021-01]")],
)
def test_keys(symbol, period, key):
    assert figure_key(symbol, period) == key
    assert split_key(key) == (symbol, period)
