"""Everything that a procedure's forms and guards may look at."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.db.models import Prefetch, QuerySet

from calculations.engine.evaluation import Evaluation
from calculations.engine.inputs import Basis, InputEntry, Source
from calculations.engine.terms import Reference, split_key
from calculations.ledger import Position
from calculations.profiles import profile_of
from common.business_days import BusinessDays
from common.forms import Answers
from common.models import Holiday
from parties.models import Licence
from parties.roles import Side
from submissions.history import History
from submissions.models import Case, Event

if TYPE_CHECKING:
    from submissions.procedures.declaration import Procedure


# Inputs for the ledger, as exact text. Empty text says that there is no value.
Values = Mapping[Reference, str]


class Sourced(str):
    """A value that a case takes from somewhere else, such as a file of prices, which its working must name."""

    origin: str

    def __new__(cls, value: str, origin: str) -> Sourced:
        made = super().__new__(cls, value)
        made.origin = origin
        return made


def as_entries(values: Values, source: Source, basis: Basis = Basis.ACTUAL) -> list[InputEntry]:
    def source_of(value: str) -> Source:
        return (
            replace(source, label=f"{value.origin}, used in {source.label}") if isinstance(value, Sourced) else source
        )

    return [InputEntry(*split_key(ref.key), str(value), source_of(value), basis) for ref, value in values.items()]


def _events() -> QuerySet[Event]:
    return Event.objects.select_related("actor", "revision")


def history_of(case: Case) -> History:
    return History(case, list(_events().filter(case=case)))


class Records:
    """A licence's ledger and cases, each read once and only if wanted. Make a new one after writing."""

    def __init__(self, licence: Licence) -> None:
        self.licence = licence
        self._histories: dict[str, list[History]] = {}

    @cached_property
    def position(self) -> Position:
        return Position.of(self.licence)

    @cached_property
    def calendar(self) -> BusinessDays:
        return Holiday.calendar(profile_of(self.licence).region)

    def emptied(self) -> Records:
        empty = copy(self)
        empty.position = Position(self.position.regime, [])
        return empty

    def supposing(self, entries: Iterable[InputEntry]) -> Records:
        supposed = copy(self)
        supposed.position = self.position.supposing(entries)
        return supposed

    @cached_property
    def _procedures_used(self) -> set[str]:
        return set(self.licence.cases.order_by().values_list("procedure", flat=True).distinct())

    def histories(self, procedure: str) -> list[History]:
        if procedure not in self._procedures_used:
            return []
        if procedure not in self._histories:
            cases = self.licence.cases.filter(procedure=procedure).prefetch_related(Prefetch("events", _events()))
            self._histories[procedure] = [History(case, list(case.events.all())) for case in cases]
        return self._histories[procedure]


@dataclass(frozen=True)
class Matter:
    """A case, or a filing that may become one, as it stands on a day."""

    records: Records
    procedure: Procedure
    period_key: str
    today: date
    # The day on which the act in hand takes legal effect, which is earlier for one recorded from paper.
    on: date
    # The filing's answers. A draft has only those that are valid so far.
    answers: Answers = field(default_factory=dict)
    started_by: Side = Side.FILER
    has_files: bool = False
    existing: History | None = None

    @property
    def licence(self) -> Licence:
        return self.records.licence

    @property
    def history(self) -> History:
        assert self.existing is not None
        return self.existing

    @property
    def case(self) -> Case:
        return self.history.case

    @property
    def received(self) -> date:
        return self.existing.filing.effective_date if self.existing else self.on

    @property
    def evaluation(self) -> Evaluation:
        return self.records.position.evaluation

    @cached_property
    def period(self) -> Any:
        periods = self.procedure.periods(self) if self.procedure.periods else ()
        return next((period for period in periods if period.key == self.period_key), None)

    def others(self, *procedures: str, period: str | None = None) -> list[History]:
        """The licence's other cases under these procedures, or under this one, oldest first."""
        found = (each for key in procedures or (self.procedure.key,) for each in self.records.histories(key))
        own = self.existing.case.pk if self.existing else None
        return [each for each in found if each.case.pk != own and period in (None, each.case.period)]

    def supposing(self, values: Values, label: str = "this direction") -> Matter:
        entries = as_entries(values, Source("supposed", label, effective_date=self.on))
        return self.but(records=self.records.supposing(entries))

    def but(self, **changes: Any) -> Matter:
        return replace(self, **changes)
