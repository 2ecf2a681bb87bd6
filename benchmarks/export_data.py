"""Invented cases for the export benchmark, and the downloads themselves. This runs inside the installation."""

import csv
import json
import re
import tempfile
import time
import zipfile
from datetime import date
from pathlib import Path

from django.test import Client

from common.dates import DAY
from parties.models import Licence, User
from reports.demo.accounts import create_accounts
from reports.demo.calendar import set_date
from reports.tallies.catalogue import reports_for
from submissions.models import Case, Payment

TODAY, LICENCES, CHUNK = date(2027, 7, 1), 1000, 5000
PROCEDURES = ("within-period-adjustment", "income-adjusting-event", "annual-submission", "true-up")


def seed(rows: int) -> None:
    """Only index rows, which are all that a report reads. Each case is open, and in every other report too."""
    people = create_accounts()
    set_date(TODAY)
    parties = {"filer": people["signatory"].organisation, "decider": people["officer"].organisation}
    licences = Licence.objects.bulk_create(
        Licence(code=f"L{n}", name=f"Interconnector {n}", regime="cap-and-floor", registered_date=TODAY, **parties)
        for n in range(LICENCES)
    )
    for first in range(0, rows, CHUNK):
        cases = Case.objects.bulk_create(
            Case(
                reference=f"L{n % LICENCES}-WPA-{n:06}",
                licence=licences[n % LICENCES],
                procedure=PROCEDURES[n % len(PROCEDURES)],
                period_label="Relevant Year 6 (2026/27)",
                headline=f"−£{37 * n:,}.50 requested",
                stage="With the Authority",
                turn="decider",
                opened_date=TODAY - n % 500 * DAY,
                due_date=TODAY + (n % 90 - 10) * DAY,
                assignee=people["officer"] if n % 3 else None,
                days_late=n % 40,
                decision_due_date=TODAY + (n % 90 - 10) * DAY,
                decided_date=TODAY,
                days_taken=n % 120,
                days_paused=0,
                in_time_net=n % 120 < 92,
                in_time_gross=n % 120 < 92,
                on_expiry="deemed-approved",
                pence_at_stake=-3700 * n - 50,
            )
            for n in range(first, min(first + CHUNK, rows))
        )
        ways = {"payer": "Licensee", "payee": "GB System Operator", "purpose": "An adjustment"}
        Payment.objects.bulk_create(
            Payment(case=case, date=TODAY, financial_year=2027, pence=case.pk, **ways) for case in cases
        )


def _client() -> Client:
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.get(email="officer@example.org"))
    assert client.get("/reports/").status_code == 200
    return client


def _peak_mb() -> float:
    found = re.search(r"VmHWM:\s+([0-9]+) kB", Path("/proc/self/status").read_text())
    assert found is not None
    return int(found[1]) * 1024 / 10**6


def export(file_type: str) -> None:
    """Prints the rows in the file, its size, the seconds taken, and the process's peak memory before and after."""
    client = _client()
    before, started = _peak_mb(), time.monotonic()
    with tempfile.NamedTemporaryFile() as file:
        file.writelines(client.get(f"/reports/open-cases/cases/export.{file_type}").streaming_content)
        file.flush()
        seconds, peak = time.monotonic() - started, _peak_mb()
        if file_type == "csv":
            with open(file.name, encoding="utf-8-sig", newline="") as text:
                rows = sum(1 for _ in csv.reader(text))
        else:
            rows = zipfile.ZipFile(file.name).read("xl/worksheets/sheet1.xml").count(b"<row ")
        print(json.dumps([rows - 1, file.tell() / 10**6, seconds, before, peak]))


def time_pages() -> None:
    client = _client()
    for report in reports_for(User.objects.get(email="officer@example.org")):
        seconds = []
        for path in ("", "cases/"):
            started = time.monotonic()
            assert client.get(f"/reports/{report.key}/{path}").status_code == 200
            seconds.append(time.monotonic() - started)
        print(f"{report.title}: {seconds[0]:.2f} s, and {seconds[1]:.2f} s for a page of its list")
