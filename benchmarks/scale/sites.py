"""The databases that are measured, and the processes that work on them."""

import json
import os
import subprocess
import sys
import time
import venv
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psycopg

from tests.system.servers import ROOT

PEER = "django-viewflow==2.4.0"


class Process:
    """One that stays running between measurements, so that its connection and its caches are warm."""

    def __init__(self, running: subprocess.Popen[str], env: Mapping[str, str]) -> None:
        self.running, self.env = running, env

    def ask(self, *call: Any) -> Any:
        assert self.running.stdin
        assert self.running.stdout
        print(json.dumps(call), file=self.running.stdin, flush=True)
        if not (line := self.running.stdout.readline()):
            sys.exit(f"The measured process failed at {call}.")
        return json.loads(line)


@contextmanager
def _process(command: Sequence[str | Path], env: Mapping[str, str]) -> Iterator[Process]:
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=ROOT, env=env, **pipes) as running:
        yield Process(running, env)


class Server:
    def __init__(self, url: str, folder: Path) -> None:
        self.url, self.folder = url, folder

    def sql(self, statement: str, *values: Any) -> list[tuple[Any, ...]]:
        with psycopg.connect(self.url, autocommit=True) as connection:
            cursor = connection.execute(statement, values or None)
            return cursor.fetchall() if cursor.description else []

    def env(self, database: str) -> dict[str, str]:
        """With the broker and the emails in a folder, whatever the caller's own settings are."""
        return {
            **{name: text for name, text in os.environ.items() if not name.startswith(("DOCKET", "REDIS", "EMAIL"))},
            "DATABASE_URL": urlsplit(self.url)._replace(path=f"/{database}").geturl(),
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "DOCKET_DATA_DIR": str(self.folder / database),
            "DOCKET_DEMO": "1",
        }

    def has(self, database: str) -> bool:
        return bool(self.sql("SELECT 1 FROM pg_database WHERE datname = %s", database))

    def drop(self, database: str) -> None:
        self.sql(f"DROP DATABASE IF EXISTS {database} WITH (FORCE)")

    def load(self, database: str, licences: int, *, is_long: bool) -> None:
        """It takes its name only once it is whole."""
        loading, started = f"{database}_loading", time.monotonic()
        self.drop(loading)
        self.sql(f"CREATE DATABASE {loading}")
        try:
            code = f"history.make(is_long={is_long}); copies.multiply({licences})"
            subprocess.run(_in_site("copies, history", code), cwd=ROOT, env=self.env(loading), check=True)
            self.sql(f"ALTER DATABASE {loading} RENAME TO {database}")
        finally:
            self.drop(loading)
        print(f"Loaded {database} in {time.monotonic() - started:.0f} s.", file=sys.stderr)

    @contextmanager
    def site(self, database: str, *, keep: bool) -> Iterator[Process]:
        """Measuring adds rows, so a database that is kept is measured through a copy."""
        used = f"{database}_used"
        self.drop(used)
        if keep:
            by_file = " STRATEGY FILE_COPY" * (int(self.sql("SHOW server_version_num")[0][0]) >= 150_000)
            self.sql(f"CREATE DATABASE {used} TEMPLATE {database}{by_file}")
        else:
            self.sql(f"ALTER DATABASE {database} RENAME TO {used}")
        try:
            with _process(_in_site("measured", "measured.serve()"), self.env(used)) as process:
                yield process
        finally:
            self.drop(used)


def _in_site(modules: str, code: str) -> list[str]:
    migrate = "from django.core.management import call_command; call_command('migrate', verbosity=0)"
    script = f"{migrate}; from benchmarks.scale import {modules}; {code}"
    return [sys.executable, "manage.py", "shell", "--no-imports", "-c", script]


def peer_python(folder: Path | None) -> Path:
    """A folder that the user names is used as it is. The default one is given our own Django and driver."""
    home = (folder or ROOT / ".venv-viewflow").absolute()
    python = home / "bin/python"
    if folder is None:
        if not python.exists():
            venv.create(home, with_pip=True)
        same = [f"django=={version('django')}", f"psycopg[binary]=={version('psycopg')}"]
        subprocess.run([python, "-m", "pip", "install", "--quiet", PEER, *same], check=True)
    elif not python.exists():
        sys.exit(f"{folder} is not a virtual environment.")
    return python


@contextmanager
def peer(python: Path, beside: Process) -> Iterator[Process]:
    env = {name: text for name, text in beside.env.items() if name != "DJANGO_SETTINGS_MODULE"}
    with _process([python, "-m", "benchmarks.scale.peer"], env) as process:
        yield process
