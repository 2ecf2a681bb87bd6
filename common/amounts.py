"""Amounts as people write them in Britain and abroad: £1,234.50, (500), £1.5m, 1 234,50 and 1.234,50."""

import re
from dataclasses import dataclass
from decimal import Decimal

from common import limits

POINT, COMMA = ".", ","
NOT_A_NUMBER = "must be a number in figures, such as 1,234.50 or -500"
# Powers of ten.
SCALES = {
    **dict.fromkeys(("k", "thousand", "thousands"), 3),
    **dict.fromkeys(("m", "mn", "mill", "million", "millions"), 6),
    **dict.fromkeys(("bn", "billion", "billions"), 9),
}

_PLAIN_CHARACTERS = {**{code + 0xFEE0: code for code in range(0x21, 0x7F)}, **str.maketrans("−–’", "--'")}
_LONGEST = 2 * (limits.WHOLE_DIGITS + limits.DECIMAL_PLACES)
_SHAPE = re.compile(
    r"(?P<before>(?:[-+(£ ]|gbp)*)(?P<figures>[0-9.,](?:[0-9.,' ]*[0-9])?)(?:e(?P<exponent>[-+]?[0-9]{1,2}))?"
    rf" ?(?P<scale>{'|'.join(SCALES)})?(?P<after>(?:[)£ ]|gbp)*)"
)
_SIGNS = {("", ""): 1, ("+", ""): 1, ("-", ""): -1, ("(", ")"): -1}
_FIGURES = {
    mark: re.compile(rf"(?:[0-9]+|[1-9][0-9]{{0,2}}([{other} '])[0-9]{{3}}(?:\1[0-9]{{3}})*)?(?:[{mark}][0-9]+)?")
    for mark, other in ((POINT, COMMA), (COMMA, POINT))
}
# No slip in typing thousands gives one of these.
_PLAINLY_A_DECIMAL_COMMA = re.compile(r"0,[0-9]+|[0-9' ]+,[0-9]{1,2}|[0-9]+\.[0-9.,]+")


def plain_characters(text: str) -> str:
    """In lower case, with ordinary spaces, minus signs and widths."""
    return " ".join(text.translate(_PLAIN_CHARACTERS).lower().split())


def check_digits(value: Decimal) -> Decimal:
    if value and value.adjusted() >= limits.WHOLE_DIGITS:
        raise ValueError(f"must have no more than {limits.WHOLE_DIGITS} digits before the decimal point")
    if int(value.as_tuple().exponent) < -limits.DECIMAL_PLACES:
        raise ValueError(f"must have no more than {limits.DECIMAL_PLACES} decimal places")
    return value


def shifted(value: Decimal, power: int) -> Decimal:
    """Times a power of ten, exactly. `scaleb` would round to the context's precision."""
    sign, digits, exponent = value.as_tuple()
    return Decimal(f"{Decimal((sign, digits, int(exponent) + power)):f}")


@dataclass(frozen=True)
class Written:
    """An amount, before it is known which of its marks is the decimal one."""

    figures: str
    # What it comes to with each decimal mark that it could have, before any scale.
    values: dict[str, Decimal]
    scale: int | None
    has_pound_sign: bool
    has_exponent: bool

    @classmethod
    def of(cls, text: str) -> "Written":
        if len(text) > _LONGEST and len(text := " ".join(text.split())) > _LONGEST:
            raise ValueError(f"{NOT_A_NUMBER}, with no more than {limits.WHOLE_DIGITS} digits before the decimal point")
        if not (found := _SHAPE.fullmatch(plain_characters(text))):
            raise ValueError(NOT_A_NUMBER)
        figures, exponent = found["figures"], found["exponent"]
        before, after = (re.sub("[£ ]|gbp", "", found[side]) for side in ("before", "after"))
        marks = [mark for mark, shape in _FIGURES.items() if shape.fullmatch(figures)]
        if not marks or (before, after) not in _SIGNS:
            raise ValueError(NOT_A_NUMBER)
        values = {}
        for mark in marks:
            size = shifted(Decimal(re.sub(f"[^0-9{mark}]", "", figures).replace(mark, POINT)), int(exponent or 0))
            values[mark] = size.copy_negate() if size and _SIGNS[before, after] < 0 else size
        has_pound_sign = bool(re.search("£|gbp", found[0]))
        return cls(figures, values, SCALES.get(found["scale"]), has_pound_sign, bool(exponent))

    @property
    def is_plainly_continental(self) -> bool:
        return POINT not in self.values and bool(_PLAINLY_A_DECIMAL_COMMA.fullmatch(self.figures))

    def value(self, mark: str, power: int = 0) -> Decimal:
        """A scale of its own takes the place of `power`."""
        return check_digits(shifted(self.values[mark], power if self.scale is None else self.scale))


def parse_amount(text: str, *, is_money: bool) -> Decimal:
    """For a box on a page, which is British: 1,234 is a whole number. Only money can be in thousands or millions."""
    written = Written.of(text)
    mark = COMMA if written.is_plainly_continental else POINT
    if mark not in written.values or written.has_exponent or (written.scale and not is_money):
        raise ValueError(NOT_A_NUMBER)
    return written.value(mark)
