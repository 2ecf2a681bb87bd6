"""Invented agreements for the statement round's benchmark. This runs inside the installation that is measured."""

from datetime import date
from typing import Any

from celery import current_app
from django.utils import timezone

from agreements import keeping
from agreements.importing import create_in_bulk
from agreements.methodology import ensure_methodology, record_settings
from agreements.rounds import start_round
from calculations.models import SharedWork
from common.models import Email, Job
from parties.models import Organisation, User
from parties.roles import Role
from reports.demo.accounts import create_accounts
from reports.demo.calendar import set_date
from reports.demo.company import office_of, wider_statement
from reports.demo.office import run_jobs

TODAY, ZONES, SHARERS, CHUNK = date(2027, 7, 1), 27, 5, 1000


def _details(number: int) -> dict[str, Any]:
    """Half are on the fixed basis. Each has three components, one of them shared among five agreements."""
    factors = {"reuse_factor": "0.46", "strategic_factor": "0.8", "distance_factor": "1"}
    works = [
        {"name": name, "cost": str(cost + number), "shared": f"line {number // SHARERS}" * (name == "Line"), **factors}
        for name, cost in (("Bay", 2_000_000), ("Cable", 5_000_000), ("Line", 20_000_000))
    ]
    election = {"election_date": "2026-06-01", "elected_amount": "30000", "elected_limit": "9000"} if number % 2 else {}
    return {
        "name": f"Project {number}",
        "category": "a",
        "capacity_mw": "100",
        "zone": str(1 + number % ZONES),
        "agreement_date": "2026-06-01",
        "charging_date": f"{2028 + number % 8}-10-31",
        "works": works,
        "spend": [{"period": "2026-04-01", "share": "10"}, {"period": "2028-04-01", "share": "60"}],
        **election,
    }


def seed(agreements: int) -> None:
    people = create_accounts()
    officer, company = people["company-officer"], people["company-officer"].organisation
    set_date(TODAY)
    office = office_of(people, ensure_methodology(company, TODAY), TODAY)
    record_settings(user=officer, answers={"vat_rate": 20, "vat_from": "2011-01-04"}, today=TODAY)
    for year in (2024, 2027):
        wider_statement(
            office, year, {zone: [200 * zone + ahead for ahead in range(4)] for zone in range(1, ZONES + 1)}
        )
    run_jobs()
    for first in range(0, agreements, CHUNK):
        numbers = range(first, min(first + CHUNK, agreements))
        users = Organisation.objects.bulk_create(keeping.new_user(company, f"User {number}") for number in numbers)
        User.objects.bulk_create(
            User(email=f"signatory{each.pk}@example.org", name="Signatory", organisation=each, roles=[Role.SIGNATORY])
            for each in users
        )
        made = [
            keeping.new_agreement(company, u, f"A{n}", _details(n), TODAY) for n, u in zip(numbers, users, strict=True)
        ]
        create_in_bulk(made, "Benchmark", TODAY)
        SharedWork.objects.bulk_create(
            SharedWork(licence=e, name=e.details["works"][2]["shared"], mw=100) for e in made
        )
    Email.objects.update(done_at=timezone.now())


def start() -> None:
    start_round(user=User.objects.get(email="company-officer@example.org"), period_key="2027-10", today=TODAY)
    # This process ends before its publishing thread would, and no beat is running to find the job.
    job = Job.objects.latest("pk")
    current_app.send_task(job.task, args=[job.pk])
