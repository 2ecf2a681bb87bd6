"""What a paragraph says about time, and what a clock is told about a case."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from common.business_days import BusinessDayCount
from common.dates import Duration
from submissions.clocks import actions

DEEMED_APPROVED, ZERO = "deemed-approved", "zero"


class OnRequest(StrEnum):
    """What a request for information does to a clock."""

    NOTHING = "nothing"
    PAUSE = "pause"
    PAUSE_UNTIL_CONFIRMED = "pause until confirmed"
    RESTART = "restart"


class State(StrEnum):
    NOT_STARTED = "not-started"
    RUNNING = "running"
    PAUSED = "paused"
    EXPIRED = "expired"
    STOPPED = "stopped"


@dataclass(frozen=True)
class ClockRule:
    key: str
    # What must be done in the time, as an instruction.
    name: str
    duration: Duration | BusinessDayCount
    paragraph: str
    readings: tuple[str, ...] = ()
    side: str = "decider"
    # None starts it at the end of the period that the case is about.
    starts_on: str | None = actions.SUBMIT
    anchor: str = "The Relevant Year ended"
    on_request: OnRequest = OnRequest.NOTHING
    stops_on: frozenset[str] = actions.ENDINGS
    # Expiry decides the case.
    deems: bool = False
    # It runs after the case has been decided, as the time to pay does.
    outlives_case: bool = False


@dataclass(frozen=True)
class Act:
    action: str
    on: date
    # The items of information that it asks for or supplies.
    refs: tuple[str, ...] = ()
    title: str = ""


@dataclass(frozen=True)
class Line:
    """One line of a clock's working."""

    on: date
    text: str


@dataclass(frozen=True)
class Clock:
    rule: ClockRule
    state: State
    due: date | None
    outcome: str | None
    working: tuple[Line, ...]
    days_paused: int = 0
    stopped_on: date | None = None
    started_on: date | None = None
    # The start of a pause from which it has not resumed, and which `days_paused` therefore leaves out.
    paused_since: date | None = None

    @property
    def is_ticking(self) -> bool:
        """Someone still owes the act, in time or late."""
        return self.state is State.RUNNING or (self.state is State.EXPIRED and not self.outcome)

    @property
    def state_label(self) -> str:
        return self.state.replace("-", " ").capitalize()

    @property
    def readings(self) -> tuple[str, ...]:
        pauses = self.rule.on_request in (OnRequest.PAUSE, OnRequest.PAUSE_UNTIL_CONFIRMED)
        return ("T1", "T2", "T3", *(("T4",) if pauses else ()), *self.rule.readings)
