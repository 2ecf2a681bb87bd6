"""Backups, through the real command in processes of their own."""

import json
import os
import re
import zipfile
from pathlib import Path

import pytest

from common.errors import Refused
from operations.backups.archive import table_member
from operations.backups.restoring import restore
from operations.backups.writing import back_up
from operations.integrity import seals
from tests.system.servers import Installation
from tests.world import refused

RELEASES = sorted((Path(__file__).parent / "releases").glob("*.zip"))
GO_ON = "from tests.operations.sample import go_on; go_on()"


def tables_in(path):
    with zipfile.ZipFile(path) as backup:
        rows = {
            name: [
                dict(zip(part["columns"], json.loads(line), strict=True)) for line in backup.open(table_member(name))
            ]
            for name, part in json.loads(backup.read("manifest.json"))["tables"].items()
        }
    for row in rows["reports.searchentry"]:
        # PostgreSQL keeps them in another order.
        row["terms"] = sorted(row["terms"].split())
    return rows


@pytest.fixture
def site(tmp_path):
    with Installation(tmp_path) as installation:
        yield installation


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_a_releases_data_is_migrated_whole_and_work_goes_on(site, release, tmp_path):
    """Each was made on SQLite, so on PostgreSQL this is also the move from one to the other."""
    said = site.docket("restore", str(release))
    assert said.endswith("The record is sound.\n")
    held = tables_in(release)
    for kind, table in {"Events": "submissions.event", "Results": "calculations.result"}.items():
        assert re.search(f"{kind}: {len(held[table])}\n", said)
    site.docket("backup", str(tmp_path / "again.zip"))
    again = tables_in(tmp_path / "again.zip")
    for name, rows in held.items():
        # A later release may add columns, and rows of Django's own.
        kept = [{column: row[column] for column in old} for row, old in zip(again[name], rows, strict=False)]
        assert kept == rows, name
    assert "The record is sound." in site.docket("shell", "--no-imports", "-c", GO_ON)


def test_there_is_a_release_to_migrate():
    assert RELEASES


def test_a_backup_of_this_database_restores_to_sqlite(world, case, tmp_path):
    world.accept(case)
    world.figures()
    seals.seal_for(seconds=60)
    path = tmp_path / "backup.zip"
    back_up(path)
    assert oct(os.stat(path).st_mode)[-3:] == "600"
    with Installation(tmp_path) as elsewhere:
        elsewhere.env |= {"DATABASE_URL": "", "DOCKET_DEMO": "0"}
        # Someone may well migrate first.
        elsewhere.docket("migrate")
        said = elsewhere.docket("restore", str(path))
    assert "Cases: 2\n" in said
    assert "Seals: 1\n" in said
    assert "too new" not in said
    assert said.endswith("The record is sound.\n")


def changed(path, member, change):
    copy = path.with_name("changed.zip")
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            if (content := change(source.read(name)) if name == member else source.read(name)) is not None:
                target.writestr(name, content)
    return copy


def test_what_would_lose_or_spoil_data_is_refused(world, tmp_path, store, settings):
    path, users = tmp_path / "backup.zip", "tables/parties.user.jsonl"
    back_up(path)
    with refused("already exists"):
        back_up(path)
    with refused("in use"):
        restore(path)
    with refused(f"{users} does not give its hash"):
        restore(changed(path, users, lambda rows: rows.replace(b"auditor", b"officer")))
    with refused(f"it lacks {users}"):
        restore(changed(path, users, lambda rows: None))
    with refused("later release", "parties.9999_initial"):
        restore(changed(path, "manifest.json", lambda text: re.sub(rb'("parties",\s+")0001', rb"\g<1>9999", text)))
    with refused("no manifest"):
        restore(changed(path, "manifest.json", lambda text: b"{}"))
    (tmp_path / "short.zip").write_bytes(path.read_bytes()[:2000])
    with pytest.raises(Refused, match="damaged, or is not a backup"):
        restore(tmp_path / "short.zip")
    settings.DEMO = True
    with refused("of real work"):
        restore(path)

    (release,) = (store / "releases").iterdir()
    release.unlink()
    assert back_up(tmp_path / "lacking.zip").missing == [f"releases/{release.name}"]
