from typing import Any

from django.core.management import BaseCommand

from common.formats import count
from reports.search.indexing import rebuild


class Command(BaseCommand):
    help = "Index every event for search again. It is safe to run while people are working."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"Indexed {count(rebuild(), 'event')}.")
