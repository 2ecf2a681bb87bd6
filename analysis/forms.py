"""The questions of a what-if."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from django import forms

from calculations.engine import units
from calculations.engine.evaluation import Figure
from calculations.engine.terms import Term
from calculations.engine.units import Unit
from common import fields
from common.formats import long_date, number, plain
from common.forms import AnswerForm, Answers
from common.parsing import parse_date

PLACES = 12


class NameForm(AnswerForm):
    name = fields.Line(label="Name of a new what-if", help_text="For example, Low prices. Only you will see it.")


def _rate(label: str, **options: Any) -> fields.Quantity:
    return fields.Quantity(label=label, suffix="%", places=4, **{"minimum": -50, "maximum": 100, **options})


class AssumptionsForm(AnswerForm):
    inflation = _rate("RPI inflation each year", help_text="From the last month on record.")
    revenue = fields.Money(
        label="Assessed Revenue in the first year with no return",
        help_text="For a whole year, in that year’s prices, after market-related costs.",
    )
    revenue_growth = _rate("Growth in that revenue each year", help_text="Including inflation.")
    availability = _rate("Availability", minimum=0, help_text="Of the Maximum Possible Availability.")


def _question(term: Term, label: str, hint: str) -> forms.Field:
    unit = term.unit
    options: dict[str, Any] = {"label": label, "help_text": hint, "required": False}
    if unit.choices or unit is units.FLAG:
        words = {word: word.capitalize() for word in unit.choices} or {"1": "Yes", "0": "No"}
        return fields.Choice(choices=list(words.items()), **options)
    if unit is units.DATE:
        return fields.Date(**options)
    suffix = "%" if unit is units.RATE else "" if unit in (units.FACTOR, units.INDEX) else unit.name
    return fields.Quantity(suffix=suffix, places=PLACES, minimum=None, **options)


def as_typed(unit: Unit, text: str) -> str:
    if unit is units.DATE:
        return long_date(parse_date(text))
    if not unit.subtractable:
        return text
    return number(unit.read(text) * (100 if unit is units.RATE else 1), PLACES)


class InputsForm(AnswerForm):
    """A blank answer takes the input away, which leaves its default if the text gives it one."""

    def __init__(self, figures: Iterable[Figure], answers: Mapping[str, Any] | None = None) -> None:
        super().__init__(answers)
        self.figures = {figure.reference.key: figure for figure in figures if is_typed(figure.reference.term.unit)}
        periods = {figure.reference.period_label for figure in self.figures.values()}
        for key, figure in self.figures.items():
            term = figure.reference.term
            label = f"{term.name}, {figure.reference.period_label}" if len(periods) > 1 else term.name
            readings = "".join(f" Reading {each}." for each in term.readings)
            self.fields[key] = _question(term, label.removesuffix(", "), f"{key}. {term.paragraph}.{readings}")

    def suggested(self) -> Answers:
        return {
            key: as_typed(unit, unit.write(figure.value)) if figure.entries and figure.value is not None else ""
            for key, figure in self.figures.items()
            for unit in [figure.reference.term.unit]
        }

    def as_entries(self) -> dict[str, str]:
        """Valid answers as ledger text, for those that were given."""
        valid = self.validated()
        return {
            key: plain(Decimal(valid[key]) / 100)
            if valid[key] and figure.reference.term.unit is units.RATE
            else valid[key] or ""
            for key, figure in self.figures.items()
            if key in self.data
        }


def is_typed(unit: Unit) -> bool:
    return bool(unit.choices) or unit is units.DATE or unit.read is units.exact
