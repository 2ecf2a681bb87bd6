from typing import Any

from django.core.management import CommandParser

from common.formats import count
from operations import failures
from operations.management.base import DatabaseCommand


class Command(DatabaseCommand):
    help = "List every email and job whose last attempt failed, with its error in full."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--retry", action="store_true", help="make them all due now, for the next sweep")

    def handle(self, *args: Any, retry: bool, **options: Any) -> None:
        rows = [(kind, work) for kind in failures.KINDS for work in failures.failed(kind)]
        for kind, work in rows:
            about = getattr(work, "recipient", work.key)
            self.stdout.write(f"{kind} {work.pk}, {about}, {count(work.attempts, 'attempt')}: {work.last_error}")
        if not rows:
            self.stdout.write("Nothing has failed.")
        elif retry:
            self.stdout.write(f"Due now: {sum(failures.make_due(kind) for kind in failures.KINDS):,}.")
