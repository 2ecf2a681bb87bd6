"""What an event publishes, and keeping the register in step with events.

The published version is written into the event, so nothing public is ever read from the case itself.
"""

import secrets
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any

from common.dates import DAY
from common.forms import Row
from directions import letters
from directions.confidentiality import Part, parts_of
from directions.effects import decision_of
from directions.letter_content import letter_head, section
from directions.models import Publication
from directions.responses import responses_in
from submissions.checks import Check, refuse
from submissions.clocks import actions
from submissions.history import History
from submissions.matter import Matter
from submissions.models import Event

# Shorter answers, such as "Yes", turn up by chance.
SHORTEST_SECRET = 10


def entry(
    matter: Matter,
    kind: Publication.Type,
    title: str,
    paragraph: str,
    sections: list[dict[str, Any]],
    *,
    subject: Event | None = None,
    parts: Sequence[str] = (),
    files: Sequence[dict[str, Any]] = (),
) -> dict[str, Any]:
    """Without a subject, the entry is about the event that carries it."""
    head = letter_head(matter, title, paragraph, subject.effective_date if subject else matter.on)
    return {
        **head,
        "type": kind.value,
        "subject": subject.number if subject else len(matter.history.events) + 1,
        "parts": list(parts),
        "files": list(files),
        "sections": sections,
        "closing": "This is the published version. It may leave out confidential information.",
    }


def consultation_entry(matter: Matter, rows: list[Row], paragraph: str) -> dict[str, Any]:
    return entry(matter, Publication.Type.CONSULTATION, "Consultation", paragraph, [section("Proposal", rows)])


def schedule_entry(matter: Matter, draft: Event) -> dict[str, Any]:
    rows = [each for each in draft.rows if each["name"] in decision_of(matter).scheduled]
    sections = [section("Modification", rows)]
    return entry(matter, Publication.Type.MODIFICATION, "Modification", draft.data["paragraph"], sections)


def filing_entry(matter: Matter, title: str, paragraph: str) -> dict[str, Any]:
    sections = [section("Statement", matter.history.filing.rows)]
    return entry(matter, Publication.Type.STATEMENT, title, paragraph, sections)


def live(history: History) -> list[Event]:
    gone = {number for event in history.events for number in event.data.get("unpublishes", ())}
    return [event for event in history.events if event.data.get("published") and event.number not in gone]


def is_published(history: History, subject: Event) -> bool:
    return any(event.data["published"]["subject"] == subject.number for event in live(history))


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())


def _quotes(texts: Iterable[str], secret: str) -> bool:
    return len(secret) >= SHORTEST_SECRET and any(_folded(secret) in _folded(text) for text in texts)


def _texts(published: dict[str, Any]) -> list[str]:
    return [text for group in published["sections"] for each in group["rows"] for text in (each["label"], each["text"])]


def leaks(matter: Matter, texts: list[str]) -> Iterator[Check]:
    """Catches a confidential passage pasted whole. Judging a paraphrase is for the officer."""
    paragraph = decision_of(matter).published_under
    for part in parts_of(matter.history):
        if part.is_withheld and _quotes(texts, part.text):
            yield refuse(f"What would be published quotes a confidential part: {part.label}.", paragraph)
    for response in responses_in(matter.history):
        if response.is_confidential and _quotes(texts, response.text):
            yield refuse("What would be published quotes a confidential response.", paragraph)


def exposes(event: Event, parts: list[Part]) -> bool:
    published = event.data["published"]
    return any(part.name in published["parts"] or _quotes(_texts(published), part.text) for part in parts)


def keep_register(matter: Matter, event: Event) -> None:
    if gone := event.data.get("unpublishes"):
        matter.case.publications.filter(event__number__in=gone, withdrawn_date=None).update(withdrawn_date=matter.today)
    if "outcome" in event.data and event.number > 1:
        _note_ending(matter, event)
    if published := event.data.get("published"):
        is_consultation = event.action == actions.OPEN_CONSULTATION
        title = f"{published['title']}: {published['about']}"
        Publication.objects.create(
            slug=secrets.token_hex(8),
            case=matter.case,
            event=event,
            letter=letters.keep(event, published, is_published_version=True),
            type=published["type"],
            title=title,
            search_text=_folded(" ".join([title, published["reference"], *_texts(published)])),
            published_date=event.effective_date,
            published_at=event.recorded_at,
            closes_date=date.fromisoformat(event.answers["closes"]) if is_consultation else None,
        )


def _note_ending(matter: Matter, event: Event) -> None:
    entries = matter.case.publications
    entries.filter(closes_date__gte=matter.today).update(closes_date=matter.today - DAY)
    decided = entries.exclude(type__in=(Publication.Type.CONSULTATION, Publication.Type.NOTICE))
    if event.action != actions.REINSTATE:
        decided.filter(superseded_date=None).update(superseded_date=event.effective_date)
    elif decision := matter.history.decision:
        decided.filter(event__number__gte=decision.number).update(superseded_date=None)
