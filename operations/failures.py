"""Emails and jobs whose last attempt failed, as a decider's administrator may see them."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from agreements.models import Run
from calculations.models import Revision
from common.dispatch import queue_after_commit
from common.errors import Conflict, Invalid
from common.formats import listing
from common.mail import SEND_TASK
from common.models import Email, Job
from directions.models import Letter
from operations import health
from parties.access import organisations_for, party_to, require_role
from parties.models import Invitation, User
from parties.roles import Role, Side
from submissions.models import Deadline, Event

EMAIL, JOB = "email", "job"
KINDS: dict[str, Any] = {EMAIL: Email, JOB: Job}
MOST_LISTED = 50


@dataclass(frozen=True)
class Failure:
    kind: str
    id: int
    about: str
    error: str
    attempts: int
    created_at: datetime
    next_try_at: datetime


@dataclass(frozen=True)
class Backlog:
    kind: str
    waiting: int
    failed: int
    oldest_at: datetime | None


@dataclass(frozen=True)
class Service:
    checks: dict[str, health.Finding]
    backlogs: list[Backlog]
    failures: list[Failure]
    # The sweep tries each licence alone, so it can run and yet fail on these.
    licences_behind: list[str]


def failed(kind: str) -> QuerySet[Any]:
    """One that a worker has in hand has no error, so it is never made due twice."""
    return KINDS[kind].objects.filter(done_at=None).exclude(last_error="").order_by("pk")


def make_due(kind: str, **which: int) -> int:
    return failed(kind).filter(**which).update(available_at=timezone.now())


def _require_administrator(user: User) -> None:
    require_role(user, Role.ADMINISTRATOR, side=Side.DECIDER, to="look after the service")


def service_for(user: User, today: date) -> Service:
    _require_administrator(user)
    behind = Deadline.objects.filter(party_to(user), remind_date__lt=today).values_list("licence__code", flat=True)
    return Service(
        health.examine(),
        [_backlog(kind) for kind in KINDS],
        [_described(user, kind, work) for kind in KINDS for work in failed(kind)[:MOST_LISTED]],
        list(behind.order_by("licence__code").distinct()[:MOST_LISTED]),
    )


def _backlog(kind: str) -> Backlog:
    waiting = KINDS[kind].objects.filter(done_at=None)
    oldest = waiting.order_by("created_at").values_list("created_at", flat=True).first()
    return Backlog(kind, waiting.count(), failed(kind).count(), oldest)


def _described(user: User, kind: str, work: Email | Job) -> Failure:
    about = _email_of(user, work) if isinstance(work, Email) else _job_of(user, work)
    # An error can quote an address or a figure, so for another's work only its kind is given.
    error = work.last_error if about else work.last_error.partition("(")[0]
    about = about or f"{'An email' if kind == EMAIL else 'A job'} of someone else’s"
    return Failure(kind, work.pk, about, error, work.attempts, work.created_at, work.available_at)


def _email_of(user: User, email: Email) -> str:
    theirs = {"email": email.recipient, "organisation__in": organisations_for(user)}
    is_known = User.objects.filter(**theirs).exists() or Invitation.objects.filter(**theirs).exists()
    return f"Email to {email.recipient}" if is_known else ""


def _job_of(user: User, job: Job) -> str:
    ids, of_case = job.arguments, party_to(user, "case__licence__")
    if revision := Revision.objects.filter(party_to(user), pk=ids.get("revision_id")).first():
        return f"Recomputing revision {revision.number} of {revision.licence}"
    if event := Event.objects.filter(of_case, pk=ids.get("event_id")).first():
        return f"Recomputing and announcing {event.case}"
    if letter := Letter.objects.filter(of_case, pk=ids.get("letter_id")).first():
        return f"Setting a letter of {letter.case}"
    run = Run.objects.filter(company=user.organisation_id, pk=ids.get("run_id")).first()
    return run.title if run else ""


@transaction.atomic
def retry(*, user: User, kind: str = "", work_id: int | None = None) -> int:
    """One, or else all. Each would be tried again anyway, so this only brings it forward."""
    _require_administrator(user)
    if (kind or work_id is not None) and kind not in KINDS:
        raise Invalid(f"The kind must be {listing(KINDS, 'or')}.", field="kind")
    which = {} if work_id is None else {"pk": work_id}
    number = sum(make_due(each, **which) for each in ([kind] if kind else KINDS))
    if which and not number:
        raise Conflict("That is no longer failing. It has been done, or is being tried now.")
    queue_after_commit(SEND_TASK)
    queue_after_commit("common.tasks.sweep_jobs")
    return number
