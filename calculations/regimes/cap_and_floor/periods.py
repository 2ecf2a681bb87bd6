"""Relevant Years and Relevant Assessment Periods (SC3.18-23)."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property

from calculations.regimes.rpi import Month
from common.dates import DAY, add_months

YEARS_IN_REGIME = 25
YEARS_IN_PERIOD = 5


@dataclass(frozen=True, eq=False)
class RelevantYear:
    calendar: Calendar
    number: int
    start: date
    end: date

    @property
    def key(self) -> str:
        return str(self.number)

    @cached_property
    def span(self) -> str:
        return str(self.end.year) if self.start.year == self.end.year else f"{self.start.year}/{self.end:%y}"

    @cached_property
    def label(self) -> str:
        return f"Relevant Year {self.number} ({self.span})"

    @cached_property
    def months(self) -> tuple[Month, ...]:
        starts = (add_months(self.start, offset) for offset in range(24))
        return tuple(Month(start) for start in starts if start <= self.end)

    @property
    def is_first(self) -> bool:
        return self.number == 1

    @property
    def is_last(self) -> bool:
        return self.number == YEARS_IN_REGIME

    @property
    def opens_period(self) -> bool:
        return self.number % YEARS_IN_PERIOD == 1

    @property
    def closes_period(self) -> bool:
        return self.number % YEARS_IN_PERIOD == 0

    @property
    def previous(self) -> RelevantYear:
        assert not self.is_first
        return self.calendar.years[self.number - 2]

    @property
    def period(self) -> AssessmentPeriod:
        return self.calendar.periods[(self.number - 1) // YEARS_IN_PERIOD]

    @property
    def rest_of_period(self) -> tuple[RelevantYear, ...]:
        return tuple(year for year in self.period.years if year.number > self.number)


@dataclass(frozen=True, eq=False)
class AssessmentPeriod:
    number: int
    years: tuple[RelevantYear, ...]

    @property
    def key(self) -> str:
        return f"ap{self.number}"

    @property
    def label(self) -> str:
        return f"Relevant Assessment Period {self.number}"

    @property
    def start(self) -> date:
        return self.years[0].start

    @property
    def end(self) -> date:
        return self.years[-1].end


class Calendar:
    """The first year runs for at least twelve months, to a 31 March; the last is short by as much."""

    def __init__(self, regime_start: date) -> None:
        second = date(regime_start.year + (1 if regime_start.month <= 4 else 2), 4, 1)
        starts = [regime_start, *(add_months(second, 12 * n) for n in range(YEARS_IN_REGIME - 1))]
        next_starts = [*starts[1:], add_months(regime_start, 12 * YEARS_IN_REGIME)]
        self.years = tuple(
            RelevantYear(self, number, start, following - DAY)
            for number, (start, following) in enumerate(zip(starts, next_starts, strict=True), 1)
        )
        self.periods = tuple(
            AssessmentPeriod(number, self.years[first : first + YEARS_IN_PERIOD])
            for number, first in enumerate(range(0, YEARS_IN_REGIME, YEARS_IN_PERIOD), 1)
        )


@cache
def calendar_from(regime_start: date) -> Calendar:
    """One object for each start date, so that the formulas built for its years are built once."""
    return Calendar(regime_start)
