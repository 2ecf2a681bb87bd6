"""Holding what was found against what the clients were told."""

from collections import Counter
from collections.abc import Callable, Iterator
from copy import deepcopy
from fractions import Fraction

from benchmarks.faults.casework import Acknowledged
from benchmarks.faults.evidence import Evidence


def actions_kept(cases: list[Acknowledged], found: Evidence) -> Iterator[str]:
    drafts = {case.draft_id for case in cases}
    yield from (f"Draft {pk} was lost." for pk in drafts - found.drafts)
    yield from (f"Draft {pk} was never acknowledged." for pk in found.drafts - drafts)
    files = {pk: digest for case in cases for pk, digest in case.files.items()}
    for pk in files.keys() | found.files.keys():
        if files.get(pk) != found.files.get(pk):
            yield f"Document {pk} was sent as {files.get(pk)} and is now {found.files.get(pk)}."
    events = {case.reference: case.events for case in cases if case.reference}
    for reference in events.keys() | found.events.keys():
        told, kept = events.get(reference, []), found.events.get(reference, [])
        if told != kept:
            yield f"The {len(kept)} events of {reference} are not the {len(told)} that were acknowledged."


def directions_single(cases: list[Acknowledged], found: Evidence) -> Iterator[str]:
    made = Counter(found.directions)
    for case in cases:
        if case.approvals > 1 or made[case.reference] != case.approvals:
            yield f"{case.reference} has {made[case.reference]} directions and {case.approvals} acknowledged approvals."


def emails_delivered(cases: list[Acknowledged], found: Evidence) -> Iterator[str]:
    # Messages are matched by what they say, so a repeat under a new Message-ID shows as one too many.
    written, distinct = Counter(found.written), Counter(message for message, _ in set(found.delivered))
    for message in written | distinct:
        if written[message] != distinct[message]:
            counts = f"written {written[message]} times and delivered under {distinct[message]} Message-IDs"
            yield f"“{message.subject}” to {message.recipient} was {counts}."
    if len({identity for _, identity in found.delivered}) != distinct.total():
        yield "Different emails share a Message-ID."
    # This needs no row, so it would also find an email that was never written.
    arrived = Counter((message.recipient, message.subject) for message in distinct.elements())
    for (recipient, subject), owed in Counter(each for case in cases for each in case.emails).items():
        if arrived[recipient, subject] != owed:
            yield f"{recipient} was owed {owed} of “{subject}” and had {arrived[recipient, subject]}."


def results_current(cases: list[Acknowledged], found: Evidence) -> Iterator[str]:
    yield from (f"Revision {pk} has no result." for pk in found.uncomputed)
    for code, shown in found.adjustments.items():
        directed = sum(case.directed_value for case in cases if case.licence == code)
        if shown != directed:
            yield f"The directions of {code} add up to {directed}, but its result has {shown}."
    yield from (f"Letter {pk} has no sound PDF." for pk, is_whole in found.letters_are_whole.items() if not is_whole)


CHECKS = (actions_kept, directions_single, emails_delivered, results_current)


def audit(cases: list[Acknowledged], found: Evidence) -> list[str]:
    return [breach for check in CHECKS for breach in check(cases, found)]


def _forget_an_email(found: Evidence) -> None:
    lost = next(message for message in found.written if "Direction issued" in message.subject)
    found.written.remove(lost)
    found.delivered = [each for each in found.delivered if each[0] != lost]


def _lose_an_email(found: Evidence) -> None:
    found.delivered = [each for each in found.delivered if each != found.delivered[0]]


DAMAGE: dict[str, Callable[[Evidence], object]] = {
    "a lost draft": lambda found: found.drafts.pop(),
    "a lost event": lambda found: found.events[min(found.events)].pop(),
    "a doubled event": lambda found: found.events[min(found.events)].append("again"),
    "a changed document": lambda found: found.files.update({min(found.files): "changed"}),
    "a doubled direction": lambda found: found.directions.append(found.directions[0]),
    "a lost email": _lose_an_email,
    "an email that was never written": _forget_an_email,
    "a repeat under a new Message-ID": lambda found: found.delivered.append((found.delivered[0][0], "<new>")),
    "a missing result": lambda found: found.uncomputed.append(1),
    "a wrong result": lambda found: found.adjustments.update({min(found.adjustments): Fraction(1)}),
    "a damaged letter": lambda found: found.letters_are_whole.update({min(found.letters_are_whole): False}),
}


def blind_spots(cases: list[Acknowledged], sound: Evidence) -> Iterator[str]:
    """Damage copies of sound evidence, to show that the audit can fail."""
    for name, damage in DAMAGE.items():
        damage(damaged := deepcopy(sound))
        if not audit(cases, damaged):
            yield f"The audit did not notice {name}."
