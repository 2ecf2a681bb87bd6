"""The six-monthly round of statements (Part Two 5.2.1(ii))."""

from collections.abc import Iterator
from datetime import date

from django.db import transaction
from django.urls import reverse

from agreements import runs
from agreements.access import require_company, run_for
from agreements.methodology import ensure_methodology
from agreements.models import Run, RunItem
from calculations.regimes.user_commitment.periods import SecurityPeriod
from calculations.regimes.user_commitment.regime import METHODOLOGY
from common.errors import Invalid
from common.formats import count, listing
from parties.access import lock_licence, require_role
from parties.models import User
from parties.roles import Role, Side
from submissions.matter import Records
from submissions.procedures.cusc.statements import statement_due
from submissions.procedures.declaration import Duty


def open_periods(today: date) -> list[SecurityPeriod]:
    """The next period, and the current one in case its round was missed."""
    current = SecurityPeriod.holding(today)
    return [current.next, current]


@transaction.atomic
def start_round(*, user: User, period_key: str, today: date) -> Run:
    """A period has one round. Starting it again returns that one."""
    company = require_company(user)
    require_role(user, Role.OFFICER, to="start a round")
    periods = {period.key: period for period in open_periods(today)}
    if period_key not in periods:
        raise Invalid(f"The period must be {listing(periods, 'or')}.", field="period")
    lock_licence(ensure_methodology(company, today).pk)
    if started := company.runs.filter(kind=Run.Kind.STATEMENTS, period=period_key).first():
        return started
    title = f"Statements for {periods[period_key].label}"
    return runs.start(company, Run.Kind.STATEMENTS, title, user, today, period_key)


@transaction.atomic
def resume_run(*, user: User, run_id: int) -> Run:
    run = run_for(user, run_id)
    require_role(user, Role.OFFICER, to="resume a run")
    runs.resume(run)
    return run


def round_duties(records: Records, today: date) -> Iterator[Duty]:
    if records.licence.regime != METHODOLOGY.key:
        return
    period = SecurityPeriod.holding(today).next
    run = records.licence.decider.runs.filter(kind=Run.Kind.STATEMENTS, period=period.key).first()
    progress = runs.progress_of(run) if run else None
    failed = progress.counts[RunItem.State.FAILED] if progress else 0
    if not progress or not progress.is_finished or failed:
        due, path = statement_due(records.calendar, period), run.get_absolute_url() if run else reverse("runs")
        note = f"The round has run, but {count(failed, 'agreement')} could not be stated." if failed else ""
        title = f"Issue the statements for {period.label}"
        yield Duty(
            f"round-{period.key}",
            Side.DECIDER,
            title,
            "Part Two 5.2.1(ii)",
            due.day,
            note,
            path=path,
            basis=due.working,
        )
