from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.parsing import parse_date, parse_number
from tests.properties import repeatable


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1234.5", "1234.5"),
        (" £1,234.50 ", "1234.50"),
        ("1 234 567", "1234567"),
        ("1\u00a0234", "1234"),
        (".5", "0.5"),
        ("+5", "5"),
        ("-£500", "-500"),
        ("£-500", "-500"),
        ("−500", "-500"),
        ("– 500", "-500"),
        ("(£1,500.25)", "-1500.25"),
        ("-0", "0"),
        ("-999999999999999.123456789012345678901", "-999999999999999.123456789012345678901"),
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert str(parse_number(text)) == value


@pytest.mark.parametrize(
    "text",
    [
        *("", " ", "£", "-", ".", "()"),
        *("1,5", "12,34", "0,123", "1.234,56", "1,234 567", "1.2.3"),
        *("--5", "(-5)", "(5", "5-"),
        *("1e6", "NaN", "Infinity", "1_000", "5m", "5%", "$5", "five", "²"),
    ],
)
def test_a_number_that_needs_a_guess_is_refused(text):
    with pytest.raises(ValueError, match="must be a number in figures"):
        parse_number(text)


def test_sixteen_whole_digits_are_too_many():
    with pytest.raises(ValueError, match="no more than 15 digits"):
        parse_number("1,000,000,000,000,000")


@pytest.mark.parametrize(
    "text",
    [
        *("2027-09-01", "2027/9/1", "01/09/2027", "1-9-2027", "1.9.2027"),
        *("1 September 2027", " 1st  SEPTEMBER 2027 ", "1 Sept 2027", "01-Sep-2027", "September 1, 2027"),
    ],
)
def test_dates_as_people_type_them(text):
    assert parse_date(text) == date(2027, 9, 1)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "today",
        "June 2027",
        "30/06/27",
        "06/30/2027",
        "31 June 2027",
        "29/02/2027",
        "1/1/1899",
        "1/1/2201",
    ],
)
def test_a_date_that_needs_a_guess_is_refused(text):
    with pytest.raises(ValueError, match="must be a real date"):
        parse_date(text)


@repeatable
@given(st.decimals(-(10**14), 10**14, places=4), st.sampled_from(["{:f}", "{:,f}", "£{:,f}", "{:+f}"]))
def test_any_number_is_read_back_exactly(value, layout):
    assert parse_number(layout.format(value)) == Decimal(value)


@repeatable
@given(
    st.dates(date(1900, 1, 1), date(2200, 12, 31)),
    st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%d %B %Y", "%d %b %Y", "%B %d, %Y"]),
)
def test_any_date_is_read_back(day, layout):
    assert parse_date(day.strftime(layout)) == day
