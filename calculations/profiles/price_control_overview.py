"""What a price control's page shows: revenue against its maximum, the components, and each asset base."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from calculations.chart import Column, level_chart
from calculations.engine.terms import Reference, Series
from calculations.figures import Figures
from calculations.regimes.price_control import assets, limits, revenue
from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control.bases import BASES
from calculations.regimes.price_control.periods import REPORTING_YEARS, TARIFF_YEARS, ReportingYear
from calculations.tables import Cell, Table

Line = tuple[str, Callable[[ReportingYear], Reference]]

_OPEX = (i.QOE, i.DIQOE, revenue.PTOE, i.DIPTOE, revenue.AO, revenue.AOO, revenue.OI, revenue.O)
_ASSETS = (
    *(assets.ORAB, i.QCE, i.DIQCE, assets.PTCE, i.DIPTCE),
    *(assets.CD, assets.CI, assets.FDEP, assets.DEPADD, assets.CRAB),
)


def overview(figures: Figures) -> dict[str, Any]:
    years = [t for t in REPORTING_YEARS if revenue.RP5R(t).key in figures]
    columns = [Column(t.key, figures.get(i.ARP5(t).key), figures[revenue.RP5R(t).key], None) for t in years]
    return {
        "chart": level_chart(columns, axis="By Reporting Year", names=("Actual revenue", "Maximum revenue")),
        "tables": [table for table in _tables(figures, years) if table.rows],
        "empty": "No price control return has been filed yet.",
    }


def lines_of(*terms: Series[Any]) -> list[Line]:
    return [
        (f"{each.term.name} ({each.term.symbol})" if each.term.symbol.isupper() else each.term.name, each)
        for each in terms
    ]


def _tables(figures: Figures, years: Sequence[ReportingYear]) -> Iterator[Table]:
    def cell(reference: Reference) -> Cell:
        return Cell.stated(figures.get(reference.key))

    def by_year(title: str, lines: Iterable[Line], among: Sequence[ReportingYear] = years, **options: Any) -> Table:
        held = ((name, of) for name, of in lines if any(of(t).key in figures for t in among))
        rows: list[list[Cell | str]] = [[name, *(cell(of(t)) for t in among)] for name, of in held]
        return Table(title, ["Reporting Year", *(t.key for t in among)], rows, **options)

    note = "In nominal prices. Each year ends on 31 March, and 2018 rests on the Annex’s estimates (2.3)."
    totals = (revenue.RP5R, i.ARP5, revenue.under_recovery)
    yield by_year("Revenue by Reporting Year", lines_of(*revenue.COMPONENTS, *totals), note=note)
    yield Table(
        "Revenue by Tariff Year",
        ["Tariff Year", "Maximum Regulated Transmission Revenue (RP5T)"],
        [[t.label, cell(revenue.RP5T(t))] for t in TARIFF_YEARS if revenue.RP5T(t).key in figures],
    )
    yield by_year("Regulatory Asset Bases at each year’s end", [(x.name, assets.CRAB.series[x]) for x in BASES])
    for x in BASES:
        lines = [(f"{each.name} ({each.symbol})", each.series[x]) for each in _ASSETS]
        yield by_year(f"{x.name}, rolled forward", lines, folded=True)
    yield by_year("The opex amount", lines_of(*_OPEX), folded=True)
    later = [t for t in REPORTING_YEARS if t not in years]
    yield Table(
        "Determined for years that have no return yet",
        ["Term", "Year", "Amount"],
        [[each.term.name, t.key, cell(each)] for t in later for each in i.determined(t) if each.key in figures],
    )
    yield Table(
        "Legacy items and pre-determined projects",
        ["Item", "Limit or allowance", "Determined", "Left"],
        [
            [item.label, *(cell(each(item)) for each in (limits.item_limit, limits.item_total, limits.item_headroom))]
            for item in limits.ITEMS.values()
            if limits.item_total(item).key in figures
        ],
        note="In 2010 prices (Tables 4, 7 and 8).",
    )
    outside = (i.excluded_revenue, *i.SECURITY, revenue.security_balance)
    touched = [t for t in REPORTING_YEARS if any(each(t).key in figures for each in outside)]
    note = "None of this counts in the maximum or the actual revenue (1.1, 15.6)."
    yield by_year("Outside the restriction", lines_of(*outside), touched, note=note)
