"""Keeping the search index: one row for each event, written when the event is."""

from parties.roles import Side
from reports.models import SearchEntry
from reports.search.field import stored
from reports.search.passages import heading_of, is_decision, passages_of
from reports.search.words import terms_in
from submissions.matter import Matter
from submissions.models import Case, Event

# No typed word yields a term that starts with @ or ~.
DECISION = "@decision"
BATCH = 500


def reader(side: Side, organisation_id: int) -> str:
    """Who may see an event is one of its terms, so that the index itself leaves out everyone else's."""
    return f"@{side.value}{organisation_id}"


def inherited(term: str) -> str:
    """A term of the case's heading. It narrows a search of later events, but alone it finds only the filing."""
    return f"~{term}"


def entry_for(case: Case, event: Event) -> SearchEntry:
    terms = [reader(Side.DECIDER, case.licence.decider_id)]
    if not event.is_private:
        terms.append(reader(Side.FILER, case.licence.filer_id))
    if is_decision(event):
        terms.append(DECISION)
    heading = terms_in(heading_of(case).text)
    terms += heading if event.number == 1 else map(inherited, heading)
    terms += terms_in("\n".join(passage.text for passage in passages_of(event)))
    return SearchEntry(event=event, terms=stored(terms))


def index_event(matter: Matter, event: Event) -> None:
    entry_for(matter.case, event).save(force_insert=True)


def rebuild() -> int:
    """Rows are replaced a batch at a time, so searching and casework can go on. Returns how many there are."""
    events = Event.objects.select_related("case__licence__filer").order_by("pk")
    last = done = 0
    while batch := list(events.filter(pk__gt=last)[:BATCH]):
        entries = [entry_for(event.case, event) for event in batch]
        SearchEntry.objects.bulk_create(
            entries, update_conflicts=True, unique_fields=["event"], update_fields=["terms"]
        )
        last, done = batch[-1].pk, done + len(batch)
    return done
