"""Small workbooks and CSV files, and the means to damage them."""

import csv
import io
import zipfile
from datetime import date, datetime

import xlsxwriter

from calculations.published.text import read_sheets

SHEET = "xl/worksheets/sheet1.xml"


def workbook(*sheets, hidden=(), **options):
    """Each sheet is rows of cells. A pair is a value and its format, or a formula and its stored result."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "strings_to_formulas": False, **options}) as book:
        for number, rows in enumerate(sheets):
            sheet = book.add_worksheet()
            if number in hidden:
                sheet.hide()
            else:
                sheet.activate()
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    _write(book, sheet, row, column, cell)
    return content.getvalue()


def _write(book, sheet, row, column, cell):
    if isinstance(cell, date):
        cell = (cell, "dd/mm/yyyy hh:mm" if isinstance(cell, datetime) else "dd/mm/yyyy")
    if not isinstance(cell, tuple):
        sheet.write(row, column, cell)
    elif isinstance(cell[0], str):
        sheet.write_formula(row, column, cell[0], None, cell[1])
    else:
        sheet.write(row, column, cell[0], book.add_format({"num_format": cell[1]}))


def read_rows(content):
    """Those of the longest sheet."""
    return max((sheet.rows for sheet in read_sheets(content)), key=len)


def csv_file(rows, separator=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def edited(content, changes, compression=zipfile.ZIP_DEFLATED):
    """Each change, by part, is its new bytes, or a pair of bytes to find and to put in their place."""
    source, result = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    parts = {name: source.read(name) for name in source.namelist()}
    for name, change in changes.items():
        assert isinstance(change, bytes) or change[0] in parts[name]
        parts[name] = change if isinstance(change, bytes) else parts[name].replace(*change)
    with zipfile.ZipFile(result, "w", compression, compresslevel=1) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return result.getvalue()


def with_rows(xml):
    return edited(workbook([]), {SHEET: b"<worksheet><sheetData>" + xml + b"</sheetData></worksheet>"})
