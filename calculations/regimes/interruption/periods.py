"""Which Settlement Periods and calendar days a Relevant Interruption is paid for (readings I1 and I2)."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from enum import StrEnum
from functools import cached_property

from calculations.published.settlement import HALF_HOUR, SettlementPeriod
from common.dates import DAY
from common.formats import LONDON, long_date, long_moment

# Gate Closure has occurred for the first three.
PERIODS_AT_BUY_PRICE, MOST_PERIODS = 3, 48
_INSTANT = timedelta(microseconds=1)


class Kind(StrEnum):
    PLANNED = "planned-outage"
    EMERGENCY = "emergency-deenergisation"
    OTHER = "other"

    @property
    def label(self) -> str:
        return {
            Kind.PLANNED: "Planned Outage",
            Kind.EMERGENCY: "Emergency Deenergisation Instruction",
            Kind.OTHER: "Other Relevant Interruption",
        }[self]


@dataclass(frozen=True)
class CalendarDay:
    day: date

    @property
    def key(self) -> str:
        return self.day.isoformat()

    @property
    def label(self) -> str:
        return long_date(self.day)


# What one line of a claim pays for.
Line = SettlementPeriod | CalendarDay


def coincide(one: Line, other: Line) -> bool:
    """A day takes in every one of its Settlement Periods."""
    return one == other if type(one) is type(other) else one.day == other.day


@dataclass(frozen=True)
class Interruption:
    kind: Kind
    start: datetime
    end: datetime

    def __str__(self) -> str:
        return f"{long_moment(self.start)} to {long_moment(self.end)}"

    @cached_property
    def settlement_periods(self) -> list[SettlementPeriod]:
        if self.kind is Kind.PLANNED:
            return []
        first = SettlementPeriod.containing(self.start)
        touched = (self._last_instant - first.start) // HALF_HOUR + 1
        return [first.shifted(j) for j in range(min(touched, MOST_PERIODS))]

    @property
    def market_periods(self) -> list[SettlementPeriod]:
        return self.settlement_periods[PERIODS_AT_BUY_PRICE:]

    @property
    def buy_price_periods(self) -> list[SettlementPeriod]:
        return self.settlement_periods[:PERIODS_AT_BUY_PRICE]

    @cached_property
    def days(self) -> list[CalendarDay]:
        first, last = (moment.astimezone(LONDON).date() for moment in (self.start, self._last_instant))
        touched = [CalendarDay(first + i * DAY) for i in range((last - first).days + 1)]
        if self.kind is Kind.PLANNED:
            return touched
        return touched[1:] if self.end.astimezone(UTC) - self.start.astimezone(UTC) > timedelta(hours=24) else []

    @property
    def lines(self) -> list[Line]:
        return [*self.settlement_periods, *self.days]

    def overlaps(self, other: Interruption) -> bool:
        return self.start.astimezone(UTC) <= other._last_instant and other.start.astimezone(UTC) <= self._last_instant

    @property
    def _last_instant(self) -> datetime:
        return self.end.astimezone(UTC) - _INSTANT
