"""What can be searched in a case and in an event, and the extract that shows a match."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from reports.search.words import Word, composed, words_in
from submissions.clocks import actions
from submissions.models import Case, Event
from submissions.procedures.catalogue import PROCEDURES

BEFORE, LENGTH = 70, 240


@dataclass(frozen=True)
class Passage:
    label: str
    text: str


@dataclass(frozen=True)
class Piece:
    text: str
    is_match: bool = False


@dataclass(frozen=True)
class Extract:
    label: str
    pieces: list[Piece]

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)

    @property
    def matches(self) -> list[str]:
        return [piece.text for piece in self.pieces if piece.is_match]


def heading_of(case: Case) -> Passage:
    licence = case.licence
    names = (case.reference, PROCEDURES[case.procedure].name, licence.name, licence.filer.name, case.period_label)
    return Passage("Case", ", ".join(filter(None, names)))


def is_decision(event: Event) -> bool:
    return event.action in (actions.DIRECT, actions.DEEM)


def passages_of(event: Event) -> Iterator[Passage]:
    """Only what is shown to everyone who can see the event. A form's own questions would match every case."""
    yield from (Passage(row["label"], row["text"]) for row in event.rows)
    if is_decision(event):
        yield from _stated_in_letter(event.data)
    yield from (Passage("File", file["name"]) for file in event.files)
    yield Passage("Why it was recorded after its date", event.dating_reason)
    yield Passage("Event", event.title)
    if event.data.get("letter"):
        yield Passage("Made under", event.data["paragraph"])


def _stated_in_letter(data: dict[str, Any]) -> Iterator[Passage]:
    yield from (Passage(row["label"], row["text"]) for row in data["directed"])
    yield Passage("Decision", data["operative"])
    yield from (Passage(fact["label"], fact["value"]) for fact in data["consequences"])
    for table in data.get("tables", ()):
        yield from (Passage(table["heading"], ", ".join(filter(None, cells))) for cells in table["rows"])


def extract_from(passages: list[Passage], terms: Collection[str]) -> Extract:
    """From the first of the passages that hold most of the terms."""
    label, text, hits = max((_searched(each, terms) for each in passages), key=lambda found: _variety(found[2]))
    start, end = _window(text, hits)
    pieces, at = [Piece("… ")] * (start > 0), start
    for hit in hits:
        if hit.start >= at and hit.end <= end:
            pieces += [Piece(text[at : hit.start]), Piece(text[hit.start : hit.end], is_match=True)]
            at = hit.end
    pieces += [Piece(text[at:end]), Piece(" …" * (end < len(text)))]
    return Extract(label, [piece for piece in pieces if piece.text])


def _variety(hits: list[Word]) -> int:
    return len({hit.term for hit in hits})


def _searched(passage: Passage, terms: Collection[str]) -> tuple[str, str, list[Word]]:
    text = " ".join(composed(passage.text).split())
    hits = [word for word in words_in(text) if word.term in terms]
    return passage.label, text, sorted(hits, key=lambda hit: (hit.start, -hit.end))


def _window(text: str, hits: list[Word]) -> tuple[int, int]:
    """Around the best run of matches. It is cut at spaces, because part of a sum would read as another sum."""
    if len(text) <= LENGTH:
        return 0, len(text)
    runs = (
        [each for each in hits[n : n + 20] if each.end <= hit.start + LENGTH - BEFORE] for n, hit in enumerate(hits)
    )
    best = max(runs, key=_variety, default=[])
    first, last = (best[0].start, max(hit.end for hit in best)) if best else (0, 0)
    start = max(0, first - BEFORE)
    end = min(len(text), start + LENGTH)
    if start and (space := text.find(" ", start - 1, first)) >= 0:
        start = space + 1
    if end < len(text) and (space := text.rfind(" ", last, end + 1)) >= 0:
        end = space
    return start, end
