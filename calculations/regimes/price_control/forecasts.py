"""The licensee's forecast of the maximum revenue, beside what the formulas give (13.7-13.8)."""

from dataclasses import dataclass

from calculations.engine.expressions import Expression, total
from calculations.engine.terms import Reference, periodic_input, term
from calculations.engine.units import POUNDS
from calculations.regimes.price_control.periods import ReportingYear
from calculations.regimes.price_control.revenue import COMPONENTS as _COMPONENTS
from calculations.regimes.price_control.revenue import RP5R

COMPONENTS = {series.term.symbol: series for series in _COMPONENTS}


@dataclass(frozen=True)
class Component:
    """One term of 3.5 in one Reporting Year."""

    symbol: str
    year: ReportingYear

    @property
    def key(self) -> str:
        return f"{self.symbol}-{self.year.key}"

    @property
    def label(self) -> str:
        return f"{self.symbol}, {self.year.label}"

    @property
    def calculated(self) -> Reference:
        return COMPONENTS[self.symbol](self.year)


forecast_component = periodic_input("forecast_component", "Component, as the licensee forecasts it", POUNDS, "13.7")


@term("Maximum Regulated Transmission Revenue, as the licensee forecasts it", POUNDS, "3.5, 13.7")
def forecast_RP5R(t: ReportingYear) -> Expression:
    return total(forecast_component(Component(symbol, t)) for symbol in COMPONENTS)


@term("Forecast of a component, less the calculated figure", POUNDS, "13.9")
def component_difference(component: Component) -> Expression:
    return forecast_component(component) - component.calculated


@term("Forecast of the maximum, less the calculated figure", POUNDS, "13.9")
def forecast_difference(t: ReportingYear) -> Expression:
    return forecast_RP5R(t) - RP5R(t)
