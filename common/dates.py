"""Counting legal time (readings T1 and T2)."""

from dataclasses import dataclass
from datetime import date, timedelta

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
