"""The papers that are written for a bundle: its index, and the history for people and for programs."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from django.conf import settings
from django.urls import reverse

from common.formats import long_date, long_moment
from directions.typesetting import typeset
from parties.roles import Side
from reports.bundle.contents import Contents, Enclosure, Entry
from submissions.api.serializers import ClockSerializer, EventSerializer
from submissions.clocks.rules import Clock

INDEX, HISTORY, HISTORY_DATA, MANIFEST = "index.pdf", "history.pdf", "history.json", "manifest.sha256"
_TEMPLATE = settings.CODE_DIR / "templates" / "bundle" / "paper.typ"
_SCOPE = (
    "This bundle holds what the licensee could see of the case on the day that it was made, whoever made it. It "
    "leaves out any private notes, assignments, draft directions and confidential responses of outside parties, "
    "with their files, and anything that was never sent."
)
_CONFIDENTIAL = (
    "This bundle holds confidential parts, in full. Each is marked where it was given, but a summary, a letter or a "
    "later answer may repeat it. Decide who may see them before you serve it."
)
_HASHES = (
    "Each event’s hash was fixed when it was recorded, and identifies it in the Authority’s record. It depends on "
    "every earlier event, private or not, so it cannot be worked out again from this bundle alone."
)
Line = dict[str, str]


def _line(label: str, text: str, marking: str = "") -> Line:
    return {"label": label, "text": text, "marking": marking}


def _item(heading: str, facts: Iterable[Line], passages: Iterable[Line] = ()) -> dict[str, Any]:
    return {"heading": heading, "facts": [each for each in facts if each["text"]], "passages": list(passages)}


def _section(heading: str, items: Iterable[dict[str, Any]], intro: str = "") -> dict[str, Any]:
    listed = list(items)
    return {"heading": heading, "intro": intro if listed else "There are none.", "items": listed}


def _paper(contents: Contents, title: str, sections: list[dict[str, Any]]) -> bytes:
    matter = contents.matter
    say, licence = matter.procedure.say, matter.licence
    facts = [
        _line("Case", f"{matter.procedure.name} ({matter.procedure.paragraph})"),
        _line(say("Licence"), licence.name),
        _line("Period", matter.case.period_label),
        _line(say("Licensee"), licence.filer.name),
        _line("Deciding body", licence.decider.name),
        _line("Summary", matter.procedure.headline(matter)),
        _line("Stage", contents.standing.stage),
        _line("Bundle made on", long_date(matter.today)),
    ]
    content = {
        "title": title,
        "reference": matter.case.reference,
        "facts": [each for each in facts if each["text"]],
        "scope": say(_SCOPE),
        "warning": _CONFIDENTIAL if contents.is_confidential else "",
        "sections": sections,
    }
    return typeset(content, _TEMPLATE)


def index_pdf(contents: Contents) -> bytes:
    marking = "Holds confidential parts" if contents.is_confidential else ""
    own = [
        _item(HISTORY, [_line("What it is", "The clocks with their working, and each event in order.", marking)]),
        _item(HISTORY_DATA, [_line("What it is", "The same, for programs.", marking)]),
        _item(MANIFEST, [_line("What it is", f"Each file’s SHA-256 hash. To check them: sha256sum -c {MANIFEST}")]),
    ]
    sections = [
        _section("The record", own),
        _section("Letters", map(_listed, contents.letters)),
        _section("Evidence", map(_listed, contents.evidence)),
    ]
    return _paper(contents, "Index to the bundle", sections)


def _listed(enclosure: Enclosure) -> dict[str, Any]:
    entry = enclosure.entry
    facts = [
        _line("Title", enclosure.title, enclosure.marking),
        _line("Event", f"{entry.number}. {entry.event.title}, {long_date(entry.event.effective_date)}"),
        _line("SHA-256", enclosure.sha256),
    ]
    return _item(enclosure.path, facts)


def history_pdf(contents: Contents) -> bytes:
    matter = contents.matter
    sections = [
        _section("Clocks", (_clock(contents, each) for each in contents.standing.clocks)),
        _section("Events", (_event(contents, each) for each in contents.entries), matter.procedure.say(_HASHES)),
    ]
    return _paper(contents, "History of the case", sections)


def _clock(contents: Contents, clock: Clock) -> dict[str, Any]:
    rule, say = clock.rule, contents.matter.procedure.say
    who = say("The licensee" if rule.side == Side.FILER else "The Authority")
    facts = [
        _line("Time allowed", f"{who} has {rule.duration} ({rule.paragraph})."),
        _line("State", clock.state_label),
        _line("Due", long_date(clock.due) if clock.due else ""),
        _line(
            "Readings", f"{', '.join(clock.readings)}, which are set out at {settings.SITE_URL}{reverse('readings')}"
        ),
        *(_line(long_date(line.on), line.text) for line in clock.working),
    ]
    return _item(rule.name, facts)


def _event(contents: Contents, entry: Entry) -> dict[str, Any]:
    event = entry.event
    facts = [
        _line("Takes effect", long_date(event.effective_date)),
        _line("Recorded", long_moment(event.recorded_at)),
        _line("Recorded by", event.actor.name if event.actor else ""),
        _line("Why later", event.dating_reason),
        _line("Act of", contents.matter.licence.party(event.side).name if event.side else ""),
        _line("Hash", event.hash),
        *(_line("Enclosed", each.path, each.marking) for each in contents.enclosed_with(entry)),
    ]
    return _item(f"{entry.number}. {event.title}", facts, _passages(entry))


def _passages(entry: Entry) -> Iterator[Line]:
    event = entry.event
    if operative := event.data.get("operative"):
        yield _line("Decision", operative)
    for row in event.rows:
        yield _line(row["label"], row["text"], entry.markings.get(row["name"], ""))
    for check in event.checks:
        yield _line(" ".join(filter(None, ("Test", check["paragraph"]))) + f": {check['verdict']}", check["message"])


def history_json(contents: Contents) -> bytes:
    """Clocks and events have the shapes that the API gives them."""
    matter, licence = contents.matter, contents.matter.licence
    content = {
        "reference": matter.case.reference,
        "procedure": matter.procedure.key,
        "licence": {"code": licence.code, "name": licence.name},
        "filer": licence.filer.name,
        "decider": licence.decider.name,
        "period": matter.case.period,
        "stage": contents.standing.stage,
        "outcome": contents.standing.outcome,
        "made_date": matter.today.isoformat(),
        "scope": matter.procedure.say(_SCOPE),
        "clocks": [ClockSerializer(clock).data for clock in contents.standing.clocks],
        "events": [
            {
                "number": entry.number,
                **EventSerializer(entry.event).data,
                "confidential": entry.markings,
                "enclosures": [
                    {"path": each.path, "title": each.title, "sha256": each.sha256, "confidential": each.marking}
                    for each in contents.enclosed_with(entry)
                ],
            }
            for entry in contents.entries
        ],
    }
    return json.dumps(content, ensure_ascii=False, indent=2).encode()
