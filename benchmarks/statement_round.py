"""A six-monthly statement round, on PostgreSQL, Redis and an SMTP server, with real workers.

    DATABASE_URL=postgres://... python -m benchmarks.statement_round 2500:1 2500:2 25000:2

Each argument is a number of agreements and of workers. Each gets a database and a Redis server of its own.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import psycopg

from tests.system.servers import ROOT, Installation

_LEFT = """
SELECT EXISTS (SELECT FROM common_job WHERE done_at IS NULL) OR EXISTS (SELECT FROM common_email WHERE done_at IS NULL)
"""
_COUNTS = """
SELECT (SELECT count(*) FROM agreements_runitem WHERE state = 'done' AND note <> ''),
       (SELECT count(*) FROM directions_letterfile f JOIN directions_letter l ON l.id = f.letter_id
        JOIN submissions_case c ON c.id = l.case_id WHERE c.procedure = 'cancellation-statement')
"""
_GROWING = """
submissions_event, submissions_case, submissions_deadline, common_job, common_email, agreements_runitem,
directions_letter, directions_letterfile, calculations_result
"""
_WORKER = ["celery", "--quiet", "worker", "--pool=solo", "--without-gossip", "--without-mingle", "--without-heartbeat"]


def measure(agreements: int, workers: int) -> tuple[float, float]:
    """Seconds from starting the round until its last job and email are done, and the largest worker in MB."""
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as site, ExitStack() as stack:
        site.mail.keeps_messages = False
        site.prepare(f"from benchmarks.statement_round_data import seed; seed({agreements})")
        database = stack.enter_context(psycopg.connect(site.env["DATABASE_URL"], autocommit=True))
        database.execute("ANALYZE")
        command = [sys.executable, "manage.py", *_WORKER]
        running = [subprocess.Popen(command, cwd=ROOT, env=site.env, stderr=subprocess.DEVNULL) for _ in range(workers)]
        for worker in running:
            stack.callback(worker.wait)
            stack.callback(worker.terminate)
        site.docket("shell", "--no-imports", "-c", "from benchmarks.statement_round_data import start; start()")
        started = time.monotonic()
        _wait(database)
        seconds = time.monotonic() - started
        issued, letters = database.execute(_COUNTS).fetchall()[0]
        assert issued == letters == site.mail.count == agreements, (issued, letters, site.mail.count)
        return seconds, max(map(_peak_mb, running))


def _wait(database: psycopg.Connection[Any]) -> None:
    """Where autovacuum is off, the statistics are refreshed each minute as it would refresh them."""
    is_manual, refreshed = database.execute("SHOW autovacuum").fetchall()[0][0] == "off", time.monotonic()
    while database.execute(_LEFT).fetchall()[0][0]:
        time.sleep(0.5)
        if is_manual and time.monotonic() > refreshed + 60:
            database.execute(f"ANALYZE {_GROWING}")
            refreshed = time.monotonic()


def _peak_mb(process: subprocess.Popen[bytes]) -> float:
    found = re.search(r"VmHWM:\s+([0-9]+) kB", Path(f"/proc/{process.pid}/status").read_text())
    assert found is not None
    return int(found[1]) / 1024


def main() -> None:
    if not os.environ.get("DATABASE_URL"):
        sys.exit("Set DATABASE_URL to a PostgreSQL server on which databases can be created.")
    # Any value will do: it tells the installation to start a Redis server of its own.
    os.environ["REDIS_URL"] = "own"
    print("Agreements  Workers   Seconds  ms each  Largest worker (MB)")
    for argument in sys.argv[1:] or ["2500:1", "2500:2", "25000:2"]:
        agreements, workers = map(int, argument.split(":"))
        seconds, mb = measure(agreements, workers)
        print(
            f"{agreements:>10,} {workers:>8} {seconds:>9.1f} {1000 * seconds / agreements:>8.1f} {mb:>8.0f}", flush=True
        )


if __name__ == "__main__":
    main()
