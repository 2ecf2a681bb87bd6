from collections.abc import Iterator
from pathlib import Path
from typing import Any

from calculations.management.file_command import FileCommand, table
from calculations.regimes.scenarios import Calculation, calculate


class Command(FileCommand[Calculation]):
    help = "Work out the figures of scenario files, with no database."

    def work_out(self, content: dict[str, Any], folder: Path) -> Calculation:
        return calculate(content, folder=folder)

    def for_programs(self, result: Calculation) -> dict[str, Any]:
        terms = {
            figure.reference.key: figure.reference.term.unit.write(figure.value)
            for figure in result.figures
            if figure.value is not None
        }
        extras = {
            "provisional": [figure.reference.key for figure in result.figures if figure.provisional],
            "warnings": result.warnings,
        }
        return {"terms": terms, **{name: items for name, items in extras.items() if items}}

    def for_people(self, result: Calculation) -> Iterator[str]:
        rows = [
            (
                figure.reference.key,
                figure.reference.term.name,
                figure.shown,
                figure.reference.term.paragraph,
                "provisional" if figure.provisional else "",
            )
            for figure in result.figures
        ]
        yield from table([("Term", "Name", "Value", "Paragraph", ""), *rows], right=2)
        yield from (f"Warning: {warning}" for warning in result.warnings)
