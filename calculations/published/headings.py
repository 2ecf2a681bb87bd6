"""A heading, and the unit that it gives to the cells under it: £m, £000, MWh, % or UTC."""

import re
from dataclasses import dataclass

from calculations.published.tables import folded
from common.amounts import SCALES, plain_characters

POUNDS, PER_CENT = "£", "%"
ZONES = ("utc", "gmt", "uk time", "local time")

_SCALES = {**SCALES, "000": 3, "000s": 3, "1000": 3, "1 000": 3, "1,000": 3}
_SCALE = "|".join(sorted(_SCALES, key=len, reverse=True))
_CURRENCY = r"£|gbp|pounds|€|eur|euros|\$|usd|nok|kr"
_ENERGY = "[kmgt]wh?"
_UNIT = re.compile(
    rf"(?:(?P<first>k|m|thousands? of|millions? of) ?)??(?P<currency>{_CURRENCY})(?: ?'?(?P<scale>{_SCALE})'?s?)?"
    rf"(?: ?(?:/|per) ?(?P<per>{_ENERGY}))?"
    rf"|'?(?P<bare>{_SCALE})|(?P<other>{_ENERGY}|%|per ?cent|{'|'.join(ZONES)}|cet|cest)"
)
_LONGEST_UNIT, _LONGEST_HEADING = 30, 400
_IN_A_TITLE = re.compile(
    rf"(?:£|\bgbp) ?'?(?P<after>{_SCALE})(?![0-9a-z,.]?[0-9]|[a-z])"
    r"|\bin (?P<words>thousands|millions)\b|\b(?P<before>[km])(?:£|gbp\b)"
)


@dataclass(frozen=True)
class Unit:
    # In lower case: £, £/mw, mwh, %. Empty for a scale alone.
    measure: str
    power: int
    # As it was written, and where.
    text: str
    place: str


def unit_in(text: str, place: str = "") -> Unit | None:
    """The whole of the text must be the unit."""
    words = plain_characters(text).strip("()[] ").removeprefix("in ")
    if len(words) > _LONGEST_UNIT or not (found := _UNIT.fullmatch(words)):
        return None
    if other := found["other"]:
        return Unit(PER_CENT if "cent" in other else other, 0, text, place)
    scale = found["scale"] or found["bare"] or (found["first"] or "").removesuffix(" of")
    currency = POUNDS if found["currency"] in ("gbp", "pounds") else found["currency"] or ""
    return Unit(currency + (f"/{found['per']}" if found["per"] else ""), _SCALES.get(scale, 0), text, place)


def split_heading(text: str, place: str = "") -> tuple[str, Unit | None]:
    """Its words, folded, and the unit that ends it, as in 'Cost (£m)' or 'Depth, MW'."""
    words = plain_characters(text[:_LONGEST_HEADING]).removesuffix("(optional)").rstrip("*: ")
    for gap in re.finditer(r"[ ,_(\[]+|(?=[£%€$])", words[-_LONGEST_UNIT:]):
        start, end = (max(len(words) - _LONGEST_UNIT, 0) + edge for edge in gap.span())
        if start and (unit := unit_in(words[end:].rstrip(")]"), place)):
            return folded(words[:start]), unit
    return folded(words), None


def scale_in_title(text: str, place: str) -> Unit | None:
    """As in 'All figures in £000'."""
    if found := _IN_A_TITLE.search(plain_characters(text)):
        return Unit(POUNDS, _SCALES[found["after"] or found["words"] or found["before"]], found[0], place)
    return None
