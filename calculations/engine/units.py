"""What a figure measures, which decides how it is read from the ledger and shown."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from common import formats

# Whole numbers stay as int, which is many times faster than Fraction. Dates are day ordinals.
Value = int | Fraction


@lru_cache(maxsize=8192)
def exact(text: str | Decimal) -> Value:
    numerator, denominator = Decimal(text).as_integer_ratio()
    return numerator if denominator == 1 else Fraction(numerator, denominator)


@dataclass(frozen=True, eq=False)
class Unit:
    name: str
    show: Callable[[Value], str]
    read: Callable[[str], Value] = exact
    write: Callable[[Value], str] = formats.plain
    subtractable: bool = True
    choices: tuple[str, ...] = ()


def _counted_in(name: str, places: int) -> Unit:
    def show(value: Value) -> str:
        quantity = formats.number(value, places)
        return f"{quantity} {name.removesuffix('s') if quantity == '1' else name}"

    return Unit(name, show)


POUNDS = Unit("£", formats.money)
REAL_POUNDS = Unit("£, in base-year prices", formats.money)
MW = _counted_in("MW", 3)
MWH = _counted_in("MWh", 3)
DAYS = _counted_in("days", 2)
MONTHS = _counted_in("months", 0)
YEARS = _counted_in("years", 4)
FACTOR = Unit("factor", formats.number)
INDEX = Unit("index", formats.number)
RATE = Unit("rate", lambda value: f"{formats.number(value * 100, 8)}%")
YEAR = Unit("year", str, subtractable=False)
FLAG = Unit("yes or no", lambda value: "yes" if value else "no", subtractable=False)
DATE = Unit(
    "date",
    show=lambda value: formats.long_date(date.fromordinal(int(value))),
    read=lambda text: date.fromisoformat(text).toordinal(),
    write=lambda value: date.fromordinal(int(value)).isoformat(),
    subtractable=False,
)
POUNDS_PER_MW = Unit("£/MW", lambda value: f"{formats.money(value)}/MW")


def one_of(name: str, choices: tuple[str, ...]) -> Unit:
    """A value that is the place of a word in a list."""

    def word(value: Value) -> str:
        return choices[int(value)]

    return Unit(name, word, choices.index, word, subtractable=False, choices=choices)
