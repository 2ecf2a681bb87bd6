from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from common.errors import Rejected
from common.today import current_date
from parties.services import create_authority


class Command(BaseCommand):
    help = "Create the deciding organisation, if it is new, and invite an administrator for it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--name", required=True, help="the organisation's name")
        parser.add_argument("--email", required=True, help="the administrator's email address")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            path = create_authority(name=options["name"], email=options["email"], today=current_date())
        except Rejected as rejection:
            raise CommandError(rejection) from None
        self.stdout.write(f"The administrator can join at {settings.SITE_URL}{path}")
