"""An offshore network's figures as tables, for its page, its cases and their letters."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from calculations.engine.terms import Reference, Series
from calculations.regimes.offshore import indexation, inputs, revenues, tariffs
from calculations.regimes.offshore.periods import SUBSTATION, Asset, Category, Setting, TariffYear
from calculations.tables import Cell, Table

CellOf = Callable[[Reference], Cell]

_MARKS = {Setting.CONNECTION: "Connection", Setting.REVIEW: "Review", Setting.INDEXED: ""}
_TARIFFS = {
    "Circuit": tariffs.circuit_tariff,
    "Substation": tariffs.substation_tariff,
    "Circuit by RPI": tariffs.plain_circuit_tariff,
    "Substation by RPI": tariffs.plain_substation_tariff,
}
_CHARGES = {
    "SLTR": tariffs.SLTR,
    "Both tariffs": tariffs.local_charge,
    "Both by RPI": tariffs.plain_charge,
    "Difference": tariffs.difference,
}
_REVENUES = {
    "Revenue": revenues.average_revenue,
    "Less One-Off": revenues.one_off_revenue,
    "Plus overheads": revenues.overhead_share,
    "Chargeable": revenues.chargeable_revenue,
}


def by_year(years: Sequence[TariffYear], cell: CellOf) -> Iterator[Table]:
    def table(title: str, columns: Mapping[str, Series[TariffYear]], note: str) -> Table:
        rows = [[_heading(t), *(cell(series(t)) for series in columns.values())] for t in years]
        return Table(title, ["Year", *columns], rows, note)

    if not years:
        return
    yield table("Local tariffs", _TARIFFS, "‘By RPI’ is what indexing wholly by RPI would have charged since a review.")
    yield table("What the tariffs collect", _CHARGES, "SLTR is the substation’s part. A minus sign is a saving on RPI.")
    yield Table(
        "Indexation",
        ["Year", "RPI", "OFTORevInd", "OFTOInd", "Expansion factor"],
        [[_heading(t), *_factors(t, cell), cell(tariffs.expansion_factor(t))] for t in years],
        "The expansion factor moves by OFTOInd, which takes out RPI and puts in the owner’s own indexation.",
    )


def _heading(t: TariffYear) -> Cell:
    return Cell(t.label, note=_MARKS[t.setting])


def _factors(t: TariffYear, cell: CellOf) -> list[Cell]:
    factors = (inputs.RPI, indexation.OFTORevInd, indexation.OFTOInd)
    return [cell(series(t)) if t.is_indexed else Cell("–") for series in factors]


def revenue_table(t: TariffYear, cell: CellOf) -> Table:
    rows = [
        [Cell(category.capitalize()), *(cell(series(Asset(t, category))) for series in _REVENUES.values())]
        for category in Category
    ]
    last = t.last_averaged
    note = f"The average of {t.label} to {last.label}." if last.number > t.number else f"For {t.label} alone."
    return Table(f"Revenue by asset category, {t.label}", ["Assets", *_REVENUES], rows, note)


def substation_table(t: TariffYear, cell: CellOf, *, with_discount: bool = True) -> Table:
    rows: list[list[Cell | str]] = [
        [category.capitalize(), *(cell(series(Asset(t, category))) for series in (tariffs.rating, tariffs.component))]
        for category in SUBSTATION
    ]
    if with_discount:
        rows.append(["Less the civil engineering discount", "–", cell(indexation.civil_discount(t))])
        rows.append(["Substation tariff", "–", cell(tariffs.substation_tariff(t))])
    note = "The platform takes the lower of the other two ratings."
    return Table(f"The substation’s components, {t.label}", ["Component", "Rating", "Tariff"], rows, note)
