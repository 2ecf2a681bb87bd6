from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from parties.models import Organisation
from reports.demo import story


class Command(BaseCommand):
    help = "Load the illustrative demo into an empty database."

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.DEMO:
            raise CommandError("The demo can be loaded only in demo mode. Set DOCKET_DEMO=1.")
        if not Organisation.objects.exists():
            story.load()
        elif options["verbosity"]:
            self.stdout.write("The database is not empty, so nothing was loaded.")
