"""What a CSV file and a workbook both become: sheets of rows, whose cells know their address."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from common import limits

# Stands for a formula that has no stored result.
UNCALCULATED = "#UNCALCULATED!"
_ERROR = re.compile(r"#(N/A|I/T|NAME\?|NAVN\?|[A-Z/0_]{3,14}!)|#{3,}|Err:[0-9]{3}")
_QUOTED_CHARACTERS = 40


class Unreadable(ValueError):
    """A file cannot be used. Each reason names a place in it and the cause."""

    def __init__(self, *reasons: str) -> None:
        self.reasons = reasons
        super().__init__(" ".join(reasons))


class Stored(str):
    """A number that a workbook holds as a number, so that its point is certainly a decimal point."""

    __slots__ = ()


class Computed(Stored):
    """The stored result of a formula."""

    __slots__ = ()


class Passage(str):
    """Text on one line, which remembers the lines that it was written on."""

    lines: str


def tidied(text: str) -> str:
    tidy = " ".join(text.split())
    if "\n" not in text or not tidy:
        return tidy
    passage = Passage(tidy)
    passage.lines = text.replace("\r\n", "\n").strip()
    return passage


def column_letters(column: int) -> str:
    """A for 0."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    row: int
    column: int
    # Empty unless the file has several.
    sheet: str = ""

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row}{f' of ‘{self.sheet}’' if self.sheet else ''}"

    @property
    def place(self) -> str:
        return f"Cell {self.address}"

    @property
    def quoted(self) -> str:
        return f"'{self.text[:_QUOTED_CHARACTERS]}{'…' * (len(self.text) > _QUOTED_CHARACTERS)}'"

    @property
    def lines(self) -> str:
        return self.text.lines if isinstance(self.text, Passage) else self.text

    @property
    def fault(self) -> str:
        """Why a spreadsheet has no value to give here."""
        if self.text == UNCALCULATED:
            return "is a formula that has never been calculated. Open the file in a spreadsheet and save it"
        return f"shows the spreadsheet error {self.quoted}" if _ERROR.fullmatch(self.text) else ""


@dataclass(frozen=True, slots=True)
class Row:
    # The line of a CSV file that it ends on, which is later than `number` once a cell has had several lines.
    line: int
    cells: list[str]
    # As a spreadsheet numbers it.
    number: int
    # The cells that it was written with, empty ones included.
    width: int
    # Where each of the sheet's columns was, before the empty ones were dropped.
    columns: Sequence[int]
    sheet: str

    @property
    def place(self) -> str:
        return f"Row {self.number}{f' of ‘{self.sheet}’' if self.sheet else ''}"

    def cell(self, index: int) -> Cell:
        return Cell(self.cells[index] if index < len(self.cells) else "", self.number, self.columns[index], self.sheet)

    def spills_past(self, headings: "Row") -> bool:
        """Whether it has more cells than the headings, as when a separator is left inside a value."""
        unheaded = (cell for index, cell in enumerate(self.cells) if not headings.cell(index).text)
        return self.width > headings.width and any(unheaded)


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[Row]
    # Empty in a workbook.
    separator: str


class Tally:
    """Counts a file's rows as they are read, and stops at the first limit that is passed."""

    def __init__(self) -> None:
        self._rows = self._characters = self._cells_before = self._rows_here = 0
        self._columns: set[int] = set()

    def next_sheet(self) -> None:
        self._cells_before += self._rows_here * len(self._columns)
        self._rows_here, self._columns = 0, set()

    def add(self, number: int, cells: Mapping[int, str]) -> None:
        self._rows, self._rows_here = self._rows + 1, self._rows_here + 1
        self._columns.update(cells)
        self._characters += (characters := sum(map(len, cells.values())))
        if characters > limits.CELL_CHARACTERS:
            for column, text in cells.items():
                if len(text) > limits.CELL_CHARACTERS:
                    place = Cell(text, number, column).place
                    raise Unreadable(f"{place} has more than {limits.CELL_CHARACTERS:,} characters.")
        if self._rows > limits.ROWS:
            raise too_many(limits.ROWS, "rows")
        if len(self._columns) > limits.COLUMNS:
            raise too_many(limits.COLUMNS, "columns")
        if self._cells_before + self._rows_here * len(self._columns) > limits.CELLS:
            raise too_many(limits.CELLS, "cells")
        if self._characters > limits.CHARACTERS:
            raise too_many(limits.CHARACTERS, "characters")


def too_many(limit: int, things: str) -> Unreadable:
    return Unreadable(f"The file has more than {limit:,} {things}. Leave out what is not needed, or split it.")


# A row's line, number and width, and its cells that hold anything, by column.
Sparse = tuple[int, int, int, dict[int, str]]


def sheet_of(rows: list[Sparse], *, name: str = "", separator: str = "", is_alone: bool = True) -> Sheet:
    """Only the columns in use take any room, however far apart they are."""
    used, label = sorted({column for *_, cells in rows for column in cells}), "" if is_alone else name
    filled = [
        Row(line, [cells.get(column, "") for column in used if column < width], number, width, used, label)
        for line, number, width, cells in rows
        if cells
    ]
    return Sheet(name, filled, separator)
