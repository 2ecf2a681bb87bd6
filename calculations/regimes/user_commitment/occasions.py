"""What an agreement's formulas range over: its components and delays, and the days on which a charge might fall.

An agreement has any number of each, so their lists are read from the inputs. Values are still left to the formulas.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from calculations.engine.evaluation import Evaluation
from calculations.engine.expressions import Constant, Expression, day, looked_up
from calculations.engine.terms import Reference, Series, split_key
from calculations.engine.units import MW, YEAR, Value
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.periods import FinancialYear, Named, SecurityPeriod, on_day
from common.formats import long_date

Periodic = Series[Any]
MOST_COMPONENTS = 200


def component(number: int) -> Named:
    return Named(f"w{number}", f"component {number}")


def reduction(key: str) -> Named:
    return Named(key, f"reduction {key[1:]}" if key else "")


@dataclass(frozen=True, eq=False)
class Programme:
    """The construction programme as agreed, or as one delay left it."""

    shape: Shape
    key: str
    label: str
    since: date
    previous: Programme | None
    is_transient = True


@dataclass(frozen=True, eq=False)
class Occasion:
    """A reduction that has happened, or one that might."""

    shape: Shape
    key: str
    label: str
    notice: Expression
    effective: Expression
    # None for all that is held.
    mw: Expression | None = None
    is_transient = True

    @property
    def programme(self) -> Callable[[Periodic], Expression]:
        """Takes a term of the programme, and gives it as it stood on the effective date."""

        def in_force(ordinal: Value) -> Programme:
            return [each for each in self.shape.programmes if each.since.toordinal() <= ordinal][-1]

        def delays() -> Iterator[Expression]:
            return (i.delay_date(each) for each in self.shape.programmes[1:])

        return lambda series: looked_up(
            series.term.symbol, self.effective, lambda ordinal: series(in_force(ordinal)), delays
        )


@dataclass(frozen=True, eq=False)
class Span:
    """A Security Period of one agreement, or the part of one that a statement covers."""

    shape: Shape
    period: SecurityPeriod
    # The days within it on which the charge can change.
    days: tuple[date, ...] = ()
    is_transient = True

    @property
    def key(self) -> str:
        return self.period.key

    @property
    def label(self) -> str:
        return self.period.label


class Shape:
    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self._periods: dict[str, list[str]] = {}
        self._quoted: tuple[date, date, Value] | None = None
        for symbol, period in sorted(map(split_key, evaluation.inputs)):
            self._periods.setdefault(symbol, []).append(period)

    def keys(self, series: Periodic) -> list[str]:
        return self._periods.get(series.term.symbol, [])

    def day_of(self, reference: Reference) -> date | None:
        value = self.evaluation.figure(reference).value
        return None if value is None else date.fromordinal(int(value))

    @cached_property
    def components(self) -> list[Named]:
        if (count := int(self.evaluation.figure(i.components).value or 0)) > MOST_COMPONENTS:
            raise OverflowError(f"There can be at most {MOST_COMPONENTS} components.")
        return [component(n) for n in range(1, count + 1)]

    @cached_property
    def programmes(self) -> list[Programme]:
        found = [Programme(self, "d0", "the programme as agreed", date.min, None)]
        dated = (
            (self.day_of(i.delay_date(Named(key, ""))) or date.min, int(key[1:])) for key in self.keys(i.delay_date)
        )
        for since, number in sorted(dated):
            found.append(Programme(self, f"d{number}", f"the change of {long_date(since)}", since, found[-1]))
        return found

    @cached_property
    def reductions(self) -> list[Occasion]:
        named = (reduction(key) for key in sorted(self.keys(i.reduction_mw), key=lambda key: (len(key), key)))
        return [Occasion(self, r.key, r.label, i.notice_date(r), i.effective_date(r), i.reduction_mw(r)) for r in named]

    def quote(self, notice: date, effective: date, mw: Value) -> Occasion:
        if self._quoted != (notice, effective, mw):
            # Every quote has the same key, so the figures of the last one must not answer for this one.
            self._quoted, figures = (notice, effective, mw), self.evaluation.figures
            for key in [key for key in figures if split_key(key)[1] == "quote"]:
                del figures[key]
        return Occasion(self, "quote", "this quote", day(notice), day(effective), Constant(mw, MW))

    def termination(self, on: date) -> Occasion:
        return Occasion(self, on.isoformat(), f"termination on {long_date(on)}", day(on), day(on))

    def for_year(self, series: Periodic, year: Expression, *, or_earlier: bool = False) -> Expression:
        def choose(number: Value) -> Reference:
            earlier = (int(key) for key in self.keys(series) if or_earlier and int(key) <= number)
            return series(FinancialYear(max(earlier, default=int(number))))

        def changes() -> Iterator[Expression]:
            years = {int(key) + ahead for key in self.keys(series) for ahead in ((0,) if or_earlier else (0, 1))}
            return (Constant(number, YEAR) for number in sorted(years))

        return looked_up(series.term.symbol, year, choose, changes)

    def for_day(self, series: Periodic, when: Expression) -> Expression:
        """The value that last started on or before a day."""

        def choose(ordinal: Value) -> Reference:
            wanted = date.fromordinal(int(ordinal))
            started = (key for key in self.keys(series) if key <= wanted.isoformat())
            return series(on_day(date.fromisoformat(max(started, default=wanted.isoformat()))))

        return looked_up(series.term.symbol, when, choose, lambda: map(day, map(date.fromisoformat, self.keys(series))))


def shape_for(evaluation: Evaluation) -> Shape:
    """One for each evaluation, since its inputs never change."""
    if not isinstance(evaluation.shape, Shape):
        evaluation.shape = Shape(evaluation)
    return evaluation.shape
