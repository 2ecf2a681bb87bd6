"""The pages, sweeps and actions that are timed. This runs inside the installation that is measured."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from celery import current_app
from django.conf import settings
from django.db import connection
from django.test import Client

from benchmarks.scale import answering
from benchmarks.scale.history import ACCEPT, ANSWER, QUESTION
from benchmarks.scale.shape import TODAY, code_of
from common.models import Email
from directions.models import Letter
from operations.integrity import seals
from parties.models import Licence, User
from parties.roles import Role
from reports.demo.office import Office
from reports.models import SearchEntry
from reports.tallies.catalogue import reports_for
from submissions.models import Case, Deadline, Draft, DutyReview, Event
from submissions.sweep import sweep

timed = partial(answering.timed, connection=connection)


def _user(name: str) -> User:
    return User.objects.select_related("organisation").get(email=f"{name.lower()}@example.org")


@cache
def _client(name: str) -> Client:
    client = Client(SERVER_NAME="localhost")
    client.force_login(_user(name))
    return client


def contents() -> dict[str, int]:
    counted = {
        "Licences": Licence.objects,
        "Cases": Case.objects,
        "Events": Event.objects,
        "Search rows": SearchEntry.objects,
        "Deadlines": Deadline.objects,
        "Emails": Email.objects,
        "Letters": Letter.objects,
        "Open cases": Case.objects.filter(is_open=True),
        "Open deadlines": Deadline.objects.filter(closed_date=None),
    }
    return {name: rows.count() for name, rows in counted.items()}


def reports() -> dict[str, str]:
    return {report.title: report.key for report in reports_for(_user("officer"))}


def open_cases(copy: int) -> list[str]:
    """With the officer, with the approver, and with the licensee."""
    return [case.reference for case in Case.objects.filter(licence__code=code_of(copy), is_open=True)]


def page(name: str, path: str, expected: str) -> tuple[float, int]:
    """The whole request, through the middleware and the template."""
    client, replies = _client(name), []
    found = timed(lambda: replies.append(client.get(path)))
    assert replies[0].status_code == 200, (path, replies[0].status_code)
    assert expected in replies[0].text, (path, expected)
    return found


def seal_copies() -> tuple[float, int]:
    """The copies were made by SQL, so no sweep has sealed them."""
    return timed(lambda: seals.seal_for(seconds=math.inf))


def idle_sweep() -> tuple[float, int]:
    """Every task that beat sends at each sweep."""
    current_app.loader.import_default_modules()
    names = [e["task"] for e in settings.CELERY_BEAT_SCHEDULE.values() if e["schedule"] == settings.SWEEP_SECONDS]
    return timed(lambda: [current_app.tasks[name]() for name in names])


def busy_sweep(copies: list[int]) -> tuple[float, int]:
    """These licences have not had the day's review, and every dated deadline of theirs is owed a reminder."""
    ours = {"licence__code__in": [code_of(copy) for copy in copies]}
    DutyReview.objects.filter(**ours).delete()
    owed = Deadline.objects.filter(**ours, closed_date=None, due_date__isnull=False).update(remind_date=TODAY)
    found = timed(lambda: sweep(TODAY))
    assert owed
    assert DutyReview.objects.filter(**ours).count() == len(set(copies))
    assert not Deadline.objects.filter(remind_date__lte=TODAY).exists()
    return found


@cache
def _colleague() -> User:
    authority = _user("officer").organisation
    return User.objects.create(
        email="colleague@example.org", name="Colleague", organisation=authority, roles=[Role.OFFICER]
    )


@cache
def _actions(copy: int) -> dict[str, Callable[[], object]]:
    """They are taken in this order, once each."""
    licence = Licence.objects.get(code=code_of(copy))
    office = Office(licence, _user(licence.code), _user("officer"), _user("approver"), TODAY)
    ordinary, proposed, deeming = licence.cases.filter(is_open=True)
    step, deeming_step = partial(office.step, ordinary), partial(office.step, deeming)
    return {
        "Assign": partial(step, "assign", assignee=_colleague().pk),
        "Add a note": partial(step, "note", text="Checked the cable."),
        "Request information": partial(step, "request-information", items=[QUESTION]),
        "Answer": partial(step, "provide-information", item_2_1=ANSWER),
        "Record a consultation": partial(office.consult, ordinary),
        "Answer, under a deeming clock": partial(deeming_step, "provide-information", item_2_1=ANSWER),
        "Request information, under a deeming clock": partial(deeming_step, "request-information", items=[QUESTION]),
        "Draft a direction": partial(step, "draft-direction", **ACCEPT),
        "Send it for approval": partial(step, "send-for-approval"),
        "Approve a direction": partial(office.step, proposed, "approve-direction"),
        "Submit a filing": partial(office.submit, Draft.objects.get(licence=licence, case=None)),
    }


def visitors(copies: list[int], each: int) -> list[dict[str, Any]]:
    """Signs in new officers and signatories, so many of each for each licence."""
    found = []
    for copy in copies:
        licence, case = Licence.objects.get(code=code_of(copy)), open_cases(copy)[0]
        for number in range(each):
            for role, organisation in ((Role.OFFICER, licence.decider), (Role.SIGNATORY, licence.filer)):
                name = f"{role}-{copy}-{number}"
                User.objects.create(email=f"{name}@example.org", name=name, organisation=organisation, roles=[role])
                cookies = {key: cookie.value for key, cookie in _client(name).cookies.items()}
                found.append({"role": role, "code": licence.code, "case": case, "cookies": cookies})
    return found


def serve() -> None:
    answering.answer(
        {
            **{each.__name__: each for each in (contents, reports, open_cases, page, visitors)},
            **{each.__name__: each for each in (seal_copies, idle_sweep, busy_sweep)},
            "actions": lambda copy: list(_actions(copy)),
            "action": lambda copy, name: timed(_actions(copy)[name]),
            "events": Event.objects.count,
        }
    )
