"""The figures that a draft or a case shows."""

from dataclasses import dataclass
from typing import Any

from calculations.ledger import Position
from calculations.tables import Table
from submissions.checks import Fact
from submissions.matter import Matter


@dataclass(frozen=True)
class Showing:
    facts: list[Fact]
    tables: list[Table]
    # It has worked them all out, so it can explain them even if no stored result has them.
    position: Position

    @property
    def context(self) -> dict[str, Any]:
        return {"facts": self.facts, "tables": self.tables}


def showing(matter: Matter) -> Showing:
    procedure = matter.procedure
    if supposed := procedure.supposes(matter):
        matter = matter.supposing(supposed, f"this {procedure.noun}")
    return Showing(list(procedure.guidance(matter)), list(procedure.tables(matter)), matter.records.position)
