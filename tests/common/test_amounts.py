from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given
from hypothesis import strategies as st

from common import fields
from tests.properties import repeatable

MONEY, CAPACITY = fields.Money(label="Cost"), fields.Quantity(label="Capacity", suffix="MW")


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *((typed, "1234.5") for typed in ("£1,234.50", "1 234,50", "1.234,50", "1234,5", "1\u202f234,50 £", "1'234.5")),
        *((typed, 1_500_000) for typed in ("£1.5m", "1,5 M", "£1.5 million", "1,500k", "GBP 1.500.000", "0.0015bn")),
        *((typed, -500) for typed in ("(500)", "£(500)", "(£0.5k)", "−£500")),
        ("1,234", 1234),
        ("\uff11\uff12", 12),
    ],
)
def test_money_as_people_type_it(typed, value):
    assert MONEY.clean(typed) == Decimal(value)


@pytest.mark.parametrize(
    "typed", ["1000,000", "1,0000", "1,234,56", "1.234", "1.23,4", "1e6", "5mm", "kr 5", "€5", "5%"]
)
def test_what_could_be_a_slip_is_refused(typed):
    with pytest.raises(ValidationError, match="Cost must"):
        MONEY.clean(typed)


def test_only_money_has_a_scale():
    assert CAPACITY.clean("0,125 MW") == Decimal("0.125")
    with pytest.raises(ValidationError, match="a number in figures"):
        CAPACITY.clean("5k")


def test_the_limit_on_digits_counts_the_scale():
    assert MONEY.clean("999,999.99bn") == 999_999_990_000_000
    for typed in ("1,000,000bn", "9" * 100_000):
        with pytest.raises(ValidationError, match="no more than 15 digits"):
            MONEY.clean(typed)


@repeatable
@given(st.decimals(-(10**14), 10**14, places=2), st.sampled_from([",.", " .", " ,", ".,", "\u00a0,"]))
def test_any_sum_is_read_back_in_any_spelling(value, marks):
    assert MONEY.clean(f"{value:,f}".translate(str.maketrans(",.", marks))) == value
