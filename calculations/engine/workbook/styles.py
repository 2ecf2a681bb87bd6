"""How cells look, and how exact values become a spreadsheet's numbers."""

from datetime import date
from typing import Any

from calculations.engine import units
from calculations.engine.units import Unit, Value

_DAY_ZERO = date(1899, 12, 30).toordinal()
_TOP = {"valign": "top"}
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16},
    "heading": {"bold": True, "font_size": 12, "bottom": 1},
    "header": {"bold": True, "font_color": "white", "bg_color": "#1d3557", "text_wrap": True, "valign": "bottom"},
    "text": _TOP,
    "wrapped": {"text_wrap": True, **_TOP},
    "prose": {"text_wrap": True, "indent": 1, **_TOP},
    "note": {"font_color": "#595959", **_TOP},
    "input": {"font_color": "#0000ff", "bg_color": "#fff9d9"},
    "forecast": {"font_color": "#0000ff", "bg_color": "#ffe0c2", "italic": True},
    "constant": {"font_color": "#0000ff", "bg_color": "#e8e8e8"},
    "formula": {},
    "headline": {"bold": True, "top": 1},
    "stored": {"font_color": "#595959", "bg_color": "#e3eefb"},
    "verdict": {"font_color": "#005a1e", "bg_color": "#d3efd9", "bold": True, "align": "left", "indent": 1},
    "bad": {"font_color": "#9c0006", "bg_color": "#ffc7ce"},
    "faint": {"font_color": "#8c8c8c"},
}
_LOOKS["period"] = {**_LOOKS["header"], "align": "right"}
KEY = {
    "input": "An input. Change it, and everything that rests on it follows.",
    "forecast": "An input that is a forecast or an assumption.",
    "constant": "A number or a date that the text states in a formula.",
    "formula": "A formula.",
    "headline": "A formula that gives a headline figure.",
    "stored": "A figure as Licence Docket computed it, for the check.",
}


def as_number(value: Value, unit: Unit) -> float:
    return float(value - _DAY_ZERO if unit is units.DATE else value)


def unit_name(unit: Unit) -> str:
    words = ("no", "yes") if unit is units.FLAG else unit.choices
    return ", ".join(f"{code} = {word}" for code, word in enumerate(words)) or unit.name


def is_money(unit: Unit) -> bool:
    return unit.name.partition(",")[0] == "£"


def _number_format(unit: Unit) -> str:
    if unit is units.DATE:
        return "d mmmm yyyy"
    if unit is units.RATE:
        return "0.0000%"
    if is_money(unit):
        return '"£"#,##0.00;-"£"#,##0.00'
    if not unit.subtractable:
        return "0"
    return "#,##0.000" if unit in (units.MW, units.MWH, units.DAYS, units.INDEX) else "#,##0.000000"


class Styles:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._made: dict[tuple[str, Unit | None], Any] = {}

    def __call__(self, look: str, unit: Unit | None = None) -> Any:
        if (look, unit) not in self._made:
            number = {"num_format": _number_format(unit), **_TOP} if unit else {}
            self._made[look, unit] = self._book.add_format({**_LOOKS[look], **number})
        return self._made[look, unit]
