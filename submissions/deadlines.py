"""Keeping the index of deadlines in step with cases and duties."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from common.formats import long_date
from submissions import hooks
from submissions.matter import Matter, Records
from submissions.measures import index_payments, measures_of
from submissions.models import Deadline
from submissions.procedures.catalogue import procedures_of
from submissions.procedures.declaration import Duty
from submissions.schedule import first_reminder_date
from submissions.standing import Standing, standing_of

_SHOWN = ("side", "title", "paragraph", "path", "due_date", "note", "kind", "basis", "closed_date")


def apply_standing(matter: Matter) -> Standing:
    """Bring the case's index fields up to date in memory."""
    case, history, standing = matter.case, matter.history, standing_of(matter)
    case.is_open, case.outcome, case.stage = not standing.outcome, standing.outcome, standing.stage
    case.turn, case.due_date = standing.turn, standing.due
    case.assignee_id, case.awaits_approval = history.assignee_id, history.awaits_approval
    case.headline = matter.procedure.headline(matter)
    return standing


def index_case(matter: Matter) -> None:
    """The caller holds the licence's lock."""
    case, standing = matter.case, apply_standing(matter)
    for name, value in asdict(measures_of(matter, standing)).items():
        setattr(case, name, value)
    case.save()
    index_payments(matter)
    wanted = [
        _row(matter.records, f"{case.reference}:{duty.key}", duty, matter.today, case=case, path=path)
        for duty in standing.duties
        for path in [reverse("step", args=[case, duty.step]) if duty.step else case.get_absolute_url()]
    ]
    _reconcile(case.deadlines.all(), wanted, matter.today)


def review_duties(records: Records, today: date) -> None:
    """Raise what the calendar and the figures now call for, and close what has been met."""
    licence = records.licence
    wanted = []
    for procedure in procedures_of(licence):
        start = reverse("start", args=[licence.code, procedure.key])
        for duty in procedure.duties(Matter(records, procedure, "", today, today)):
            path = f"{start}?period={duty.period}" if duty.period else start
            path = reverse("case", args=[duty.reference]) if duty.reference else path
            wanted.append(_row(records, f"{procedure.key}:{duty.key}", duty, today, path=path))
    for more in hooks.DUTIES:
        wanted += [_row(records, duty.key, duty, today, path=duty.path) for duty in more(records, today)]
    _reconcile(licence.deadlines.filter(case=None), wanted, today)
    for listener in hooks.ON_REVIEW:
        listener(records, today)


def _row(records: Records, key: str, duty: Duty, today: date, **rest: Any) -> Deadline:
    licence, is_unannounced = records.licence, "case" not in rest
    # What fell due before the licence was registered here is listed, but nobody is chased for it.
    predates = duty.due is not None and duty.due < licence.registered_date and is_unannounced
    return Deadline(
        licence=licence,
        key=key,
        side=duty.side,
        title=duty.title,
        paragraph=duty.paragraph,
        due_date=duty.due,
        note=duty.note,
        kind=duty.kind,
        basis=duty.basis,
        raised_date=today,
        remind_date=None
        if predates
        else first_reminder_date(records.calendar, duty.kind, duty.due, today, is_unannounced),
        **rest,
    )


def _reconcile(stored: QuerySet[Deadline], wanted: Iterable[Deadline], today: date) -> None:
    held = {row.key: row for row in stored}
    new = []
    for fresh in wanted:
        row = held.pop(fresh.key, None)
        if row is None:
            new.append(fresh)
        elif any(getattr(row, name) != getattr(fresh, name) for name in _SHOWN):
            if row.due_date and fresh.due_date and row.due_date != fresh.due_date:
                days = {"on": today, "was": row.due_date, "now": fresh.due_date}
                row.moves = [*row.moves, {**{name: long_date(day) for name, day in days.items()}, "why": fresh.basis}]
            if row.due_date != fresh.due_date or row.closed_date:
                row.remind_date = fresh.remind_date
            for name in _SHOWN:
                setattr(row, name, getattr(fresh, name))
            row.save()
    Deadline.objects.bulk_create(new)
    if met := [row.pk for row in held.values() if row.closed_date is None]:
        Deadline.objects.filter(pk__in=met).update(closed_date=today, remind_date=None)
