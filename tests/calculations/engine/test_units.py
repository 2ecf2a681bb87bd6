from fractions import Fraction as F

import pytest

from calculations.engine import units as u


@pytest.mark.parametrize(
    ("unit", "text", "shown"),
    [
        (u.POUNDS, "-1234.565", "−£1,234.57"),
        (u.REAL_POUNDS, "89850000", "£89,850,000.00"),
        (u.MW, "1400", "1,400 MW"),
        (u.MWH, "1.0005", "1.001 MWh"),
        (u.DAYS, "455", "455 days"),
        (u.MONTHS, "1", "1 month"),
        (u.YEARS, "1", "1 year"),
        (u.YEARS, "1.5", "1.5 years"),
        (u.FACTOR, "0.12345678905", "0.1234567891"),
        (u.INDEX, "259.43", "259.43"),
        (u.RATE, "0.0443", "4.43%"),
        (u.FLAG, "1", "yes"),
        (u.FLAG, "0", "no"),
        (u.DATE, "2024-02-29", "29 February 2024"),
    ],
)
def test_a_value_is_rounded_for_people_and_written_back_whole(unit, text, shown):
    value = unit.read(text)
    assert (unit.show(value), unit.write(value)) == (shown, text)


@pytest.mark.parametrize(
    ("text", "value"),
    [("0.1", F(1, 10)), ("12.00", 12), ("1E+3", 1000), ("-0", 0), ("1e-60", F(1, 10**60))],
)
def test_text_is_read_exactly(text, value):
    assert (u.exact(text), type(u.exact(text))) == (value, type(value))
