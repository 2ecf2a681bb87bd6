"""The layout of a backup: a manifest, a file of JSON lines for each table, and the documents."""

from datetime import datetime
from typing import Literal

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from pydantic import BaseModel

from common.formats import count, long_moment

MANIFEST = "manifest.json"
# Whoever held a backup could use the sessions in it.
_LEFT_OUT = {"sessions.session"}


class TablePart(BaseModel):
    columns: list[str]
    rows: int
    sha256: str


class Manifest(BaseModel):
    format: Literal[1] = 1
    made_at: datetime
    is_demo: bool
    migrations: list[tuple[str, str]]
    tables: dict[str, TablePart] = {}
    # Each file's hash, by its name in the document store.
    files: dict[str, str] = {}
    missing: list[str] = []
    last_seal: int

    @property
    def summary(self) -> str:
        rows = sum(table.rows for table in self.tables.values())
        return f"{count(rows, 'row')} and {count(len(self.files), 'file')} as of {long_moment(self.made_at)}"


def table_member(label: str) -> str:
    return f"tables/{label}.jsonl"


def file_member(name: str) -> str:
    return f"files/{name}"


def unknown_among(migrations: list[tuple[str, str]]) -> list[str]:
    known = MigrationLoader(None).graph.nodes
    return [f"{app}.{name}" for app, name in migrations if (app, name) not in known]


def models_at(migrations: list[tuple[str, str]]) -> dict[str, type[Model]]:
    """The tables as those migrations left them, which may not be as this release's code has them."""
    state = MigrationLoader(connection).project_state(migrations)
    return {
        model._meta.label_lower: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy and model._meta.label_lower not in _LEFT_OUT
    }
