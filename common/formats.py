"""How money, numbers and dates are written for people. Nothing else rounds a figure."""

from collections.abc import Iterable
from datetime import date, datetime
from decimal import ROUND_DOWN, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from zoneinfo import ZoneInfo

Number = int | Fraction | Decimal

LONDON = ZoneInfo("Europe/London")
MINUS = "−"
PENNY = Decimal("0.01")
_SIGNIFICANT = Context(prec=40)
_WIDE = Context(prec=400)


def to_decimal(value: Number | str) -> Decimal:
    """The value to 40 significant figures, which is exact for any that ends within them."""
    if isinstance(value, Fraction):
        return _SIGNIFICANT.divide(Decimal(value.numerator), Decimal(value.denominator))
    return Decimal(value)


def plain(value: Number) -> str:
    """A decimal string for programs: no exponent, separators or trailing zeros."""
    return format(to_decimal(value).normalize(_WIDE), "f") if value else "0"


def whole_pennies(value: Number) -> Decimal:
    """The largest sum that can be paid without exceeding the value in size."""
    return to_decimal(value).quantize(PENNY, ROUND_DOWN, _WIDE)


def to_pennies(value: Number) -> Decimal:
    return to_decimal(value).quantize(PENNY, ROUND_HALF_UP, _WIDE)


def money(value: Number) -> str:
    rounded = to_pennies(value)
    return f"{MINUS if rounded < 0 else ''}£{rounded.copy_abs():,f}"


def number(value: Number, places: int = 10) -> str:
    rounded = to_decimal(value).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, _WIDE)
    return f"{MINUS if rounded < 0 else ''}{rounded.copy_abs().normalize(_WIDE):,f}"


def long_date(day: date) -> str:
    return f"{day.day} {day:%B} {day.year}"


def long_moment(moment: datetime) -> str:
    local = moment.astimezone(LONDON)
    return f"{long_date(local)} {local:%H:%M %Z}"


def count(quantity: int, noun: str) -> str:
    return f"{quantity:,} {noun}{'' if quantity == 1 else 's'}"


def listing(words: Iterable[str], conjunction: str = "and") -> str:
    *first, last = list(words) or [""]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def with_article(noun: str) -> str:
    return f"{'an' if noun[0].lower() in 'aeio' else 'a'} {noun}"
