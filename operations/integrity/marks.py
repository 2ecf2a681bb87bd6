"""Checking a mark, from a party's own copy of a receipt or letter, against the record as it now stands."""

import re
from dataclasses import dataclass

from calculations.models import Entry
from common.errors import Invalid
from common.formats import long_date
from operations.integrity.chains import first_break_in_case, first_break_in_ledger
from submissions.models import Case

_ADVICE = "Keep your copy, and ask whoever runs this service to run `docket verify`."


@dataclass(frozen=True)
class Verdict:
    holds: bool
    message: str


def read_mark(typed: str) -> str:
    mark = "".join(typed.split()).lower()
    if not re.fullmatch("[0-9a-f]{64}", mark):
        raise Invalid("A mark has 64 characters, each a digit or a letter from a to f.", field="mark")
    return mark


def check_mark(case: Case, typed: str) -> Verdict:
    """The hashes are worked out afresh, since a stored one could be left in place over altered words."""
    mark = read_mark(typed)
    events = list(case.events.all())
    if event := next((each for each in events if each.hash == mark), None):
        if first_break_in_case(events[: events.index(event) + 1]):
            return Verdict(False, f"The history up to this mark has been changed since it was given. {_ADVICE}")
        # A filer is not told what a private event was.
        named = "" if event.is_private else f", ‘{event.title}’ on {long_date(event.effective_date)},"
        return Verdict(True, f"The history of {case} up to this mark{named} is as it was when the mark was given.")
    ledger = Entry.objects.filter(licence=case.licence_id)
    if entry := ledger.filter(hash=mark).first():
        if first_break_in_ledger(list(ledger.filter(pk__lte=entry.pk))):
            return Verdict(False, f"The ledger up to this mark has been changed since it was given. {_ADVICE}")
        return Verdict(True, f"The ledger of {case.licence} up to this mark is as it was when the mark was given.")
    return Verdict(
        False,
        f"This mark is not in the history of {case} or in its ledger. If you have copied it correctly from a receipt "
        f"or letter about this case, the record has been rewritten or shortened. {_ADVICE}",
    )
