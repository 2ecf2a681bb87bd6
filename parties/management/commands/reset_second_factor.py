from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from common.errors import Rejected
from common.today import current_date
from parties import second_factor
from parties.models import User


class Command(BaseCommand):
    help = "Reset someone's two-factor authentication, when no other administrator can."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", help="the address that they sign in with")

    def handle(self, *args: Any, **options: Any) -> None:
        person = User.objects.filter(email=options["email"].lower()).first()
        if person is None:
            raise CommandError(f"{options['email']} has no account.")
        try:
            second_factor.reset(person=person, by=None, today=current_date())
        except Rejected as rejection:
            raise CommandError(rejection) from None
        self.stdout.write(f"{person.email} can now sign in without a code, and set up a new authenticator app.")
