"""A licence to work on, with figures that are easy to check by hand.

The index is flat at 1.2 times the base, so RPI is 1.2 and the discount rate 4.43% in every year. The floor starts
with the regime, and PCAC and PCAF are nil. With no outage AIC is 1.02, so in a whole year:

    Cap Level    89,850,000 × 1.02 × 1.2 = 109,976,400
    Floor Level  50,900,000 × 1.2        =  61,080,000
    BNCOC         2,000,000 × 1.2        =   2,400,000

Year 6 (2026/27) opens the second period, so its position needs no earlier return.
"""

from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time
from fractions import Fraction

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from rest_framework.test import APIClient

from calculations import results
from calculations.releases import import_rpi
from common.dates import add_months
from common.errors import Refused
from common.models import Email
from reports.demo.office import Office, run_jobs
from submissions.procedures.catalogue import matter_of
from submissions.standing import standing_of
from submissions.sweep import sweep

CAP, FLOOR = 109_976_400, 61_080_000
SETTLED = {"floor_start_date": "2021-01-01", "PCAC": 0, "PCAF": 0, "BNCOA": 2_000_000}
WPA = "within-period-adjustment"
GROUNDS = {"grounds": ["pre-emption"], "evidence": "Prices are high.", "calculation": "Part of the excess."}
ACCEPT = {"grounds_shown": "yes", "outcome": "accepted", "reasons": "The excess is firm."}
INCOME_EVENT = {
    "event_date": "2027-01-19",
    "event": "Sabotage of the cooling plant.",
    "why": "It was beyond our control.",
    "costs": 5_000_000,
    "value": 5_000_000,
    "calculation": "Invoices less insurance.",
    "efficiency": "Tendered at secret prices.",
}


def index_file(until="2045-12", value="311.316", released=None, **months):
    """An ONS download from January 2021. Months can be overridden, as in m2023_01="300"."""
    last = date.fromisoformat(f"{until}-01")
    lines = ['"CDID","CHAW"', f'"Release date","{released or add_months(last, 1).replace(day=20)}"']
    month = date(2021, 1, 1)
    while month <= last:
        lines.append(f'"{month:%Y %b}","{months.get(f"m{month:%Y_%m}", value)}"')
        month = add_months(month, 1)
    return "\n".join([*lines, ""]).encode()


def import_index(until="2045-12", **options):
    return import_rpi(content=index_file(until, **options), user=None, today=date(2046, 2, 1))


def upload(name="evidence.txt", content=b"evidence"):
    return SimpleUploadedFile(name, content)


@contextmanager
def refused(*words, error=Refused):
    """The action is rejected, with all of these words among its messages and paragraphs."""
    with pytest.raises(error) as caught:
        yield caught
    for word in words:
        assert word in str(caught.value)


@dataclass
class World(Office):
    """Moving its date moves the clock on the wall too, so that pages and tasks agree with it."""

    people: dict = field(default_factory=dict)
    wall_clock: object = None

    def on(self, day):
        super().on(str(day))
        self.wall_clock.move_to(datetime.combine(self.today, time(12), UTC), tick=True)
        return self

    def year_return(self, year=6, revenue=CAP + 40_000_000, outage=0, **more):
        return self.file("annual-submission", year, CAR=revenue, outage_mwh=outage, **more)

    def adjustment(self, value=-10_000_000, year=6, **more):
        return self.file(WPA, year, value=value, **GROUNDS, **more)

    def income_event(self, year=6, **more):
        return self.file("income-adjusting-event", year, **{**INCOME_EVENT, **more})

    def accept(self, case):
        self.consult(case)
        return self.direct(case, **ACCEPT)

    def figures(self):
        """The stored result, once the worker's jobs have been done."""
        run_jobs()
        return results.latest(self.licence).figures

    def figure(self, key):
        return Fraction(self.figures()[key].value)

    def matter(self, case):
        case.refresh_from_db()
        return matter_of(case, self.today)

    def standing(self, case):
        return standing_of(self.matter(case))

    def flags(self, case):
        """The paragraphs under which its filing was flagged."""
        return [c["paragraph"] for c in self.matter(case).history.filing.checks if c["verdict"] == "flagged"]

    def sweep(self):
        sweep(self.today)

    def duties(self, side):
        """Open duties and deadlines after a sweep: the due date of each, by title."""
        self.sweep()
        return dict(self.licence.deadlines.filter(side=side, closed_date=None).values_list("title", "due_date"))

    def emails(self, subject):
        return list(Email.objects.filter(subject__contains=subject).order_by("pk"))

    def browser(self, who):
        client = Client()
        client.force_login(self.people[who])
        return client

    def api(self, who):
        client = APIClient()
        client.default_format = "json"
        client.force_authenticate(self.people[who])
        return client
