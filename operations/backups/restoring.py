"""Loading a backup. The tables are built as they were when it was made, and `migrate` then brings them up to date."""

import hashlib
import json
import zlib
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import DateField, JSONField, Model
from pydantic import ValidationError

from common.errors import Refused
from operations.backups import archive
from operations.backups.archive import Manifest
from operations.integrity import seals
from operations.integrity.contents import hash_of_stored
from parties.models import Organisation

ROWS_AT_ONCE = 200


def restore(path: Path) -> Manifest:
    try:
        with ZipFile(path) as source:
            manifest = _manifest_of(source)
            _check_members(source, manifest)
            _check_installation(manifest)
            _copy_files(source, manifest)
            _build_tables(manifest)
            _load_tables(source, manifest)
    except (BadZipFile, zlib.error, EOFError) as error:
        raise Refused(f"{path} is damaged, or is not a backup: {error}.") from None
    return manifest


def _manifest_of(source: ZipFile) -> Manifest:
    try:
        manifest = Manifest.model_validate_json(source.read(archive.MANIFEST))
    except (KeyError, ValidationError):
        raise Refused("The file has no manifest that this release can read.") from None
    if unknown := archive.unknown_among(manifest.migrations):
        raise Refused(f"The backup is from a later release, which has the migration {unknown[0]}. Install that.")
    return manifest


def _check_members(source: ZipFile, manifest: Manifest) -> None:
    wanted = {archive.table_member(label): table.sha256 for label, table in manifest.tables.items()}
    wanted |= {archive.file_member(name): sha256 for name, sha256 in manifest.files.items()}
    held = set(source.namelist())
    for member, sha256 in wanted.items():
        if member not in held or ".." in member.split("/") or "//" in member:
            raise Refused(f"The backup is damaged: it lacks {member}.")
        with source.open(member) as file:
            if hashlib.file_digest(file, "sha256").hexdigest() != sha256:  # type: ignore[call-overload]
                raise Refused(f"The backup is damaged: {member} does not give its hash.")


def _check_installation(manifest: Manifest) -> None:
    if manifest.is_demo != settings.DEMO:
        # A demo lets anyone sign in, and shows every email.
        made = "of a demo. Set DOCKET_DEMO=1" if manifest.is_demo else "of real work. Unset DOCKET_DEMO"
        raise Refused(f"The backup is {made} to restore it.")
    if Organisation._meta.db_table in connection.introspection.table_names() and Organisation.objects.exists():
        raise Refused("The database is in use. Point DATABASE_URL, or DOCKET_DATA_DIR for SQLite, at an empty one.")
    if seals.last_number() > manifest.last_seal:
        raise Refused(
            f"The document store has seals from after this backup. They list what the backup lacks, so keep them: "
            f"move its folder '{seals.FOLDER}' elsewhere, and try again."
        )
    for name, sha256 in manifest.files.items():
        if hash_of_stored(name) not in (None, sha256):
            raise Refused(f"The document store already has a different {name}. Move it elsewhere, and try again.")


def _copy_files(source: ZipFile, manifest: Manifest) -> None:
    for name in manifest.files:
        if not default_storage.exists(name):
            with source.open(archive.file_member(name)) as file:
                default_storage.save(name, File(file))


def _build_tables(manifest: Manifest) -> None:
    """An unused database may have been migrated already, and further than the backup."""
    if applied := sorted(MigrationRecorder(connection).applied_migrations()):
        models: list[Any] = [*apps.get_models(include_auto_created=True), *archive.models_at(applied).values()]
        ours = {model._meta.db_table for model in [*models, MigrationRecorder.Migration]}
        with connection.schema_editor() as editor:
            for table in ours & set(connection.introspection.table_names()):
                editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    whole = executor.migration_plan(graph.leaf_nodes(), clean_start=True)
    plan = [step for step in whole if (step[0].app_label, step[0].name) in manifest.migrations]
    executor.migrate(manifest.migrations, plan=plan)


def _load_tables(source: ZipFile, manifest: Manifest) -> None:
    models = archive.models_at(manifest.migrations)
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            for label, table in manifest.tables.items():
                model = models[label]
                cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
                rows = _rows(source, label, model, table.columns)
                while batch := list(islice(rows, ROWS_AT_ONCE)):
                    model._base_manager.bulk_create(batch)
            for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
                cursor.execute(statement)
    except (DataError, IntegrityError) as error:
        raise Refused(f"The database refused the backup's rows: {error}") from None


def _rows(source: ZipFile, label: str, model: type[Model], columns: list[str]) -> Iterator[Model]:
    fields: dict[str, Any] = {field.attname: field for field in model._meta.concrete_fields}
    for field in fields.values():
        if isinstance(field, DateField):
            field.auto_now = field.auto_now_add = False
    with source.open(archive.table_member(label)) as lines:
        for line in lines:
            values = zip(columns, json.loads(line), strict=True)
            yield model(**{name: _value(fields[name], value) for name, value in values})


def _value(field: Any, value: Any) -> Any:
    return value if value is None or isinstance(field, JSONField) else field.to_python(value)
