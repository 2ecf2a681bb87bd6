from datetime import date
from decimal import Decimal
from fractions import Fraction as F

import pytest
from hypothesis import given as for_all
from hypothesis import strategies as st

from calculations.engine.expressions import (
    day,
    equal,
    given,
    maximum,
    mean,
    minimum,
    number,
    product,
    total,
    when,
)
from tests.calculations.engine.toy import a, b, c, worked_out
from tests.properties import repeatable

amounts = st.decimals(-(10**12), 10**12, places=6)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (a + b, 6 + 4),
        (a - b, 6 - 4),
        (a * b, 6 * 4),
        (a / b, F(3, 2)),
        (-a, -6),
        (1 + a, 7),
        (1 - a, -5),
        (2 * a, 12),
        (1 / a, F(1, 6)),
        (c / b, F(1, 40)),
        (b / c, 40),
        (a**2, 36),
        (a**0, 1),
        (b**-2, F(1, 16)),
        (b ** number("0.5"), 2),
        (maximum(a, b, 5), 6),
        (minimum(a, b, 5), 4),
        (mean([a, b, b]), F(14, 3)),
        (total([a, b, c]), F("10.1")),
        (total([]), 0),
        (product([a, b, c]), F("2.4")),
        (product([]), 1),
        (day(date(2024, 3, 1)) - day(date(2024, 2, 1)), 29),
    ],
)
def test_arithmetic_is_exact(expression, expected):
    value = worked_out(expression, {"a": 6, "b": 4, "c": "0.1"}).value
    assert value == expected
    assert isinstance(value, int | F)


@pytest.mark.parametrize(
    ("condition", "below", "level", "above"),
    [
        (a < b, 1, 0, 0),
        (a <= b, 1, 1, 0),
        (equal(a, b), 0, 1, 0),
        (a >= b, 0, 1, 1),
        (a > b, 0, 0, 1),
    ],
)
def test_comparisons_see_the_fiftieth_decimal_place(condition, below, level, above):
    near_one = ("0." + "9" * 50, "1", "1." + "0" * 49 + "1")
    outcomes = [worked_out(when(condition, 1, 0), {"a": value, "b": 1}).value for value in near_one]
    assert outcomes == [below, level, above]


def test_a_root_is_good_to_forty_figures():
    root = worked_out(a ** number("0.5"), {"a": 2}).value
    assert abs(root * root - 2) < F(1, 10**38)


@pytest.mark.parametrize("inexact", [0.1, Decimal("0.1"), "0.1"])
def test_only_whole_numbers_may_be_written_bare(inexact):
    with pytest.raises(TypeError, match=r"write number\('0.1'\)"):
        a * inexact


def test_pythons_own_choices_are_refused_because_they_leave_no_working():
    with pytest.raises(TypeError, match="Use when"):
        max(a, b)


@pytest.mark.parametrize(
    ("expression", "expected", "used"),
    [
        (when(a > 0, 1 / a, 7), 7, {"a"}),
        (when(equal(a, 0), b, c), 4, {"a", "b"}),
        (when(given(c), c, b), 4, {"b", "c"}),
        (when(given(a), 1, c), 1, {"a"}),
    ],
    ids=["would divide by zero", "would lack an input", "not given", "given as zero"],
)
def test_only_the_branch_taken_is_evaluated(expression, expected, used):
    figure = worked_out(expression, {"a": 0, "b": 4})
    assert (figure.value, set(figure.uses)) == (expected, used)


@repeatable
@for_all(amounts, amounts.filter(bool))
def test_nothing_is_lost_by_doing_and_undoing(first, second):
    values = {"a": first, "b": second}
    assert worked_out(a / b * b, values).value == F(first)
    assert worked_out(a + b - b, values).value == F(first)
