"""All the checks, on one snapshot of the database."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from operations.integrity import chains, contents, links, seals
from operations.integrity.records import Fault
from operations.integrity.sealed import check_seals
from operations.snapshot import snapshot
from submissions.models import Event

EVENTS_AT_ONCE = 500


@dataclass
class Report:
    checked: Counter[str] = field(default_factory=Counter)
    faults: list[Fault] = field(default_factory=list)


def verify(*, quick: bool = False) -> Report:
    report = Report()
    # Before the snapshot, so that it holds everything that these seals name.
    last_seal = seals.last_whole()[0]
    with snapshot():
        # Causes come before their effects: an altered entry is named before the results that it spoils.
        found = chain(
            check_seals(last_seal, report.checked),
            _check_cases(report.checked),
            chains.check_ledgers(report.checked),
            links.check_revisions(),
            links.check_references(),
            links.check_announcements(),
            contents.check_files(report.checked),
            contents.check_results(report.checked, only_latest=quick),
        )
        named: set[object] = set()
        for fault in found:
            identities: set[object] = {(fault.table, fault.row)} if fault.row else set()
            if not named & (identities or {fault.record}):
                report.faults.append(fault)
            named |= {fault.record, *identities}
    return report


def _check_cases(checked: Counter[str]) -> Iterator[Fault]:
    sound: list[Event] = []
    for events in chains.cases_events():
        checked.update({"cases": 1, "events": len(events)})
        if found := chains.first_break_in_case(events):
            yield found[1]
        sound += events[: found[0]] if found else events
        if len(sound) >= EVENTS_AT_ONCE:
            yield from links.check_what_events_made(sound)
            sound = []
    yield from links.check_what_events_made(sound)
