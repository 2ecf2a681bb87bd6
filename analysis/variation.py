"""A what-if's figures: the ledger as it was copied, with its assumptions and changes laid over it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from django.urls import reverse

from analysis.models import WhatIf
from calculations import results
from calculations.engine.evaluation import Figure
from calculations.engine.inputs import Basis, InputEntry, Source
from calculations.engine.terms import Input, split_key
from calculations.engine.workbook.layout import axis_of
from calculations.engine.workbook.model import Model
from calculations.figures import Change, Stated, compare, slug_of, state
from calculations.ledger import Position
from calculations.regimes.cap_and_floor.projection import Assumptions, project
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR

_ASSUMED = Source("what-if", "the what-if’s assumptions")
_CHANGED = Source("what-if", "Changed in the what-if")
GENERAL = "general"
MOST_PERIODS = 25


@dataclass(frozen=True)
class Group:
    """Inputs that are changed on one page."""

    key: str
    label: str
    figures: list[Figure]


class Variation:
    def __init__(self, what_if: WhatIf) -> None:
        self.what_if, self.licence = what_if, what_if.revision.licence
        self.copied = Position.of(self.licence, what_if.revision)

    @property
    def can_project(self) -> bool:
        return self.copied.regime is CAP_AND_FLOOR

    @cached_property
    def unchanged(self) -> Position:
        """With the assumptions alone. They are applied to the changed constants, such as the capacity."""
        if not (assumed := self.what_if.assumptions):
            return self.copied
        rates = {name: Fraction(value) / (1 if name == "revenue" else 100) for name, value in assumed.items()}
        constants = {key: value for key, value in self.what_if.changes.items() if not split_key(key)[1]}
        base = _laid_over(self.copied, constants)
        projected = project(base.evaluation, Assumptions(**rates))
        return self.copied.supposing(
            InputEntry(*split_key(reference.key), value, _ASSUMED, Basis.FORECAST) for reference, value in projected
        )

    @cached_property
    def position(self) -> Position:
        return _laid_over(self.unchanged, self.what_if.changes)

    @cached_property
    def figures(self) -> dict[str, Stated]:
        return state(self.position, reverse("what-if-working", args=[self.what_if.pk, "-"]).removesuffix("-/"))

    @property
    def listed(self) -> list[Stated]:
        return list(self.figures.values())

    @cached_property
    def differences(self) -> list[Change]:
        return compare(
            state(self.copied, results.working_url(self.licence, self.what_if.revision.number)), self.figures
        )

    @cached_property
    def inputs(self) -> dict[str, Figure]:
        """Every input that could move a figure, whether or not it does now."""
        evaluation = self.position.evaluation
        model = Model(evaluation, (each.reference for each in self.position.regime.figures(evaluation)))
        found = (each for key, each in model.references.items() if key not in model.constants)
        return {each.key: evaluation.figure(each) for each in found if isinstance(each.term, Input)}

    @cached_property
    def groups(self) -> dict[str, Group]:
        """By period. Where the periods are many, or have only the one input, as a month has its index, by term."""
        axes: dict[str, list[Figure]] = {}
        for figure in self.inputs.values():
            axes.setdefault(axis_of(figure.reference), []).append(figure)
        general = axes.pop("", [])
        groups = {GENERAL: Group(GENERAL, "Constants, dates and readings", general)} if general else {}
        for figures in axes.values():
            symbols, periods = map(set, zip(*(split_key(each.reference.key) for each in figures), strict=True))
            is_by_term = len(symbols) == 1 or len(periods) > MOST_PERIODS
            for figure in figures:
                reference = figure.reference
                symbol, period = split_key(reference.key)
                key, label = (symbol, reference.term.name) if is_by_term else (slug_of(period), reference.period_label)
                groups.setdefault(key, Group(key, label[:1].upper() + label[1:], [])).figures.append(figure)
        return groups


def _laid_over(position: Position, changes: dict[str, str]) -> Position:
    kept = [entry for entry in position.entries if entry.key not in changes]
    changed = [InputEntry(*split_key(key), value, _CHANGED) for key, value in changes.items()]
    return Position(position.regime, [*kept, *changed])
