"""Doing a row of owed work once, however many workers are told about it."""

import logging
from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from common.models import Email, Job

logger = logging.getLogger(__name__)

LONGEST_WAIT_SECONDS = 600

W = TypeVar("W", Email, Job)


def due(model: type[W]) -> QuerySet[W]:
    return model.objects.filter(done_at=None, available_at__lte=timezone.now())


def attempt(model: type[W], work_id: int, do: Callable[[W], None]) -> None:
    # By its key alone. Asked for a row that is due, PostgreSQL may walk the whole backlog to find it.
    row, now = model.objects.filter(pk=work_id), timezone.now()
    work = row.first()
    if work is None or work.done_at or work.available_at > now:
        return
    # The conditional update is the lock: one worker wins it. A lease, unlike a transaction held open
    # across a slow mail server, does not block SQLite's other writers, and lapses if the worker dies.
    lease = timedelta(seconds=settings.LEASE_SECONDS)
    if not row.filter(attempts=work.attempts, done_at=None).update(
        available_at=now + lease, attempts=work.attempts + 1, last_error=""
    ):
        return
    try:
        do(work)
    except Exception as error:
        logger.exception("%s %s failed and will be retried", model.__name__, work_id)
        wait = timedelta(seconds=min(2 ** min(work.attempts + 2, 20), LONGEST_WAIT_SECONDS))
        # If the lease lapsed meanwhile, the row is another worker's, and this must not cut that lease short.
        still_ours = row.filter(attempts=work.attempts + 1, done_at=None)
        still_ours.update(available_at=timezone.now() + wait, last_error=repr(error))
    else:
        row.update(done_at=timezone.now(), last_error="")
