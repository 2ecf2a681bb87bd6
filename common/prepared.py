"""Queries that are turned into SQL once. For a few rows, Django takes longer over that than the database does."""

from collections.abc import Callable
from copy import copy
from datetime import date
from functools import cache
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import BigIntegerField, Expression, Field, QuerySet
from django.db.transaction import TransactionManagementError

Row = TypeVar("Row")


class Slot(Expression):
    """Stands for an argument while the query is compiled."""

    def __init__(self, place: int) -> None:
        super().__init__(output_field=Field())
        self.place = place

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]


class Prepared(Generic[Row]):
    """Decorates a function that builds a queryset, so that calling it gives the rows.

    Positional arguments are bound as parameters, and are never None. The function sees only a `Slot` for each.
    Keyword arguments reach it as they are, and each different set of them is compiled once.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Row]]) -> None:
        self._build, self._compiled = build, cache(self._compile)

    def _compile(self, vendor: str, slots: int, **fixed: Any) -> tuple[QuerySet[Any, Row], Any, str, Any]:
        rows = self._build(*map(Slot, range(slots)), **fixed)
        compiler = rows.query.get_compiler(DEFAULT_DB_ALIAS)
        sql, parameters = compiler.as_sql()
        converters = compiler.get_converters([column for column, _, _ in compiler.select])
        vars(compiler)["get_converters"] = lambda _: converters
        return rows, compiler, sql, parameters

    def __call__(self, *values: str | int | date, **fixed: Any) -> list[Row]:
        connection = connections[DEFAULT_DB_ALIAS]
        built, compiled, sql, parameters = self._compiled(connection.vendor, len(values), **fixed)
        if built.query.select_for_update and not connection.in_atomic_block:
            raise TransactionManagementError("A row can be locked only in a transaction.")
        if any(isinstance(each, int) and abs(each) > BigIntegerField.MAX_BIGINT for each in values):
            # No row has such an id, and SQLite cannot be asked for it.
            return []
        given = [connection.ops.adapt_datefield_value(each) if isinstance(each, date) else each for each in values]
        bound = [given[each.place] if isinstance(each, Slot) else each for each in parameters]
        # Django runs the statement and builds the rows as usual, from copies, because threads share the originals.
        compiler, query = copy(compiled), copy(built.query)
        compiler.connection, compiler.as_sql = connection, lambda: (sql, bound)
        vars(query)["get_compiler"] = lambda *_, **__: compiler
        rows: QuerySet[Any, Row] = QuerySet(built.model)
        vars(rows).update(vars(built), _query=query)
        return list(rows)
