"""The four Regulatory Asset Bases (Table 1), and terms that are written once for all of them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from calculations.engine.expressions import Expression
from calculations.engine.terms import Formula, Reference, Series, Term, fixed_input, periodic_input
from calculations.engine.units import POUNDS, Unit
from calculations.regimes.price_control.periods import ReportingYear


@dataclass(frozen=True)
class AssetBase:
    suffix: str
    name: str


BASES = (
    AssetBase("TN", "Transmission RAB"),
    AssetBase("RN", "Renewables RAB"),
    AssetBase("NSI", "Old NS Interconnector RAB"),
    AssetBase("T5Y", "5 Year T.RAB"),
)
BY_SUFFIX = {base.suffix: base for base in BASES}


class PerBase:
    """The Annex's TERM_X. `QCE(x, t)` refers to one asset base in one year."""

    def __init__(self, symbol: str, name: str, declare: Callable[[AssetBase, str, str], Series[Any]]) -> None:
        self.symbol, self.name = symbol, name
        self.series = {x: declare(x, f"{symbol}_{x.suffix}", f"{name}, {x.name}") for x in BASES}

    def __call__(self, x: AssetBase, t: ReportingYear) -> Reference:
        return self.series[x](t)

    @property
    def terms(self) -> list[Term]:
        return [series.term for series in self.series.values()]


def base_term(
    name: str, paragraph: str, *readings: str
) -> Callable[[Callable[[AssetBase, ReportingYear], Expression]], PerBase]:
    def declare(build: Callable[[AssetBase, ReportingYear], Expression]) -> PerBase:
        def one(x: AssetBase, symbol: str, full_name: str) -> Series[Any]:
            return Series(Formula(symbol, full_name, POUNDS, paragraph, readings, build=partial(build, x)))

        return PerBase(build.__name__, name, one)

    return declare


def base_input(symbol: str, name: str, unit: Unit, paragraph: str, *readings: str, **rules: Any) -> PerBase:
    def one(_: AssetBase, full_symbol: str, full_name: str) -> Series[Any]:
        return periodic_input(full_symbol, full_name, unit, paragraph, *readings, **rules)

    return PerBase(symbol, name, one)


def base_constant(symbol: str, name: str, unit: Unit, paragraph: str) -> dict[AssetBase, Reference]:
    return {x: fixed_input(f"{symbol}_{x.suffix}", f"{name}, {x.name}", unit, paragraph) for x in BASES}
