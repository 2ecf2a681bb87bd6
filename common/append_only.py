"""Records that the database itself refuses to change, and the hash that chains them."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from django.apps import apps
from django.db import connections, models

_POSTGRESQL_FUNCTION = """
CREATE OR REPLACE FUNCTION docket_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only', ERRCODE = 'restrict_violation';
END $$
"""


class AppendOnly(models.Model):
    class Meta:
        abstract = True


def append_only_tables() -> list[str]:
    return [model._meta.db_table for model in apps.get_models() if issubclass(model, AppendOnly)]


def install_triggers(*, using: str, **_: Any) -> None:
    """Runs after every migration, because SQLite drops a table's triggers whenever Django rebuilds it."""
    connection = connections[using]
    tables = set(append_only_tables()) & set(connection.introspection.table_names())
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(_POSTGRESQL_FUNCTION)
            for table in tables:
                cursor.execute(
                    f"CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
                    "FOR EACH STATEMENT EXECUTE FUNCTION docket_refuse_change()"
                )
            return
        for table in tables:
            for verb in ("update", "delete"):
                cursor.execute(
                    f"CREATE TRIGGER IF NOT EXISTS {table}_no_{verb} BEFORE {verb} ON {table} "
                    f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
                )


def chained_hash(previous: str, content: Mapping[str, Any]) -> str:
    canonical = json.dumps(content, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(f"{previous}\n{canonical}".encode()).hexdigest()
