"""Running a report. A number and the list behind it come from the same conditions, so they cannot disagree."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.db.models import BigIntegerField, Count, F, QuerySet, Sum
from django.urls import reverse

from common.errors import Invalid
from common.formats import listing
from common.forms import storable_text
from common.wording import say
from parties.models import User
from reports.tallies.declaration import Cell, Column, Detail, Report
from reports.tallies.filters import FilterForm

ROW, COLUMN = "row", "column"


@dataclass(frozen=True)
class Number:
    column: Column
    value: int | Decimal | None
    # How many records are behind it, and the query string that lists them.
    records: int
    query: str

    @property
    def shown(self) -> str:
        return self.column.unit.show(self.value)


@dataclass(frozen=True)
class Line:
    # Empty for the total.
    key: str
    label: str
    numbers: list[Number]


class Tally:
    """Raises Invalid if a filter cannot be read."""

    def __init__(self, report: Report, user: User, asked: Mapping[str, Any], today: date) -> None:
        self.report, self.user, self.today = report, user, today
        self.form = FilterForm(report, user, asked)
        self.filters = {name: value for name, value in self.form.validated().items() if value}
        self.layout = layout = report.layout(user, today)
        self.title, self.purpose = self.say(report.title), self.say(report.purpose)
        self.notes = [self.say(note) for note in report.notes]
        self.columns = [replace(column, label=self.say(column.label)) for column in layout.columns]
        self.records = layout.records.filter(self.form.condition()).annotate(row_key=layout.rows.key)

    def say(self, text: str) -> str:
        return say(self.user.family, text)

    def query(self, row: str = "", column: str = "") -> str:
        asked = urlencode({name: value for name, value in {**self.filters, ROW: row, COLUMN: column}.items() if value})
        return f"?{asked}" if asked else ""

    @property
    def path(self) -> str:
        return reverse("report", args=[self.report.key]) + self.query()

    @property
    def cases_path(self) -> str:
        return reverse("report-cases", args=[self.report.key])

    @cached_property
    def _sums(self) -> dict[str, dict[str, Any]]:
        """One query: for each row, each column's count and sum."""
        wanted: dict[str, Any] = {}
        for place, column in enumerate(self.columns):
            wanted[f"count_{place}"] = Count("pk", filter=column.where or None)
            if column.of:
                wanted[f"sum_{place}"] = Sum(column.of, filter=column.where or None, output_field=BigIntegerField())
        return {row["row_key"]: row for row in self.records.order_by().values("row_key").annotate(**wanted)}

    def _line(self, key: str, label: str, sums: Sequence[Mapping[str, Any]]) -> Line:
        numbers = []
        for place, column in enumerate(self.columns):
            records, total = (sum(row.get(f"{part}_{place}") or 0 for row in sums) for part in ("count", "sum"))
            numbers.append(Number(column, column.number(records, total), records, self.query(key, column.key)))
        return Line(key, label, numbers)

    @cached_property
    def lines(self) -> list[Line]:
        labels = self.layout.rows.labels(self._sums)
        return [self._line(key, label, [self._sums.get(key, {})]) for key, label in labels.items()]

    @cached_property
    def total(self) -> Line:
        return self._line("", "Total", list(self._sums.values()))

    @property
    def is_empty(self) -> bool:
        return not self._sums


class Behind:
    """The records behind one number, or a whole row, column or report."""

    def __init__(self, tally: Tally, row: str = "", column: str = "") -> None:
        self.tally, self.query = tally, tally.query(row := storable_text(row), storable_text(column))
        self.identity, self.details = (
            [replace(detail, label=tally.say(detail.label)) for detail in part]
            for part in (tally.layout.identity, tally.layout.details)
        )
        self.all_details: list[Detail] = [*self.identity, *self.details]
        self.line = next((line for line in (tally.total, *tally.lines) if line.key == row), None)
        self.column = next((each for each in tally.columns if each.key == column), None)
        if self.line is None:
            raise Invalid(f"The report has no row '{row}' with these filters.", field=ROW)
        if column and self.column is None:
            raise Invalid(f"The column must be {listing((each.key for each in tally.columns), 'or')}.", field=COLUMN)
        self.number = next((each for each in self.line.numbers if each.column is self.column), None)
        records = tally.records.filter(row_key=row) if row else tally.records
        self.records = records.filter(self.column.where) if self.column else records

    @property
    def title(self) -> str:
        parts = [self.line.label if self.line and self.line.key else "", self.column.label if self.column else ""]
        return ": ".join(filter(None, parts)) or f"All {self.tally.report.noun}s"

    @property
    def stored(self) -> QuerySet[Any, tuple[Any, ...]]:
        # Named apart from the model's fields, some of which have the details' own keys.
        sources = {
            f"detail_{each.key}": F(each.source) if isinstance(each.source, str) else each.source
            for each in self.all_details
        }
        return self.records.annotate(**sources).values_list(*sources)

    def read(self, stored: Iterable[tuple[Any, ...]]) -> Iterator[list[Cell]]:
        for values in stored:
            yield [detail.read(value) for detail, value in zip(self.all_details, values, strict=True)]

    def named(self, stored: Iterable[tuple[Any, ...]]) -> list[dict[str, Cell]]:
        keys = [detail.key for detail in self.all_details]
        return [dict(zip(keys, cells, strict=True)) for cells in self.read(stored)]
