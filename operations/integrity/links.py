"""What one record says of another. These checks find a removal even before it has been sealed."""

import re
from collections.abc import Iterator, Sequence

from django.apps import apps
from django.db.models import Exists, F, OuterRef

from calculations.models import Entry, Revision
from common.models import Email
from directions.models import Direction, Letter
from operations.integrity.records import CASES, DIRECTIONS, DOCUMENTS, ENTRIES, EVENTS, SEALED, Fault
from submissions.clocks import actions
from submissions.models import Case, Document, Event


def check_references() -> Iterator[Fault]:
    for model in apps.get_models():
        for field in model._meta.concrete_fields:
            target = field.related_model
            if isinstance(target, type) and (table := SEALED.get(target._meta.label)):
                pointing = model._base_manager.filter(**{f"{field.attname}__isnull": False})
                loose = pointing.filter(~Exists(table.rows.filter(pk=OuterRef(field.attname))))
                for pk in loose.values_list(field.attname, flat=True).order_by(field.attname).distinct():
                    yield table.fault(pk, f"has been removed: {model._meta.db_table} still refers to it")
    for pk in Case.objects.filter(events=None).values_list("pk", flat=True):
        yield CASES.fault(pk, "has no events: they have been removed")


def check_revisions() -> Iterator[Fault]:
    cut_short = Revision.objects.filter(
        ~Exists(Entry.objects.filter(pk=OuterRef("last_entry_id"))), last_entry_id__gt=0
    )
    for revision in cut_short.select_related("licence"):
        name = f"The last ledger entry of revision {revision.number} of {revision.licence.code}"
        yield ENTRIES.fault(revision.last_entry_id, "has been removed", name)
    before = Revision.objects.filter(licence=OuterRef("licence"), number=OuterRef("number") - 1)
    for code, number in Revision.objects.filter(~Exists(before), number__gt=1).values_list("licence__code", "number"):
        yield Fault("", None, f"Revision {number - 1} of {code}", "has been removed")


def check_announcements() -> Iterator[Fault]:
    keys = Email.objects.filter(key__startswith="event:").values_list("key", flat=True).iterator(10_000)
    announced = {int(found[1]) for key in keys if (found := re.match("event:([0-9]+):", key))}
    announced.difference_update(Event.objects.order_by().values_list("pk", flat=True).iterator(10_000))
    for pk in sorted(announced):
        yield EVENTS.fault(pk, "has been removed: an email was written about it", "An event")


def check_what_events_made(events: Sequence[Event]) -> Iterator[Fault]:
    """For events whose chain is sound: each still has its direction, its letter and its files."""
    ids = [event.pk for event in events]
    directions = {each.event_id: each for each in Direction.objects.filter(event__in=ids)}
    lettered = set(Letter.objects.filter(event__in=ids, is_published_version=False).values_list("event", flat=True))
    files = Document.objects.filter(event__in=ids).values("id", "name", "size", "sha256", of=F("event"))
    unclaimed = {(file.pop("of"), file["id"]): file for file in files}  # type: ignore[misc]
    for event in events:
        direction = directions.get(event.pk)
        if event.action in (actions.DIRECT, actions.DEEM) and direction is None:
            yield Fault("", None, f"The direction made by event {event.number} of {event.case}", "has been removed")
        elif direction and [direction.kind, direction.outcome] != [event.data.get(key) for key in ("kind", "outcome")]:
            yield DIRECTIONS.fault(direction.pk, "has been altered: its event says otherwise")
        if event.data.get("letter") and event.pk not in lettered:
            yield Fault("", None, f"The letter of event {event.number} of {event.case}", "has been removed")
        for listed in event.files:
            if (held := unclaimed.pop((event.pk, listed["id"]), None)) != listed:
                name = f"A file of event {event.number} of {event.case}"
                yield DOCUMENTS.fault(listed["id"], f"has been {'altered' if held else 'removed'}", name)
    for _, pk in unclaimed:
        yield DOCUMENTS.fault(pk, "has been added to an event that does not list it")
