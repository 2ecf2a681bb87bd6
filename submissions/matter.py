"""Everything that a procedure's forms and guards may look at."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING, Any

from django.db import DEFAULT_DB_ALIAS
from django.db.models import Exists, QuerySet

from calculations.engine.evaluation import Evaluation
from calculations.engine.inputs import Basis, InputEntry, Source
from calculations.engine.terms import Reference, split_key
from calculations.ledger import Position
from calculations.profiles import profile_of
from common.business_days import BusinessDays
from common.forms import Answers
from common.models import Holiday
from common.prepared import Prepared, Slot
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


@Prepared
def _events_of(case_id: Slot) -> QuerySet[Event]:
    return Event.objects.filter(case=case_id).select_related("actor", "revision")


def history_of(case: Case) -> History:
    return History(case, _events_of(case.pk))


_OF_CASE, _OF_EVENT = ([each.attname for each in model._meta.concrete_fields] for model in (Case, Event))


def as_rows(events: QuerySet[Event], *more: Exists) -> QuerySet[Event, tuple[Any, ...]]:
    """For `histories_from`. `select_related` would make a case again for each of its events."""
    return events.order_by("case_id", "number").values_list(*(f"case__{name}" for name in _OF_CASE), *_OF_EVENT, *more)


def histories_from(rows: Iterable[tuple[Any, ...]], licence: Licence) -> list[History]:
    found, middle, end = [], len(_OF_CASE), len(_OF_CASE) + len(_OF_EVENT)
    for values, own in groupby(rows, lambda row: row[:middle]):
        case = Case.from_db(DEFAULT_DB_ALIAS, _OF_CASE, values)
        case.licence = licence
        found.append(History(case, [Event.from_db(DEFAULT_DB_ALIAS, _OF_EVENT, row[middle:end]) for row in own]))
        for event in found[-1].events:
            event.case = case
    return found


@Prepared
def _rows_under(licence_id: Slot, procedure: Slot, period: Slot | None = None) -> QuerySet[Event, tuple[Any, ...]]:
    chosen = {"case__licence": licence_id, "case__procedure": procedure, **({"case__period": period} if period else {})}
    return as_rows(Event.objects.filter(**chosen))


@Prepared
def _procedures_under(licence_id: Slot) -> QuerySet[Case, str]:
    return Case.objects.filter(licence=licence_id).order_by().values_list("procedure", flat=True).distinct()


class Records:
    """A licence's ledger and cases, each read once and only if wanted. Use `afresh` after writing."""

    def __init__(self, licence: Licence) -> None:
        self.licence = licence
        self._is_supposed = False
        # By procedure: the period that was read, or None for them all, and its cases.
        self._read: dict[str, tuple[str | None, list[History]]] = {}

    @cached_property
    def position(self) -> Position:
        return Position.of(self.licence)

    @cached_property
    def calendar(self) -> BusinessDays:
        return Holiday.calendar(profile_of(self.licence).region)

    def afresh(self, *, ledger_changed: bool) -> Records:
        """Cases are read again. What the write left alone, and has been worked out already, is kept."""
        fresh = Records(self.licence)
        kept = ("calendar",) if ledger_changed or self._is_supposed else ("calendar", "position")
        vars(fresh).update((name, value) for name, value in vars(self).items() if name in kept)
        return fresh

    def emptied(self) -> Records:
        return self._over(Position(self.position.regime, []))

    def supposing(self, entries: Iterable[InputEntry]) -> Records:
        added = list(entries)
        return self._over(self.position.supposing(added)) if added else self

    def _over(self, position: Position) -> Records:
        supposed = copy(self)
        supposed.position, supposed._is_supposed = position, True
        return supposed

    @cached_property
    def _procedures_used(self) -> set[str]:
        return set(_procedures_under(self.licence.pk))

    def histories(self, procedure: str, period: str | None = None) -> list[History]:
        """Oldest first. One period is read alone, but a second suggests a loop, so the rest come with it."""
        if procedure not in self._read:
            # Most guards look at one procedure. Duties look at them all, and most of those have no case.
            is_unused = bool(self._read) and procedure not in self._procedures_used
            self._read[procedure] = (None, []) if is_unused else (period, self._fetch(procedure, period))
        elif self._read[procedure][0] not in (None, period):
            known = {each.case.pk: each for each in self._read[procedure][1]}
            self._read[procedure] = (None, [known.get(each.case.pk, each) for each in self._fetch(procedure, None)])
        return [each for each in self._read[procedure][1] if period in (None, each.case.period)]

    def _fetch(self, procedure: str, period: str | None) -> list[History]:
        rows = _rows_under(self.licence.pk, procedure, *([] if period is None else [period]))
        return histories_from(rows, self.licence)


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
    # Kept for `standing_of`. A copy that `but` makes starts without it.
    worked_out: dict[str, Any] = field(default_factory=dict, init=False, compare=False, repr=False)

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
        found = (each for key in procedures or (self.procedure.key,) for each in self.records.histories(key, period))
        own = self.existing.case.pk if self.existing else None
        return [each for each in found if each.case.pk != own]

    def granted_already(self) -> History | None:
        """Another case under this procedure, for this period, whose decision stands."""
        return next((each for each in self.others(period=self.period_key) if each.is_granted), None)

    def supposing(self, values: Values, label: str = "this direction") -> Matter:
        entries = as_entries(values, Source("supposed", label, effective_date=self.on))
        return self.but(records=self.records.supposing(entries))

    def but(self, **changes: Any) -> Matter:
        return replace(self, **changes)
