"""What a case's events add up to. Nothing here reads the database or the date."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from calculations.engine.units import Value, exact
from common.forms import Answers
from parties.roles import Side
from submissions.clocks import actions
from submissions.clocks.rules import Act
from submissions.models import Case, Event
from submissions.outcomes import GRANTED, VOID

_DRAFTING = (
    actions.DRAFT_DIRECTION,
    actions.SEND_FOR_APPROVAL,
    actions.SEND_BACK,
    actions.DISCARD_DIRECTION,
    actions.COUNTERSIGN,
)


@dataclass(frozen=True)
class Item:
    """One question of a request for information."""

    ref: str
    question: str
    request: Event
    # The answer, or the Authority's withdrawal of the question.
    reply: Event | None

    @property
    def field(self) -> str:
        return f"item_{self.ref.replace('.', '_')}"

    @property
    def answer(self) -> str:
        return str(self.reply.answers.get(self.field) or "") if self.reply else ""

    @property
    def was_withdrawn(self) -> bool:
        return self.reply is not None and self.reply.action == actions.DROP_ITEMS


@dataclass(frozen=True)
class Consultation:
    notice: Event
    withdrawal: Event | None

    @property
    def number(self) -> int:
        return self.notice.number

    @property
    def closes(self) -> date:
        return date.fromisoformat(self.notice.answers["closes"])

    def is_open_on(self, day: date) -> bool:
        return self.withdrawal is None and self.notice.effective_date <= day <= self.closes


class History:
    def __init__(self, case: Case, events: Sequence[Event]) -> None:
        self.case, self.events = case, list(events)

    def of(self, *names: str, after: Event | None = None) -> list[Event]:
        return [event for event in self.events[after.number if after else 0 :] if event.action in names]

    def last(self, *names: str, after: Event | None = None) -> Event | None:
        return next(reversed(self.of(*names, after=after)), None)

    def seen_by(self, side: str) -> list[Event]:
        return [event for event in self.events if side == Side.DECIDER or not event.is_private]

    def version(self, side: str) -> int:
        """Changes whenever something happens that this side should see before it acts."""
        return sum(event.action not in (actions.NOTE, actions.ASSIGN) for event in self.seen_by(side))

    @property
    def filing(self) -> Event:
        return self.events[0]

    @property
    def answers(self) -> Answers:
        return dict(self.filing.answers)

    @cached_property
    def ending(self) -> Event | None:
        """The last event that closed the case, or opened it again."""
        return next((event for event in reversed(self.events) if "outcome" in event.data), None)

    @property
    def outcome(self) -> str:
        return str(self.ending.data["outcome"]) if self.ending else ""

    @property
    def is_open(self) -> bool:
        return not self.outcome

    @property
    def is_granted(self) -> bool:
        return self.outcome in GRANTED

    @property
    def is_void(self) -> bool:
        return self.outcome in VOID

    @property
    def is_live(self) -> bool:
        """It has been granted, or yet may be."""
        return self.is_open or self.is_granted

    @property
    def is_being_entered(self) -> bool:
        """An old case whose later steps may still be on paper, so that its clocks cannot yet be trusted."""
        return self.is_open and "old_case" in self.filing.data and not self.of(actions.FINISH_ENTERING)

    @property
    def decision(self) -> Event | None:
        """The one direction, or deemed outcome, that has not been replaced by another."""
        return self.last(actions.DIRECT, actions.DEEM)

    @property
    def decided(self) -> Answers:
        return dict(self.decision.answers) if self.decision else {}

    @property
    def proposal(self) -> Event | None:
        """The draft direction that is being worked on."""
        latest = self.last(actions.DRAFT_DIRECTION, actions.DISCARD_DIRECTION, after=self.ending)
        return latest if latest and latest.action == actions.DRAFT_DIRECTION else None

    @property
    def awaits_approval(self) -> bool:
        latest = self.last(*_DRAFTING, after=self.ending)
        return latest is not None and latest.action == actions.SEND_FOR_APPROVAL

    @property
    def has_consent(self) -> bool:
        """A consent is to one direction, so it is used up when that is made."""
        latest = self.last(actions.CONSENT, actions.WITHDRAW_CONSENT, after=self.decision)
        return latest is not None and latest.action == actions.CONSENT

    def value(self, name: str) -> Value:
        """A number as it was decided, or else as it was proposed."""
        return exact((self.decided if self.decision else self.answers).get(name) or "0")

    @property
    def assignee_id(self) -> int | None:
        assignment = self.last(actions.ASSIGN)
        return assignment.data["assignee"] if assignment else None

    @cached_property
    def items(self) -> list[Item]:
        replies = {ref: event for event in self.of(actions.PROVIDE, actions.DROP_ITEMS) for ref in event.data["refs"]}
        return [
            Item(ref, question, request, replies.get(ref))
            for request in self.of(actions.REQUEST)
            for ref, question in zip(request.data["refs"], request.answers["items"], strict=True)
        ]

    @property
    def open_items(self) -> list[Item]:
        return [item for item in self.items if item.reply is None]

    @cached_property
    def consultations(self) -> list[Consultation]:
        withdrawals = {event.data["consultation"]: event for event in self.of(actions.WITHDRAW_CONSULTATION)}
        return [Consultation(event, withdrawals.get(event.number)) for event in self.of(actions.OPEN_CONSULTATION)]

    def open_consultation(self, day: date) -> Consultation | None:
        """Whatever ends a case ends its consultation too."""
        since = self.ending.number if self.ending else 0
        return next((each for each in self.consultations if each.number > since and each.is_open_on(day)), None)

    @cached_property
    def acts(self) -> list[Act]:
        # A return that has been reinstated was, for its clocks, never superseded.
        undone = {event.data["undoes"] for event in self.of(actions.REINSTATE)}
        return [
            Act(event.action, event.effective_date, tuple(event.data.get("refs", ())), event.title)
            for event in self.events
            if event.number not in undone
        ]
