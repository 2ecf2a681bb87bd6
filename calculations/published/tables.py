"""Rows under a line of headings, for files that are laid out as a table."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from calculations.published.text import Unreadable, read_rows
from common.formats import listing

MOST_REASONS = 20
_LINES_ABOVE_HEADINGS = 20


@dataclass(frozen=True)
class Record:
    line: int
    # By heading, in lower case with only its letters and digits.
    cells: dict[str, str]
    # It has more cells than there are headings, or stops short of them.
    is_ragged: bool
    # Every cell, with or without a heading.
    text: str

    def __getitem__(self, heading: str) -> str:
        return self.cells.get(folded(heading), "")


def folded(heading: str) -> str:
    return re.sub("[^a-z0-9]", "", heading.lower())


def read_table(content: bytes, required: Collection[str], what: str) -> list[Record]:
    """Titles above the headings are passed over, and the columns may be in any order."""
    rows, wanted = read_rows(content), {folded(heading): heading for heading in required}
    found = [[folded(cell) for cell in row.cells] for row in rows[:_LINES_ABOVE_HEADINGS]]
    headings = max(found, key=lambda cells: len(wanted.keys() & set(cells)), default=[])
    if absent := [heading for key, heading in wanted.items() if key not in headings]:
        raise Unreadable(f"The file is not {what}: it has no column headed {listing(absent, 'or')}.")
    if repeated := [heading for key, heading in wanted.items() if headings.count(key) > 1]:
        raise Unreadable(f"More than one column is headed {listing(repeated)}.")
    records = [
        Record(
            row.line, dict(zip(headings, row.cells, strict=False)), len(row.cells) != len(headings), " ".join(row.cells)
        )
        for row in rows[found.index(headings) + 1 :]
    ]
    if not records:
        raise Unreadable("The file has headings but no rows.")
    return records


def refuse_if_any(reasons: list[str]) -> None:
    if reasons:
        more = [f"There are {len(reasons) - MOST_REASONS} more faults."] if reasons[MOST_REASONS:] else []
        raise Unreadable(*reasons[:MOST_REASONS], *more)
