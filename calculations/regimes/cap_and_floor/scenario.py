"""The scenario file of a cap and floor licence."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field

from calculations.engine.inputs import InputEntry, Source
from calculations.published.text import Unreadable
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.periods import YEARS_IN_REGIME, calendar_from
from calculations.regimes.cap_and_floor.presets import PRESETS
from calculations.regimes.files import Exact, IsoDate, NotNegative, Strict, Whole, entries_from, one_of, validate
from calculations.regimes.rpi import IndexByMonth, index_entries, with_index_read
from common.formats import listing

ZERO = Decimal(0)


YearNumber = Annotated[Whole, Field(ge=1, le=YEARS_IN_REGIME)]
PresetKey = Annotated[str, one_of(PRESETS)]


class Year(Strict):
    CAR: Exact = ZERO
    ASRGB: Exact = ZERO
    ASRN: Exact = ZERO
    capacity_market_revenue: Exact = ZERO
    capacity_market_penalties: NotNegative = ZERO
    RI: Exact = ZERO
    CPGB: Exact = ZERO
    CPN: Exact = ZERO
    ADR: Exact = ZERO
    EAC: Exact = ZERO
    FC: Exact = ZERO
    TCC: Exact = ZERO
    outage_mwh: NotNegative = ZERO
    allowed_outage_mwh: NotNegative = ZERO
    outage_before_floor_mwh: NotNegative = ZERO
    ONCOC: Exact | None = None
    determined_NCOC: Exact | None = Field(None, alias="NCOC")
    ARV: NotNegative | None = None
    IAT: Exact | None = None
    WPA: Exact | None = None
    TRU: Exact | None = None


class OpexReassessment(Strict):
    opex_direction_date: IsoDate = Field(alias="directed_on")
    directed_ORAC: Exact = Field(ZERO, alias="ORAC")
    directed_ORAF: Exact = Field(ZERO, alias="ORAF")


class Decommissioning(Strict):
    from_year: YearNumber
    to_year: YearNumber
    DCC: Exact = ZERO
    DCF: Exact = ZERO


class Constants(Strict):
    """Values that replace the preset's."""

    regime_start_date: IsoDate | None = None
    PCL: Exact | None = None
    PFL: Exact | None = None
    base_index: Exact | None = None
    ODR: Exact | None = None
    RC: Exact | None = None
    target_share: Exact | None = None
    minimum_share: Exact | None = None
    incentive_band: Exact | None = None
    event_share: Exact | None = None


class Readings(Strict):
    C2: Literal["year-on-year", "literal"] = "year-on-year"


class Scenario(Strict):
    regime: str
    licence: PresetKey
    constants: Constants = Constants()
    readings: Readings = Readings()
    cap_start_date: IsoDate | None = None
    floor_start_date: IsoDate | None = None
    PCAC: Exact | None = None
    PCAF: Exact | None = None
    BNCOA: Exact | None = None
    payment_lag: Annotated[Exact, Field(ge=0, le=10)] | None = None
    rpi: IndexByMonth
    opex_reassessment: OpexReassessment | None = None
    decommissioning: list[Decommissioning] = []
    years: dict[str, Year]


def read_scenario(content: Mapping[str, Any], folder: Path | None) -> list[InputEntry]:
    scenario = validate(Scenario, with_index_read(content, folder))
    fixed: dict[str, Any] = {
        **PRESETS[scenario.licence].values,
        **scenario.constants.model_dump(exclude_none=True),
        **scenario.model_dump(include={"cap_start_date", "floor_start_date", "PCAC", "PCAF", "BNCOA", "payment_lag"}),
        **dict(scenario.opex_reassessment or {}),
        "literal_discount_rate": int(scenario.readings.C2 == "literal"),
    }
    if faults := list(_faults(scenario, date.fromisoformat(str(fixed["regime_start_date"])))):
        raise Unreadable(*faults)
    entries = entries_from(fixed, "")
    entries += index_entries(scenario.rpi)
    for number, year in scenario.years.items():
        entries += entries_from(dict(year), number)
    for place, direction in enumerate(scenario.decommissioning, 1):
        source = Source("scenario", f"Decommissioning direction {place}", str(place))
        for covered in range(direction.from_year, direction.to_year + 1):
            entries += entries_from({"DCC": direction.DCC, "DCF": direction.DCF}, str(covered), source)
    return entries


def _faults(scenario: Scenario, regime_start: date) -> Iterator[str]:
    years = {year.key: year for year in calendar_from(regime_start).years}
    for key in scenario.years:
        if key not in years:
            yield f"years.{key}: must be a Relevant Year from 1 to {YEARS_IN_REGIME}."
    needed = list(years.values())[: max((int(key) for key in scenario.years if key in years), default=1)]
    if gaps := [year.key for year in needed if year.key not in scenario.years]:
        yield f"years: must be numbered from 1 without gaps, but there is no year {listing(gaps, 'or')}."
    if absent := [month for year in needed for month in year.months if month.key not in scenario.rpi]:
        more = f", nor for {len(absent) - 1} more of the months needed" if absent[1:] else ""
        yield f"rpi: there is no {i.CHAW.term.symbol} value for {absent[0].key} ({absent[0].label}){more}."
    for place, direction in enumerate(scenario.decommissioning):
        if direction.to_year < direction.from_year:
            yield f"decommissioning.{place}.to_year: must not be before from_year."
