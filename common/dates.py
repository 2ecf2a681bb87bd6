"""Counting legal time (readings T2, T3 and T6)."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache

import holidays
from dateutil.relativedelta import relativedelta

from common.formats import count

DAY = timedelta(days=1)


def add_months(day: date, months: int) -> date:
    """The same day number that many months on, or the last day of a shorter month."""
    return day + relativedelta(months=months)


@dataclass(frozen=True)
class Months:
    length: int

    def after(self, day: date) -> date:
        return add_months(day, self.length)

    def __str__(self) -> str:
        return count(self.length, "month")


@dataclass(frozen=True)
class Days:
    length: int

    def after(self, day: date) -> date:
        return day + self.length * DAY

    def __str__(self) -> str:
        return count(self.length, "day")


Duration = Months | Days


@cache
def _bank_holidays(year: int) -> frozenset[date]:
    # Without a subdivision the library leaves out Easter Monday.
    return frozenset(holidays.country_holidays("GB", subdiv="ENG", years=year))


def working_day_on_or_before(day: date) -> date:
    """Working days are those of England and Wales."""
    while day.weekday() >= 5 or day in _bank_holidays(day.year):
        day -= DAY
    return day
