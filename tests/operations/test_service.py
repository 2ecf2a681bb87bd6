import io
import json
import logging
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from django.urls import reverse
from django.utils import timezone

from common.log_lines import JsonFormatter
from common.models import Email, Job
from common.tasks import send_emails
from common.work import attempt
from operations.tasks import seal_records
from submissions.tasks import sweep_deadlines
from tests.system.servers import MailServer, free_port


def failing(client, **query):
    reply = client.get("/readyz", query, headers={"Host": "10.0.0.7"})
    names = [name for name, check in reply.json()["checks"].items() if not check["ok"]]
    assert reply.status_code == (503 if names else 200)
    return names


def test_readiness_follows_the_database_the_broker_and_the_sweep(committing, client, settings, time_machine):
    assert failing(client) == ["sweep", "sealing"]
    sweep_deadlines.apply(throw=True)
    seal_records.apply(throw=True)
    assert failing(client) == []
    time_machine.move_to(timezone.now() + timedelta(minutes=6))
    assert client.get("/readyz").json()["checks"]["sweep"]["age_seconds"] >= 360
    settings.CELERY_BROKER_TRANSPORT_OPTIONS, settings.CELERY_BROKER_URL = {}, f"redis://127.0.0.1:{free_port()}/0"
    assert failing(client) == ["broker", "sweep", "sealing"]
    assert failing(client, only="database") == []

    def down(*_):
        raise OperationalError("db.internal refused")

    with connection.execute_wrapper(down):
        assert failing(client, only="database") == ["database"]
        assert "db.internal" not in client.get("/readyz").text
        assert client.get("/healthz").json() == {"ok": True}
    assert (client.get("/readyz?only=disk").status_code, client.post("/healthz").status_code) == (400, 405)


def test_an_administrator_sees_failed_work_and_retries_it(world, company, settings):
    world.year_return()
    port = free_port()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", port
    send_emails()
    job = Job.objects.get(arguments__revision_id=world.licence.revisions.last().pk)
    attempt(Job, job.pk, lambda _: int("a confidential sum"))

    admin, address = world.browser("admin"), reverse("service")
    for words in ("Email to signatory@example.org", "ConnectionRefusedError", "Recomputing revision 2", "confidential"):
        assert words in admin.get(address).text
    others = world.browser("company-admin").get(address).text
    assert ("ValueError" in others, "confidential sum" in others, "signatory@" in others) == (True, False, False)
    assert {world.browser(who).post(address).status_code for who in ("officer", "licensee-admin")} == {403}
    out = io.StringIO()
    call_command("failed_work", stdout=out)
    assert f"job {job.pk}, {job.key}, 1 attempt: ValueError" in out.getvalue()

    api, retries = world.api("admin"), reverse("api:service-retries")
    assert api.post(retries, {"kind": "job", "id": job.pk}).json() == {"retried": 1}
    attempt(Job, job.pk, lambda _: None)
    assert api.post(retries, {"kind": "job", "id": job.pk}).status_code == 409
    assert api.post(retries, {"id": job.pk}).status_code == 400
    with MailServer(port) as mail:
        admin.post(address)
        send_emails()
    assert mail.count == Email.objects.count() > 0
    assert api.get(reverse("api:service")).json()["failures"] == []


@pytest.fixture
def log(caplog):
    """The lines that are written, as an installation that is not a demo writes them."""
    caplog.set_level(logging.INFO, "operations.requests")
    written = io.StringIO()
    handler = logging.StreamHandler(written)
    handler.setFormatter(JsonFormatter())
    logging.getLogger().addHandler(handler)
    yield lambda: [json.loads(line) for line in written.getvalue().splitlines()]
    logging.getLogger().removeHandler(handler)


def test_the_log_says_what_happened_and_quotes_nothing(committing, people, client, log, monkeypatch):
    secret = "hush" + "hush"

    def broken(*_, **__):
        raise ValueError(secret)

    client.force_login(people["admin"])
    client.raise_request_exception = False
    found = client.get(reverse("search"), {"q": secret})
    client.get(reverse("accept-invitation", args=[secret]))
    monkeypatch.setattr("operations.views.case_for", broken)
    failed = client.get(reverse("mark", args=[secret]))
    monkeypatch.setattr("submissions.tasks.sweep", broken)
    sweep_deadlines.apply()

    lines = log()
    assert secret not in json.dumps(lines)
    request = {"route": "search", "status": 200, "user": people["admin"].pk, "request": found["X-Request-ID"]}
    assert request.items() <= lines[0].items()
    in_view, in_task = (line for line in lines if "exceptions" in line)
    assert in_view["request"] == failed["X-Request-ID"]
    assert in_view["exceptions"][0]["type"] == "ValueError"
    assert in_view["exceptions"][0]["at"][-2].startswith("operations/views.py:")
    assert "submissions.tasks.sweep_deadlines" in in_task["message"]
