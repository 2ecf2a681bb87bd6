"""Answering a search, for the page and the API alike."""

from collections.abc import Iterable
from dataclasses import dataclass

from common.errors import Invalid
from directions.models import Letter
from parties.access import party_to
from parties.models import User
from reports.search.indexing import DECISION, inherited, reader
from reports.search.latest import latest_matching
from reports.search.passages import Extract, extract_from, heading_of, passages_of
from reports.search.words import terms_in
from submissions.models import Event

LONGEST_QUERY, MOST_RESULTS = 200, 200
DIRECTIONS = "directions"


@dataclass(frozen=True)
class Result:
    event: Event
    extract: Extract
    letter: Letter | None


@dataclass(frozen=True)
class Found:
    user: User
    terms: list[str]
    # Latest first.
    event_ids: list[int]
    has_more: bool

    def results(self, event_ids: Iterable[int]) -> list[Result]:
        """One page of them. What is shown is decided by the record, and not by the index."""
        events = Event.objects.filter(party_to(self.user, "case__licence__"), pk__in=list(event_ids))
        if not self.user.is_decider:
            events = events.filter(is_private=False)
        shown = list(events.select_related("case__licence__filer").order_by("-pk"))
        letters = Letter.objects.filter(event__in=shown, is_published_version=False)
        by_event = {letter.event_id: letter for letter in letters}
        return [Result(event, self._extract(event), by_event.get(event.pk)) for event in shown]

    def _extract(self, event: Event) -> Extract:
        own, heading = list(passages_of(event)), heading_of(event.case)
        # The heading is shown anyway, so the extract is of whatever else was asked for.
        if rest := set(self.terms) - set(terms_in(heading.text)):
            return extract_from(own, rest)
        return extract_from([heading] if event.number == 1 else [*own, heading], self.terms)


def search(user: User, query: str, only: str = "") -> Found:
    if len(query) > LONGEST_QUERY:
        raise Invalid(f"Shorten the search to {LONGEST_QUERY} characters or fewer.", field="q")
    if not (terms := terms_in(query)):
        raise Invalid("Enter a word, a reference or a sum of money.", field="q")
    if only not in ("", DIRECTIONS):
        raise Invalid(f"Leave this out to search everything, or give '{DIRECTIONS}'.", field="only")
    groups = [[reader(user.side, user.organisation_id)], *([term, inherited(term)] for term in terms)]
    groups.append([DECISION] if only else terms)
    event_ids = latest_matching(groups, MOST_RESULTS + 1)
    return Found(user, terms, event_ids[:MOST_RESULTS], has_more=len(event_ids) > MOST_RESULTS)
