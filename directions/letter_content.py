"""What a letter says, as plain data that the PDF and the register's page both show."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from django.utils import timezone

from calculations.profiles import profile_of
from common.formats import count, long_date
from common.forms import Row, row
from directions.responses import Response, standing_responses
from parties.roles import Side
from submissions.clocks import actions
from submissions.matter import Matter
from submissions.models import Event


def section(heading: str, rows: Iterable[Row]) -> dict[str, Any]:
    return {"heading": heading, "rows": list(rows)}


def letter_head(matter: Matter, title: str, paragraph: str, dated: date, sender: str = Side.DECIDER) -> dict[str, Any]:
    licence = matter.licence
    return {
        "title": title,
        "about": ", ".join(filter(None, (matter.procedure.name, licence.name, matter.case.period_label))),
        "reference": matter.case.reference,
        "date": long_date(dated),
        "sender": licence.party(sender).name,
        "addressee": licence.party(Side(sender).other).name,
        "power": f"{paragraph} of {profile_of(licence).text.format(name=licence.name)}",
        "tables": [],
    }


def response_rows(responses: Iterable[Response]) -> list[Row]:
    return [
        each
        for response in responses
        for each in (
            row(f"{response.respondent}, {long_date(response.event.effective_date)}", response.text),
            row("How it was considered", response.consideration or "None was recorded."),
        )
    ]


def letter_of(matter: Matter, event: Event) -> dict[str, Any]:
    head = letter_head(
        matter,
        event.data["letter"],
        event.data["paragraph"],
        event.effective_date,
        event.side or Side.DECIDER,
    )
    is_decision = event.action in (actions.DIRECT, actions.DEEM)
    sections = list(_decision_sections(matter, event)) if is_decision else [section("Particulars", event.rows)]
    if event.files:
        sections.append(section("Enclosures", (row(file["name"], f"SHA-256 {file['sha256']}") for file in event.files)))
    return {
        **head,
        "addressee": event.data.get("addressee", head["addressee"]),
        "sections": [each for each in sections if each["rows"]],
        "tables": [{**each, "heading": matter.procedure.say(each["heading"])} for each in _tables(event)]
        if is_decision
        else [],
        "closing": _closing(event),
    }


def _decision_sections(matter: Matter, event: Event) -> Iterator[dict[str, Any]]:
    history = matter.history
    opened = f"{long_date(history.filing.effective_date)}: {matter.procedure.headline(matter)}"
    background = [row(history.filing.title, opened)]
    background += [
        row("Supersedes", f"The decision in {case}") for case in filter(None, [event.data.get("supersedes")])
    ]
    values = (
        [row("", matter.procedure.say("The values are in the table headed ‘Values directed’."))]
        if _directed(event)
        else []
    )
    yield section("Decision", [row("", event.data["operative"]), *values])
    yield section("Background", background)
    yield section("Findings", (each for each in event.rows if each["name"] != "reasons"))
    yield section("Tests applied", (row(check["paragraph"], check["message"]) for check in event.checks))
    yield section("Reasons", [row("", event.answers["reasons"])])
    responses = standing_responses(history)
    shown = [response for response in responses if not response.event.is_private]
    hidden = [
        row(
            "",
            matter.procedure.say(
                f"The Authority also considered {count(len(responses) - len(shown), 'confidential response')}."
            ),
        )
    ]
    if event.action == actions.DIRECT:
        yield section("Responses, and how they were considered", response_rows(shown) + hidden * (shown != responses))
    stated = event.data["consequences"]
    yield section("What follows", (row(each["label"], f"{each['value']}\n{each['note']}".strip()) for each in stated))


def _directed(event: Event) -> list[Row]:
    """A procedure's own tables set the values out better than a list of them."""
    return [] if event.data.get("tables") else event.data["directed"]


def _tables(event: Event) -> Iterator[dict[str, Any]]:
    if directed := _directed(event):
        rows = [[each["label"], each["text"]] for each in directed]
        yield {"heading": "Values directed", "columns": ["Term", "Value"], "rows": rows}
    yield from event.data.get("tables", ())
    if moved := event.data["moved"]:
        yield {"heading": "Effect on the figures", "columns": ["Term", "Before", "After"], "rows": moved}


def _closing(event: Event) -> str:
    if event.actor is None:
        return "This outcome follows from the licence itself. Nobody approved it."
    made = f"{'Approved' if event.action == actions.DIRECT else 'Entered'} by {event.actor}, {event.actor.organisation}"
    late = f" It was recorded after its date: {event.dating_reason}" if event.dating_reason else ""
    return f"{made}, on {long_date(timezone.localdate(event.recorded_at))}.{late}"
