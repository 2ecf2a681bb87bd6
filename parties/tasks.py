from celery import shared_task
from celery.signals import beat_init, worker_init
from django.contrib.sessions.models import Session
from django.utils import timezone

from parties import emailed_links
from parties.models import Attempt, PasswordReset, StoredAnswer
from parties.production import refuse_unsafe_start


@shared_task
def tidy() -> None:
    """Forget secrets and counts that have had their use."""
    emailed_links.remove_spent()
    now = timezone.now()
    for expired in (
        Attempt.objects.filter(expires_at__lte=now),
        PasswordReset.objects.filter(expires_at__lte=now),
        StoredAnswer.objects.filter(expires_at__lte=now),
        Session.objects.filter(expire_date__lte=now),
    ):
        # On SQLite even a deletion of nothing makes other writers wait.
        if expired.exists():
            expired.delete()


@worker_init.connect
@beat_init.connect
def _refuse_unsafe_start(**_: object) -> None:
    refuse_unsafe_start()
