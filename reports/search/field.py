"""A column that holds a set of terms: a tsvector on PostgreSQL, and the same thing as text on SQLite.

PostgreSQL is handed finished terms, so its parser, dictionaries and locale play no part and both databases agree.
"""

from collections.abc import Iterable
from typing import Any

from django.db import models

# A tsvector holds at most a megabyte, and more than that must not stop an event from being recorded.
MOST_BYTES = 900_000


def _quoted(term: str) -> str:
    return "'" + term.replace("\\", "\\\\").replace("'", "''") + "'"


def stored(terms: Iterable[str]) -> str:
    """Each term once. If there are too many, the first are kept."""
    kept, size = [], 0
    for term in map(_quoted, dict.fromkeys(terms)):
        size += len(term.encode())
        if size > MOST_BYTES:
            break
        kept.append(term)
    return " ".join(kept)


class TermsField(models.TextField):
    def db_type(self, connection: Any) -> str:
        return "tsvector" if connection.vendor == "postgresql" else "text"


@TermsField.register_lookup
class OneOfEach(models.Lookup):
    """Given groups of terms, matches a row that has at least one from every group."""

    lookup_name = "one_of_each"
    prepare_rhs = False

    def as_postgresql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, _ = self.process_lhs(compiler, connection)
        query = " & ".join(f"({' | '.join(map(_quoted, group))})" for group in self.rhs)
        # The subquery hides the words from the planner. Thinking them common, it would read the table, not the index.
        return f"{column} @@ (SELECT %s::tsquery)", [query]

    def as_sqlite(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, _ = self.process_lhs(compiler, connection)
        groups = (" OR ".join([f"instr({column}, %s)"] * len(group)) for group in self.rhs)
        sql = " AND ".join(f"({group})" for group in groups)
        return f"({sql})", [_quoted(term) for group in self.rhs for term in group]
