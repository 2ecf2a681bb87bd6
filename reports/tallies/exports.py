"""Tables as CSV and xlsx. Neither holds more than a few rows in memory, and in neither can text be a formula."""

import csv
import io
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import islice
from typing import IO, Any

import xlsxwriter
from django.http import FileResponse, Http404, StreamingHttpResponse

from common.downloads import XLSX
from common.formats import long_date
from reports.tallies.declaration import Cell, Unit
from reports.tallies.tally import Behind, Tally

FILE_TYPES = ("csv", "xlsx")
BATCH = 2000
# Excel's limit, less the row of headings.
ROWS_IN_A_SHEET = 1_048_575
_STARTS_A_FORMULA = ("=", "+", "-", "@")
_FORMATS = {Unit.DATE: "d mmmm yyyy", Unit.MONEY: "#,##0.00", Unit.COUNT: "#,##0", Unit.PER_CENT: "0.0"}
_WIDTHS = {Unit.TEXT: 30, Unit.DATE: 19, Unit.MONEY: 20}


@dataclass(frozen=True)
class Sheet:
    # The file's name, without its ending.
    name: str
    columns: Sequence[tuple[str, Unit]]
    rows: Iterable[Sequence[Cell]]
    # What it is a table of. Only a workbook has room for this.
    about: Sequence[tuple[str, str]] = ()


def _about(tally: Tally, *more: tuple[str, str]) -> list[tuple[str, str]]:
    return [
        ("Report", tally.title),
        *more,
        ("For", tally.user.organisation.name),
        ("As at", long_date(tally.today)),
        *((row["label"], row["text"]) for row in tally.form.rows()),
        *(("Note", note) for note in tally.notes),
    ]


def report_sheet(tally: Tally) -> Sheet:
    return Sheet(
        f"{tally.report.key}-{tally.today}",
        [(tally.layout.rows.heading, Unit.TEXT), *((column.label, column.unit) for column in tally.columns)],
        ([line.label, *(number.value for number in line.numbers)] for line in (*tally.lines, tally.total)),
        _about(tally),
    )


def list_sheet(behind: Behind) -> Sheet:
    tally = behind.tally
    return Sheet(
        f"{tally.report.key}-list-{tally.today}",
        [(detail.label, detail.unit) for detail in behind.all_details],
        behind.read(behind.stored.iterator(BATCH)),
        _about(tally, ("List", behind.title)),
    )


def download(sheet: Sheet, file_type: str) -> StreamingHttpResponse:
    if file_type not in FILE_TYPES:
        raise Http404
    name = f"{sheet.name}.{file_type}"
    if file_type == "csv":
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        return StreamingHttpResponse(csv_chunks(sheet), content_type="text/csv; charset=utf-8", headers=headers)
    # The response closes the file, which deletes it.
    file = tempfile.TemporaryFile()  # noqa: SIM115
    write_xlsx(sheet, file)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=name, content_type=XLSX)


def csv_chunks(sheet: Sheet) -> Iterator[bytes]:
    # Without a byte order mark, Excel misreads £.
    yield "\ufeff".encode()
    batch: list[Sequence[Cell]] = [[unit.heading(label) for label, unit in sheet.columns]]
    rows = iter(sheet.rows)
    while batch:
        text = io.StringIO()
        # All text is quoted, so that a spreadsheet that splits at semicolons cannot find a formula within it.
        csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(map(_inert, cells) for cells in batch)
        yield text.getvalue().encode()
        batch = list(islice(rows, BATCH))


def _inert(cell: Cell) -> Cell:
    """CSV has no types, so an apostrophe is the only way to say that this is text."""
    if isinstance(cell, str) and (cell.startswith(("\t", "\r")) or cell.lstrip().startswith(_STARTS_A_FORMULA)):
        return f"'{cell}"
    return cell


def write_xlsx(sheet: Sheet, file: IO[bytes]) -> None:
    with (
        tempfile.TemporaryDirectory() as scratch,
        xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": scratch}) as book,
    ):
        styles = [book.add_format({"num_format": _FORMATS.get(unit, "General")}) for _, unit in sheet.columns]
        page, row = _add_page(book, sheet), 0
        for cells in sheet.rows:
            if row == ROWS_IN_A_SHEET:
                page, row = _add_page(book, sheet), 0
            row += 1
            for column, cell in enumerate(cells):
                _write(page, row, column, cell, styles[column])
        about = book.add_worksheet("About")
        about.set_column(0, 0, 28, book.add_format({"bold": True, "valign": "top"}))
        about.set_column(1, 1, 100, book.add_format({"text_wrap": True}))
        for row, pair in enumerate(sheet.about):
            for column, text in enumerate(pair):
                _write(about, row, column, text, None)


def _add_page(book: Any, sheet: Sheet) -> Any:
    earlier = len(book.worksheets())
    page = book.add_worksheet(f"Report {earlier + 1}" if earlier else "Report")
    page.freeze_panes(1, 1)
    page.set_landscape()
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)
    for column, (label, unit) in enumerate(sheet.columns):
        style = {"bold": True, "bottom": 1, "text_wrap": True, "align": "left" if unit is Unit.TEXT else "right"}
        page.set_column(column, column, _WIDTHS.get(unit, 14))
        page.write_string(0, column, unit.heading(label), book.add_format(style))
    return page


def _write(page: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    if cell is None or cell == "":
        return
    if isinstance(cell, date):
        page.write_datetime(row, column, cell, style)
    elif not isinstance(cell, str):
        page.write_number(row, column, cell, style)
    elif cell.startswith("<r>") and cell.endswith("</r>"):
        # XlsxWriter would take this for its own markup and write it unescaped. In pieces, it is escaped.
        page.write_rich_string(row, column, cell[0], cell[1], cell[2:])
    else:
        page.write_string(row, column, cell, style)
