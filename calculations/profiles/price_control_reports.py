"""The tables of over-recovery, investment and disapplication, for a licence's page and for its cases."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Reference
from calculations.figures import Figures
from calculations.ledger import Position
from calculations.regimes.price_control import cessation, projects
from calculations.regimes.price_control import recovery as r
from calculations.regimes.price_control.periods import ReportingYear, TariffYear
from calculations.tables import Cell, Table
from common.formats import long_date

# A licence's page shows its stored result, and a case shows today's figures.
CellOf = Callable[[Reference], Cell]

_TITLES = {1: "Appendix 1: investment capitalised to the RAB", 2: "Appendix 2: investment allowed as opex"}


def recovery_table(cell: CellOf, years: Sequence[TariffYear]) -> Table:
    def row(t: TariffYear) -> Iterator[Cell | str]:
        yield from (t.label, cell(r.RTR(t)), cell(r.MRTR(t)), cell(r.over_recovery(t)))
        yield cell(r.one_year_exceeded(t)) if r.has_one_year_test(t) else "Not tested"
        yield cell(r.three_year_exceeded(t)) if r.has_three_year_test(t) else "Not tested"

    return Table(
        "Over- and under-recovery",
        ("Tariff Year", "Revenue", "Maximum", "Over-recovery", "Over the one-year limit", "Over the three-year limit"),
        [list(row(t)) for t in years],
        "The tests apply to Tariff Years from 1 October 2016. A maximum after 30 September 2017 is the licensee’s own.",
    )


def investment_tables(cell: CellOf, year: ReportingYear, *, folded: bool = False) -> Iterator[Table]:
    note = (
        f"In 2010 prices, as reported for {year.label}. "
        "The difference is outturn and planned, less allowed, so an overspend is positive."
    )
    for number, title in _TITLES.items():
        appendix, columns = projects.Appendix(number, year), projects.COLUMNS.values()
        rows: list[list[Cell | str]] = [
            [line.item.label, *(cell(of(line)) if projects.has_figure(of, line) else "Excluded" for of, _ in columns)]
            for line in appendix.lines
        ]
        rows.append(["Total", *(cell(summed(appendix)) for _, summed in columns)])
        yield Table(title, ("Project" if number == 1 else "Category", *projects.COLUMNS), rows, note, folded)


def _disapplication_tables(evaluation: Evaluation, figures: Figures, today: date) -> list[Table]:
    found = cessation.cessations(evaluation)
    rows: list[list[Cell | str]] = [
        [
            cessation.NAMES[each.part],
            "Only in the area, or the provisions, that the request names" if each.is_limited else "Wholly",
            Cell(
                long_date(each.day),
                Cell.stated(figures.get(each.reference.key)).slug,
                note="Has ceased" if each.day <= today else "Still in force",
            ),
            each.case,
        ]
        for each in found
    ]
    has_ceased = any(each.day <= today for each in found)
    title = f"Conditions that {'have ceased' if has_ceased else 'will cease'} to have effect"
    note = "Disapplied under 16.4. Figures are still worked out, but what has ceased no longer binds the licensee."
    return [Table(title, ("Part", "Extent", "From", "Case"), rows, note)] if rows else []


def _report_tables(evaluation: Evaluation, figures: Figures) -> Iterator[Table]:
    def cell(reference: Reference) -> Cell:
        return Cell.stated(figures[reference.key]) if reference.key in figures else Cell("not available")

    if years := r.stated_years(evaluation):
        yield recovery_table(cell, years)
    if year := projects.latest_report(evaluation):
        yield from investment_tables(cell, year, folded=True)


def with_reports(overview: Mapping[str, Any], position: Position, figures: Figures, today: date) -> dict[str, Any]:
    """A disapplication comes first, because it changes what the rest means."""
    evaluation = position.evaluation
    ceased = _disapplication_tables(evaluation, figures, today)
    return {**overview, "tables": [*ceased, *overview["tables"], *_report_tables(evaluation, figures)]}
