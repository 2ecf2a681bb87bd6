import re
from datetime import date
from fractions import Fraction

import pytest
from hypothesis import assume
from hypothesis import given as for_all
from hypothesis import strategies as st

from calculations.engine.expressions import day, equal, given, maximum, mean, number, provisional, when
from calculations.engine.working import Mention, as_text, in_symbols, in_values
from tests.calculations.engine.toy import Year, a, b, c, income, sales, switch, worked_out
from tests.properties import repeatable


def working(expression, values):
    figure = worked_out(expression, values)
    return as_text(in_symbols(figure)), as_text(in_values(figure))


@pytest.mark.parametrize(
    ("expression", "symbols", "values"),
    [
        (a + b * c, "a + b × c", "6 + 4 × 2"),
        ((a + b) * c, "(a + b) × c", "(6 + 4) × 2"),
        (a - b - c, "a − b − c", "6 − 4 − 2"),
        (a - (b - c), "a − (b − c)", "6 − (4 − 2)"),
        (a / b * c, "a ÷ b × c", "6 ÷ 4 × 2"),
        (a / (b * c), "a ÷ (b × c)", "6 ÷ (4 × 2)"),
        (a * (1 + b) ** c, "a × (1 + b) ^ c", "6 × (1 + 4) ^ 2"),
        ((a**b) ** c, "(a ^ b) ^ c", "(6 ^ 4) ^ 2"),
        (-(a + b), "−(a + b)", "−(6 + 4)"),
        (-a - b, "−a − b", "−6 − 4"),
        (a - -b, "a − (−b)", "6 − (−4)"),
        (maximum(a - b, 0), "max(a − b, 0)", "max(6 − 4, 0)"),
        (mean([a, b]) / number("1365.25"), "mean(a, b) ÷ 1,365.25", "mean(6, 4) ÷ 1,365.25"),
        (provisional(a + b, "A guess.") * c, "(a + b) × c", "(6 + 4) × 2"),
        (day(date(2022, 3, 31)) - a, "31 March 2022 − a", "31 March 2022 − 6"),
        (income(Year(1)) / c, "income[1] ÷ c", "£1,234.57 ÷ 2"),
    ],
)
def test_brackets_stand_where_they_are_needed(expression, symbols, values):
    assert working(expression, {"a": 6, "b": 4, "c": 2, "sales[1]": "1234.565"}) == (symbols, values)


@pytest.mark.parametrize(
    ("expression", "values"),
    [
        (a + b, "−6 + 4"),
        (b - a, "4 − (−6)"),
        (b * a, "4 × (−6)"),
        (b + a * b, "4 + (−6 × 4)"),
        (-a, "−(−6)"),
        (a**b, "(−6) ^ 4"),
        (when(b > a, a, b), "−6, because 4 > −6"),
    ],
)
def test_a_negative_value_cannot_be_taken_for_a_subtraction(expression, values):
    assert working(expression, {"a": -6, "b": 4})[1] == values


@pytest.mark.parametrize(
    ("expression", "symbols", "values"),
    [
        (when(a > b, a, b), "a if a > b; otherwise b", "6, because 6 > 4"),
        (when(a < b, a, b), "a if a < b; otherwise b", "4, because 6 ≥ 4"),
        (when(a <= b, a, b), "a if a ≤ b; otherwise b", "4, because 6 > 4"),
        (when(b >= a, a, b), "a if b ≥ a; otherwise b", "4, because 4 < 6"),
        (when(b > a, a, b), "a if b > a; otherwise b", "4, because 4 ≤ 6"),
        (when(equal(a, 0), c, b), "c if a = 0; otherwise b", "4, because 6 ≠ 0"),
        (when(given(a), a, 0), "a if a is recorded; otherwise 0", "6, because a is recorded"),
        (when(given(c), c, 0), "c if c is recorded; otherwise 0", "0, because c is not recorded"),
        (when(switch, a, b), "a if switch; otherwise b", "4, because switch is no"),
        (
            when(a > 9, 1, when(b > 3, 2, 3)),
            "1 if a > 9; otherwise 2 if b > 3; otherwise 3",
            "2, because 6 ≤ 9 and 4 > 3",
        ),
        (
            when(a > 5, when(b > 5, 1, 2), 3),
            "(1 if b > 5; otherwise 2) if a > 5; otherwise 3",
            "2, because 6 > 5 and 4 ≤ 5",
        ),
        (b * when(a > 5, 1, 2), "b × (1 if a > 5; otherwise 2)", "4 × (1, because 6 > 5)"),
        (maximum(when(a > 5, 1, 2), 0), "max((1 if a > 5; otherwise 2), 0)", "max((1, because 6 > 5), 0)"),
        (
            when(when(a > 5, 0, 1), a, b),
            "a if (0 if a > 5; otherwise 1); otherwise b",
            "4, because (0, because 6 > 5) is false",
        ),
    ],
)
def test_a_choice_shows_the_branch_taken_and_why(expression, symbols, values):
    assert working(expression, {"a": 6, "b": 4}) == (symbols, values)


def test_a_figure_with_no_value_still_has_its_formula():
    assert as_text(in_symbols(worked_out(a + b))) == "a + b"


@pytest.mark.parametrize("write", [in_symbols, in_values])
def test_each_mention_leads_to_its_figure(write):
    tokens = write(worked_out(sales(Year(1)) * a + 1, {"a": 2, "sales[1]": 3}))
    assert [token.reference.key for token in tokens if isinstance(token, Mention)] == ["sales[1]", "a"]


def combined(parts):
    pairs = st.tuples(parts, parts)
    return st.one_of(
        pairs.map(lambda pair: pair[0] + pair[1]),
        pairs.map(lambda pair: pair[0] - pair[1]),
        pairs.map(lambda pair: pair[0] * pair[1]),
        pairs.map(lambda pair: pair[0] / pair[1]),
        pairs.map(lambda pair: maximum(*pair)),
        parts.map(lambda part: -part),
        parts.map(lambda part: part**2),
    )


@repeatable
@for_all(
    st.recursive(st.sampled_from([a, b, c]), combined, max_leaves=8),
    st.fixed_dictionaries(dict.fromkeys("abc", st.integers(-9, 9))),
)
def test_the_working_read_as_arithmetic_gives_the_value(expression, values):
    figure = worked_out(expression, values)
    assume(figure.value is not None)
    names = {"F": Fraction} | {name: Fraction(value) for name, value in values.items()}
    for text in working(expression, values):
        python = text.translate(str.maketrans({"−": "-", "×": "*", "÷": "/", "^": "**"}))
        assert eval(re.sub("[0-9]+", r"F(\g<0>)", python), names) == figure.value
