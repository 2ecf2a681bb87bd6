"""Real transactions, in threads that start together."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core import mail
from django.db import connection, transaction

from common import dispatch
from common.errors import Refused
from common.models import Email, Job
from common.tasks import send_emails
from directions.models import Direction
from submissions import drafts
from submissions.models import Case
from tests.world import ACCEPT, GROUNDS, WPA, upload

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("committing")]


def together(*actions):
    start = threading.Barrier(len(actions))

    def run(action):
        start.wait()
        try:
            return action()
        except Refused as refusal:
            return refusal
        finally:
            connection.close()

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(run, actions))


def refusals(results):
    return sum(isinstance(result, Refused) for result in results)


def test_two_submissions_of_one_draft_make_one_case_with_its_files(world):
    world.year_return()
    draft = world.draft(WPA, 6, value=-1, **GROUNDS)
    drafts.attach(user=world.signatory, draft_id=draft.pk, upload=upload(), today=world.today)
    draft.refresh_from_db()
    first, second = together(lambda: world.submit(draft), lambda: world.submit(draft))
    assert first == second == Case.objects.get(procedure=WPA)
    assert first.events.get().documents.get().file.read() == b"evidence"
    assert len(world.emails(first.reference)) == 3


def test_two_approvals_make_one_direction(world, case):
    world.consult(case)
    world.propose(case, **ACCEPT)
    assert refusals(together(*[lambda: world.step(case, "approve-direction")] * 2)) == 1
    assert Direction.objects.count() == 1
    assert world.figure("WPA[6]") == -10_000_000


def test_two_requests_cannot_together_claim_more_than_the_limit(world):
    world.year_return()
    one, other = (world.draft(WPA, 6, value=-25_000_000, **GROUNDS) for _ in range(2))
    assert refusals(together(lambda: world.submit(one), lambda: world.submit(other))) == 1
    assert Case.objects.filter(procedure=WPA).count() == 1


def test_two_reductions_cannot_both_have_the_same_capacity(wind):
    one, other = (wind.draft("tec-reduction", kind="reduction", mw=300, effective="2027-06-01") for _ in range(2))
    results = together(lambda: wind.submit(one), lambda: wind.submit(other))
    [refusal] = [each for each in results if isinstance(each, Refused)]
    assert "at most the 100 MW still held, counting WIND-TEC-0001" in str(refusal)


def test_two_sweeps_and_two_senders_send_each_reminder_once(world, case):
    world.on("2027-07-20")
    together(world.sweep, world.sweep)
    together(send_emails, send_emails)
    assert sum(message.subject.startswith("Reminder: Determine") for message in mail.outbox) == 1
    assert len(mail.outbox) == Email.objects.count()


def test_an_approval_racing_the_expiry_leaves_one_decision(world):
    case = world.income_event()
    world.consult(case)
    findings = {"force_majeure": "yes", "caused": "yes", "mitigated": "yes"}
    world.propose(case, outcome="varied", value=4_000_000, reasons="Less.", **findings)
    world.on("2027-08-18")
    assert refusals(together(world.sweep, world.sweep, lambda: world.step(case, "approve-direction"))) == 1
    assert Direction.objects.get().outcome == "deemed-approved"


def test_an_action_that_is_rolled_back_sends_nothing(world, case, monkeypatch):
    world.consult(case)
    world.propose(case, **ACCEPT)
    draft = world.draft(WPA, 6, value=-1, **GROUNDS)
    before = Email.objects.count(), Job.objects.count(), world.licence.entries.count()
    handed_over = []
    monkeypatch.setattr(dispatch, "_hand_over", lambda *message: handed_over.append(message))
    with transaction.atomic():
        world.step(case, "approve-direction")
        world.submit(draft)
        transaction.set_rollback(True)
    assert (Email.objects.count(), Job.objects.count(), world.licence.entries.count()) == before
    assert handed_over == []
    world.submit(draft)
    assert handed_over
