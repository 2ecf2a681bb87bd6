from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from calculations.published.text import Unreadable, read_file
from calculations.releases import import_rpi, release_title
from common.errors import Rejected
from common.today import current_date


class Command(BaseCommand):
    help = "Import the ONS download of the retail prices index, series CHAW."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            release = import_rpi(content=read_file(options["file"]), user=None, today=current_date())
        except (Rejected, Unreadable) as error:
            raise CommandError(f"{options['file']} was not imported. {error}") from None
        self.stdout.write(f"The {release_title(release)} is on record, up to {release.last_month:%B %Y}.")
