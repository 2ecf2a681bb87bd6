"""Business Days (reading T6), with any holiday that has been proclaimed since the library's release."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache

import holidays

from common.dates import DAY
from common.formats import count, long_date

ENGLAND_AND_WALES, NORTHERN_IRELAND = "ENG", "NIR"


@cache
def _bank_holidays(region: str, year: int) -> Mapping[date, str]:
    # Without a subdivision the library leaves out Easter Monday.
    return dict(holidays.country_holidays("GB", subdiv=region, years=year, language="en_GB"))


@dataclass(frozen=True)
class Rolled:
    """A date that a paragraph moves to a Business Day, and why it falls where it does."""

    day: date
    working: str


@dataclass(frozen=True)
class BusinessDays:
    region: str = ENGLAND_AND_WALES
    proclaimed: Mapping[date, str] = field(default_factory=dict)

    def why_closed(self, day: date) -> str:
        """Nothing, for a Business Day."""
        if day.weekday() >= 5:
            return f"a {day:%A}"
        name = self.proclaimed.get(day) or _bank_holidays(self.region, day.year).get(day)
        return f"a bank holiday ({name})" if name else ""

    def on_or_before(self, day: date) -> date:
        return self.days_before(day, 0, rolling=-1).day

    def days_before(self, anchor: date, days: int, *, rolling: int) -> Rolled:
        """`rolling` is 1 for the next Business Day, -1 for the preceding one, and 0 if the date does not move."""
        day = anchor - days * DAY
        working = [f"{days} days before {long_date(anchor)} is {long_date(day)}."]
        while rolling and (reason := self.why_closed(day)):
            working.append(f"{long_date(day)} is {reason}.")
            day += rolling * DAY
        if working[1:]:
            working.append(f"The {'next' if rolling > 0 else 'preceding'} Business Day is {long_date(day)}.")
        return Rolled(day, " ".join(working))


@dataclass(frozen=True)
class BusinessDayCount:
    """A period of Business Days. The day that it runs from is not one of them."""

    length: int
    calendar: BusinessDays = field(default_factory=BusinessDays)

    def after(self, day: date) -> date:
        left = self.length
        while left:
            day += DAY
            left -= not self.calendar.why_closed(day)
        return day

    def working(self, start: date) -> str:
        end = self.after(start)
        days = (start + offset * DAY for offset in range(1, (end - start).days))
        closed = [day for day in days if self.calendar.why_closed(day)]
        named = [f"{long_date(day)} is {self.calendar.why_closed(day)}." for day in closed if day.weekday() < 5]
        weekend = count(len(closed) - len(named), "weekend day")
        return " ".join([f"{self} from {long_date(start)} is {long_date(end)}, leaving out {weekend}.", *named])

    def __str__(self) -> str:
        return count(self.length, "Business Day")
