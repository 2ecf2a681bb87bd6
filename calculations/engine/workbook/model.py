"""Everything that a spreadsheet must hold for its formulas to stay right when an input is changed.

That is more than the result used: it has both branches of every choice, and every value that a look-up could find.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from calculations.engine import expressions as ex
from calculations.engine.evaluation import Evaluation, Figure, Unavailable
from calculations.engine.terms import Input, Reference
from calculations.engine.units import DATE, FACTOR, Unit, Value
from common.formats import long_date

COMPARED_PLACES = 13
MOST_THRESHOLDS = 24


@dataclass(slots=True, eq=False)
class Choose(ex.Expression):
    """A look-up laid out in full. The option taken is the number of thresholds that the index has reached."""

    index: ex.Expression
    thresholds: list[ex.Expression]
    options: list[ex.Expression | None]


@dataclass(slots=True, eq=False)
class Compare(ex.Expression):
    """A test between computed values. Binary fractions could put an exact tie on either side, so it is rounded."""

    operation: ex.Operation
    places: Reference


NOTHING = Choose(ex.Constant(0), [], [None])


class Model:
    def __init__(self, evaluation: Evaluation, results: Iterable[Reference]) -> None:
        self.evaluation = evaluation
        # Each comes after those that it uses.
        self.references: dict[str, Reference] = {}
        self.formulas: dict[str, ex.Expression] = {}
        # Numbers and dates that the formulas state, which become inputs.
        self.constants: dict[str, Value] = {}
        # Inputs whose presence a formula asks about.
        self.optional: set[str] = set()
        self._terms: dict[str, Input] = {}
        self._names: dict[tuple[str, Unit, Value], str] = {}
        for reference in results:
            self._include(reference)

    def value(self, reference: Reference) -> Value | None:
        return self.constants[reference.key] if reference.key in self.constants else self.figure(reference).value

    def figure(self, reference: Reference) -> Figure:
        return self.evaluation.figure(reference)

    def _include(self, reference: Reference) -> Reference:
        if reference.key not in self.references:
            if not isinstance(reference.term, Input):
                self.formulas[reference.key] = self._laid_out(reference.expression, reference)
            self.references[reference.key] = reference
        return reference

    def _laid_out(self, node: ex.Expression, owner: Reference) -> ex.Expression:
        def inner(child: ex.Expression) -> ex.Expression:
            return self._laid_out(child, owner)

        match node:
            case Reference():
                return NOTHING if self._is_off_the_record(node) else self._include(node)
            case ex.Constant():
                return node if node.value in (0, 1) else self._constant(node, owner)
            case ex.Operation():
                operation = ex.Operation(node.operator, inner(node.left), inner(node.right))
                is_inexact = node.operator.opposite and (_is_computed(node.left) or _is_computed(node.right))
                return Compare(operation, self._places()) if is_inexact else operation
            case ex.Negation():
                return ex.Negation(inner(node.operand))
            case ex.Call():
                return ex.Call(node.name, node.function, list(map(inner, node.operands)), node.in_a_spreadsheet)
            case ex.When():
                return ex.When(inner(node.condition), inner(node.then), inner(node.otherwise))
            case ex.Given():
                self.optional.add(self._include(node.reference).key)
                return node
            case ex.Provisional():
                return inner(node.operand)
            case ex.LookUp():
                return self._look_up(node, owner)
        raise TypeError(f"No spreadsheet formula is defined for {node!r}.")

    def _look_up(self, node: ex.LookUp, owner: Reference) -> ex.Expression:
        thresholds, scope = list(node.thresholds()), Figure(self.evaluation, owner)
        if not thresholds or all(map(_is_constant, (node.index, *thresholds))):
            try:
                return self._include(node.choose(node.index.evaluate(scope)))
            except Unavailable:
                return NOTHING
        values = [each.evaluate(scope) for each in thresholds]
        found = (node.choose(value) for value in (values[0] - 1, *values))
        return _in_halves(
            self._laid_out(node.index, owner),
            [self._laid_out(each, owner) for each in thresholds],
            [None if self._is_absent(each) else self._include(each) for each in found],
        )

    def _is_off_the_record(self, reference: Reference) -> bool:
        """A formula for a period of which nothing is known, such as a price from before those that were given."""
        if isinstance(reference.term, Input) or self.figure(reference).value is not None:
            return False
        beneath = (each.reference for each in self.figure(reference).foundations())
        inputs = [each for each in beneath if isinstance(each.term, Input)]
        return bool(inputs) and all(e.period and e.key not in self.optional and self._is_absent(e) for e in inputs)

    def _is_absent(self, reference: Reference) -> bool:
        return isinstance(reference.term, Input) and self.figure(reference).value is None

    def _constant(self, node: ex.Constant, owner: Reference) -> Reference:
        term, period = owner.term, owner.period
        if node.unit is not DATE:
            number = sum(symbol == term.symbol for symbol, _, _ in self._names) + 1
            symbol = self._names.setdefault((term.symbol, node.unit, node.value), f"{term.symbol} constant {number}")
            name = f"Constant in the formula for {term.name}"
            return self._stated(Input(symbol, name, node.unit, term.paragraph), None, node.value)
        day = date.fromordinal(int(node.value))
        own = {"first day": getattr(period, "start", None), "last day": getattr(period, "end", None)}
        own["day"] = day if period and period.key == day.isoformat() else None
        if which := next((name for name, value in own.items() if value == day), None):
            dated = self._stated(Input(which, f"{which.capitalize()} of the period", DATE, ""), owner, node.value)
            if self.constants[dated.key] == node.value:
                return dated
        return self._stated(Input(day.isoformat(), f"The date {long_date(day)}", DATE, ""), None, node.value)

    def _places(self) -> Reference:
        name = "Significant figures to which computed values are compared"
        return self._stated(Input("precision", name, FACTOR, ""), None, COMPARED_PLACES)

    def _stated(self, term: Input, owner: Reference | None, value: Value) -> Reference:
        reference = Reference(self._terms.setdefault(term.symbol, term), None if owner is None else owner.period)
        self.constants.setdefault(reference.key, value)
        return self.references.setdefault(reference.key, reference)


def _in_halves(
    index: ex.Expression, thresholds: list[ex.Expression], options: list[ex.Expression | None]
) -> ex.Expression:
    """A long look-up becomes a choice between shorter ones, which can each be given a cell."""
    if len(thresholds) <= MOST_THRESHOLDS:
        return Choose(index, thresholds, options)
    middle = len(thresholds) // 2
    later = _in_halves(index, thresholds[middle + 1 :], options[middle + 1 :])
    return ex.when(index >= thresholds[middle], later, _in_halves(index, thresholds[:middle], options[: middle + 1]))


def _is_constant(node: ex.Expression) -> bool:
    return isinstance(node, ex.Constant) or (isinstance(node, ex.Call) and all(map(_is_constant, node.operands)))


def _is_computed(node: ex.Expression) -> bool:
    if isinstance(node, Reference):
        return not isinstance(node.term, Input) and node.term.unit.subtractable
    return not isinstance(node, ex.Constant)
