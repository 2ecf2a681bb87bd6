from datetime import date
from decimal import Decimal as D
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common import formats
from common.parsing import parse_number
from tests.properties import repeatable

sums = st.fractions(-(10**12), 10**12, max_denominator=10**6)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "£0.00"),
        (89_850_000, "£89,850,000.00"),
        (F(2, 3), "£0.67"),
        (D("0.005"), "£0.01"),
        (D("0.025"), "£0.03"),
        (D("0.00499999"), "£0.00"),
        (D("-0.005"), "−£0.01"),
        (D("-0.004"), "£0.00"),
        (D("999.995"), "£1,000.00"),
        (10**30, "£1" + ",000" * 10 + ".00"),
    ],
)
def test_money_rounds_half_up_to_the_penny(value, text):
    assert formats.money(value) == text


@pytest.mark.parametrize(
    ("value", "places", "text"),
    [
        (1400, 3, "1,400"),
        (D("1.50"), 3, "1.5"),
        (F(2, 3), 10, "0.6666666667"),
        (D("2.5"), 0, "3"),
        (D("-1234.5678"), 2, "−1,234.57"),
        (D("-0.001"), 2, "0"),
        (D("1e-9"), 10, "0.000000001"),
    ],
)
def test_number(value, places, text):
    assert formats.number(value, places) == text


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (D("-0.00"), "0"),
        (1_000_000, "1000000"),
        (D("1.2E+7"), "12000000"),
        (D("-1.500"), "-1.5"),
        (F(1, 10**9), "0.000000001"),
        (F(1, 3), "0." + "3" * 40),
    ],
)
def test_plain_is_for_programs(value, text):
    assert formats.plain(value) == text


@pytest.mark.parametrize(("value", "pennies"), [(F(2, 3), "0.66"), (F(-2, 3), "-0.66"), (5, "5.00")])
def test_whole_pennies_round_towards_zero(value, pennies):
    assert str(formats.whole_pennies(value)) == pennies


def test_a_long_date_has_no_leading_zero():
    assert formats.long_date(date(2027, 4, 1)) == "1 April 2027"


@pytest.mark.parametrize(("quantity", "text"), [(0, "0 days"), (1, "1 day"), (1200, "1,200 days")])
def test_count(quantity, text):
    assert formats.count(quantity, "day") == text


@pytest.mark.parametrize(
    ("words", "conjunction", "text"),
    [("", "and", ""), ("a", "and", "a"), ("ab", "and", "a and b"), ("abc", "or", "a, b or c")],
)
def test_listing(words, conjunction, text):
    assert formats.listing(iter(words), conjunction) == text


@repeatable
@given(sums)
def test_money_as_shown_can_be_typed_back_to_within_half_a_penny(value):
    assert abs(F(parse_number(formats.money(value))) - value) <= F(1, 200)


@repeatable
@given(sums)
def test_whole_pennies_never_exceed_the_sum(value):
    assert 0 <= abs(value) - abs(F(formats.whole_pennies(value))) < F(1, 100)
