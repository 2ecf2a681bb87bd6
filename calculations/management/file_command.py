"""What `calculate` and `timeline` share: one answer for each file, and no database."""

import json
import sys
from abc import ABC, abstractmethod
from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Generic, TypeVar

from django.core.management import BaseCommand

from calculations.published.text import Unreadable
from calculations.regimes.files import load_json

R = TypeVar("R")


class FileCommand(BaseCommand, ABC, Generic[R]):
    requires_system_checks = []

    @abstractmethod
    def work_out(self, content: dict[str, Any], folder: Path) -> R: ...

    @abstractmethod
    def for_programs(self, result: R) -> dict[str, Any]: ...

    @abstractmethod
    def for_people(self, result: R) -> Iterable[str]: ...

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")

    def handle(self, *args: Any, **options: Any) -> None:
        failed = False
        for path in options["files"]:
            try:
                result = self.work_out(load_json(path), path.parent)
            except Unreadable as error:
                failed = True
                if options["json"]:
                    self.stdout.write(json.dumps({"error": str(error)}))
                else:
                    self.stderr.write("\n".join(f"{path}: {reason}" for reason in error.reasons))
                continue
            if options["json"]:
                self.stdout.write(json.dumps(self.for_programs(result)))
            else:
                self.stdout.write("\n".join([str(path), *self.for_people(result), "", ""]))
        if failed:
            sys.exit(1)


def table(rows: Sequence[Sequence[str]], *, right: int | None = None) -> list[str]:
    """Aligned lines. The column numbered `right` is aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            (str.rjust if column == right else str.ljust)(cell, widths[column]) for column, cell in enumerate(row)
        ).rstrip()
        for row in rows
    ]
