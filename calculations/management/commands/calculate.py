from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.utils import timezone

from calculations.engine.workbook import Cover, write_workbook
from calculations.management.file_command import FileCommand, table
from calculations.published.text import Unreadable
from calculations.regimes.scenarios import Calculation, calculate
from common.formats import listing, long_date

_ON_THE_COVER = {"licence": "Licence", "about": "About"}


class Command(FileCommand[Calculation]):
    help = "Work out the figures of scenario files, with no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--workbook", type=Path, metavar="OUT.xlsx", help="also write the result as a live workbook"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        self.workbook, self.title = options["workbook"], Path(options["files"][0]).name
        if self.workbook and options["files"][1:]:
            raise CommandError("--workbook takes one scenario file.")
        if self.workbook and Path(self.workbook).suffix.lower() != ".xlsx":
            raise CommandError("The workbook's name must end in .xlsx.")
        super().handle(*args, **options)

    def work_out(self, content: dict[str, Any], folder: Path) -> Calculation:
        result = calculate(content, folder=folder)
        if self.workbook:
            about = [(label, str(content[key])) for key, label in _ON_THE_COVER.items() if content.get(key)]
            cover = Cover(self.title, [*about, ("Made on", long_date(timezone.localdate()))])
            try:
                Path(self.workbook).write_bytes(write_workbook(result.regime, result.evaluation, cover))
            except OSError as error:
                raise Unreadable(f"Cannot write {self.workbook}: {error.strerror}.") from None
        return result

    def for_programs(self, result: Calculation) -> dict[str, Any]:
        terms = {
            figure.reference.key: figure.reference.term.unit.write(figure.value)
            for figure in result.figures
            if figure.value is not None
        }
        extras = {
            "provisional": [figure.reference.key for figure in result.figures if figure.provisional],
            "warnings": result.warnings,
            "unavailable": {figure.reference.key: figure.missing for figure in result.figures if figure.missing},
            "unused": result.unused,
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
        if result.unused:
            yield f"No figure uses {listing(result.unused)}."
