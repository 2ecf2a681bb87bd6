"""What a procedure says about a filing or a decision: its guards, its window and the figures that bear on it."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from datetime import date
from enum import StrEnum
from typing import Any

from calculations.engine.evaluation import Evaluation, Unavailable
from calculations.engine.terms import Reference
from calculations.figures import slug_of
from common.errors import Problem, Refused
from common.formats import count, long_date


class Verdict(StrEnum):
    MET = "met"
    # It rests on someone's opinion, or can be waived, so the case goes on and both sides are shown.
    FLAGGED = "flagged"
    REFUSED = "refused"


@dataclass(frozen=True)
class Check:
    verdict: Verdict
    message: str
    paragraph: str
    field: str = ""
    # The last day for filing, if that is what was checked.
    due: date | None = None

    def stored(self) -> dict[str, Any]:
        kept = asdict(self) | {"verdict": self.verdict.value}
        del kept["due"]
        return kept | ({"due": self.due.isoformat()} if self.due else {})


def must(holds: object, paragraph: str, *, met: str, otherwise: str, field: str = "") -> Check:
    return Check(Verdict.MET, met, paragraph) if holds else refuse(otherwise, paragraph, field)


def should(holds: object, paragraph: str, *, met: str, otherwise: str) -> Check:
    return Check(Verdict.MET, met, paragraph) if holds else flag(otherwise, paragraph)


def refuse(message: str, paragraph: str, field: str = "") -> Check:
    return Check(Verdict.REFUSED, message, paragraph, field)


def flag(message: str, paragraph: str) -> Check:
    return Check(Verdict.FLAGGED, message, paragraph)


def gathered(checks: Iterable[Check], paragraph: str) -> list[Check]:
    """Run guards. One that lacks a figure refuses, and says which."""
    found: list[Check] = []
    try:
        for check in checks:
            found.append(check)
    except Unavailable as missing:
        found.append(refuse(f"The figures cannot be worked out yet. {missing}", paragraph))
    return found


def refusals(checks: Iterable[Check]) -> list[Problem]:
    return [Problem(c.message, c.field, c.paragraph) for c in checks if c.verdict is Verdict.REFUSED]


def enforce(checks: list[Check]) -> list[Check]:
    if problems := refusals(checks):
        raise Refused(problems)
    return checks


@dataclass(frozen=True)
class Window:
    paragraph: str
    opens: date | None = None
    closes: date | None = None
    # A duty is still owed after its date, so a late filing is taken and marked.
    takes_late: bool = False
    basis: str = ""

    def is_shut_for_good(self, day: date) -> bool:
        return self.closes is not None and day > self.closes and not self.takes_late

    def __str__(self) -> str:
        ends = f"{'due by' if self.takes_late else 'until'} {long_date(self.closes)}" if self.closes else ""
        text = ", ".join(filter(None, (f"from {long_date(self.opens)}" if self.opens else "", ends)))
        return text[:1].upper() + text[1:]

    def checks(self, day: date) -> Iterator[Check]:
        if self.opens and day < self.opens:
            yield refuse(f"It cannot be filed before {long_date(self.opens)}.", self.paragraph)
        elif self.closes and day > self.closes:
            last, late = long_date(self.closes), count((day - self.closes).days, "day")
            if self.takes_late:
                yield Check(Verdict.FLAGGED, f"Late by {late}: it was due on {last}.", self.paragraph, due=self.closes)
            else:
                yield refuse(f"The last day for filing was {last}.", self.paragraph)
        elif self.closes:
            message = f"In time: the last day is {long_date(self.closes)}."
            yield Check(Verdict.MET, message, self.paragraph, due=self.closes)


@dataclass(frozen=True)
class Fact:
    """Something that a filer or a decider needs in front of them."""

    label: str
    value: str
    paragraph: str = ""
    note: str = ""
    # The figure whose working explains it.
    slug: str = ""
    provisional: bool = False

    @classmethod
    def of(cls, evaluation: Evaluation, reference: Reference, label: str = "") -> "Fact":
        figure, term = evaluation.figure(reference), reference.term
        provisional = figure.value is not None and bool(figure.provisional)
        slug = slug_of(reference.key)
        return cls(label or term.name, figure.shown, term.paragraph, figure.missing, slug, provisional)
