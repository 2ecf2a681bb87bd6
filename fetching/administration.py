"""What a decider's administrator sees of each source, and can do about one that is failing."""

from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.utils import timezone

from common.dates import DAY
from common.dispatch import queue_after_commit
from common.errors import Conflict, Invalid, Refused, Throttled
from common.formats import listing, long_date, long_moment
from fetching.models import Progress
from fetching.sources import PUBLISHERS, SOURCES, DailyPrices, WholeSeries
from fetching.tasks import fetch_due
from parties.access import require_role
from parties.models import User
from parties.roles import Role, Side

OFF, WAITING, WORKING, FAILING = STATES = ("off", "waiting", "working", "failing")


@dataclass(frozen=True)
class Status:
    source: WholeSeries | DailyPrices
    progress: Progress

    @property
    def publisher(self) -> str:
        return PUBLISHERS[self.source.publisher]

    @property
    def state(self) -> str:
        if not self.source.is_on:
            return OFF
        return FAILING if self.progress.failures else WORKING if self.progress.last_success_at else WAITING

    @property
    def next_try_at(self) -> datetime | None:
        return max(self.progress.next_try_at, self.progress.barred_until) if self.source.is_on else None

    @property
    def is_barred(self) -> bool:
        return self.progress.barred_until > timezone.now()

    @property
    def can_skip(self) -> bool:
        return self.state == FAILING and self.progress.next_date is not None


def _require_administrator(user: User) -> None:
    require_role(user, Role.ADMINISTRATOR, side=Side.DECIDER, to="look after reference data")


def statuses_for(user: User) -> list[Status]:
    _require_administrator(user)
    held = {progress.source: progress for progress in Progress.objects.all()}
    return [Status(source, held.get(key) or Progress(source=key)) for key, source in SOURCES.items()]


def _take(user: User, key: str) -> Status:
    _require_administrator(user)
    if key not in SOURCES:
        raise Invalid(f"The source must be {listing(SOURCES, 'or')}.", field="key")
    if not SOURCES[key].is_on:
        raise Refused("Fetching from this source is switched off in the installation’s settings.", field="key")
    status = Status(SOURCES[key], Progress.objects.select_for_update().get_or_create(source=key)[0])
    if status.progress.leased_until > timezone.now():
        raise Conflict("It is being fetched now. Look again in a moment.", field="key")
    return status


def _make_due(status: Status) -> Status:
    status.progress.next_try_at = timezone.now()
    status.progress.save()
    queue_after_commit(fetch_due.name)
    return status


@transaction.atomic
def try_again(*, user: User, key: str) -> Status:
    """The worker makes the call, so that no request waits on a publisher."""
    status = _take(user, key)
    if status.is_barred:
        until = long_moment(status.progress.barred_until)
        raise Throttled(f"The publisher has asked for no calls until {until}.", field="key")
    return _make_due(status)


@transaction.atomic
def skip_day(*, user: User, key: str) -> Status:
    """A day that the publisher cannot supply would otherwise hold up every later one."""
    status = _take(user, key)
    progress = status.progress
    if not status.can_skip or progress.next_date is None:
        raise Refused("Only a day whose prices have failed to come can be skipped.", field="key")
    progress.last_error += f" {user} skipped {long_date(progress.next_date)}."
    progress.next_date, progress.failures = progress.next_date + DAY, 0
    return _make_due(status)
