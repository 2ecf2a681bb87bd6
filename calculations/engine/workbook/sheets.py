"""Writing the workbook: its cover, inputs, calculations, sources and check."""

import io
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import xlsxwriter

from calculations.engine.evaluation import Evaluation
from calculations.engine.expressions import Expression
from calculations.engine.inputs import Basis
from calculations.engine.regime import Regime
from calculations.engine.terms import Input, Reference
from calculations.engine.units import FACTOR
from calculations.engine.workbook import styles
from calculations.engine.workbook.formulas import FormulaWriter
from calculations.engine.workbook.layout import (
    CALCULATIONS,
    FIRST_VALUE_COLUMN,
    HEADER_ROW,
    INPUTS,
    Address,
    Block,
    Layout,
)
from calculations.engine.workbook.model import Model
from common.readings import READINGS

COVER, SOURCES, CHECK = "Cover", "Sources", "Check"
_PURPOSES = {
    INPUTS: "Inputs and constants.",
    f"{INPUTS} by period": "Inputs that run along the main time line.",
    f"{CALCULATIONS} by period": "Formulas that run along the main time line. Each row is one term.",
    CALCULATIONS: "Formulas. Each row is one term.",
    SOURCES: "Where each input came from.",
    CHECK: "Each result beside Licence Docket’s own. They differ once an input is changed.",
}
_NOTES = (
    "#N/A is an input that is not on record, or a figure that needs one. Type a value over the input to supply it.",
    "The columns are fixed. To add a period, or to move a date that decides which periods there are, use a what-if.",
)
A4 = 9
NAME_WIDTH, PERIOD_WIDTH, TEXT_WIDTH = 56, 20, 110
HALF_A_PENNY, SMALLEST_DIFFERENCE = 0.005, 1e-6


@dataclass(frozen=True)
class Cover:
    title: str
    # Such as the licensee, the revision and the date.
    particulars: Sequence[tuple[str, str]]


def write_workbook(regime: Regime, evaluation: Evaluation, cover: Cover) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": cover.title, "author": "Licence Docket"})
        _Writer(book, regime, evaluation).write(cover)
    return output.getvalue()


def _height(text: str, width: int) -> int:
    """Not every spreadsheet program fits a row to its text on opening."""
    return 15 * max(1, len(textwrap.wrap(text, width - 4)))


class _Writer:
    """Text goes in by `write_string` alone, so that none of it is ever taken for a formula or a link."""

    def __init__(self, book: Any, regime: Regime, evaluation: Evaluation) -> None:
        self.regime, self.style, self.results = regime, styles.Styles(book), regime.figures(evaluation)
        self.model = Model(evaluation, (figure.reference for figure in self.results))
        self.layout = Layout(sorted(self.model.references.values(), key=lambda each: each.key in self.model.constants))
        used = {block.sheet for block in self.layout.blocks} | {SOURCES, CHECK}
        self.sheets = {name: book.add_worksheet(name) for name in (COVER, *filter(used.__contains__, _PURPOSES))}
        self._parts: dict[str, int] = {}

    def write(self, cover: Cover) -> None:
        for name, sheet in self.sheets.items():
            sheet.hide_gridlines(2)
            sheet.set_landscape()
            sheet.set_paper(A4)
            sheet.set_print_scale(55)
            sheet.write_string(0, 0, cover.title if name == COVER else name, self.style("title"))
        for block in self.layout.blocks:
            self._block(block)
        self._sources()
        self._cover(cover, self._check())

    def _strings(self, sheet: str, row: int, texts: Sequence[str], look: str, first: int = 0) -> None:
        for column, text in enumerate(texts, first):
            self.sheets[sheet].write_string(row, column, text, self.style(look))

    def _columns(self, name: str, widths: Sequence[int]) -> None:
        for column, width in enumerate(widths):
            self.sheets[name].set_column(column, column, width)

    def _block(self, block: Block) -> None:
        sheet, is_input = self.sheets[block.sheet], block.sheet.startswith(INPUTS)
        last = FIRST_VALUE_COLUMN + len(block.periods) - 1
        self._columns(block.sheet, (NAME_WIDTH, 26, 22, 24, 26 if is_input else 12))
        sheet.set_column(FIRST_VALUE_COLUMN, max(last, 400), PERIOD_WIDTH)
        sheet.freeze_panes(HEADER_ROW + 1 if block.sheet.endswith("period") else 0, 1)
        headings = ("Name", "Term", "Unit", "Paragraph", "Source" if is_input else "Readings")
        self._strings(block.sheet, block.header_row, headings, "header")
        labels = [label[:1].upper() + label[1:] or "Value" for label in block.periods.values()]
        self._strings(block.sheet, block.header_row, labels, "period", FIRST_VALUE_COLUMN)
        sheet.set_row(block.header_row, max(_height(label, PERIOD_WIDTH) for label in labels))
        for row, references in enumerate(block.rows.values(), block.header_row + 1):
            term = references[0].term
            self._strings(block.sheet, row, [term.name], "wrapped")
            sheet.set_row(row, _height(term.name, NAME_WIDTH))
            remark = self._source_of(references) if is_input else ", ".join(term.readings)
            self._strings(
                block.sheet, row, (term.symbol, styles.unit_name(term.unit), term.paragraph, remark), "note", 1
            )
            for reference in references:
                (self._input if is_input else self._formula)(reference)
        area = (block.header_row + 1, FIRST_VALUE_COLUMN, block.header_row + len(block.rows), last)
        sheet.conditional_format(*area, {"type": "errors", "format": self.style("faint")})

    def _source_of(self, references: list[Reference]) -> str:
        if references[0].key in self.model.constants:
            return "The formula itself"
        labels = {entry.source.label for each in references for entry in self.model.figure(each).entries}
        return f"See {SOURCES}" if len(labels) > 1 else next(iter(labels), "Not on record")

    def _input(self, reference: Reference) -> None:
        at, unit, value = self.layout.addresses[reference.key], reference.term.unit, self.model.value(reference)
        sheet, is_constant = self.sheets[at.sheet], reference.key in self.model.constants
        entries = () if is_constant else self.model.figure(reference).entries
        is_forecast = any(entry.basis is not Basis.ACTUAL for entry in entries)
        look = self.style("constant" if is_constant else "forecast" if is_forecast else "input", unit)
        if value is None:
            # A blank cell would count as zero.
            sheet.write_formula(at.row, at.column, "=NA()", look, "#N/A")
        elif value == 0 and not entries and reference.key in self.model.optional:
            sheet.write_blank(at.row, at.column, None, look)
        else:
            sheet.write_number(at.row, at.column, styles.as_number(value, unit), look)

    def _formula(self, reference: Reference) -> None:
        at, term = self.layout.addresses[reference.key], reference.term
        writer = FormulaWriter(self.layout, at.sheet, lambda node, text: self._part(reference, node, text))
        look = self.style("headline" if term.symbol in self.regime.headlines else "formula", term.unit)
        value = self.model.value(reference)
        shown = "#N/A" if value is None else styles.as_number(value, term.unit)
        self.sheets[at.sheet].write_formula(
            at.row, at.column, writer.formula(self.model.formulas[reference.key]), look, shown
        )

    def _part(self, owner: Reference, node: Expression, text: str) -> str:
        name = self.layout.addresses[owner.key].sheet
        self._parts[name] = self._parts.get(name, 0) + 1
        at = Address(name, self.layout.next_row(name) + self._parts[name], FIRST_VALUE_COLUMN)
        self._strings(name, at.row, [f"Part of the formula for {owner.key}"], "text")
        self.sheets[name].write_formula(at.row, at.column, f"={text}", self.style("formula", FACTOR), "")
        return at.seen_from(name)

    def _sources(self) -> None:
        self.sheets[SOURCES].fit_to_pages(1, 0)
        self._columns(SOURCES, (34, NAME_WIDTH, 34, 26, 22, 12, 80))
        self.sheets[SOURCES].freeze_panes(HEADER_ROW + 1, 0)
        self._strings(
            SOURCES, HEADER_ROW, ("Input", "Name", "Period", "Cell", "On record", "Basis", "Source"), "header"
        )
        inputs = (each for key, each in self.model.references.items() if key not in self.model.constants)
        figures = [self.model.figure(each) for each in inputs if isinstance(each.term, Input)]
        places = self.layout.addresses
        figures.sort(key=lambda figure: tuple(vars(places[figure.reference.key]).values()))
        for row, figure in enumerate(figures, HEADER_ROW + 1):
            reference, term = figure.reference, figure.reference.term
            assert isinstance(term, Input)
            cell = places[reference.key].seen_from(SOURCES)
            origin = "; ".join(entry.source.label for entry in figure.entries)
            basis = ", ".join(sorted({entry.basis.value for entry in figure.entries}))
            self._strings(SOURCES, row, (reference.key, term.name, reference.period_label), "text")
            self.sheets[SOURCES].write_url(row, 3, f"internal:{cell}", string=cell)
            absence = term.absent.format(period=reference.period_label)
            self._strings(SOURCES, row, (figure.shown if figure.entries else "", basis, origin or absence), "text", 4)

    def _check(self) -> int:
        sheet, checked = self.sheets[CHECK], [figure for figure in self.results if figure.value is not None]
        sheet.fit_to_pages(1, 0)
        self._columns(CHECK, (34, NAME_WIDTH, 34, 22, 22, 14, 12, 10))
        sheet.freeze_panes(HEADER_ROW + 1, 0)
        self._strings(CHECK, HEADER_ROW, ("Figure", "Name", "Period"), "header")
        self._strings(
            CHECK, HEADER_ROW, ("This workbook", "Licence Docket", "Difference", "Allowed", "Differs"), "period", 3
        )
        for row, figure in enumerate(checked, HEADER_ROW + 1):
            reference, unit, line = figure.reference, figure.reference.term.unit, row + 1
            assert figure.value is not None
            value = styles.as_number(figure.value, unit)
            self._strings(CHECK, row, (reference.key, reference.term.name, reference.period_label), "text")
            live = self.layout.addresses[reference.key].seen_from(CHECK)
            sheet.write_formula(row, 3, f"={live}", self.style("formula", unit), value)
            sheet.write_number(row, 4, value, self.style("stored", unit))
            sheet.write_formula(row, 5, f"=D{line}-E{line}", self.style("formula", FACTOR), 0)
            allowed = HALF_A_PENNY if styles.is_money(unit) else SMALLEST_DIFFERENCE
            sheet.write_number(row, 6, allowed, self.style("constant", FACTOR))
            sheet.write_formula(row, 7, f"=IF(ISERROR(F{line}),1,IF(ABS(F{line})>G{line},1,0))", None, 0)
        self._colour(sheet, (HEADER_ROW + 1, 7, HEADER_ROW + len(checked) + 1, 7))
        return len(checked)

    def _colour(self, sheet: Any, area: tuple[int, int, int, int]) -> None:
        sheet.conditional_format(*area, {"type": "cell", "criteria": ">", "value": 0, "format": self.style("bad")})

    def _cover(self, cover: Cover, checked: int) -> None:
        sheet = self.sheets[COVER]
        self._columns(COVER, (NAME_WIDTH, TEXT_WIDTH))
        sheet.fit_to_pages(1, 0)
        row = self._pairs(1, "", [("Calculation", self.regime.name), *cover.particulars])
        self._strings(COVER, row - 1, [f"Figures that differ, of {checked:,}"], "text")
        differing = f"=SUM({CHECK}!H{HEADER_ROW + 2}:H{HEADER_ROW + 2 + checked})"
        sheet.write_formula(row - 1, 1, differing, self.style("verdict"), 0)
        self._colour(sheet, (row - 1, 1, row - 1, 1))
        row = self._pairs(row + 1, "Sheets", [(name, _PURPOSES[name]) for name in self.sheets if name != COVER])
        for place, look in enumerate(styles.KEY, row + 1):
            sheet.write_number(place, 0, 1234.5, self.style(look, FACTOR))
        row = self._pairs(row, "Colour key", [("", meaning) for meaning in styles.KEY.values()])
        row = self._pairs(row, "Notes", [("", note) for note in (*_NOTES, *self._reservations())])
        cited = {reading for each in self.model.references.values() for reading in each.term.readings}
        self._pairs(row, "Readings", [(f"{key}: {r.title}", r.text) for key, r in READINGS.items() if key in cited])

    def _reservations(self) -> list[str]:
        reasons = sorted(
            {reason for figure in self.results if figure.value is not None for reason in figure.provisional}
        )
        return [f"Some figures are provisional. {reason}" for reason in reasons]

    def _pairs(self, row: int, heading: str, pairs: Sequence[tuple[str, str]]) -> int:
        """Returns the row at which the next section starts."""
        if not pairs:
            return row
        if heading:
            self._strings(COVER, row, (heading, ""), "heading")
        for place, (label, text) in enumerate(pairs, row + 1):
            if label:
                self._strings(COVER, place, [label], "wrapped")
            self._strings(COVER, place, [text], "prose", 1)
            self.sheets[COVER].set_row(place, _height(text, TEXT_WIDTH))
        return row + len(pairs) + 2
