from typing import Any

from django.core.management.base import BaseCommand
from django.db import transaction

from common.formats import count
from common.today import current_date
from parties.models import Licence
from submissions.deadlines import index_case
from submissions.matter import Records
from submissions.models import Case
from submissions.procedures.catalogue import matter_from, procedures_of
from submissions.recording import take_licence


class Command(BaseCommand):
    help = "Work out again, from their events, all that lists and reports hold about cases."

    def handle(self, *args: Any, **options: Any) -> None:
        today, done = current_date(), 0
        for licence in Licence.objects.filter(pk__in=Case.objects.values("licence")).order_by("pk"):
            with transaction.atomic():
                take_licence(licence, today)
                records = Records(licence)
                for procedure in procedures_of(licence):
                    for history in records.histories(procedure.key):
                        index_case(matter_from(history, records, today))
                        done += 1
        self.stdout.write(f"Indexed {count(done, 'case')}.")
