"""A whole installation on loopback, as docs/deployment.md lays it out, with backing services of its own."""

import os
import pwd
import random
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack, closing, suppress
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import Any

import psycopg
import redis

from benchmarks.faults.processes import PATIENCE_SECONDS, DrillError, Server

ROOT, HOST = Path(__file__).resolve().parents[2], "127.0.0.1"
WORKER, WEB, REDIS, POSTGRESQL, MAIL, BEAT = "worker", "web server", "Redis", "PostgreSQL", "mail server", "beat"
DOCKET = [sys.executable, "-m", "config.cli"]
POOL = 2


class Installation(ExitStack):
    def __init__(self, folder: Path, *, workers: int, lease_seconds: float) -> None:
        super().__init__()
        self.folder, self.workers, self.journal = folder, workers, folder / "journal"
        self.ports = dict(zip((WEB, REDIS, POSTGRESQL, MAIL), _free_ports(4), strict=True))
        self.password = secrets.token_hex(16)
        self.database_url = f"postgres://docket:{self.password}@{HOST}:{self.ports[POSTGRESQL]}/postgres"
        self.servers: dict[str, Server] = {}
        # No setting is inherited, so nothing here can reach a real database, bucket or publisher.
        self.env = {name: os.environ[name] for name in ("PATH", "HOME", "LANG", "PYTHONPATH") if name in os.environ}
        self.env |= {
            "TMPDIR": str(folder),
            "DATABASE_URL": self.database_url,
            "REDIS_URL": f"redis://:{self.password}@{HOST}:{self.ports[REDIS]}/0",
            "EMAIL_URL": f"smtp://{HOST}:{self.ports[MAIL]}",
            "DOCKET_DATA_DIR": str(folder / "data"),
            "DOCKET_SECRET_KEY": secrets.token_urlsafe(50),
            "DOCKET_SITE_URL": f"http://{HOST}:{self.ports[WEB]}",
            "DOCKET_PRODUCTION": "1",
            "DOCKET_SWEEP_SECONDS": "1",
            "DOCKET_LEASE_SECONDS": str(lease_seconds),
        }

    def start_backing_services(self) -> None:
        self.journal.mkdir()
        mail = [sys.executable, "-m", "benchmarks.faults.mail_server", str(self.ports[MAIL]), str(self.journal)]
        self._start(MAIL, mail, self._mail_answers)
        # It saves nothing, so each kill loses every message in the queue.
        options = ["--bind", HOST, "--port", str(self.ports[REDIS]), "--requirepass", self.password, "--save", ""]
        self._start(REDIS, [_program("redis-server"), *options, "--dir", str(self.folder)], self._redis_clients)
        self._start_postgresql()
        self.wait_until_ready()

    def start_product(self) -> None:
        gunicorn = [sys.executable, "-m", "gunicorn", "--config=python:config.gunicorn"]
        self._start(WEB, [*gunicorn, f"--bind={HOST}:{self.ports[WEB]}"], self._web_answers)
        self._start(WORKER, [*DOCKET, "celery", "worker", f"--concurrency={POOL}"], self._workers_listen, self.workers)
        self._start(BEAT, [*DOCKET, "celery", "beat"], lambda: True)
        self.wait_until_ready()

    def wait_until_ready(self) -> None:
        for server in self.servers.values():
            server.wait_until_ready()

    def run(self, *command: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            command, cwd=ROOT, env=self.env, capture_output=True, text=True, timeout=10 * PATIENCE_SECONDS, check=False
        )

    def connect(self) -> psycopg.Connection[Any]:
        return psycopg.connect(self.database_url, autocommit=True, connect_timeout=10)

    def messages_accepted(self) -> list[Path]:
        return list(self.journal.glob("*.eml"))

    def _start(self, name: str, command: list[str], is_ready: Any, copies: int = 1, **options: Any) -> None:
        log = self.folder / f"{name.lower().replace(' ', '-')}.log"
        options = {"cwd": ROOT, "env": self.env, **options}
        self.servers[name] = server = Server(name, command, log, is_ready, options, copies)
        # PostgreSQL must stop cleanly at the end, or its shared memory would stay allocated.
        self.callback(server.interrupt if name == POSTGRESQL else server.kill)
        server.start()

    def _start_postgresql(self) -> None:
        home = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="docket-faults-cluster-")))
        (home / "password").write_text(self.password)
        options: dict[str, Any] = {"cwd": home, "env": {}}
        if os.geteuid() == 0:
            # PostgreSQL refuses to run as root.
            nobody = pwd.getpwnam("nobody")
            options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            for path in (home, home / "password"):
                os.chown(path, nobody.pw_uid, nobody.pw_gid)
        initdb, cluster = Path(_program("initdb")).resolve(), f"{home}/cluster"
        access = ["--username=docket", "--pwfile=password", "--auth=scram-sha-256"]
        command = [str(initdb), cluster, *access, "--encoding=UTF8", "--no-locale", "--no-sync"]
        made = subprocess.run(command, capture_output=True, text=True, check=False, **options)
        if made.returncode:
            raise DrillError(f"initdb failed. {made.stderr}")
        listen = ["-h", HOST, "-p", str(self.ports[POSTGRESQL]), "-k", ""]
        command = [str(initdb.with_name("postgres")), "-D", cluster, *listen]
        self._start(POSTGRESQL, command, self._postgresql_answers, **options)

    def _postgresql_answers(self) -> bool:
        with suppress(psycopg.OperationalError), self.connect():
            return True
        return False

    def _mail_answers(self) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex((HOST, self.ports[MAIL])) == 0

    def _web_answers(self) -> bool:
        with suppress(OSError, HTTPException), closing(HTTPConnection(HOST, self.ports[WEB], timeout=10)) as web:
            web.request("GET", "/healthz")
            return web.getresponse().status < 500
        return False

    def _redis_clients(self) -> list[dict[str, str]]:
        with suppress(redis.RedisError), redis.Redis.from_url(self.env["REDIS_URL"], socket_timeout=10) as broker:
            return broker.client_list()
        return []

    def _workers_listen(self) -> bool:
        return sum(client["cmd"] == "brpop" for client in self._redis_clients()) >= self.workers


def _program(name: str) -> str:
    # Debian keeps PostgreSQL's server programs off the PATH.
    folders = [os.environ.get("PATH", ""), *map(str, sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True))]
    if found := shutil.which(name, path=os.pathsep.join(folders)):
        return found
    raise DrillError(f"{name} is not on the PATH. The drill needs PostgreSQL's and Redis's servers to be installed.")


def _free_ports(count: int) -> list[int]:
    """Below the range that outgoing connections use, so that none takes a port while its server is dead."""
    found: list[int] = []
    for port in random.sample(range(20_000, 32_000), 200):
        with suppress(OSError), socket.socket() as probe:
            probe.bind((HOST, port))
            found.append(port)
        if len(found) == count:
            return found
    raise DrillError("There are no free ports between 20000 and 32000.")
