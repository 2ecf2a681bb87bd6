"""The cells of an xlsx workbook, as the text that was typed into them.

Libraries that return a sheet as a block of values will not do: they allocate every cell up to the furthest, give an
error cell as an empty one, and do not say that 0.42 was typed as 42%.
"""

import posixpath
import re
from datetime import datetime, timedelta
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache

from calculations.published.cells import (
    UNCALCULATED,
    Computed,
    Sheet,
    Sparse,
    Stored,
    Tally,
    Unreadable,
    sheet_of,
    tidied,
    too_many,
)
from calculations.published.xlsx_package import DAMAGED, Attributes, Package
from common import limits

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TRUE = ("1", "true")
_NOT_FORMAT_CODES = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general')
_ESCAPED = re.compile("_x(00[0-9A-Fa-f]{2})_")
_LONGEST_FORMAT = 255


class _Shown(Enum):
    NUMBER = auto()
    PERCENTAGE = auto()
    DATE = auto()
    MOMENT = auto()


_BUILT_IN_FORMATS = {
    **dict.fromkeys(("9", "10"), _Shown.PERCENTAGE),
    **dict.fromkeys(("14", "15", "16", "17"), _Shown.DATE),
    **dict.fromkeys(("18", "19", "20", "21", "22"), _Shown.MOMENT),
}


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(content: bytes) -> list[Sheet]:
    """Its visible sheets."""
    if content.startswith(_COMPOUND_FILE):
        raise Unreadable(
            "The file is a workbook or an archive in the old xls format, or has a password. Save it as xlsx or CSV."
        )
    book = _Book(Package(content))
    tally, filled = Tally(), []
    for name, part in book.sheets:
        tally.next_sheet()
        reader = _SheetReader(book, tally)
        book.package.walk(part, reader.start, reader.end)
        filled += [(name, reader.rows)] if reader.rows else []
    return [sheet_of(rows, name=name, is_alone=len(filled) == 1) for name, rows in filled]


def _links(package: Package, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that this one refers to, by identifier."""
    folder, name = posixpath.split(part)
    path = "Relationships/Relationship"
    return {
        link.get("Id", ""): (
            link.get("Type", "").rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
        )
        for link in package.elements(posixpath.join(folder, "_rels", f"{name}.rels"), path)[path]
    }


class _Book:
    """What all the sheets share."""

    def __init__(self, package: Package) -> None:
        self.package = package
        main = dict(_links(package, "").values()).get("officeDocument", "")
        links = _links(package, main)
        found = package.elements(main, "sheets/sheet", "workbook/workbookPr", "workbook/calcPr")
        if len(found["sheets/sheet"]) > limits.SHEETS:
            raise too_many(limits.SHEETS, "sheets")
        visible = (each for each in found["sheets/sheet"] if each.get("state", "visible") == "visible")
        linked = ((each.get("name", "")[:31], *links.get(each.get("id", ""), ("", ""))) for each in visible)
        self.sheets = [(name, part) for name, kind, part in linked if kind == "worksheet"]
        if not self.sheets or len({part.lower() for _, part in self.sheets}) < len(self.sheets):
            raise Unreadable(DAMAGED)
        for _, part in self.sheets:
            package.measure(part)
        is_1904 = any(each.get("date1904") in _TRUE for each in found["workbook/workbookPr"])
        self.day_zero = datetime.fromisoformat("1904-01-01" if is_1904 else "1899-12-30")
        # A program that writes formulas without working them out stores 0, and asks for this.
        self.awaits_calculation = any(each.get("fullCalcOnLoad") in _TRUE for each in found["workbook/calcPr"])
        parts = dict(links.values())
        self.styles = self._styles(parts["styles"]) if "styles" in parts else {}
        self.strings = self._strings(parts["sharedStrings"]) if "sharedStrings" in parts else []

    def _styles(self, part: str) -> dict[str, _Shown]:
        found = self.package.elements(part, "numFmts/numFmt", "cellXfs/xf")
        own = {each.get("numFmtId", ""): _shown_by(each.get("formatCode", "")) for each in found["numFmts/numFmt"]}
        formats = _BUILT_IN_FORMATS | own
        return {
            str(n): formats.get(each.get("numFmtId", ""), _Shown.NUMBER) for n, each in enumerate(found["cellXfs/xf"])
        }

    def _strings(self, part: str) -> list[str]:
        strings, runs = list[str](), _Runs()

        def end(tag: str, text: str) -> None:
            if tag != "si":
                runs.end(tag, text)
            elif len(strings) == limits.CELLS:
                raise too_many(limits.CELLS, "cells")
            else:
                strings.append(runs.take())

        self.package.walk(part, lambda tag, attributes: None, end)
        return strings

    def number(self, stored: str, style: str, kind: type[Stored]) -> str:
        # A spreadsheet keeps 15 significant figures of what is typed. Any more are the noise of binary.
        value, shown = Decimal(f"{float(stored):.15g}"), self.styles.get(style, _Shown.NUMBER)
        if shown is _Shown.PERCENTAGE:
            return kind(f"{value.scaleb(2):f}%")
        if shown is _Shown.NUMBER or not value.is_finite() or not 0 <= value < 1_000_000:
            return kind(f"{value:f}")
        moment = self.day_zero + timedelta(seconds=round(value * 86_400))
        clock = f"{moment:%H:%M:%S}".removesuffix(":00")
        if value < 1:
            return clock
        return f"{moment:%Y-%m-%d}" + ("" if shown is _Shown.DATE and clock == "00:00" else f" {clock}")


def _shown_by(format_code: str) -> _Shown:
    codes = _NOT_FORMAT_CODES.sub("", format_code[:_LONGEST_FORMAT].lower())
    if "%" in codes:
        return _Shown.PERCENTAGE
    return _Shown.MOMENT if "h" in codes else _Shown.DATE if re.search("[dy]|mmm", codes) else _Shown.NUMBER


class _Runs:
    """Text is stored in runs, one for each change of font."""

    def __init__(self) -> None:
        self._runs: list[str] = []

    def end(self, tag: str, text: str) -> None:
        if tag == "t":
            self._runs.append(text)
        elif tag == "rPh":
            # That run was a guide to pronunciation.
            self._runs.pop()

    def take(self) -> str:
        text, self._runs = "".join(self._runs), []
        if len(text) > limits.CELL_CHARACTERS:
            raise Unreadable(f"The workbook has a cell of more than {limits.CELL_CHARACTERS:,} characters.")
        # PostgreSQL cannot store a NUL.
        return tidied(_ESCAPED.sub(lambda found: chr(int(found[1], 16) or 0xFFFD), text))


@lru_cache(maxsize=limits.LAST_COLUMN)
def _column_of(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise Unreadable(DAMAGED)
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


class _SheetReader:
    def __init__(self, book: _Book, tally: Tally) -> None:
        self.rows: list[Sparse] = []
        self._book, self._tally, self._runs = book, tally, _Runs()
        self._number, self._column = 0, -1
        self._cells: dict[int, str] = {}
        self._cell: Attributes = {}
        self._stored, self._is_formula = "", False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            address = attributes.get("r")
            self._column = _column_of(address.rstrip("0123456789")) if address else self._column + 1
            self._cell, self._stored, self._is_formula = attributes, "", False
            if self._column >= limits.LAST_COLUMN:
                raise Unreadable(f"The workbook has a cell beyond column {limits.LAST_COLUMN:,}.")
        elif tag == "row":
            self._number, self._column, self._cells = int(attributes.get("r", self._number + 1)), -1, {}
            if self._number > limits.LAST_ROW:
                raise Unreadable(f"The workbook has a cell beyond row {limits.LAST_ROW:,}.")

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self._stored = text
        elif tag == "c":
            if value := self._value():
                self._cells[self._column] = value
        elif tag == "f":
            self._is_formula = True
        elif tag != "row":
            self._runs.end(tag, text)
        elif self._cells:
            self._tally.add(self._number, self._cells)
            self.rows.append((self._number, self._number, limits.LAST_COLUMN, self._cells))

    def _value(self) -> str:
        kind, stored, book = self._cell.get("t", "n"), self._stored, self._book
        if kind == "inlineStr":
            return self._runs.take()
        if self._is_formula and kind == "n" and (not stored or (stored == "0" and book.awaits_calculation)):
            return UNCALCULATED
        if not stored:
            return ""
        if kind == "n":
            return book.number(stored, self._cell.get("s", "0"), Computed if self._is_formula else Stored)
        if kind == "s":
            return book.strings[int(stored)]
        return ("TRUE" if stored in _TRUE else "FALSE") if kind == "b" else tidied(stored)
