"""What a report declares."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from enum import StrEnum
from typing import Any

from django.db import models
from django.db.models import Expression, F, Q, QuerySet, Value, When
from django.db.models.expressions import Combinable

from common.formats import long_date, money
from parties.models import User

Cell = str | int | Decimal | date | None


class Unit(StrEnum):
    TEXT = "text"
    DATE = "date"
    COUNT = "count"
    # Whole pence in the database, and pounds everywhere else.
    MONEY = "money"
    DAYS = "days"
    PER_CENT = "per-cent"

    @property
    def is_number(self) -> bool:
        return self not in (Unit.TEXT, Unit.DATE)

    def read(self, stored: Any) -> Cell:
        return Decimal(stored).scaleb(-2) if self is Unit.MONEY and stored is not None else stored

    def show(self, value: Cell) -> str:
        if value is None or isinstance(value, str):
            return value or ""
        if isinstance(value, date):
            return long_date(value)
        return money(value) if self is Unit.MONEY else f"{value:,}{'%' * (self is Unit.PER_CENT)}"

    def heading(self, label: str) -> str:
        """For a file, whose cells are bare numbers."""
        return {Unit.MONEY: f"{label} (£)", Unit.PER_CENT: f"{label} (%)"}.get(self, label)


@dataclass(frozen=True)
class Column:
    """A number for each row: a count of the records `where` holds, or their sum of money, or another unit's mean."""

    key: str
    label: str
    where: Q = field(default_factory=Q)
    unit: Unit = Unit.COUNT
    of: Combinable | str = ""

    def number(self, records: int, total: int) -> int | Decimal | None:
        if self.unit is Unit.COUNT:
            return records
        if self.unit is Unit.MONEY:
            return Decimal(total).scaleb(-2)
        return (Decimal(total) / records).quantize(Decimal("0.1"), ROUND_HALF_UP) if records else None


@dataclass(frozen=True)
class Rows:
    heading: str
    # Gives each record the key of its row, as text.
    key: F | Expression
    # Given the keys that have records, the label of each row to show, in order.
    labels: Callable[[Collection[str]], Mapping[str, str]]


def bands(heading: str, *each: tuple[str, str, Q], otherwise: tuple[str, str]) -> Rows:
    """Rows with a key, a label and a condition. A record is in the first whose condition it meets."""
    key = models.Case(*(When(where, then=Value(key)) for key, _, where in each), default=Value(otherwise[0]))
    return Rows(heading, key, lambda found: dict([*(band[:2] for band in each), otherwise]))


@dataclass(frozen=True)
class Detail:
    """One column of the list behind a number."""

    key: str
    label: str
    source: Combinable | str
    unit: Unit = Unit.TEXT
    words: Mapping[Any, str] | None = None

    def read(self, stored: Any) -> Cell:
        return self.words.get(stored) if self.words else self.unit.read(stored)


@dataclass(frozen=True)
class Layout:
    """A report, for one user on one day."""

    # All that it covers, from an access function, in the order of its lists.
    records: QuerySet[Any]
    rows: Rows
    columns: Sequence[Column]
    # The keys of the columns that are drawn.
    chart: Sequence[str]
    # What says which case a record is, and then what this report adds to that.
    identity: Sequence[Detail]
    details: Sequence[Detail]
    # Parts of a whole are stacked. Anything else is drawn side by side.
    is_stacked: bool = True


@dataclass(frozen=True, kw_only=True)
class Report:
    key: str
    title: str
    purpose: str
    # What is counted and what is left out, for whoever must explain a number.
    notes: tuple[str, ...]
    layout: Callable[[User, date], Layout]
    is_for: Callable[[User], bool] = lambda user: True
    # What one record is.
    noun: str = "case"
    # The date that the filters read, and the word that their labels start with.
    date_field: str
    date_label: str
    # The ways from a record to its licence's code, and to its procedure if it has one.
    licence_field: str = "licence__code"
    procedure_field: str = "procedure"
    # The columns whose totals are in the weekly digest: as they stand, or for the week before.
    digest: tuple[str, ...] = ()
    digests_last_week: bool = False
