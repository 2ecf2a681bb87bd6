"""Keeping the index of deadlines in step with cases and duties."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from common.formats import long_date
from common.prepared import Prepared, Slot
from parties.models import Licence
from submissions import hooks
from submissions.matter import Matter, Records
from submissions.measures import index_payments, measures_of
from submissions.models import Deadline
from submissions.procedures.catalogue import procedures_of
from submissions.procedures.declaration import Duty
from submissions.schedule import stages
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
    """The caller holds the licence's lock, and read the case under it."""
    case, stored = matter.case, dict(vars(matter.case))
    standing = apply_standing(matter)
    for name, value in vars(measures_of(matter, standing)).items():
        setattr(case, name, value)
    case.save(update_fields=[name for name, was in stored.items() if getattr(case, name) != was])
    index_payments(matter)
    wanted = [
        _row(matter.licence, f"{case.reference}:{duty.key}", duty, matter.today, case=case, path=path)
        for duty in standing.duties
        for path in [reverse("step", args=[case, duty.step]) if duty.step else case.get_absolute_url()]
    ]
    _reconcile(matter.records, _stored_for_case(case.pk), wanted, matter.today)


def review_duties(records: Records, today: date) -> None:
    """Raise what the calendar and the figures now call for, and close what has been met."""
    licence = records.licence
    wanted = []
    for procedure in procedures_of(licence):
        start = reverse("start", args=[licence.code, procedure.key])
        for duty in procedure.duties(Matter(records, procedure, "", today, today)):
            path = f"{start}?period={duty.period}" if duty.period else start
            path = reverse("case", args=[duty.reference]) if duty.reference else path
            wanted.append(_row(licence, f"{procedure.key}:{duty.key}", duty, today, path=path))
    for more in hooks.DUTIES:
        wanted += [_row(licence, duty.key, duty, today, path=duty.path) for duty in more(records, today)]
    _reconcile(records, _stored_duties(licence.pk), wanted, today)
    for listener in hooks.ON_REVIEW:
        listener(records, today)


@Prepared
def _stored_for_case(case_id: Slot) -> QuerySet[Deadline]:
    return Deadline.objects.filter(case=case_id).order_by()


@Prepared
def _stored_duties(licence_id: Slot) -> QuerySet[Deadline]:
    return Deadline.objects.filter(licence=licence_id, case=None).order_by()


def _row(licence: Licence, key: str, duty: Duty, today: date, **rest: Any) -> Deadline:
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
        **rest,
    )


def _first_reminder(records: Records, row: Deadline, today: date) -> date | None:
    if row.case_id:
        return stages(records.calendar, row.kind, row.due_date)[0].on if row.due_date else None
    # No event has told anyone of this duty, so it is announced today. But nobody is chased for what fell due
    # before the licence was registered here.
    return None if row.due_date and row.due_date < records.licence.registered_date else today


def _reconcile(records: Records, stored: Iterable[Deadline], wanted: Iterable[Deadline], today: date) -> None:
    held = {row.key: row for row in stored}
    changed = []
    for fresh in wanted:
        row = held.pop(fresh.key, None)
        if row and all(getattr(row, name) == getattr(fresh, name) for name in _SHOWN):
            continue
        starts_again = row is None or row.due_date != fresh.due_date or row.closed_date
        fresh.remind_date = row.remind_date if row and not starts_again else _first_reminder(records, fresh, today)
        fresh.moves = [*row.moves, *_move(row, fresh, today)] if row else []
        changed.append(fresh)
    for met in held.values():
        if met.closed_date is None:
            met.pk, met.closed_date, met.remind_date = None, today, None
            changed.append(met)
    # New, changed and met rows go in one statement. Those that are stored already are found by their keys.
    Deadline.objects.bulk_create(
        changed,
        update_conflicts=True,
        unique_fields=["licence", "key"],
        update_fields=[*_SHOWN, "moves", "remind_date"],
    )


def _move(row: Deadline, fresh: Deadline, today: date) -> list[dict[str, str]]:
    if not row.due_date or not fresh.due_date or row.due_date == fresh.due_date:
        return []
    days = {"on": today, "was": row.due_date, "now": fresh.due_date}
    return [{**{name: long_date(day) for name, day in days.items()}, "why": fresh.basis}]
