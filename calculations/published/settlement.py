"""Settlement Periods: the half hours of a London day, of which there are 46 or 50 when the clocks change."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta

from common.dates import DAY
from common.formats import LONDON, long_date

HALF_HOUR = timedelta(minutes=30)


def midnight(day: date) -> datetime:
    """In UTC, because Python subtracts two London times by the clock face."""
    return datetime.combine(day, time(), LONDON).astimezone(UTC)


def periods_in(day: date) -> int:
    return (midnight(day + DAY) - midnight(day)) // HALF_HOUR


@dataclass(frozen=True, order=True, slots=True)
class SettlementPeriod:
    day: date
    number: int

    @classmethod
    def containing(cls, moment: datetime) -> SettlementPeriod:
        day = moment.astimezone(LONDON).date()
        return cls(day, (moment - midnight(day)) // HALF_HOUR + 1)

    @property
    def key(self) -> str:
        return f"{self.day}-p{self.number}"

    @property
    def label(self) -> str:
        return f"{long_date(self.day)}, period {self.number}"

    @property
    def start(self) -> datetime:
        return midnight(self.day) + (self.number - 1) * HALF_HOUR

    def shifted(self, periods: int) -> SettlementPeriod:
        return SettlementPeriod.containing(self.start + periods * HALF_HOUR)
