from typing import Any

from django.core.management import CommandError, CommandParser

from common.errors import Rejected
from common.formats import count
from operations.integrity.marks import check_mark
from operations.integrity.verification import verify
from operations.management.base import DatabaseCommand
from submissions.models import Case

MOST_SHOWN = 50


class Command(DatabaseCommand):
    help = "Check that no record has been altered, removed or reordered. It changes nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--quick", action="store_true", help="work out only the latest result of each licence")
        parser.add_argument(
            "--mark", nargs=2, metavar=("CASE", "MARK"), help="check only a mark from a receipt or a letter"
        )

    def handle(self, *args: Any, quick: bool, mark: list[str] | None, **options: Any) -> None:
        if mark:
            self._check_mark(*mark)
            return
        report = verify(quick=quick)
        for kind, number in sorted(report.checked.items()):
            self.stdout.write(f"{kind.capitalize()}: {number:,}")
        if not report.faults:
            self.stdout.write("The record is sound.")
            return
        for fault in report.faults[:MOST_SHOWN]:
            self.stdout.write(str(fault))
        raise CommandError(f"{count(len(report.faults), 'fault')}. The first: {report.faults[0]}")

    def _check_mark(self, reference: str, mark: str) -> None:
        if (case := Case.objects.filter(reference=reference).first()) is None:
            raise CommandError(f"There is no case {reference}. If a receipt names it, the case has been removed.")
        try:
            verdict = check_mark(case, mark)
        except Rejected as rejection:
            raise CommandError(str(rejection)) from None
        if not verdict.holds:
            raise CommandError(verdict.message)
        self.stdout.write(verdict.message)
