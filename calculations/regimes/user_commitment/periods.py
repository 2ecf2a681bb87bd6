"""Financial Years and Security Periods."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from calculations.engine.expressions import Call, Expression
from common.dates import DAY, add_months
from common.formats import long_date


def year_of(day: date) -> int:
    """A Financial Year goes by the calendar year of its 1 April."""
    return day.year - (day.month < 4)


def financial_year(day: Expression) -> Expression:
    return Call("Financial Year", lambda values: year_of(date.fromordinal(int(values[0]))), [day], "YEAR(EDATE({},-3))")


def first_of_april(year: Expression) -> Expression:
    return Call("1 April", lambda values: date(int(values[0]), 4, 1).toordinal(), [year], "DATE({},4,1)")


@dataclass(frozen=True)
class Named:
    """Any period that is only a key and a label. There is no end to them, so their formulas are not kept."""

    key: str
    label: str
    is_transient = True


@dataclass(frozen=True)
class FinancialYear:
    number: int
    is_transient = True

    @property
    def key(self) -> str:
        return str(self.number)

    @property
    def label(self) -> str:
        return f"{self.number}/{(self.number + 1) % 100:02}"

    @property
    def start(self) -> date:
        return date(self.number, 4, 1)

    @property
    def end(self) -> date:
        return date(self.number + 1, 3, 31)


def on_day(day: date) -> Named:
    return Named(day.isoformat(), long_date(day))


@dataclass(frozen=True)
class SecurityPeriod:
    """Six months from 1 April or 1 October."""

    start: date
    is_transient = True

    @classmethod
    def holding(cls, day: date) -> SecurityPeriod:
        return cls(date(year_of(day), 4 if 4 <= day.month < 10 else 10, 1))

    @property
    def end(self) -> date:
        return self.next.start - DAY

    @property
    def next(self) -> SecurityPeriod:
        return SecurityPeriod(add_months(self.start, 6))

    @property
    def previous(self) -> SecurityPeriod:
        return SecurityPeriod(add_months(self.start, -6))

    @property
    def key(self) -> str:
        return f"{self.start:%Y-%m}"

    @property
    def label(self) -> str:
        return f"{long_date(self.start)} to {long_date(self.end)}"
