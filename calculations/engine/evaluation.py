"""Working figures out from inputs, keeping what each one used."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from calculations.engine.inputs import Basis, InputEntry, Inputs
from calculations.engine.terms import Formula, Input, Reference
from calculations.engine.units import Value

_FIRM: frozenset[str] = frozenset()


class Unavailable(Exception):
    """A figure cannot be worked out. The message names what is missing."""


class Figure:
    """One term in one period: its value, or why it has none, and what it rests on."""

    __slots__ = ("_shown", "entries", "evaluation", "missing", "provisional", "reference", "uses", "value")

    def __init__(self, evaluation: Evaluation, reference: Reference) -> None:
        self.evaluation, self.reference = evaluation, reference
        self.value: Value | None = None
        self.missing = ""
        self.provisional = _FIRM
        self.uses: dict[str, Figure] = {}
        self.entries: tuple[InputEntry, ...] = ()
        self._shown = ""

    def use(self, reference: Reference) -> Value:
        figure = self.uses[reference.key] = self.evaluation.figure(reference)
        if figure.value is None:
            raise Unavailable(figure.missing)
        if figure.provisional:
            self.provisional |= figure.provisional
        return figure.value

    def is_given(self, reference: Reference) -> bool:
        self.uses[reference.key] = self.evaluation.figure(reference)
        return reference.key in self.evaluation.inputs

    def mark_provisional(self, reason: str) -> None:
        self.provisional |= {reason}

    @property
    def shown(self) -> str:
        if self.value is None:
            return "not available"
        # Kept, because the working of every figure that uses this one shows it again.
        self._shown = self._shown or self.reference.term.unit.show(self.value)
        return self._shown

    def foundations(self) -> Iterator[Figure]:
        """This figure and, once each, all that it rests on."""
        seen, waiting = {self.reference.key}, [self]
        while waiting:
            figure = waiting.pop()
            yield figure
            waiting.extend(used for key, used in figure.uses.items() if key not in seen)
            seen.update(figure.uses)


class Evaluation:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.figures: dict[str, Figure] = {}
        # Whatever a regime has read from the inputs about which periods there are.
        self.shape: object = None

    def figure(self, reference: Reference) -> Figure:
        figure = self.figures.get(reference.key)
        if figure is None:
            figure = self.figures[reference.key] = Figure(self, reference)
            if isinstance(reference.term, Input):
                self._look_up(figure, reference.term)
            else:
                self._work_out(figure)
        return figure

    def value(self, reference: Reference) -> Value:
        figure = self.figure(reference)
        if figure.value is None:
            raise Unavailable(figure.missing)
        return figure.value

    def has(self, reference: Reference) -> bool:
        return reference.key in self.inputs

    def report(self, references: Iterable[Reference]) -> list[Figure]:
        """The figures asked for, less those that do not apply."""
        return [self.figure(reference) for reference in references if self._applies(reference)]

    def _applies(self, reference: Reference) -> bool:
        term = reference.term
        if not isinstance(term, Formula) or term.applies is None:
            return True
        try:
            return bool(term.applies(reference.period).evaluate(Figure(self, reference)))
        except Unavailable:
            return True

    def _look_up(self, figure: Figure, term: Input) -> None:
        reference = figure.reference
        if supplied := self.inputs.get(reference.key):
            figure.value, figure.entries = supplied.value, supplied.entries
            for entry in supplied.entries:
                if entry.basis is Basis.FORECAST:
                    figure.mark_provisional(f"It rests on a forecast: {entry.source.label}.")
        elif term.default is None:
            figure.missing = term.absent.format(period=reference.period_label)
        else:
            figure.value = term.default
            if term.provisional_if_absent:
                figure.mark_provisional(term.absent.format(period=reference.period_label))

    def _work_out(self, figure: Figure) -> None:
        try:
            figure.value = figure.reference.expression.evaluate(figure)
        except Unavailable as error:
            figure.missing = str(error)
        except ZeroDivisionError:
            figure.missing = f"The formula for {figure.reference.key} divides by zero."
