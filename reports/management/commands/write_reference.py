from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from reports.reference import pages


class Command(BaseCommand):
    help = "Write the manual's reference of procedures and readings from the declarations."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        for name, text in pages().items():
            (options["folder"] / name).write_text(text, encoding="utf-8")
