from datetime import timedelta

import pytest
from django.db import OperationalError, connection
from django.test import Client
from django.utils import timezone

from common.models import Job
from common.work import attempt


@pytest.mark.parametrize(
    ("error", "status", "wait", "words"),
    [(OperationalError, 503, "5", "database is not available"), (KeyError, 500, None, "Something went wrong")],
)
def test_an_outage_is_told_apart_from_a_fault(db, error, status, wait, words):
    def fail(*_):
        raise error("confidential")

    client = Client(raise_request_exception=False)
    with connection.execute_wrapper(fail):
        page, api = client.get("/register/"), client.get("/api/v1/register/entries/")
    assert words in api.json()["errors"][0]["message"]
    for reply in (page, api):
        assert (reply.status_code, reply.headers.get("Retry-After")) == (status, wait)
        assert words in reply.text
        assert "confidential" not in reply.text


def test_a_lease_keeps_others_off_until_it_lapses_and_a_late_failure_undoes_nothing(db, settings, time_machine):
    settings.LEASE_SECONDS = 30
    job, done_after = Job.objects.create(key="k"), []

    def stall(_):
        started = timezone.now()
        for seconds in (20, 40):
            time_machine.move_to(started + timedelta(seconds=seconds))
            attempt(Job, job.pk, lambda _, seconds=seconds: done_after.append(seconds))
        raise TimeoutError

    attempt(Job, job.pk, stall)
    job.refresh_from_db()
    assert (done_after, job.attempts, job.last_error, bool(job.done_at)) == ([40], 2, "", True)
