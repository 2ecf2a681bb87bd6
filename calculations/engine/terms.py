"""Declaring the terms of a legal text: formulas, and the inputs that they stand on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType
from typing import Any, Generic, Protocol, TypeVar

from calculations.engine.expressions import Expression, Scope
from calculations.engine.units import Unit, Value


class Period(Protocol):
    @property
    def key(self) -> str: ...
    @property
    def label(self) -> str: ...


P = TypeVar("P", bound=Period)


@dataclass(frozen=True, eq=False)
class Term:
    symbol: str
    name: str
    unit: Unit
    paragraph: str
    readings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Formula(Term):
    build: Callable[..., Expression]
    # A figure that means nothing unless this condition holds is left out of results.
    applies: Callable[..., Expression] | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Input(Term):
    # Only a term that the text itself gives a value "unless and until" has a default.
    default: Value | None = None
    # Why there is no entry, with {period} for its label.
    absent: str = "It has not been recorded."
    provisional_if_absent: bool = False
    # Entries from different cases add up, instead of the latest prevailing.
    additive: bool = False


def figure_key(symbol: str, period_key: str) -> str:
    return f"{symbol}[{period_key}]" if period_key else symbol


def split_key(key: str) -> tuple[str, str]:
    symbol, _, period_key = key.removesuffix("]").partition("[")
    return symbol, period_key


class Reference(Expression):
    """A term for one period, or a term that has no periods."""

    __slots__ = ("_expression", "key", "period", "term")

    def __init__(self, term: Term, period: Period | None = None) -> None:
        self.term, self.period = term, period
        self.key = figure_key(term.symbol, period.key if period else "")
        self._expression: Expression | None = None

    @property
    def expression(self) -> Expression:
        if self._expression is None:
            assert isinstance(self.term, Formula)
            self._expression = self.term.build(self.period)
        return self._expression

    @property
    def period_label(self) -> str:
        return self.period.label if self.period else ""

    def evaluate(self, scope: Scope) -> Value:
        return scope.use(self)


class Series(Generic[P]):
    """A term with a value in each period. Calling it, as in `RPI(t)`, refers to one of them."""

    def __init__(self, term: Term) -> None:
        self.term = term
        self._references: dict[P, Reference] = {}

    def __call__(self, period: P) -> Reference:
        reference = self._references.get(period)
        if reference is None:
            reference = Reference(self.term, period)
            if not getattr(period, "is_transient", False):
                self._references[period] = reference
        return reference


def term(
    name: str, unit: Unit, paragraph: str, *readings: str, applies: Callable[[Any], Expression] | None = None
) -> Callable[[Callable[[P], Expression]], Series[P]]:
    """Declare a formula. The function's name is its symbol; it may look at the period, never at a value."""

    def declare(build: Callable[[P], Expression]) -> Series[P]:
        return Series(Formula(build.__name__, name, unit, paragraph, readings, build=build, applies=applies))

    return declare


def fixed_input(symbol: str, name: str, unit: Unit, paragraph: str, *readings: str, **rules: Any) -> Reference:
    return Reference(Input(symbol, name, unit, paragraph, readings, **rules))


def periodic_input(symbol: str, name: str, unit: Unit, paragraph: str, *readings: str, **rules: Any) -> Series[Any]:
    return Series(Input(symbol, name, unit, paragraph, readings, **rules))


def terms_in(*modules: ModuleType) -> dict[str, Term]:
    declared = (value for module in modules for value in vars(module).values())
    return {value.term.symbol: value.term for value in declared if isinstance(value, Series | Reference)}
