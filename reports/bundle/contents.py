"""What a bundle holds: the case as its filer sees it. Nothing here knows who is asking."""

from dataclasses import dataclass

from django.db.models.fields.files import FieldFile

from common.formats import long_date
from directions import letters
from directions.confidentiality import CLAIMED, UPHELD, parts_of
from directions.responses import RESPOND
from parties.roles import Side
from reports.bundle.names import member_name
from submissions.clocks import actions
from submissions.confidentiality import FILES_PART
from submissions.history import History
from submissions.matter import Matter
from submissions.models import Document, Event
from submissions.standing import Standing, standing_of

_MARKINGS = {CLAIMED: "Confidential: marked, awaiting a ruling", UPHELD: "Confidential: so ruled"}
_RESPONSE = "Confidential: marked by the respondent"
MAY_REPEAT = "May repeat confidential parts"


@dataclass(frozen=True)
class Entry:
    """An event. It is numbered among those shown, since a gap would tell of a private one."""

    number: int
    event: Event
    # Why a part is confidential, by the name of its row, or FILES_PART.
    markings: dict[str, str]


@dataclass(frozen=True)
class Enclosure:
    path: str
    title: str
    entry: Entry
    file: FieldFile
    sha256: str
    marking: str


@dataclass(frozen=True)
class Contents:
    matter: Matter
    standing: Standing
    entries: list[Entry]
    letters: list[Enclosure]
    evidence: list[Enclosure]

    @property
    def enclosures(self) -> list[Enclosure]:
        return [*self.letters, *self.evidence]

    @property
    def is_confidential(self) -> bool:
        return any(entry.markings for entry in self.entries)

    def enclosed_with(self, entry: Entry) -> list[Enclosure]:
        return [each for each in self.enclosures if each.entry is entry]


def contents_of(matter: Matter) -> Contents:
    history = matter.history
    withheld = {part.name: _MARKINGS[part.status] for part in parts_of(history) if part.is_withheld}
    seen = enumerate(history.seen_by(Side.FILER), 1)
    entries = [Entry(number, event, _markings(history, event, withheld)) for number, event in seen]
    return Contents(matter, standing_of(matter), entries, _letters(matter, entries), _evidence(entries))


def _markings(history: History, event: Event, withheld: dict[str, str]) -> dict[str, str]:
    if event is history.filing:
        return withheld
    if event.action == RESPOND and event.answers["confidential"]:
        return dict.fromkeys(["text", *[FILES_PART] * bool(event.files)], _RESPONSE)
    if event.action in (actions.DIRECT, actions.DEEM):
        # A direction repeats some of the filing's answers under the same names.
        return {row["name"]: withheld[row["name"]] for row in event.rows if row["name"] in withheld}
    return {}


def _letters(matter: Matter, entries: list[Entry]) -> list[Enclosure]:
    by_event = {entry.event.pk: entry for entry in entries}
    marking = MAY_REPEAT if any(entry.markings for entry in entries) else ""
    withdrawn = dict(matter.case.publications.values_list("letter", "withdrawn_date"))
    found = []
    for number, letter in enumerate(letters.letters_of(matter.case).filter(event__in=list(by_event)), 1):
        pdf, gone = letters.ensure_pdf(letter), withdrawn.get(letter.pk)
        name = f"{letter}, published version" if letter.is_published_version else str(letter)
        title = f"{name}, withdrawn from the register on {long_date(gone)}" if gone else name
        is_public = letter.is_published_version and not gone
        path = member_name("letters", number, f"{name}.pdf")
        entry = by_event[letter.event_id]
        found.append(Enclosure(path, title, entry, pdf.file, pdf.sha256, "" if is_public else marking))
    return found


def _evidence(entries: list[Entry]) -> list[Enclosure]:
    """Names and hashes come from the events, which cannot have been changed."""
    listed = [(entry, file) for entry in entries for file in entry.event.files]
    documents = Document.objects.in_bulk([file["id"] for _, file in listed])
    found = []
    for number, (entry, file) in enumerate(listed, 1):
        marking = entry.markings.get(FILES_PART, "")
        path = member_name("evidence/confidential" if marking else "evidence", number, file["name"])
        found.append(Enclosure(path, file["name"], entry, documents[file["id"]].file, file["sha256"], marking))
    return found
