"""The revenue of each category of assets at a review (14.15.59-62 and 14.15.84-85)."""

from calculations.engine.expressions import Expression, mean, number, total, when
from calculations.engine.terms import term
from calculations.engine.units import POUNDS
from calculations.regimes.offshore.inputs import cost, one_off, other_cost, overheads, revenue
from calculations.regimes.offshore.periods import Asset, Category, Forecast, TariffYear


@term("Average revenue", POUNDS, "14.15.61, 14.15.84", "O4")
def average_revenue(a: Asset) -> Expression:
    return mean(revenue(Forecast(a.year, ahead, a.category)) for ahead in range(a.review.revenue_years[a.category]))


@term("Revenue on assets paid for by One-Off Charges", POUNDS, "14.15.62", "O5")
def one_off_revenue(a: Asset) -> Expression:
    return when(one_off(a) > 0, average_revenue(a) * one_off(a) / cost(a), 0)


@term("Asset value", POUNDS, "14.15.62", "O5")
def asset_value(a: Asset) -> Expression:
    return cost(a) - one_off(a)


@term("Value of all assets", POUNDS, "14.15.85", "O5")
def total_value(t: TariffYear) -> Expression:
    return total(asset_value(Asset(t, category)) for category in Category) + other_cost(t)


@term("Average overheads", POUNDS, "14.15.85")
def average_overheads(t: TariffYear) -> Expression:
    return mean(overheads(Forecast(t, ahead)) for ahead in range(t.overhead_years)) if t.overhead_years else number("0")


@term("Share of overheads", POUNDS, "14.15.85", "O5")
def overhead_share(a: Asset) -> Expression:
    spread = average_overheads(a.review)
    return when(spread > 0, spread * asset_value(a) / total_value(a.review), 0)


@term("Chargeable revenue", POUNDS, "14.15.62, 14.15.85", "O5")
def chargeable_revenue(a: Asset) -> Expression:
    return average_revenue(a) - one_off_revenue(a) + overhead_share(a)


@term("Offshore circuit revenue for Year 1", POUNDS, "14.15.60", "O4")
def CRevOFTO1(t: TariffYear) -> Expression:
    return chargeable_revenue(Asset(t, Category.CIRCUIT))


@term("Average offshore circuit revenue", POUNDS, "14.15.61", "O4")
def AvCRevOFTO(t: TariffYear) -> Expression:
    return chargeable_revenue(Asset(t, Category.CIRCUIT))
