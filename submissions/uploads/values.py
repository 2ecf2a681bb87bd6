"""One cell as the answer to one question, in words that the form will read in only one way."""

import re
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from django import forms

from calculations.published.cells import Cell, Computed
from calculations.published.headings import PER_CENT, POUNDS, ZONES, Unit
from calculations.published.spelling import Spelling, as_written
from calculations.published.tables import folded
from common import fields
from common.amounts import plain_characters, shifted
from common.formats import listing, long_date, long_moment, plain
from submissions.uploads.finding import Given

_YES, _NO = {"yes", "y", "true", "1", "x", "ja", "sann"}, {"no", "n", "false", "0", "nei", "usann"}
_MOST_CHOICES_LISTED = 10
# A CSV template puts an apostrophe before text that a spreadsheet would take for a formula.
FORMULA_START = re.compile(r"'*[-+=@]")


class Reader:
    """Raises ValueError, with words that follow the question and the cell's contents."""

    def __init__(self, spelling: Spelling, *, is_csv: bool) -> None:
        self._spelling, self._is_csv = spelling, is_csv
        self.notes: list[str] = []

    def answer(self, given: Given) -> Any:
        field, cell = given.question.field, given.cell
        if isinstance(field, forms.BooleanField):
            return bool(cell.text) and _yes_or_no(cell.text) == "yes"
        if isinstance(field, fields.Choices):
            return _choices(field, cell)
        if isinstance(field, fields.TextList):
            return [passage for passage in re.split(r"\n\s*\n", self._text(cell)) if passage]
        if not cell.text:
            return ""
        if isinstance(field, fields.Quantity):
            return f"{Decimal(plain(self._number(given, field))):,f}"
        if isinstance(field, fields.Date):
            return long_date(self._spelling.day(cell))
        if isinstance(field, fields.Moment):
            return long_moment(self._spelling.moment(cell, _zone(given.unit)))
        return _choice(field, cell.text) if isinstance(field, forms.ChoiceField) else self._text(cell)

    def _text(self, cell: Cell) -> str:
        return str(cell.lines).removeprefix("'" if self._is_csv and FORMULA_START.match(cell.lines) else "")

    def _number(self, given: Given, field: fields.Quantity) -> Decimal:
        cell, own = given.cell, given.question.unit
        measure, is_money = own.measure, own.measure.startswith(POUNDS)
        if re.fullmatch("(£ ?)?-", plain_characters(cell.text)):
            # The accounting format's zero. Where blank has a meaning of its own, it could be either.
            if field.required or field.blank_is_zero:
                return Decimal(0)
            raise ValueError("could mean zero or nothing. Write 0, or leave the cell empty")
        unit = given.unit or (given.scale if is_money else None)
        is_factor = field.maximum == 1 and not measure
        if unit and unit.measure not in ("", measure, PER_CENT * is_factor, POUNDS * is_money):
            raise ValueError(f"is in {unit.text}, by {unit.place}. Give it {_in(measure, field)}")
        is_percentage = cell.text.endswith(PER_CENT) or bool(unit and unit.measure == PER_CENT)
        if is_percentage and not is_factor and measure != PER_CENT:
            raise ValueError(f"is a percentage. Give it {_in(measure, field)}")
        power = -2 if is_percentage and is_factor else (unit or own).power
        figures = replace(cell, text=type(cell.text)(_without_unit(cell.text, measure)))
        written = as_written(figures.text)
        if written.has_pound_sign and measure and not is_money:
            raise ValueError(f"is a sum of money. Give it {_in(measure, field)}")
        in_ones = self._spelling.number(figures, is_money=is_money, power=power, places=field.places - own.power)
        if unit and unit.power != own.power:
            times = f"{shifted(Decimal(1), unit.power - own.power):,f}"
            self.notes.append(f"Figures are multiplied by {times}, since {unit.place} says {unit.text}.")
        if written.has_exponent:
            self.notes.append(f"{cell.place} has {cell.quoted}. A spreadsheet may have rounded it: check it.")
        return self._rounded(shifted(in_ones, -own.power), cell, field.places)

    def _rounded(self, value: Decimal, cell: Cell, places: int) -> Decimal:
        """Only a formula's result: nobody typed its last places."""
        if not isinstance(cell.text, Computed) or not places:
            return value
        if (rounded := value.quantize(shifted(Decimal(1), -places), ROUND_HALF_UP)) != value:
            self.notes.append(f"{cell.place} is a formula. Its {plain(value)} is rounded to {plain(rounded)}.")
        return rounded


def _in(measure: str, field: fields.Quantity) -> str:
    name = {POUNDS: "pounds", PER_CENT: "per cent"}.get(measure) or field.suffix or measure.upper().replace("WH", "Wh")
    return f"in {name}" if name else "as a plain number"


def _without_unit(text: str, measure: str) -> str:
    own = re.escape(measure.removeprefix(POUNDS))
    return re.sub(f"(?i)(%|{own})$", "", text).strip()


def _zone(unit: Unit | None) -> str:
    if unit and unit.measure not in ZONES:
        raise ValueError(f"is in {unit.text}, by {unit.place}. Give it in UK time or UTC, or with an offset")
    return unit.measure if unit and unit.measure in ZONES[:2] else ""


def _yes_or_no(text: str) -> str:
    word = plain_characters(text).rstrip(".")
    if word not in _YES | _NO:
        raise ValueError("must be Yes or No")
    return "yes" if word in _YES else "no"


def labels_of(field: forms.ChoiceField) -> dict[str, str]:
    return {str(key): str(label) for key, label in field.widget.choices}


def _choice(field: forms.ChoiceField, text: str) -> str:
    if isinstance(field, fields.YesNo):
        return _yes_or_no(text)
    labels = labels_of(field)
    for tidy in (plain_characters, folded):
        # A label may start with its key, as in 'T07 Kells substation'.
        names = {key: map(tidy, (key, label, label.removeprefix(f"{key} "))) for key, label in labels.items()}
        if len(keys := [key for key in labels if tidy(text) in names[key]]) == 1:
            return keys[0]
    if not labels:
        raise ValueError("cannot be chosen, as there is nothing to choose from yet")
    if len(labels) > _MOST_CHOICES_LISTED:
        raise ValueError("is not one of the choices on the form")
    raise ValueError(f"must be {listing((f'‘{label}’' for label in labels.values()), 'or')}")


def _choices(field: fields.Choices, cell: Cell) -> list[str]:
    chosen = []
    for line in filter(str.strip, cell.lines.splitlines()):
        try:
            chosen.append(_choice(field, line))
        except ValueError:
            chosen += [_choice(field, each) for each in re.split("[;,]", line) if each.strip()]
    return list(dict.fromkeys(chosen))
