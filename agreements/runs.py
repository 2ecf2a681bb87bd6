"""Doing something to every agreement, in batches that any worker can take and that survive a restart."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from itertools import islice

from django.db import OperationalError, transaction
from django.db.models import Count, F

from agreements import published
from agreements.models import Run, RunItem
from calculations.regimes.user_commitment.regime import AGREEMENT
from calculations.results import ensure_result
from common.errors import Rejected
from common.jobs import DurableTask
from common.today import current_date, recording_time
from parties.access import lock_licence
from parties.models import Licence, Organisation, User
from submissions.deadlines import review_duties
from submissions.filing import raise_case
from submissions.matter import Matter, Records
from submissions.procedures.cusc import CANCELLATION_STATEMENT, statements
from submissions.procedures.cusc.cancellation_statement import why_not_due
from submissions.recording import take_licence

logger = logging.getLogger(__name__)

BATCH = 50
State = RunItem.State


@dataclass(frozen=True)
class Progress:
    counts: dict[str, int]
    is_finished: bool

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    @property
    def tried(self) -> int:
        return self.total - self.counts[State.WAITING]


def progress_of(run: Run) -> Progress:
    found = dict(run.items.order_by().values_list("state").annotate(Count("pk")))
    return Progress(
        {state: found.get(state, 0) for state in State.values}, run.is_planned and not found.get(State.WAITING)
    )


def start(company: Organisation, kind: str, title: str, user: User | None, today: date, period: str = "") -> Run:
    run = company.runs.create(kind=kind, period=period, title=title, started_by=user, started_at=recording_time(today))
    plan.defer(run_id=run.pk, attempt=1)
    return run


def resume(run: Run) -> None:
    """Try again what could not be done, and take in any agreement that is new. Nothing is done twice."""
    Run.objects.filter(pk=run.pk).update(passes=F("passes") + 1, is_planned=False)
    run.refresh_from_db()
    plan.defer(run_id=run.pk, attempt=run.passes)


@DurableTask
@transaction.atomic
def plan(run_id: int, attempt: int) -> None:
    run = Run.objects.select_for_update().get(pk=run_id)
    if run.is_planned or run.passes != attempt:
        return
    fresh = Licence.objects.filter(decider=run.company_id, regime=AGREEMENT.key).exclude(
        pk__in=run.items.values("licence")
    )
    places = enumerate(list(fresh.order_by("pk").values_list("pk", flat=True)), run.items.count())
    while chunk := list(islice(places, 2000)):
        RunItem.objects.bulk_create(RunItem(run=run, licence_id=pk, batch=place // BATCH) for place, pk in chunk)
    run.items.filter(state=State.FAILED).update(state=State.WAITING, note="")
    for batch in run.items.filter(state=State.WAITING).order_by("batch").values_list("batch", flat=True).distinct():
        work_on_batch.defer(run_id=run_id, attempt=attempt, batch=batch)
    run.is_planned = True
    run.save(update_fields=["is_planned"])


@DurableTask
def work_on_batch(run_id: int, attempt: int, batch: int) -> None:
    run = Run.objects.select_related("started_by__organisation").get(pk=run_id)
    work = _issue_statement if run.kind == Run.Kind.STATEMENTS else _recompute
    for item in run.items.filter(batch=batch, state=State.WAITING).select_related("licence__filer", "licence__decider"):
        _alone(item, run, work, current_date())
    if run.kind == Run.Kind.STATEMENTS and not run.items.filter(state=State.WAITING).exists():
        _review_company(run.company_id)


def _alone(item: RunItem, run: Run, work: Callable[[Run, Licence, date], tuple[str, str]], today: date) -> None:
    """The work and its mark commit together, so it is done once. One agreement's fault stops no other."""
    waiting = RunItem.objects.filter(pk=item.pk, state=State.WAITING)
    try:
        with transaction.atomic():
            lock_licence(item.licence_id)
            if waiting.exists():
                state, note = work(run, item.licence, today)
                waiting.update(state=state, note=note)
    except Rejected as rejection:
        waiting.update(state=State.FAILED, note=str(rejection))
    except OperationalError:
        # The database is at fault, not the agreement. The batch will be tried again.
        raise
    except Exception as error:
        logger.exception("Agreement %s failed in run %s", item.licence.code, run.pk)
        waiting.update(state=State.FAILED, note=f"An unexpected fault ({type(error).__name__}). It has been logged.")


def _recompute(run: Run, licence: Licence, today: date) -> tuple[str, str]:
    changed = published.catch_up(licence, today)
    latest = licence.revisions.latest("number")
    if changed is None and hasattr(latest, "result"):
        return State.NOT_NEEDED, "Nothing that it uses has changed."
    ensure_result(latest, today)
    return State.DONE, ""


def _issue_statement(run: Run, licence: Licence, today: date) -> tuple[str, str]:
    take_licence(licence, today)
    matter = Matter(Records(licence), CANCELLATION_STATEMENT, run.period, today, today)
    for each in statements.statements(matter):
        if each.period.key == run.period:
            return State.NOT_NEEDED, f"It already has {each.history.case}."
    if reason := why_not_due(matter) if matter.period else "The agreement is dated after the period.":
        return State.NOT_NEEDED, reason
    case = raise_case(matter.records, statements.KEY, run.period, actor=run.started_by, today=today, on=today)
    return State.DONE, case.reference


@transaction.atomic
def _review_company(company_id: int) -> None:
    if methodology := published.methodology_of(company_id):
        lock_licence(methodology.pk)
        review_duties(Records(methodology), current_date())
