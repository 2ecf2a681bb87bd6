"""A figure's formula written out, once in symbols and once with its values."""

from dataclasses import dataclass
from functools import lru_cache

from calculations.engine import expressions as ex
from calculations.engine.evaluation import Evaluation, Figure
from calculations.engine.terms import Reference
from calculations.engine.units import Unit, Value
from common.formats import MINUS

_CONDITIONAL, _NEGATION, _ATOM = 0, 4, 6


@dataclass(slots=True)
class Mention:
    """A place in the working that stands for another figure."""

    reference: Reference
    # None where the symbol itself is wanted.
    text: str | None = None

    def __str__(self) -> str:
        return self.text or self.reference.key


Tokens = list[str | Mention]


def in_symbols(figure: Figure) -> Tokens:
    return _Symbols().write(figure.reference.expression)


def in_values(figure: Figure) -> Tokens:
    """Only for a figure that has a value. A choice shows the branch taken, and why."""
    return _Values(figure.evaluation, figure.reference).write(figure.reference.expression)


def as_text(tokens: Tokens) -> str:
    return "".join(map(str, tokens))


@lru_cache(maxsize=1024)
def _constant(unit: Unit, value: Value) -> str:
    return unit.show(value)


def _precedence(node: ex.Expression) -> int:
    match node:
        case ex.Operation():
            return node.operator.precedence
        case ex.When():
            return _CONDITIONAL
        case ex.Negation():
            return _NEGATION
        case ex.Provisional():
            return _precedence(node.operand)
    return _ATOM


class _Symbols:
    def write(self, node: ex.Expression) -> Tokens:
        match node:
            case Reference():
                return [self.mention(node)]
            case ex.Operation():
                return self.operation(node, node.operator.sign)
            case ex.Constant():
                return [_constant(node.unit, node.value)]
            case ex.Negation():
                return [MINUS, *self.operand(node.operand, _ATOM)]
            case ex.Call():
                listed = [token for operand in node.operands for token in (", ", *self.enclosed(operand))]
                return [f"{node.name}(", *listed[1:], ")"]
            case ex.When():
                return self.choice(node)
            case ex.Given():
                return [Mention(node.reference), " is recorded"]
            case ex.Provisional():
                return self.write(node.operand)
            case ex.LookUp():
                return self.look_up(node)
        raise TypeError(f"No working is defined for {node!r}.")

    def mention(self, reference: Reference) -> Mention:
        return Mention(reference)

    def look_up(self, node: ex.LookUp) -> Tokens:
        return [f"{node.name}[", *self.write(node.index), "]"]

    def operation(self, node: ex.Operation, sign: str) -> Tokens:
        level = node.operator.precedence
        # Unbracketed, −2 ^ 2 would be read as −(2 ^ 2).
        is_power = node.operator is ex.POWER
        left = self.operand(node.left, level + is_power, leading=not is_power)
        return [*left, f" {sign} ", *self.operand(node.right, level + 1)]

    def operand(self, node: ex.Expression, at_least: int, *, leading: bool = False) -> Tokens:
        tokens = self.write(node)
        stray_sign = not leading and at_least > ex.ADD.precedence and str(tokens[0]).startswith(MINUS)
        return ["(", *tokens, ")"] if stray_sign or _precedence(node) < at_least else tokens

    def enclosed(self, node: ex.Expression) -> Tokens:
        """In brackets if it is a choice, whose words would run into those around it."""
        return self.operand(node, _CONDITIONAL + 1)

    def choice(self, node: ex.When) -> Tokens:
        then, condition = self.enclosed(node.then), self.enclosed(node.condition)
        return [*then, " if ", *condition, "; otherwise ", *self.write(node.otherwise)]


class _Values(_Symbols):
    def __init__(self, evaluation: Evaluation, reference: Reference) -> None:
        self.evaluation = evaluation
        self.scope = Figure(evaluation, reference)

    def mention(self, reference: Reference) -> Mention:
        return Mention(reference, self.evaluation.figure(reference).shown)

    def look_up(self, node: ex.LookUp) -> Tokens:
        return [self.mention(node.choose(node.index.evaluate(self.scope)))]

    def choice(self, node: ex.When) -> Tokens:
        branch: ex.Expression = node
        reasons: Tokens = []
        while isinstance(branch, ex.When):
            holds = bool(branch.condition.evaluate(self.scope))
            reasons += [" and " if reasons else ", because ", *self.reason(branch.condition, holds)]
            branch = branch.then if holds else branch.otherwise
        return [*self.write(branch), *reasons]

    def reason(self, condition: ex.Expression, holds: bool) -> Tokens:
        match condition:
            case ex.Operation() if condition.operator.opposite:
                return self.operation(condition, condition.operator.sign if holds else condition.operator.opposite)
            case ex.Given():
                return [Mention(condition.reference), " is recorded" if holds else " is not recorded"]
            case Reference():
                return [Mention(condition), " is ", self.mention(condition)]
        return [*self.enclosed(condition), " is true" if holds else " is false"]
