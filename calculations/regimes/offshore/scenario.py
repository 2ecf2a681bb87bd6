"""The scenario file of an offshore network: one review, and the years indexed from it."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from calculations.engine.inputs import InputEntry
from calculations.published.text import Unreadable
from calculations.regimes.files import Exact, NotNegative, Positive, Strict, entries_from, validate
from calculations.regimes.offshore.periods import Asset, Category, ChargingYear, Forecast, Setting
from calculations.regimes.offshore.presets import OFFSHORE_NETWORK
from calculations.regimes.offshore.review import AS_A_FACTOR, LEAST_FACTOR, MOST_FACTOR, MOST_SECURITY
from common.formats import to_decimal
from common.parsing import LATEST_YEAR

MOST_YEARS = 60


def _factor(value: Decimal) -> Decimal:
    if not to_decimal(LEAST_FACTOR) <= value <= to_decimal(MOST_FACTOR):
        raise ValueError(AS_A_FACTOR)
    return value


def _security_factor(value: Decimal) -> Decimal:
    if value > (most := to_decimal(MOST_SECURITY)):
        raise ValueError(f"must be at most {most} (CMP234 3.3)")
    return value


def _by_year(amounts: list[Decimal]) -> list[Decimal]:
    if not 1 <= len(amounts) <= MOST_YEARS:
        raise ValueError(f"must list an amount for each of 1 to {MOST_YEARS} years")
    return amounts


Factor = Annotated[Exact, AfterValidator(_factor)]
ByYear = Annotated[list[NotNegative], AfterValidator(_by_year)]


class Assets(Strict):
    revenues: ByYear
    cost: NotNegative | None = None
    one_off_charges: NotNegative | None = None


class Circuit(Assets):
    length_km: Positive
    rating_mw: Positive


class Rated(Assets):
    rating_kw: Positive


class Substation(Strict):
    transformer: Rated
    switchgear: Rated
    platform: Assets


class LaterYear(Strict):
    rpi: Factor
    revenue_indexation: Factor | None = None
    generation_kw: NotNegative | None = None


class Scenario(Strict):
    regime: str
    review_year: Annotated[str, AfterValidator(lambda text: ChargingYear.named(text.strip()).key)]
    expansion_constant: Positive
    circuit: Circuit
    substation: Substation
    overheads: ByYear | None = None
    other_assets_cost: NotNegative | None = None
    marginal_mwkm: NotNegative
    local_security_factor: Annotated[Positive, AfterValidator(_security_factor)]
    civil_discount: NotNegative | None = None
    rpi_since_2010: Positive | None = None
    generation_kw: NotNegative
    indexed_share: Annotated[Exact, Field(ge=0, le=1)] | None = None
    later_years: list[LaterYear] = []

    @property
    def assets(self) -> dict[Category, Assets]:
        return {Category.CIRCUIT: self.circuit, **{Category(name): assets for name, assets in self.substation}}


def read_scenario(content: Mapping[str, Any], folder: Path | None) -> list[InputEntry]:
    scenario = validate(Scenario, content)
    year = ChargingYear.named(scenario.review_year)
    if faults := list(_faults(scenario, year)):
        raise Unreadable(*faults)
    network = {
        "base_discount": OFFSHORE_NETWORK.values["base_discount"],
        "L": scenario.circuit.length_km,
        "CircRat": scenario.circuit.rating_mw,
        "transformer_rating": scenario.substation.transformer.rating_kw,
        "switchgear_rating": scenario.substation.switchgear.rating_kw,
    }
    return [*entries_from(network), *_review(scenario, year), *_later_years(scenario, year)]


def _review(scenario: Scenario, year: ChargingYear) -> Iterator[InputEntry]:
    values = {
        "setting": Setting.REVIEW if scenario.circuit.revenues[1:] else Setting.CONNECTION,
        "review_constant": scenario.expansion_constant,
        "marginal_mwkm": scenario.marginal_mwkm,
        "security_factor": scenario.local_security_factor,
        "reviewed_discount": scenario.civil_discount,
        "rpi_since_2010": scenario.rpi_since_2010,
        "other_cost": scenario.other_assets_cost,
        "indexed_share": scenario.indexed_share,
        "Gen": scenario.generation_kw,
    }
    yield from entries_from(values, year.key)
    for category, assets in scenario.assets.items():
        yield from entries_from({"cost": assets.cost, "one_off": assets.one_off_charges}, Asset(year, category).key)
        for ahead, amount in enumerate(assets.revenues):
            yield from entries_from({"revenue": amount}, Forecast(year, ahead, category).key)
    for ahead, amount in enumerate(scenario.overheads or ()):
        yield from entries_from({"overheads": amount}, Forecast(year, ahead).key)


def _later_years(scenario: Scenario, year: ChargingYear) -> Iterator[InputEntry]:
    generation = scenario.generation_kw
    for ahead, later in enumerate(scenario.later_years, 1):
        generation = generation if later.generation_kw is None else later.generation_kw
        values = {"RPI": later.rpi, "published_indexation": later.revenue_indexation, "Gen": generation}
        yield from entries_from({"setting": Setting.INDEXED, **values}, year.plus(ahead).key)


def _faults(scenario: Scenario, year: ChargingYear) -> Iterator[str]:
    if (scenario.civil_discount is None) == (scenario.rpi_since_2010 is None):
        yield "civil_discount: give either this or rpi_since_2010, from which it is worked out."
    if len(scenario.later_years) > (most := min(MOST_YEARS, LATEST_YEAR - year.number)):
        yield f"later_years: must list at most {most} years."
    underived = [ahead for ahead, later in enumerate(scenario.later_years, 1) if later.revenue_indexation is None]
    if underived and scenario.indexed_share is None:
        yield f"indexed_share: is required, because {year.plus(underived[0]).label} has no revenue_indexation."
    for category, assets in scenario.assets.items():
        place = category if category is Category.CIRCUIT else f"substation.{category}"
        if assets.cost is None and (assets.one_off_charges or any(scenario.overheads or ())):
            yield f"{place}.cost: is required, to remove One-Off Charges or to spread overheads."
        elif (assets.one_off_charges or 0) > (assets.cost or 0):
            yield f"{place}.one_off_charges: cannot be more than the cost."
