import re
from datetime import date

from django.conf import settings

from common.models import Email
from reports.tasks import send_digests


def test_it_goes_once_a_week_whichever_day_a_worker_runs(desk, indexed):
    def sent_on(day):
        before = Email.objects.count()
        desk.on(day)
        send_digests()
        return {email.recipient.partition("@")[0]: email for email in Email.objects.order_by("pk")[before:]}

    assert send_digests.name in settings.CELERY_BEAT_SCHEDULE
    indexed(due_in=-1, on_expiry="deemed-approved", pence_at_stake=640_000_000)
    # The week before runs from 10 to 16 May.
    for day in (9, 10, 16, 17):
        indexed(is_open=False, decided_date=date(2027, 5, day), in_time_net=True)
    sent = sent_on("2027-05-19")
    assert set(sent) == {"approver", "admin", "company-approver", "company-admin"}
    assert sent["approver"].subject == "Weekly digest for Demo Authority: week of 17 May 2027"
    body, browser = sent["approver"].body, desk.browser("approver")
    assert "Money at risk: £6,400,000.00" in body
    for label, cases in (("Overdue", 1), ("Decided", 2)):
        link = re.search(rf"{label}: {cases}\n  (http\S+)", body)[1]
        assert f"<strong>{cases} case" in browser.get(link).text
    assert "All open cases: 0" in sent["company-admin"].body
    assert "Shortfall: £0.00" in sent["company-admin"].body

    assert sent_on("2027-05-19") == sent_on("2027-05-23") == {}
    assert len(sent_on("2027-05-24")) == 4
    after_an_outage = sent_on("2027-06-18")
    assert Email.objects.filter(subject__contains="digest").count() == 12
    assert "week of 14 June 2027" in after_an_outage["admin"].subject


def test_it_lists_the_deciders_deadlines_for_the_next_fortnight(world, case):
    """The request must be determined by Tuesday 17 August."""
    for day, is_listed in (("2027-08-02", False), ("2027-08-03", True)):
        Email.objects.all().delete()
        world.on(day)
        send_digests()
        body = Email.objects.get(recipient=world.approver.email).body
        assert (f"Determine the request ({case}): 17 August 2027, 14 days left" in body) == is_listed
        assert (case.get_absolute_url() in body) == is_listed
