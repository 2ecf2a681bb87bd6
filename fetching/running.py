"""Making the calls that are due. All waiting is a time in the database, so a worker never sleeps."""

import logging
import time
from datetime import date, datetime, timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from calculations.published.text import Unreadable
from common.dates import DAY
from common.errors import Rejected
from common.forms import storable_text
from common.mail import queue_email
from fetching.download import FetchFailed, download
from fetching.models import Progress
from fetching.sources import SOURCES, Call, DailyPrices, Source, WholeSeries
from parties.models import User
from parties.roles import Role, Side

logger = logging.getLogger(__name__)

FIRST_WAIT, LONGEST_WAIT = timedelta(minutes=5), timedelta(hours=6)
LEASE = timedelta(minutes=5)
# A slow publisher must not keep the only worker from recomputing.
FETCHING_SECONDS = 20
FAILURES_BEFORE_EMAIL = 3
LONGEST_ERROR = 1000


def fetch_due(today: date) -> None:
    """At most one call for each source, the longest overdue first."""
    stop_at = time.monotonic() + FETCHING_SECONDS
    keys = [key for key, source in SOURCES.items() if source.is_on]
    Progress.objects.bulk_create([Progress(source=key) for key in keys], ignore_conflicts=True)
    for key in list(_due().filter(source__in=keys).order_by("next_try_at", "pk").values_list("source", flat=True)):
        # The conditional update is the lock: one worker wins it.
        if _due().filter(source=key).update(leased_until=timezone.now() + LEASE):
            _fetch(SOURCES[key], today)
        if time.monotonic() > stop_at:
            break


def _due() -> QuerySet[Progress]:
    now = timezone.now()
    return Progress.objects.filter(next_try_at__lte=now, barred_until__lte=now, leased_until__lte=now)


def _fetch(source: WholeSeries | DailyPrices, today: date) -> None:
    progress = Progress.objects.get(source=source.key)
    if (call := source.next_call(progress, timezone.now())) is None:
        _release(progress, next_try_at=source.due_after(progress, timezone.now()))
        return
    try:
        content = download(source.base_address + call.path)
        with transaction.atomic():
            _succeed(source, progress, call, call.keep(content, today))
    except FetchFailed as failure:
        _fail(source, call, failure, today)
    except (Rejected, Unreadable) as error:
        _fail(source, call, FetchFailed(f"The reply could not be used. {error}"), today)
    except Exception:
        logger.exception("Fetching %s failed", source.key)
        _fail(source, call, FetchFailed("The import failed unexpectedly. The worker’s log has the details."), today)


def _release(progress: Progress, **changes: object) -> None:
    """Writes only what the lease covers, since another source's Retry-After may have barred this one meanwhile."""
    days = {"first_date": progress.first_date, "next_date": progress.next_date}
    Progress.objects.filter(pk=progress.pk).update(leased_until=timezone.now(), **days, **changes)


def _succeed(source: WholeSeries | DailyPrices, progress: Progress, call: Call, result: str) -> None:
    now = timezone.now()
    if call.days:
        progress.next_date = call.days[-1] + DAY
    due = source.due_after(progress, now)
    _release(progress, next_try_at=due, last_success_at=now, last_result=_about(call, result), failures=0)


@transaction.atomic
def _fail(source: WholeSeries | DailyPrices, call: Call, failure: FetchFailed, today: date) -> None:
    now, progress = timezone.now(), Progress.objects.get(source=source.key)
    if call.days:
        # So that the days which failed are still owed, however long the publisher is down.
        progress.first_date, progress.next_date = min(progress.first_date or date.max, call.days[0]), call.days[0]
    failures, error = progress.failures + 1, storable_text(_about(call, str(failure)))[:LONGEST_ERROR]
    _release(progress, next_try_at=now + wait_after(failures), last_error_at=now, last_error=error, failures=failures)
    if failure.retry_at:
        _bar(source.publisher, failure.retry_at)
    if failures == FAILURES_BEFORE_EMAIL:
        _tell_administrators(source, error, now, today)


def wait_after(failures: int) -> timedelta:
    return min(FIRST_WAIT * (1 << min(failures - 1, 20)), LONGEST_WAIT)


def _about(call: Call, text: str) -> str:
    return f"{call.span}: {text}" if call.days else text


def _bar(publisher: str, until: datetime) -> None:
    keys = [key for key, source in SOURCES.items() if source.publisher == publisher]
    Progress.objects.filter(source__in=keys, barred_until__lt=until).update(barred_until=until)


def _tell_administrators(source: Source, error: str, now: datetime, today: date) -> None:
    deciders = User.objects.filter(organisation__side=Side.DECIDER, is_active=True)
    queue_email(
        key=f"fetch:{source.key}:{now.timestamp()}",
        recipients=[person.email for person in deciders if person.has_role(Role.ADMINISTRATOR)],
        subject=f"Cannot fetch: {source.name}",
        template="fetch_failed.txt",
        context={
            "source": source,
            "failures": FAILURES_BEFORE_EMAIL,
            "error": error,
            "path": reverse("reference-data"),
        },
        today=today,
    )
