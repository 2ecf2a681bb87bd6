"""Charging years, and the things within a review that have figures of their own."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import StrEnum

from calculations.regimes.user_commitment.periods import FinancialYear
from common.parsing import EARLIEST_YEAR, LATEST_YEAR


class Setting(StrEnum):
    """How a year's tariffs are arrived at."""

    CONNECTION = "first year of connection"
    REVIEW = "review year"
    INDEXED = "indexed year"


class Category(StrEnum):
    CIRCUIT = "circuit"
    TRANSFORMER = "transformer"
    SWITCHGEAR = "switchgear"
    PLATFORM = "platform"


SUBSTATION = (Category.TRANSFORMER, Category.SWITCHGEAR, Category.PLATFORM)


@dataclass(frozen=True)
class ChargingYear(FinancialYear):
    @property
    def key(self) -> str:
        return self.label

    @classmethod
    def named(cls, text: str) -> ChargingYear:
        if re.fullmatch("[0-9]{4}/[0-9]{2}", text):
            year = cls(int(text[:4]))
            if year.key == text and EARLIEST_YEAR <= year.number <= LATEST_YEAR:
                return year
        raise ValueError("must be a charging year written as 2026/27")

    def plus(self, years: int) -> ChargingYear:
        return ChargingYear(self.number + years)


@dataclass(frozen=True)
class TariffYear(ChargingYear):
    """A year whose tariffs have been set, with what its formulas need to know of the others."""

    setting: Setting = Setting.REVIEW
    previous: TariffYear | None = field(default=None, compare=False, repr=False)
    # How many years' revenues were given for each category, and how many years' overheads.
    revenue_years: dict[Category, int] = field(default_factory=dict, compare=False)
    overhead_years: int = 0

    @property
    def is_indexed(self) -> bool:
        return self.setting is Setting.INDEXED

    @property
    def before(self) -> TariffYear:
        assert self.previous is not None
        return self.previous

    @property
    def review(self) -> TariffYear:
        """The year in which its tariffs were last worked out from revenues."""
        return self.before.review if self.is_indexed else self

    @property
    def last_averaged(self) -> ChargingYear:
        """The end of the price control, as its review saw it."""
        return self.review.plus(max(self.review.revenue_years.values()) - 1)


@dataclass(frozen=True)
class Asset:
    """One category of assets at one review."""

    year: ChargingYear
    category: Category
    is_transient = True

    @property
    def key(self) -> str:
        return f"{self.year.key}-{self.category}"

    @property
    def label(self) -> str:
        return f"{self.category}, {self.year.label}"

    @property
    def review(self) -> TariffYear:
        assert isinstance(self.year, TariffYear)
        return self.year


@dataclass(frozen=True)
class Forecast:
    """One of the years that a review looks ahead to, counting its own as 0. Overheads have no category."""

    year: ChargingYear
    ahead: int
    category: Category | None = None
    is_transient = True

    @property
    def key(self) -> str:
        return "-".join(filter(None, (self.year.key, self.category, str(self.ahead + 1))))

    @property
    def label(self) -> str:
        when = f"{self.year.plus(self.ahead).label}, as given for {self.year.label}" if self.ahead else self.year.label
        return ", ".join(filter(None, (self.category, when)))
