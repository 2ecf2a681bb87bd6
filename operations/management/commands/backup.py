from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from common.errors import Rejected
from operations.backups.writing import back_up
from operations.management.base import DatabaseCommand


class Command(DatabaseCommand):
    help = "Write the database and the documents to one ZIP file. The service can go on running."
    needs_current_tables = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            manifest = back_up(file)
        except (Rejected, OSError) as error:
            raise CommandError(f"No backup was made. {error}") from None
        self.stdout.write(f"Wrote {manifest.summary} to {file}.")
        if manifest.missing:
            raise CommandError(f"The backup lacks files that were not in the store: {', '.join(manifest.missing[:10])}")
