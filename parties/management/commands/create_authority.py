from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from common.errors import Rejected
from common.today import current_date
from common.wording import Family
from parties.services import create_authority


class Command(BaseCommand):
    help = "Create the deciding organisation, if it is new, and invite an administrator for it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--name", required=True, help="the organisation's name")
        parser.add_argument("--email", required=True, help="the administrator's email address")
        parser.add_argument("--cusc", action="store_true", help="it is The Company, which decides under the CUSC")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            family = Family.CUSC if options["cusc"] else Family.LICENCE
            path = create_authority(name=options["name"], email=options["email"], today=current_date(), family=family)
        except Rejected as rejection:
            raise CommandError(rejection) from None
        self.stdout.write(f"The administrator can join at {settings.SITE_URL}{path}")
