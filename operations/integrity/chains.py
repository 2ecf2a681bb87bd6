"""Working the hash chains out again. After a chain's first break nothing in it can be judged, so only that is named."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import groupby

from django.db.models import F

from calculations.models import Entry
from common.append_only import chained_hash
from operations.integrity.records import ENTRIES, EVENTS, Fault
from submissions.models import Event

ALTERED = "has been altered: it does not give its hash"


def _follows(previous: str, record: Event | Entry) -> bool:
    try:
        return chained_hash(previous, record.hashed_content()) == record.hash
    except (AttributeError, TypeError):
        # SQLite will hold anything in any column.
        return False


def _as_number(event: Event, number: int) -> Event:
    moved = copy(event)
    moved.number = number
    return moved


def first_break_in_case(events: Sequence[Event]) -> tuple[int, Fault] | None:
    """With the number of events before it that are sound."""
    previous = ""
    for place, event in enumerate(events):
        if event.number == place + 1 and _follows(previous, event):
            previous = event.hash
            continue
        if any(_follows(previous, _as_number(later, place + 1)) for later in events[place:]):
            return place, EVENTS.fault(event.pk, "is out of order: it does not stand where it was recorded")
        if event.number != place + 1:
            return place, Fault("", None, f"Event {place + 1} of {event.case}", "has been removed")
        return place, EVENTS.fault(event.pk, f"{ALTERED}{', or the event before it was removed' * bool(place)}")
    return None


def first_break_in_ledger(entries: Sequence[Entry]) -> tuple[int, Fault] | None:
    previous = ""
    for place, entry in enumerate(entries):
        if not _follows(previous, entry):
            if any(_follows(previous, later) for later in entries[place:]):
                return place, ENTRIES.fault(entry.pk, "is out of order: it does not stand where it was recorded")
            return place, ENTRIES.fault(entry.pk, f"{ALTERED}, or the entry before it was removed")
        previous = entry.hash
    return None


def cases_events() -> Iterable[list[Event]]:
    events = Event.objects.order_by("case", "number").iterator(1000)
    return (list(group) for _, group in groupby(events, lambda event: event.case_id))


def check_ledgers(checked: Counter[str]) -> Iterator[Fault]:
    entries = Entry.objects.order_by(F("licence_id").asc(nulls_first=True), "pk").iterator(2000)
    for _, group in groupby(entries, lambda entry: entry.licence_id):
        chain = list(group)
        checked["ledger entries"] += len(chain)
        if found := first_break_in_ledger(chain):
            yield found[1]
