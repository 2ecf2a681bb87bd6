"""One run: set up, work while servers die, let the backlog clear, and audit."""

import json
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from benchmarks.faults import audit, casework, killing
from benchmarks.faults.casework import Acknowledged
from benchmarks.faults.client import Client
from benchmarks.faults.evidence import Evidence, gather
from benchmarks.faults.installation import DOCKET, WEB, Installation
from benchmarks.faults.processes import DrillError, Stopped, wait_until

_OWED = """
SELECT EXISTS (SELECT FROM common_job WHERE done_at IS NULL) OR EXISTS (SELECT FROM common_email WHERE done_at IS NULL)
"""
_SWEPT = "SELECT FROM operations_heartbeat WHERE task LIKE '%%.sweep_deadlines' AND finished_at > %s"
_TRIED_AGAIN = """
SELECT (SELECT count(*) FROM common_job WHERE attempts > 1), (SELECT count(*) FROM common_email WHERE attempts > 1)
"""


@dataclass(frozen=True)
class Form:
    actions: int
    clients: int
    licences: int
    workers: int
    lease_seconds: float
    is_short: bool


FULL = Form(actions=1000, clients=8, licences=4, workers=2, lease_seconds=20, is_short=False)
SHORT = Form(actions=50, clients=4, licences=2, workers=1, lease_seconds=3, is_short=True)


def run(form: Form, seed: int, folder: Path) -> list[str]:
    """Returns every promise that was broken."""
    with Installation(folder, workers=form.workers, lease_seconds=form.lease_seconds) as site:
        site.start_backing_services()
        made = site.run(sys.executable, "-m", "benchmarks.faults.set_up", str(form.licences))
        if made.returncode:
            raise DrillError(f"Setting up failed.\n{made.stderr}")
        world = json.loads(made.stdout)
        site.start_product()
        client = Client(site.ports[WEB], world["tokens"])
        planned = casework.plan(client, world["licences"], world["today"], form.actions, seed)
        kills = killing.schedule(form.actions, seed, short=form.is_short)

        started = time.monotonic()
        _work(form, [steps for _, steps in planned], kills, site, client)
        worked, last_restart = time.monotonic(), datetime.now(UTC)
        with site.connect() as database:
            wait_until(lambda: not database.execute(_OWED).fetchall()[0][0], "the jobs and emails to be done")
            settled = time.monotonic()
            # Only what was killed has been restarted. The rest must have got over it by themselves.
            wait_until(lambda: database.execute(_SWEPT, [last_restart]).rowcount, "beat to start another sweep")
            jobs, emails = database.execute(_TRIED_AGAIN).fetchall()[0]
        site.wait_until_ready()

        with ThreadPoolExecutor() as pool:
            verifying = pool.submit(site.run, *DOCKET, "verify")
            cases, found = [told for told, _ in planned], gather(site, client, world["licences"])
        verified = verifying.result()

    breaches = audit.audit(cases, found) or list(audit.blind_spots(cases, found))
    if verified.returncode:
        breaches.append(f"docket verify failed.\n{verified.stdout}{verified.stderr}")
    figures = {
        "Actions acknowledged": form.actions,
        "Kills": len(kills),
        "Requests sent again for want of an answer": len(client.retried),
        "Of those, already done, so the first answer was replayed": len(client.done_unanswered),
        **_counts(cases, found),
        "Jobs that took more than one attempt": jobs,
        "Emails that took more than one attempt": emails,
        "Seconds of casework": round(worked - started),
        "Seconds more until nothing was owed": round(settled - worked),
    }
    print("", *(f"{name:<60}{number:>7,}" for name, number in figures.items()), "", sep="\n")
    return breaches


def _work(
    form: Form, cases: list[list[Callable[[], None]]], kills: list[killing.Kill], site: Installation, client: Client
) -> None:
    pace = killing.Pace(client.stopping)

    def take_through(steps: list[Callable[[], None]]) -> None:
        try:
            for step in steps:
                with pace.action():
                    step()
        except Stopped:
            pass
        except Exception:
            client.stopping.set()
            raise

    with ThreadPoolExecutor(form.clients) as pool:
        outcomes = pool.map(take_through, cases)
        try:
            killing.carry_out(kills, form.actions, site, client, pace)
        except Stopped:
            pass
        except BaseException:
            client.stopping.set()
            raise
    list(outcomes)


def _counts(cases: list[Acknowledged], found: Evidence) -> dict[str, int]:
    return {
        "Cases": len(found.events),
        "Events": sum(map(len, found.events.values())),
        "Documents": len(found.files),
        "Directions": len(found.directions),
        "Racing or repeated approvals refused": sum(case.approvals_refused for case in cases),
        "Revisions": found.revisions,
        "Letters": len(found.letters_are_whole),
        "Emails written": len(found.written),
        "Emails delivered, by Message-ID": len({identity for _, identity in found.delivered}),
        "Repeats under the same Message-ID": len(found.delivered) - len(set(found.delivered)),
    }
