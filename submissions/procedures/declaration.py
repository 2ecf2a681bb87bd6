"""What a procedure declares. Pages, the API, reminders and the reference are all made from this."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from calculations.engine.inputs import Basis
from calculations.tables import Table
from common.dates import Duration
from common.forms import Answers, Row
from common.wording import Family, say
from parties.roles import Side
from submissions.checks import Check, Fact, Window
from submissions.clocks.rules import ClockRule
from submissions.forms import CaseForm
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.payable import Payable

if TYPE_CHECKING:
    from submissions.steps.base import Step


def nothing(*_: object) -> tuple[()]:
    return ()


def no_values(*_: object) -> Values:
    return {}


class Kind(StrEnum):
    """What missing a deadline means, which decides who is reminded and how often."""

    DUTY = "duty"
    REPLY = "reply"
    # Missing it decides the case.
    DEEMING = "deeming"
    # A right, which lapses without anyone being at fault.
    CHANCE = "chance"


@dataclass(frozen=True)
class Duty:
    """Something that a side must, or may, do now."""

    key: str
    side: Side
    title: str
    paragraph: str
    due: date | None = None
    note: str = ""
    kind: Kind = Kind.DUTY
    # Where to go in order to meet it: the period to file for, or the case and the step to take.
    period: str = ""
    reference: str = ""
    step: str = ""
    path: str = ""
    # How its date was worked out.
    basis: str = ""


@dataclass(frozen=True)
class Questions:
    """The decider's power to ask for information."""

    paragraph: str
    # None where the text sets no time, so that the officer may.
    time_to_answer: Duration | None = None
    answer_paragraph: str = ""


@dataclass(frozen=True)
class Consulting:
    paragraph: str
    # With a least period, only a notice will do. Without one, a consultation held elsewhere can be recorded.
    least_days: int = 0
    required: bool = True
    must_be_public: bool = False
    # What its notice must state, besides the proposal, the reasons and the closing date.
    particulars: type[CaseForm] | None = None
    # Given the draft direction's answers, why no notice is needed after all.
    waiver: Callable[[Matter, Answers], str] | None = None


@dataclass(frozen=True)
class Revocation:
    paragraph: str
    needs_consent: bool = False
    label: str = "Draft a revocation"


@dataclass(frozen=True)
class Decision:
    """The direction that ends a case. Its form has an `outcome`, unless it can only be 'directed'."""

    paragraph: str
    form: type[CaseForm]
    # Its letter's title, where the text has a name for it.
    title: str = ""
    values: Callable[[Matter, Answers], Values] = no_values
    checks: Callable[[Matter, Answers], Iterable[Check]] = nothing
    # Why no direction can be made yet, whatever it would say.
    bars: Callable[[Matter], Iterable[Check]] = nothing
    consulting: Consulting | None = None
    revocation: Revocation | None = None
    # The paragraph that says that it must be published.
    published_under: str = ""
    # The answers that are published at once, as an entry in the public schedule.
    scheduled: tuple[str, ...] = ()
    # Whether approving it publishes the whole filing.
    publishes_filing: bool = False
    # The procedure and period of a case that it opens, given the case as the decision leaves it.
    opens: Callable[[Matter], tuple[str, str] | None] | None = None
    # An earlier case whose direction this one replaces, if it grants anything.
    supersedes: Callable[[Matter], History | None] | None = None
    # What else the decision unsettles, for its preview and its letter.
    consequences: Callable[[Matter, Answers], Iterable[Fact]] = nothing
    # For its preview and its letter, in place of a list of the values, given the ledger as it would leave it.
    tables: Callable[[Matter, Answers], Iterable[Table]] = nothing


@dataclass(frozen=True)
class Log:
    """A table that a procedure's cases build up, such as the outage log."""

    title: str
    columns: tuple[str, ...]
    rows: Callable[[Matter], Iterable[tuple[History, Sequence[str]]]]
    # The cases that already record what a filing says, the best first, each with how it disagrees, if it does.
    matches: Callable[[Matter], Iterable[tuple[History, str]]] | None = None

    @property
    def takes_uploads(self) -> bool:
        """Without `matches`, a file uploaded twice would be entered twice."""
        return self.matches is not None


@dataclass(frozen=True, kw_only=True)
class Procedure:
    key: str
    # The middle of a case's reference.
    code: str
    name: str
    # What the text calls the filing: a request, a notice, a return.
    noun: str
    regime: str
    family: Family = Family.LICENCE
    # Its heading in the list of what can be started.
    group: str
    paragraph: str
    purpose: str
    form: type[CaseForm]
    headline: Callable[[Matter], str]
    started_by: tuple[Side, ...] = (Side.FILER,)
    # The periods that a case can be about, each with a key, label, start and end. None if it is about none.
    periods: Callable[[Matter], Sequence[Any]] | None = None
    lists_future_periods: bool = False
    # Why a period that is listed cannot be filed for.
    bars: Callable[[Matter], Iterable[Check]] = nothing
    window: Callable[[Matter], Window | None] | None = None
    guidance: Callable[[Matter], Iterable[Fact]] = nothing
    tables: Callable[[Matter], Iterable[Table]] = nothing
    # What its guidance, its tables and their working take to be in the ledger, although it is not yet.
    supposes: Callable[[Matter], Values] = no_values
    checks: Callable[[Matter], Iterable[Check]] = nothing
    # Each guard, and what comes of the case, in a few words for the reference.
    guards: tuple[str, ...]
    result: str
    # What the filing itself puts in the ledger.
    values: Callable[[Matter], Values] = no_values
    basis: Basis = Basis.ACTUAL
    # An earlier case that this filing is a new version of.
    supersedes: Callable[[Matter], History | None] | None = None
    # Figures that the filing states beside its answers: as rows, and as data for later cases to read.
    states: Callable[[Matter], tuple[list[Row], dict[str, Any]]] | None = None
    # The paragraph under which it can never be withdrawn.
    irreversible_under: str = ""
    # What else rests on the filing, so that it cannot be withdrawn.
    relied_on_by: Callable[[Matter], Iterable[History]] = nothing
    # Why else it cannot be withdrawn as things stand, or nothing.
    withdrawal_obstacle: Callable[[Matter], str] = lambda matter: ""
    # Whether the filing needs nothing more from anyone.
    ends_on_filing: Callable[[Matter], bool] | None = None
    # Whether the filing is itself a notice or a statement, and so is kept as a letter.
    is_letter: bool = False
    # The decider's time to decide comes first.
    clocks: tuple[ClockRule, ...] = ()
    clock_applies: Callable[[Matter, ClockRule], bool] | None = None
    questions: Questions | None = None
    steps: tuple[Step, ...] = ()
    decision: Decision | None = None
    # What a case makes payable, for as long as its decision grants something. No sum may be in two cases.
    payments: Callable[[Matter], Iterable[Payable]] | None = None
    # What the calendar and the figures call for, with no case yet open.
    duties: Callable[[Matter], Iterable[Duty]] = nothing
    # What a case calls for beyond its clocks.
    follow_ups: Callable[[Matter], Iterable[Duty]] = nothing
    # Its own name for where a case stands, or nothing for the usual one.
    stage: Callable[[Matter], str] | None = None
    log: Log | None = None

    @property
    def has_periods(self) -> bool:
        return self.periods is not None

    def say(self, text: str) -> str:
        return say(self.family, text)

    def window_of(self, matter: Matter) -> Window | None:
        return self.window(matter) if self.window else None
