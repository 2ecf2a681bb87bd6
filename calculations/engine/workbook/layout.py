"""Where each figure goes: a row for each term, and its periods across the columns."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from xlsxwriter.utility import xl_rowcol_to_cell

from calculations.engine.terms import Input, Reference

# Name, term, unit, paragraph and source come first.
FIRST_VALUE_COLUMN, HEADER_ROW = 5, 2
INPUTS, CALCULATIONS = "Inputs", "Calculations"


@dataclass(frozen=True)
class Address:
    sheet: str
    row: int
    column: int

    def seen_from(self, sheet: str, *, anchored: bool = False) -> str:
        cell = str(xl_rowcol_to_cell(self.row, self.column, anchored, anchored))
        return cell if sheet == self.sheet else f"'{self.sheet}'!{cell}"

    def follows(self, other: "Address") -> bool:
        return (self.sheet, self.row, self.column) == (other.sheet, other.row, other.column + 1)


@dataclass
class Block:
    """Terms that run over the same periods."""

    sheet: str
    header_row: int
    # The label of each column, by the key of its period.
    periods: dict[str, str]
    rows: dict[str, list[Reference]] = field(default_factory=dict)


def _period(reference: Reference) -> str:
    return reference.period.key if reference.period else ""


def axis_of(reference: Reference) -> str:
    """Periods whose keys differ only in their numbers are of one kind."""
    return re.sub("[0-9]+", "#", _period(reference))


def _in_order(key: str) -> list[tuple[int, str]]:
    return [(int(part), "") if part.isdigit() else (-1, part) for part in re.findall("[0-9]+|[^0-9]+", key)]


class Layout:
    def __init__(self, references: Iterable[Reference]) -> None:
        """Rows keep the order given. A period has the same column among the inputs as among the calculations."""
        listed = list(references)
        sizes = Counter(axis_of(each) for each in listed if not isinstance(each.term, Input))
        columns: dict[str, dict[str, str]] = {}
        for each in listed:
            columns.setdefault(axis_of(each), {}).setdefault(_period(each), each.period_label)
        # The main time line has sheets to itself, so that its headings can stay in view.
        main = max((axis for axis in sizes if len(columns[axis]) > 1), key=sizes.__getitem__, default=None)
        grouped: dict[tuple[str, str], dict[str, list[Reference]]] = {}
        for each in sorted(listed, key=lambda each: axis_of(each) != ""):
            sheet = INPUTS if isinstance(each.term, Input) else CALCULATIONS
            sheet += " by period" * (axis_of(each) == main)
            grouped.setdefault((sheet, axis_of(each)), {}).setdefault(each.term.symbol, []).append(each)

        self.blocks: list[Block] = []
        self.addresses: dict[str, Address] = {}
        self._next_row: dict[str, int] = {}
        for (sheet, axis), rows in grouped.items():
            periods = {key: columns[axis][key] for key in sorted(columns[axis], key=_in_order)}
            self._place(Block(sheet, self.next_row(sheet), periods, rows))

    def next_row(self, sheet: str) -> int:
        return self._next_row.get(sheet, HEADER_ROW)

    def _place(self, block: Block) -> None:
        places = {key: FIRST_VALUE_COLUMN + place for place, key in enumerate(block.periods)}
        for row, references in enumerate(block.rows.values(), block.header_row + 1):
            self.addresses |= {each.key: Address(block.sheet, row, places[_period(each)]) for each in references}
        self._next_row[block.sheet] = block.header_row + len(block.rows) + 2
        self.blocks.append(block)
