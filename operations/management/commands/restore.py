from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser, call_command

from common.errors import Rejected
from operations.backups.restoring import restore
from operations.management.base import DatabaseCommand


class Command(DatabaseCommand):
    help = "Load a backup into an empty installation on either database, migrate it and verify it."
    needs_current_tables = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--quick", action="store_true", help="as for verify")

    def handle(self, *args: Any, file: Path, quick: bool, **options: Any) -> None:
        try:
            manifest = restore(file)
        except (Rejected, OSError) as error:
            raise CommandError(f"Nothing was restored. {error}") from None
        call_command("migrate", verbosity=0)
        self.stdout.write(f"Restored {manifest.summary}.")
        call_command("verify", quick=quick, stdout=self.stdout)
