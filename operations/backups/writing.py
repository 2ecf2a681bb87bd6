import hashlib
import os
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import FileField, Model
from django.utils import timezone

from common.errors import Refused
from operations.backups import archive
from operations.backups.archive import Manifest, TablePart
from operations.integrity import seals
from operations.snapshot import snapshot
from operations.values import as_json


def back_up(path: Path) -> Manifest:
    if path.exists():
        raise Refused(f"{path} already exists. Choose another name.")
    if not path.parent.is_dir():
        raise Refused(f"There is no folder {path.parent}.")
    # It takes its name only when it is whole, and only its owner can read it.
    handle, partial = tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.", suffix=".partial")
    try:
        with os.fdopen(handle, "wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED) as target:
                manifest = _write(target)
            file.flush()
            os.fsync(handle)
        os.replace(partial, path)
    finally:
        Path(partial).unlink(missing_ok=True)
    return manifest


def _write(target: ZipFile) -> Manifest:
    # Before the snapshot, so that it holds everything that these seals name.
    last_seal = seals.last_whole()[0]
    applied = sorted(MigrationRecorder(connection).applied_migrations())
    if not applied:
        raise Refused("The database is empty. Check DATABASE_URL, DOCKET_DATA_DIR and DOCKET_DEMO.")
    if unknown := archive.unknown_among(applied):
        raise Refused(f"The database belongs to a later release, which has the migration {unknown[0]}.")
    manifest = Manifest(made_at=timezone.now(), is_demo=settings.DEMO, migrations=applied, last_seal=last_seal)
    sealed = [seals.path_of(number) for number in range(1, last_seal + 1)]
    names = set(sealed)
    models = archive.models_at(applied)
    with snapshot():
        for label, model in models.items():
            manifest.tables[label] = _write_table(target, label, model)
            names.update(_files_of(model))
    for name in sorted(names):
        try:
            with default_storage.open(name) as file:
                manifest.files[name] = _write_member(target, archive.file_member(name), file.chunks())
        except FileNotFoundError:
            manifest.missing.append(name)
    if manifest.missing:
        # A draft's file may have been discarded since the snapshot.
        wanted = {*sealed, *(name for model in models.values() for name in _files_of(model))}
        manifest.missing = [name for name in manifest.missing if name in wanted]
    target.writestr(archive.MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


def _files_of(model: type[Model]) -> Iterator[str]:
    for field in model._meta.concrete_fields:
        if isinstance(field, FileField):
            yield from filter(None, model._base_manager.values_list(field.attname, flat=True).iterator())


def _write_table(target: ZipFile, label: str, model: type[Model]) -> TablePart:
    columns = [field.attname for field in model._meta.concrete_fields]
    rows = model._base_manager.order_by(model._meta.pk.attname).values_list(*columns)
    sha256 = _write_member(target, archive.table_member(label), (as_json(row) + b"\n" for row in rows.iterator(200)))
    return TablePart(columns=columns, rows=rows.count(), sha256=sha256)


def _write_member(target: ZipFile, member: str, chunks: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    with target.open(member, "w", force_zip64=True) as file:
        for chunk in chunks:
            digest.update(chunk)
            file.write(chunk)
    return digest.hexdigest()
