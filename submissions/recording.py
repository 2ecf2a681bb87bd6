"""Adding an event to a case, with everything that must commit alongside it."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from django.db.models import Exists, QuerySet

from calculations import revisions
from calculations.engine.inputs import InputEntry, Source
from common.append_only import chained_hash
from common.formats import long_date
from common.prepared import Prepared, Slot
from common.today import recording_time
from parties.access import lock_licence
from parties.models import Licence, User
from submissions import hooks
from submissions.access import lock_licence_of_case
from submissions.checks import Check
from submissions.deadlines import index_case, review_duties
from submissions.history import History
from submissions.matter import Matter, Records, as_entries, as_rows, histories_from
from submissions.models import Case, Deadline, Document, Event
from submissions.procedures.catalogue import matter_from
from submissions.procedures.declaration import Kind

FILING = "filing"


def take_licence(licence: Licence, today: date) -> None:
    """Lock a licence, and give effect to whatever has expired, so that guards see the true position."""
    lock_licence(licence.pk)
    catch_up(licence, today)


def catch_up(licence: Licence, today: date) -> None:
    """The caller has just locked the licence."""
    for listener in hooks.ON_LOCK:
        listener(licence, today)
    _settle_expired(licence, today)


def take_case(user: User, reference: str, today: date) -> Matter:
    """`take_licence` and then the user's case, in two queries unless something has expired."""
    licence = lock_licence_of_case(user, reference)
    for listener in hooks.ON_LOCK:
        listener(licence, today)
    rows = _events_and_expiry(reference, licence.pk, today)
    *_, any_expired = rows[0]
    if any_expired:
        _settle_expired(licence, today)
        rows = _events_and_expiry(reference, licence.pk, today)
    [history] = histories_from(rows, licence)
    return matter_from(history, Records(licence), today)


def _expired(licence_id: Slot, today: Slot) -> QuerySet[Deadline]:
    return Deadline.objects.filter(licence=licence_id, kind=Kind.DEEMING, closed_date=None, due_date__lt=today)


@Prepared
def _events_and_expiry(reference: Slot, licence_id: Slot, today: Slot) -> QuerySet[Event, tuple[Any, ...]]:
    return as_rows(Event.objects.filter(case__reference=reference), Exists(_expired(licence_id, today)))


@Prepared
def _expired_cases(licence_id: Slot, today: Slot) -> QuerySet[Deadline, int]:
    return _expired(licence_id, today).order_by().values_list("case", flat=True)


def _settle_expired(licence: Licence, today: date) -> None:
    if expired := _expired_cases(licence.pk, today):
        for case in licence.cases.filter(pk__in=expired):
            for settle in hooks.ON_EXPIRY:
                settle(case, today)


def filing_entries(matter: Matter, reference: str) -> list[InputEntry]:
    procedure = matter.procedure
    received = f"{procedure.name} {reference}, received {long_date(matter.received)}"
    source = Source(FILING, received if reference else "this draft", reference, matter.received)
    return as_entries(procedure.values(matter), source, procedure.basis)


def as_if_filed(matter: Matter) -> Matter:
    """A draft, over the ledger as it would be if the draft were filed."""
    return matter.but(records=matter.records.supposing(filing_entries(matter, "")))


def record_event(
    matter: Matter,
    case: Case,
    *,
    entries: Sequence[InputEntry] = (),
    checks: Iterable[Check] = (),
    documents: Sequence[Document] = (),
    **content: Any,
) -> Matter:
    """The caller holds the licence's lock. Returns the case as the event leaves it."""
    earlier = matter.existing.events if matter.existing else []
    cause = f"{case}: {content['title']}"
    event = Event(
        case=case,
        number=len(earlier) + 1,
        effective_date=matter.on,
        recorded_at=recording_time(matter.today),
        checks=[check.stored() for check in checks],
        files=[{"id": d.pk, "name": d.name, "size": d.size, "sha256": d.sha256} for d in documents],
        revision=revisions.record(licence=matter.licence, entries=entries, cause=cause, today=matter.today),
        **content,
    )
    event.hash = chained_hash(earlier[-1].hash if earlier else "", event.hashed_content())
    event.save(force_insert=True)
    if documents:
        Document.objects.filter(pk__in=[d.pk for d in documents]).update(case=case, event=event)
    records = matter.records.afresh(ledger_changed=bool(entries))
    after = matter_from(History(case, [*earlier, event]), records, matter.today)
    for listener in hooks.ON_EVENT:
        listener(after, event)
    index_case(after)
    if event.revision or after.history.outcome or "outcome" in event.data or not earlier:
        review_duties(after.records, matter.today)
    return after
