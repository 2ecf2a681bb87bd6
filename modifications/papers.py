"""What a modification's notices and reports say. They read only what is meant to be public."""

from collections.abc import Iterable, Sequence
from typing import Any

from common.formats import long_date
from common.forms import Row, row
from directions import publications
from directions.letter_content import section
from directions.models import Publication
from modifications.responses import answer_rows, respondent, tally
from submissions.history import History
from submissions.matter import Matter
from submissions.models import Event
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress
from submissions.procedures.code_modification.proposal import CONTACT_DETAILS
from submissions.procedures.code_modification.timetable import timetable

# The part of the CUSC that the notices are made under.
POWER = "Section 8"
Section = dict[str, Any]


def supposing(matter: Matter, action: str, answers: dict[str, Any]) -> Progress:
    """The modification as the step in hand will leave it."""
    events = matter.history.events
    event = Event(number=len(events) + 1, action=action, effective_date=matter.on, answers=answers)
    return Progress(History(matter.case, [*events, event]), matter.records.calendar, matter.today)


def paper(
    matter: Matter,
    progress: Progress,
    title: str,
    sections: Iterable[Section],
    *,
    kind: Publication.Type = Publication.Type.NOTICE,
    power: str = POWER,
    files: Sequence[dict[str, Any]] = (),
) -> dict[str, Any]:
    entry = publications.entry(matter, kind, title, power, [each for each in sections if each["rows"]], files=files)
    return {**entry, "about": progress.name, "addressee": "CUSC Parties and others with an interest"}


def proposal(progress: Progress) -> Section:
    left_out = (*CONTACT_DETAILS, "proposer")
    rows = [each for each in progress.history.filing.rows if each["name"] not in left_out]
    return section("The proposal", [row("Proposer", progress.proposer), *rows])


def route(progress: Progress) -> Section:
    decided = progress.history.last(acts.ROUTE)
    rows = [each for each in decided.rows if each["name"] in ("self_governance", "reasons")] if decided else []
    return section("The Panel’s view on self-governance", rows)


def timetable_rows(progress: Progress) -> list[Row]:
    return [
        row(each.name, f"{long_date(each.day)}{f'. {each.working}' if each.key.endswith('_close') else ''}", each.key)
        for each in timetable(progress)
    ]


def dates(progress: Progress) -> Section:
    return section("Timetable", timetable_rows(progress))


def responses(progress: Progress) -> list[Section]:
    note = " A confidential response is disclosed to the Authority only." * bool(progress.confidential_count)
    return [
        section("Responses", [row("", f"{tally(progress)}{note}")]),
        *(section(f"Response of {respondent(each)}", answer_rows(each)) for each in progress.open_responses),
    ]
