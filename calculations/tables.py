"""Figures in rows and columns, for a page, the API or a letter."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Reference
from calculations.figures import Stated, slug_of


@dataclass(frozen=True)
class Cell:
    text: str
    # The figure whose working explains it.
    slug: str = ""
    provisional: bool = False
    # A few words that mark it out, such as "Replaced".
    note: str = ""

    @classmethod
    def of(cls, evaluation: Evaluation, reference: Reference, note: str = "") -> "Cell":
        return cls.stated(Stated.of(evaluation.figure(reference)), note)

    @classmethod
    def stated(cls, figure: Stated | None, note: str = "") -> "Cell":
        return cls(figure.shown, slug_of(figure.key), bool(figure.provisional), note) if figure else cls("")


@dataclass(frozen=True)
class Table:
    """The first column names each row. The rest are set as numbers."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell | str]]
    note: str = ""
    # A long table stays shut until it is wanted.
    folded: bool = False

    @property
    def cells(self) -> list[list[Cell]]:
        return [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in self.rows]

    @property
    def labelled(self) -> list[list[tuple[str, Cell]]]:
        return [list(zip(self.columns, row, strict=True)) for row in self.cells]

    def as_text(self) -> dict[str, Any]:
        def text(cell: Cell) -> str:
            notes = ", ".join(filter(None, (cell.note, "provisional" * cell.provisional)))
            return f"{cell.text} ({notes})" if notes else cell.text

        return {"heading": self.title, "columns": list(self.columns), "rows": [list(map(text, r)) for r in self.cells]}
