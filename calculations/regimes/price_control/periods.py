"""Regulatory Reporting Years and Regulatory Tariff Years (1.1). Each is numbered by the year in which it ends."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from calculations.regimes.rpi import Month

PRICE_BASE, FIRST, LAST = 2010, 2013, 2018
DISPOSAL_LAG = 5
MOST_BASE_RATES = 24


@dataclass(frozen=True)
class ReportingYear:
    number: int

    @property
    def key(self) -> str:
        return str(self.number)

    @property
    def span(self) -> str:
        return f"{self.number - 1}/{self.number % 100:02}"

    @property
    def label(self) -> str:
        return f"Reporting Year {self.number} ({self.span})"

    @property
    def start(self) -> date:
        return date(self.number - 1, 4, 1)

    @property
    def end(self) -> date:
        return date(self.number, 3, 31)

    @property
    def october(self) -> Month:
        return Month(date(self.number - 1, 10, 1))

    @property
    def is_first(self) -> bool:
        return self.number == FIRST

    @property
    def previous(self) -> ReportingYear:
        return ReportingYear(self.number - 1)

    @property
    def earlier(self) -> tuple[ReportingYear, ...]:
        """The years of the price control before this one."""
        return tuple(year for year in REPORTING_YEARS if year.number < self.number)

    @property
    def onwards(self) -> tuple[ReportingYear, ...]:
        """This year and the rest of the price control."""
        return tuple(year for year in REPORTING_YEARS if year.number >= self.number)

    @property
    def disposal_year(self) -> ReportingYear:
        """The year whose disposals come off the asset bases in this one (4.30)."""
        return ReportingYear(self.number - DISPOSAL_LAG)


@dataclass(frozen=True)
class TariffYear:
    number: int

    @property
    def key(self) -> str:
        return str(self.number)

    @property
    def label(self) -> str:
        return f"Tariff Year {self.number} (to September {self.number})"

    @property
    def start(self) -> date:
        return date(self.number - 1, 10, 1)

    @property
    def end(self) -> date:
        return date(self.number, 9, 30)

    @property
    def previous(self) -> TariffYear:
        return TariffYear(self.number - 1)

    @property
    def reporting_years(self) -> tuple[ReportingYear, ReportingYear]:
        """The two that it straddles."""
        return ReportingYear(self.number), ReportingYear(self.number + 1)


@dataclass(frozen=True)
class RateSpell:
    """A part of a year in which the base rate stood still. The first starts with the year."""

    year: ReportingYear
    place: int = 1

    @property
    def key(self) -> str:
        return f"{self.year.key}-{self.place}"

    @property
    def label(self) -> str:
        return f"rate {self.place} of {self.year.label}"

    @property
    def following(self) -> RateSpell | None:
        return RateSpell(self.year, self.place + 1) if self.place < MOST_BASE_RATES else None


@dataclass(frozen=True)
class WholeControl:
    key: str = "RP5"
    label: str = "RP5"


BASE_YEAR = ReportingYear(PRICE_BASE)
REPORTING_YEARS = tuple(ReportingYear(number) for number in range(FIRST, LAST + 1))
DISPOSAL_YEARS = tuple(ReportingYear(number) for number in range(FIRST - DISPOSAL_LAG, LAST + 1))
# The formula does not apply to a Tariff Year that starts on or after 1 October 2017 (16.2).
TARIFF_YEARS = tuple(TariffYear(number) for number in range(FIRST, LAST))
RP5 = WholeControl()
