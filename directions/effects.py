"""What a direction would do to the ledger and the figures."""

from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

from calculations.engine.evaluation import Unavailable
from calculations.engine.inputs import Basis, InputEntry, Source
from calculations.figures import Change, compare, headlines, state
from calculations.ledger import Position
from calculations.tables import Table
from common.formats import long_date
from common.forms import Answers, Row, row
from directions.models import Kind
from submissions.checks import Fact
from submissions.history import History
from submissions.matter import Matter, Records, Values, as_entries
from submissions.outcomes import GRANTED, Outcome
from submissions.procedures.catalogue import matter_from
from submissions.procedures.declaration import Decision

DIRECTION = "direction"


def decision_of(matter: Matter) -> Decision:
    assert matter.procedure.decision is not None
    return matter.procedure.decision


def _source(matter: Matter, verb: str) -> Source:
    label = f"{matter.procedure.name} {matter.case}, {matter.procedure.say(verb)} {long_date(matter.on)}"
    return Source(DIRECTION, label, f"{matter.case}/{DIRECTION}", matter.on)


@dataclass(frozen=True)
class Effect:
    matter: Matter
    kind: str
    answers: Answers

    @property
    def outcome(self) -> str:
        return (
            Outcome.REVOKED.value
            if self.kind == Kind.REVOCATION
            else self.answers.get("outcome", Outcome.DIRECTED.value)
        )

    @property
    def grants(self) -> bool:
        return self.outcome in GRANTED

    @cached_property
    def earlier_case(self) -> History | None:
        supersedes = decision_of(self.matter).supersedes
        return supersedes(self.matter) if supersedes else None

    @cached_property
    def source(self) -> Source:
        verbs: dict[str, str] = {
            Kind.CORRECTION: "corrected",
            Kind.REVOCATION: "revoked",
            Kind.DEEMED: "deemed approved",
        }
        return _source(self.matter, verbs.get(self.kind, "directed"))

    @cached_property
    def _taken_back(self) -> list[InputEntry]:
        position = self.matter.records.position
        replaced = [
            self.matter.case,
            *([self.earlier_case.case] if self.earlier_case and self.grants else []),
        ]
        return [entry for case in replaced for entry in position.retractions(f"{case}/{DIRECTION}", self.source)]

    @cached_property
    def clean_slate(self) -> Matter:
        """The case over a ledger without what this direction replaces, which is what its guards must see."""
        return self.matter.but(records=self.matter.records.supposing(self._taken_back))

    @cached_property
    def values(self) -> Values:
        return decision_of(self.matter).values(self.clean_slate, self.answers) if self.grants else {}

    @property
    def restores_earlier_case(self) -> bool:
        return bool(self.earlier_case) and self.matter.history.is_granted and not self.grants

    @cached_property
    def entries(self) -> list[InputEntry]:
        matter = self.matter
        entries = [*self._taken_back, *as_entries(self.values, self.source)]
        if not self.grants and matter.procedure.basis is Basis.FORECAST:
            entries += matter.records.position.retractions(matter.case.reference, self.source)
        if self.restores_earlier_case:
            assert self.earlier_case is not None
            reference = f"{self.earlier_case.case}/{DIRECTION}"
            earlier = matter_from(self.earlier_case, matter.records, matter.today)
            values = Effect(earlier, Kind.DIRECTION, earlier.history.decided).values
            entries += as_entries(
                values, replace(_source(earlier.but(on=matter.on), "reinstated"), reference=reference)
            )
        return entries

    @cached_property
    def records(self) -> Records:
        return self.matter.records.supposing(self.entries)

    @property
    def position(self) -> Position:
        return self.records.position

    def changes(self, before_url: str = "", after_url: str = "") -> list[Change]:
        if not self.entries:
            return []
        return compare(state(self.matter.records.position, before_url), state(self.position, after_url))

    @cached_property
    def consequences(self) -> list[Fact]:
        try:
            return list(decision_of(self.matter).consequences(self.clean_slate, self.answers)) if self.grants else []
        except Unavailable:
            return []

    def tables(self) -> list[Table]:
        """The procedure's own, over the ledger as the direction would leave it."""
        try:
            after = self.matter.but(records=self.records)
            return list(decision_of(self.matter).tables(after, self.answers)) if self.grants else []
        except Unavailable:
            return []

    @property
    def directed(self) -> list[Row]:
        rows = []
        for reference, value in self.values.items():
            term = reference.term
            label = ", ".join(filter(None, (term.name, reference.period_label)))
            rows.append(row(label, term.unit.show(term.unit.read(value)), reference.key))
        return rows

    @property
    def operative(self) -> str:
        """The sentence that does what the direction does."""
        matter, earlier = self.matter, self.matter.history.decision
        filed = f"the {matter.procedure.noun} of {long_date(matter.received)}"
        replaced = f"the decision of {long_date(earlier.effective_date)}" if earlier else ""
        words = {
            Outcome.ACCEPTED: f"The Authority accepts what was proposed in {filed}.",
            Outcome.VARIED: f"The Authority does not accept what was proposed in {filed}, and specifies otherwise.",
            Outcome.REFUSED: f"The Authority refuses what was proposed in {filed}.",
            Outcome.DIRECTED: f"Having considered {filed}, the Authority directs as follows.",
            Outcome.REVOKED: f"The Authority revokes {replaced}. What it gave no longer counts.",
            Outcome.DEEMED_APPROVED: f"The value proposed in {filed} applies, by the terms of the licence.",
            Outcome.ZERO: f"The value for {filed} is zero, by the terms of the licence.",
        }[Outcome(self.outcome)]
        return matter.procedure.say(f"{words} This replaces {replaced}." if self.kind == Kind.CORRECTION else words)

    def stated(self) -> dict[str, Any]:
        """What the direction's event keeps, so that its letter says what was true when it was made."""
        moved = headlines(self.changes(), self.position.regime)
        return {
            "outcome": self.outcome,
            "kind": str(self.kind),
            "operative": self.operative,
            "directed": self.directed,
            "consequences": [asdict(fact) for fact in self.consequences],
            "tables": [table.as_text() for table in self.tables()],
            "moved": [_moved(change) for change in moved],
        }


def _moved(change: Change) -> list[str]:
    figure = change.figure
    shown = [side.shown if side else "none" for side in (change.before, change.after)]
    name = ", ".join(filter(None, (figure.term.name, figure.period_label)))
    return [f"{name}{' (provisional)' if figure.provisional else ''}", *shown]


def proposed_effect(matter: Matter) -> Effect | None:
    """The draft direction's, on the day that it would take effect."""
    if (draft := matter.history.proposal) is None:
        return None
    on = draft.effective_date if draft.data["is_back_dated"] else matter.today
    return Effect(matter.but(on=on), draft.data["kind"], dict(draft.answers))
