"""Multiplying one licence, with all that belongs to it, in SQL. This runs inside the installation that is measured.

A row's copies take consecutive ids, so the licences' histories are interleaved in the order of their dates. Hashes are
copied as they are, so `docket verify` would fault the copies.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.core.management.color import no_style
from django.db import connection, models, transaction

from benchmarks.scale.shape import CODE, VARYING_WORD, code_of, word_of
from calculations.models import Entry, Revision
from common.models import Email, Job
from directions.models import Direction, Letter, Publication
from parties.models import Licence, Organisation, User
from reports.models import SearchEntry
from submissions.models import Case, Deadline, Draft, DutyReview, Event, Payment

_WHOLE = (Licence, Revision, Case, Event, SearchEntry, Draft, Deadline, Payment, DutyReview)
_WHOLE += (Direction, Letter, Publication, Email, Job)
_UNIQUE = {(Email, "key"), (Job, "key"), (Publication, "slug")}
_CHECKS_AND_INDEXES = """
SELECT format('ALTER TABLE %%s DROP CONSTRAINT %%I', conrelid::regclass, conname),
       format('ALTER TABLE %%s ADD CONSTRAINT %%I %%s', conrelid::regclass, conname, pg_get_constraintdef(oid))
FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY(%(tables)s::regclass[])
UNION ALL
SELECT format('DROP INDEX %%s', indexrelid::regclass), pg_get_indexdef(indexrelid)
FROM pg_index WHERE NOT indisunique AND indrelid = ANY(%(tables)s::regclass[])
"""


class Copier:
    def __init__(self, cursor: Any, licences: int) -> None:
        self.cursor, self.licences = cursor, licences
        self.filer = Licence.objects.get().filer_id
        # The rows of each table that belong to the licence.
        self.own: dict[type[models.Model], str] = {
            Organisation: f"id = {self.filer}",
            User: f"organisation_id = {self.filer}",
            Entry: "licence_id IS NOT NULL",
            **dict.fromkeys(_WHOLE, "true"),
        }
        self.only = {Organisation: self.filer, User: User.objects.get(organisation=self.filer).pk}
        self.last_id = {
            model: model._default_manager.aggregate(last=models.Max("pk", default=0))["last"] for model in self.own
        }

    def run(self) -> None:
        copies = range(1, self.licences)
        self.cursor.execute(
            "CREATE TEMP TABLE copies (n, code, word) AS SELECT * FROM unnest(%s::bigint[], %s::text[], %s::text[])",
            [list(copies), [code_of(n) for n in copies], [word_of(n) for n in copies]],
        )
        with self._unindexed():
            for model in self.own:
                self.cursor.execute(self._insert(model))
        for statement in connection.ops.sequence_reset_sql(no_style(), list(self.own)):
            self.cursor.execute(statement)

    @contextmanager
    def _unindexed(self) -> Iterator[None]:
        """Building an index, or checking a foreign key, once is far quicker than a row at a time."""
        self.cursor.execute(_CHECKS_AND_INDEXES, {"tables": [model._meta.db_table for model in self.own]})
        statements = self.cursor.fetchall()
        for drop, _ in statements:
            self.cursor.execute(drop)
        yield
        self.cursor.execute("SET LOCAL maintenance_work_mem = '512MB'")
        for _, create in statements:
            self.cursor.execute(create)

    def _insert(self, model: type[models.Model]) -> str:
        fields, key = model._meta.concrete_fields, model._meta.pk.column
        marks = f"{CODE}|{VARYING_WORD}"
        marked = "".join(
            f', CASE WHEN "{each.column}"::text ~* \'{marks}\' THEN "{each.column}"::text END AS marked_{each.column}'
            for each in fields
            if _is_text(each)
        )
        # The lateral join keeps the originals in the outer loop, so that rows are stored in the order of their ids.
        return f"""
            WITH original AS MATERIALIZED (
                SELECT *{marked} FROM {model._meta.db_table} WHERE {self.own[model]} ORDER BY {key}
            )
            INSERT INTO {model._meta.db_table} ({", ".join(f'"{each.column}"' for each in fields)})
            SELECT {", ".join(self._value(model, each) for each in fields)}
            FROM original o, LATERAL (SELECT * FROM copies WHERE o.{key} > 0 OFFSET 0) c
        """

    def _value(self, model: type[models.Model], field: Any) -> str:
        column = f'o."{field.column}"'
        target = field.related_model or (model if field.primary_key else None)
        if (model, field.name) == (Revision, "last_entry_id"):
            target = Entry
        if target in self.only:
            return f"CASE WHEN {column} = {self.only[target]} THEN {self._id(target, column)} ELSE {column} END"
        if target in self.own:
            return self._id(target, column)
        if (model, field.name) in _UNIQUE:
            return f"c.n || '-' || {column}"
        if not _is_text(field):
            return column
        text = f"o.marked_{field.column}"
        swaps = {CODE: "c.code", CODE.lower(): "lower(c.code)", VARYING_WORD: "c.word"}
        if model is SearchEntry:
            swaps[f"@filer{self.filer}''"] = f"'@filer' || ({self._id(Organisation, str(self.filer))}) || ''''"
        for old, new in swaps.items():
            text = f"replace({text}, '{old}', {new})"
        return f"COALESCE({text}::{field.db_type(connection)}, {column})"

    def _id(self, model: type[models.Model], original: str) -> str:
        return f"{self.last_id[model]} + ({original} - 1) * {self.licences - 1} + c.n"


def _is_text(field: Any) -> bool:
    return isinstance(field, models.CharField | models.TextField | models.JSONField)


def multiply(licences: int) -> None:
    with connection.cursor() as cursor:
        with transaction.atomic():
            Copier(cursor, licences).run()
        cursor.execute("VACUUM ANALYZE")
        # Otherwise a long transaction in any database on the server could keep the new indexes out of use.
        cursor.execute("VACUUM FREEZE pg_index")
