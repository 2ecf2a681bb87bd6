"""What The Company publishes for all agreements, and Zonal Unit Amounts derived from boundaries (Part Two 3.8, 4)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from calculations.engine import units as u
from calculations.engine.expressions import Expression, given, minimum, number, provisional, total, when
from calculations.engine.terms import periodic_input, term
from calculations.regimes.user_commitment.occasions import Shape
from calculations.regimes.user_commitment.periods import FinancialYear

USER_RISK_FACTOR = number("0.5")

_stated = partial(periodic_input, absent="It has not been published for {period}.")
published_amount = _stated("published_amount", "Zonal Unit Amount, as stated", u.POUNDS_PER_MW, "Part Two 4.1(a)", "U9")
forecast_amount = _stated("forecast_amount", "Zonal Unit Amount, as forecast", u.POUNDS_PER_MW, "Part Two 4.1(g)")
liability_base = _stated("liability_base", "Wider User Commitment Liability Base", u.MW, "Part Two 4.1(b)")
load_capex = _stated("load_capex", "Load related capex", u.POUNDS, "Part Two 3.8")
non_load_capex = _stated("non_load_capex", "Non load related capex", u.POUNDS, "Part Two 3.8")
global_reuse = _stated("global_reuse", "Global Asset Reuse Factor", u.RATE, "Part Two 4.1(e)")
deducts_reuse = periodic_input(
    "deducts_reuse",
    "Whether 1 less the reuse factor is used",
    u.FLAG,
    "Part Two 3.8",
    "U9",
    default=0,
    absent="It is not.",
)
_share = partial(_stated, unit=u.RATE, paragraph="Part Two 4.1(h)")
direct_before = _share("direct_before", "Share secured by categories (a) and (d) until the Key Consents")
direct_after = _share("direct_after", "Share secured by categories (a) and (d) after the Key Consents")
distributed_before = _share("distributed_before", "Share secured by categories (b) and (c) until the Key Consents")
distributed_after = _share("distributed_after", "Share secured by categories (b) and (c) after the Key Consents")
depth = _stated("depth", "Depth of the boundary", u.FACTOR, "Part Two 3.8")
capability_increase = _stated("capability_increase", "Increase in required capability", u.MW, "Part Two 3.8")
available_capability = _stated("available_capability", "Available capability", u.MW, "Part Two 3.8")
required_capability = _stated("required_capability", "Required capability", u.MW, "Part Two 3.8")
maps_to = _stated("maps_to", "Whether the boundary is mapped to the zone", u.FLAG, "Part Two 3.8")


@dataclass(frozen=True, eq=False)
class Place:
    """A zone (z) or a boundary (b) in one year."""

    shape: Shape | None
    year: FinancialYear
    kind: str
    number: int
    is_transient = True

    @property
    def key(self) -> str:
        return f"{self.year.key}{self.kind}{self.number}"

    @property
    def label(self) -> str:
        return f"{'zone' if self.kind == 'z' else 'boundary'} {self.number} in {self.year.label}"

    @property
    def boundaries(self) -> list[Place]:
        assert self.shape is not None
        prefix = f"{self.year.key}b"
        numbers = (int(key.removeprefix(prefix)) for key in self.shape.keys(depth) if key.startswith(prefix))
        return [Place(self.shape, self.year, "b", number) for number in sorted(numbers)]


@dataclass(frozen=True)
class Mapped:
    boundary: Place
    zone: int
    is_transient = True

    @property
    def key(self) -> str:
        return f"{self.boundary.key}z{self.zone}"

    @property
    def label(self) -> str:
        return f"{self.boundary.label}, for zone {self.zone}"


def zones_of(shape: Shape) -> list[Place]:
    """Every zone and year that has an amount of any kind."""
    stated = (key.split("z") for series in (published_amount, forecast_amount) for key in shape.keys(series))
    mapped = ((key[:4], key.partition("z")[2]) for key in shape.keys(maps_to))
    found = sorted({(int(year), int(zone)) for year, zone in (*stated, *mapped)})
    return [Place(shape, FinancialYear(year), "z", zone) for year, zone in found]


@term("Share of capex that Users bear", u.FACTOR, "Part Two 3.8", "U9")
def borne_share(year: FinancialYear) -> Expression:
    return USER_RISK_FACTOR * when(deducts_reuse(year), 1 - global_reuse(year), global_reuse(year))


@term("Boundary (LR) Level", u.FACTOR, "Part Two 3.8")
def load_level(b: Place) -> Expression:
    return depth(b) * capability_increase(b)


@term("Boundary (NLR) Level", u.FACTOR, "Part Two 3.8")
def non_load_level(b: Place) -> Expression:
    return depth(b) * available_capability(b)


@term("Boundary Non Compliance Factor", u.FACTOR, "Part Two 3.8")
def non_compliance(b: Place) -> Expression:
    return minimum(available_capability(b) / required_capability(b), 1)


@term("Capex apportioned to the boundary", u.POUNDS, "Part Two 3.8")
def boundary_capex(b: Place) -> Expression:
    load, non_load = (
        when(level(b) > 0, capex(b.year) * level(b) / total(map(level, b.boundaries)), 0)
        for capex, level in ((load_capex, load_level), (non_load_capex, non_load_level))
    )
    return (load + non_load) * borne_share(b.year) * non_compliance(b)


@term("Zonal Unit Amount", u.POUNDS_PER_MW, "Part Two 3.8, 4.1", "U9")
def zonal_amount(z: Place) -> Expression:
    assert z.shape is not None
    mapped = [b for b in z.boundaries if Mapped(b, z.number).key in z.shape.keys(maps_to)]
    derived = total(boundary_capex(b) * maps_to(Mapped(b, z.number)) for b in mapped) / liability_base(z.year)
    otherwise = derived if mapped else provisional(forecast_amount(z), "It is The Company’s forecast.")
    return when(given(published_amount(z)), published_amount(z), otherwise)
