"""The scenario file of a transmission price control."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from calculations.engine.inputs import InputEntry
from calculations.engine.terms import split_key
from calculations.published.text import Unreadable
from calculations.regimes.files import FILE, Exact, IsoDate, NotNegative, Strict, entries_from, one_of, validate
from calculations.regimes.price_control.bases import BY_SUFFIX
from calculations.regimes.price_control.indexation import base_rate_values
from calculations.regimes.price_control.periods import BASE_YEAR, FIRST, LAST, REPORTING_YEARS, ReportingYear
from calculations.regimes.price_control.presets import PRESETS
from calculations.regimes.rpi import IndexByMonth, index_entries, with_index_read
from common.formats import listing

ZERO = Decimal(0)


def _year_key(text: str) -> str:
    if not re.fullmatch("(19|20)[0-9]{2}", text):
        raise ValueError("must be the year in which a Reporting Year ends, such as 2013")
    return text


def _fraction(rate: Decimal) -> Decimal:
    if not -1 < rate < 1:
        raise ValueError("must be a fraction less than 1, such as 0.21 for 21%")
    return rate


Rate = Annotated[Exact, AfterValidator(_fraction)]
Suffix = Literal["TN", "RN", "NSI", "T5Y"]
YearKey = Annotated[str, AfterValidator(_year_key)]


class Capex(Strict):
    QCE: Exact = ZERO
    GCI: Exact = ZERO
    DIQCE: NotNegative | None = None
    CLD: Exact | None = None
    DIPTCE: NotNegative | None = None
    ACIA: Exact | None = None
    ACTS: Exact | None = None


class Year(Strict):
    rab: dict[Suffix, Capex] = {}
    QOE: Exact = ZERO
    OLF: Exact = ZERO
    TR: Annotated[NotNegative, AfterValidator(_fraction)]
    CA: Exact
    ARP5: Exact | None = None
    stated_I: Rate | None = Field(None, alias="I")
    RP4CI: Exact | None = None
    DIQOE: NotNegative | None = None
    OLD: Exact | None = None
    DIPTOE: NotNegative | None = None
    IA: Exact | None = None
    RR: Exact | None = None
    BD: Exact | None = None
    COL: Exact | None = None
    excluded_revenue: Exact | None = None
    security_allowed: NotNegative | None = None
    security_provided: NotNegative | None = None
    security_otherwise: NotNegative | None = None
    security_charged: NotNegative | None = None
    security_reimbursed: NotNegative | None = None


class Scenario(Strict):
    regime: str
    licence: Annotated[str, one_of(PRESETS)]
    # Values that replace the preset's, by the keys that results use.
    constants: dict[str, Exact] = {}
    rpi: IndexByMonth
    base_rates: dict[IsoDate, Rate] = {}
    disposals: dict[YearKey, dict[Suffix, Exact]] = {}
    years: dict[str, Year]

    @property
    def given_years(self) -> list[ReportingYear]:
        return [t for t in REPORTING_YEARS if t.key in self.years]

    @property
    def years_without_rate(self) -> list[ReportingYear]:
        return [t for t in self.given_years if not t.is_first and self.years[t.key].stated_I is None]


def read_scenario(content: Mapping[str, Any], folder: Path | None) -> list[InputEntry]:
    scenario = validate(Scenario, with_index_read(content, folder))
    if faults := [*_unknown(scenario), *_lacking(scenario)]:
        raise Unreadable(*faults)
    values: dict[str, Any] = {**PRESETS[scenario.licence].values, **scenario.constants}
    for t in scenario.years_without_rate:
        values |= {reference.key: value for reference, value in base_rate_values(scenario.base_rates, t).items()}
    entries = [InputEntry(*split_key(key), str(value), FILE) for key, value in values.items()]
    entries += index_entries(scenario.rpi)
    for key, proceeds in scenario.disposals.items():
        entries += entries_from({f"OCD_{suffix}": value for suffix, value in proceeds.items()}, key)
    for key, year in scenario.years.items():
        figures = dict(year)
        capex = dict.fromkeys(BY_SUFFIX, Capex()) | figures.pop("rab")
        figures |= {f"{symbol}_{suffix}": value for suffix, each in capex.items() for symbol, value in each}
        entries += entries_from(figures, key)
    return entries


def _unknown(scenario: Scenario) -> Iterator[str]:
    known = {t.key for t in REPORTING_YEARS}
    for key in scenario.years:
        if key not in known:
            yield f"years.{key}: must be a Reporting Year from {FIRST} to {LAST}."
    for key in scenario.constants:
        if key not in PRESETS[scenario.licence].values:
            yield f"constants.{key}: is not a known key."


def _lacking(scenario: Scenario) -> Iterator[str]:
    """Only what the years that are given need."""
    years = scenario.given_years
    needed = (*years[-1].earlier, years[-1]) if years else REPORTING_YEARS[:1]
    if gaps := [t.key for t in needed if t not in years]:
        yield f"years: must run from {FIRST} without gaps, but there is no year {listing(gaps, 'or')}."
    disposed = [t.disposal_year for t in years if any(scenario.disposals.get(t.disposal_year.key, {}).values())]
    for t in dict.fromkeys((*disposed, BASE_YEAR, *years)):
        if t.october.key not in scenario.rpi:
            yield f"rpi: there is no CHAW value for {t.october.key} ({t.october.label})."
    for t in years[:-1]:
        if scenario.years[t.key].ARP5 is None:
            yield f"years.{t.key}.ARP5: is required, for the next year’s correction factor."
    for t in scenario.years_without_rate:
        try:
            base_rate_values(scenario.base_rates, t)
        except ValueError as error:
            yield f"base_rates: {error}." if scenario.base_rates else f"years.{t.key}.I: is required, or base_rates."
