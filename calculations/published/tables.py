"""Rows under a line of headings, for files that are laid out as a table."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from calculations.published.cells import Cell, Row, Sheet, Unreadable
from common.amounts import plain_characters
from common.formats import listing

MOST_REASONS = 20
ROWS_ABOVE_HEADINGS = 30


@dataclass(frozen=True, slots=True)
class Record:
    row: Row
    # By heading, in lower case with only its letters and digits.
    cells: dict[str, str]
    # Where each of those is in the row.
    places: Mapping[str, int]
    # It has more cells than there are headings, or stops short of them.
    is_ragged: bool

    @property
    def line(self) -> int:
        return self.row.line

    @property
    def text(self) -> str:
        """Every cell, with or without a heading."""
        return " ".join(self.row.cells)

    def __getitem__(self, heading: str) -> str:
        return self.cells.get(folded(heading), "")

    def cell(self, heading: str) -> Cell:
        place = self.places.get(folded(heading))
        return Cell("", self.row.number, 0, self.row.sheet) if place is None else self.row.cell(place)


@lru_cache(maxsize=256)
def folded(heading: str) -> str:
    return re.sub("[^a-z0-9]", "", plain_characters(heading))


def table_in(sheets: Sequence[Sheet], required: Collection[str], what: str) -> list[Record]:
    """Titles above the headings are passed over, and the columns may be in any order, on any sheet."""
    wanted = {folded(heading): heading for heading in required}

    def found_in(row: Row) -> int:
        return len(wanted.keys() & set(map(folded, row.cells)))

    candidates = [(sheet, max(sheet.rows[:ROWS_ABOVE_HEADINGS], key=found_in)) for sheet in sheets]
    sheet, top = max(candidates, key=lambda candidate: found_in(candidate[1]))
    headings = [folded(cell) for cell in top.cells]
    if absent := [heading for key, heading in wanted.items() if key not in headings]:
        raise Unreadable(f"The file is not {what}: it has no column headed {listing(absent, 'or')}.")
    if repeated := [heading for key, heading in wanted.items() if headings.count(key) > 1]:
        raise Unreadable(f"More than one column is headed {listing(repeated)}.")
    if len(rivals := [f"‘{each.name}’" for each, row in candidates if found_in(row) == len(wanted)]) > 1:
        raise Unreadable(f"The sheets {listing(rivals)} could each be {what}. Hide or delete all but one.")
    places = {key: place for place, key in enumerate(headings)}
    records = [
        Record(
            row,
            dict(zip(headings, row.cells, strict=False)),
            places,
            len(row.cells) != len(headings) or row.spills_past(top),
        )
        for row in sheet.rows[sheet.rows.index(top) + 1 :]
    ]
    if not records:
        raise Unreadable("The file has headings but no rows.")
    return records


def refuse_if_any(reasons: list[str], most: int = MOST_REASONS) -> None:
    if reasons:
        more = [f"There are {len(reasons) - most} more faults."] if reasons[most:] else []
        raise Unreadable(*reasons[:most], *more)
