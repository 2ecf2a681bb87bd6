"""`docket run`: the web server, a Celery worker and beat, kept running until interrupted."""

import argparse
import fcntl
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass

from common import limits
from config import data_dir

HOST = "127.0.0.1"
RESTART_SECONDS = 2
STOP_SECONDS = 10


@dataclass
class Service:
    name: str
    arguments: list[str]
    process: subprocess.Popen[bytes] | None = None
    started_at: float = 0

    def keep_running(self) -> None:
        if self.process is not None:
            if self.process.poll() is None or time.monotonic() < self.started_at + RESTART_SECONDS:
                return
            print(f"The {self.name} stopped with status {self.process.returncode}. Restarting it.", flush=True)
        # It must import what this process did, and not a config.py that happens to be in the current folder.
        command, env = [sys.executable, "-P", "-m", *self.arguments], {"PYTHONPATH": os.pathsep.join(sys.path)}
        self.process = subprocess.Popen(command, stdin=subprocess.DEVNULL, env=os.environ | env)
        self.started_at = time.monotonic()
        print(f"Started the {self.name} (process {self.process.pid}).", flush=True)


def run(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="docket run", description="Run Licence Docket on this computer.")
    parser.add_argument("--port", type=int, default=int(os.environ.get("DOCKET_PORT", 8000)))
    parser.add_argument("--no-demo", action="store_true", help="use the real date and load no demo data")
    parser.add_argument("--rpi", metavar="FILE", help="import the ONS download of series CHAW first")
    options = parser.parse_args(argv)
    address = f"http://{HOST}:{options.port}"
    os.environ["DOCKET_DEMO"] = "0" if options.no_demo else "1"
    os.environ.setdefault("DOCKET_SITE_URL", address)
    data_dir.prepare()

    with (data_dir.data_dir() / "run.lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            print(f"Licence Docket is already running on the data in {data_dir.data_dir()}.", file=sys.stderr)
            return 1
        if _is_listening(options.port):
            print(f"Port {options.port} is in use. Choose another with --port.", file=sys.stderr)
            return 1
        try:
            welcome = _prepare_database(options.rpi)
        except KeyboardInterrupt:
            return 130
        _supervise(_services(options.port), options.port, f"\nLicence Docket is running at {address}/\n{welcome}")
    return 0


def _prepare_database(rpi: str | None) -> str:
    """Migrate and load the demo. Returns what to tell the user about signing in."""
    import django
    from django.conf import settings
    from django.core.management import CommandError, call_command
    from django.db import OperationalError, connections

    django.setup()
    from parties.models import User
    from parties.production import refuse_unsafe_start
    from reports.demo.accounts import PASSWORD

    refuse_unsafe_start()
    print("Preparing the database.", flush=True)
    try:
        call_command("migrate", verbosity=0)
    except OperationalError as error:
        sys.exit(f"Cannot use the database. Check DATABASE_URL. {error}")
    lines = [f"Its data is in {settings.DATA_DIR}"]
    if settings.DEMO:
        call_command("load_demo", verbosity=0)
        if accounts := User.objects.filter(is_demo=True).select_related("organisation").order_by("pk"):
            lines.append(f"\nDemo accounts, all with the password {PASSWORD}")
            lines += [f"  {user.email:<32}{user.name}, {user.organisation}" for user in accounts]
    elif not User.objects.exists():
        lines.append("\nThere are no accounts yet. Invite the first administrator with:")
        lines.append("  docket create_authority --name NAME --email ADDRESS")
    if rpi:
        try:
            call_command("import_rpi", rpi)
        except CommandError as error:
            sys.exit(str(error))
    connections.close_all()
    return "\n".join([*lines, "\nPress Ctrl-C to stop.\n"])


def _services(port: int) -> list[Service]:
    celery = ["config.cli", "celery", "--quiet"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    # Waitress takes in a whole body before the application can refuse it.
    largest = f"--max-request-body-size={limits.BODY_WITH_FILES_BYTES}"
    # The settings say which of a proxy's headers to believe. Waitress would drop them all.
    options = [f"--listen={HOST}:{port}", "--threads=8", largest, "--no-clear-untrusted-proxy-headers"]
    return [
        Service("web server", ["waitress", *options, "config.wsgi:application"]),
        Service("worker", [*celery, "worker", "--pool=solo", "--loglevel=WARNING", *alone]),
        Service("scheduler", [*celery, "beat", "--loglevel=WARNING"]),
    ]


def _supervise(services: list[Service], port: int, welcome: str) -> None:
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: stopping.set())
    try:
        while not stopping.wait(0.1):
            for service in services:
                service.keep_running()
            if welcome and _is_listening(port):
                print(welcome, flush=True)
                welcome = ""
    finally:
        _stop([service.process for service in services if service.process])


def _stop(processes: list[subprocess.Popen[bytes]]) -> None:
    for process in processes:
        process.terminate()
    for process in processes:
        with suppress(subprocess.TimeoutExpired):
            process.wait(STOP_SECONDS)
        process.kill()
        process.wait()
    print("Stopped.", flush=True)


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        probe.settimeout(1)
        return probe.connect_ex((HOST, port)) == 0
