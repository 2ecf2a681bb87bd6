"""The tree that a formula builds. It holds no values, so it serves every licence and every what-if."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Context
from fractions import Fraction
from functools import reduce
from typing import TYPE_CHECKING, Any, Protocol

from calculations.engine.units import DATE, FACTOR, Unit, Value, exact
from common.formats import to_decimal

if TYPE_CHECKING:
    from calculations.engine.terms import Reference

HIGHEST_POWER = 1000


class Scope(Protocol):
    """The figure being worked out, which notes what its formula touches."""

    def use(self, reference: Reference) -> Value: ...
    def is_given(self, reference: Reference) -> bool: ...
    def mark_provisional(self, reason: str) -> None: ...


def _divide(dividend: Value, divisor: Value) -> Value:
    return Fraction(dividend, divisor) if isinstance(dividend, int) else dividend / divisor


def _power(base: Value, exponent: Value) -> Value:
    if not -HIGHEST_POWER <= exponent <= HIGHEST_POWER:
        raise OverflowError(f"A power of more than {HIGHEST_POWER} is too large.")
    if exponent.denominator == 1:
        return Fraction(base) ** int(exponent)
    # A root is irrational: this is the one operation that is not exact.
    return exact(Context(prec=40).power(to_decimal(base), to_decimal(exponent)))


@dataclass(frozen=True, slots=True)
class Operator:
    sign: str
    apply: Callable[[Any, Any], Value]
    precedence: int
    opposite: str = ""


ADD = Operator("+", operator.add, 2)
SUBTRACT = Operator("−", operator.sub, 2)
MULTIPLY = Operator("×", operator.mul, 3)
DIVIDE = Operator("÷", _divide, 3)
POWER = Operator("^", _power, 5)
LESS = Operator("<", operator.lt, 1, "≥")
AT_MOST = Operator("≤", operator.le, 1, ">")
MORE = Operator(">", operator.gt, 1, "≤")
AT_LEAST = Operator("≥", operator.ge, 1, "<")
EQUAL = Operator("=", operator.eq, 1, "≠")


def _forward(op: Operator) -> Callable[[Expression, Operand], Expression]:
    return lambda left, right: Operation(op, left, _expression(right))


def _reflected(op: Operator) -> Callable[[Expression, Operand], Expression]:
    return lambda right, left: Operation(op, _expression(left), right)


class Expression:
    __slots__ = ()

    def evaluate(self, scope: Scope) -> Value:
        raise TypeError("Only the kinds of expression can be evaluated.")

    def __bool__(self) -> bool:
        raise TypeError("Use when(): Python's `if` would hide the condition from the working.")

    def __neg__(self) -> Expression:
        return Negation(self)

    __add__, __radd__ = _forward(ADD), _reflected(ADD)
    __sub__, __rsub__ = _forward(SUBTRACT), _reflected(SUBTRACT)
    __mul__, __rmul__ = _forward(MULTIPLY), _reflected(MULTIPLY)
    __truediv__, __rtruediv__ = _forward(DIVIDE), _reflected(DIVIDE)
    __pow__ = _forward(POWER)
    __lt__, __le__ = _forward(LESS), _forward(AT_MOST)
    __gt__, __ge__ = _forward(MORE), _forward(AT_LEAST)


Operand = Expression | int


@dataclass(slots=True, eq=False)
class Constant(Expression):
    value: Value
    unit: Unit = FACTOR

    def evaluate(self, scope: Scope) -> Value:
        return self.value


@dataclass(slots=True, eq=False)
class Operation(Expression):
    operator: Operator
    left: Expression
    right: Expression

    def evaluate(self, scope: Scope) -> Value:
        return self.operator.apply(self.left.evaluate(scope), self.right.evaluate(scope))


@dataclass(slots=True, eq=False)
class Negation(Expression):
    operand: Expression

    def evaluate(self, scope: Scope) -> Value:
        return -self.operand.evaluate(scope)


@dataclass(slots=True, eq=False)
class Call(Expression):
    name: str
    function: Callable[[Sequence[Value]], Value]
    operands: Sequence[Expression]
    # With {} for the operands.
    in_a_spreadsheet: str

    def evaluate(self, scope: Scope) -> Value:
        return self.function([operand.evaluate(scope) for operand in self.operands])


@dataclass(slots=True, eq=False)
class When(Expression):
    """Only the branch taken is evaluated, so the other may divide by zero or lack an input."""

    condition: Expression
    then: Expression
    otherwise: Expression

    def evaluate(self, scope: Scope) -> Value:
        return (self.then if self.condition.evaluate(scope) else self.otherwise).evaluate(scope)


@dataclass(slots=True, eq=False)
class Given(Expression):
    reference: Reference

    def evaluate(self, scope: Scope) -> Value:
        return scope.is_given(self.reference)


@dataclass(slots=True, eq=False)
class Provisional(Expression):
    operand: Expression
    reason: str

    def evaluate(self, scope: Scope) -> Value:
        scope.mark_provisional(self.reason)
        return self.operand.evaluate(scope)


@dataclass(slots=True, eq=False)
class LookUp(Expression):
    """A term whose period depends on a value, such as the rate for the year in which a date falls."""

    name: str
    index: Expression
    choose: Callable[[Value], Reference]
    # The values of the index, lowest first, at which the choice changes. A spreadsheet needs them all.
    thresholds: Callable[[], Iterable[Expression]]

    def evaluate(self, scope: Scope) -> Value:
        return scope.use(self.choose(self.index.evaluate(scope)))


def looked_up(
    name: str, index: Expression, choose: Callable[[Value], Reference], thresholds: Callable[[], Iterable[Expression]]
) -> Expression:
    return LookUp(name, index, choose, thresholds)


def _expression(operand: Operand) -> Expression:
    if isinstance(operand, Expression):
        return operand
    if isinstance(operand, int):
        return Constant(operand)
    raise TypeError(f"{operand!r} is not exact: write number('{operand}').")


def number(text: str) -> Expression:
    return Constant(exact(text))


def day(value: date) -> Expression:
    return Constant(value.toordinal(), DATE)


def equal(left: Expression, right: Operand) -> Expression:
    return Operation(EQUAL, left, _expression(right))


def when(condition: Expression, then: Operand, otherwise: Operand) -> Expression:
    return When(condition, _expression(then), _expression(otherwise))


def given(reference: Reference) -> Expression:
    """Whether an input has been supplied at all."""
    return Given(reference)


def provisional(operand: Operand, reason: str) -> Expression:
    """A stand-in, which marks every figure that rests on it."""
    return Provisional(_expression(operand), reason)


def maximum(*operands: Operand) -> Expression:
    return Call("max", max, [_expression(operand) for operand in operands], "MAX({})")


def minimum(*operands: Operand) -> Expression:
    return Call("min", min, [_expression(operand) for operand in operands], "MIN({})")


def mean(operands: Iterable[Expression]) -> Expression:
    return Call("mean", lambda values: _divide(sum(values), len(values)), list(operands), "AVERAGE({})")


def total(operands: Iterable[Expression]) -> Expression:
    return reduce(operator.add, list(operands) or [Constant(0)])


def product(operands: Iterable[Expression]) -> Expression:
    return reduce(operator.mul, list(operands) or [Constant(1)])
