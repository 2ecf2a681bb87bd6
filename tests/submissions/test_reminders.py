from datetime import date, timedelta

import pytest

from common.business_days import BusinessDays
from common.models import Email
from submissions.schedule import stages


def sent(case):
    """(day, first word, recipient) of each reminder about the case."""
    reminders = Email.objects.filter(key__startswith="reminder:", subject__contains=case.reference).order_by("pk")
    return [(str(e.written_date), e.subject.partition(":")[0], e.recipient.partition("@")[0]) for e in reminders]


def sweep_daily(world, last):
    while world.today < date.fromisoformat(last):
        world.on(world.today + timedelta(days=1)).sweep()


def test_reminders_come_before_a_deadline_and_once_when_it_is_missed(world, case):
    world.on("2027-07-18")
    sweep_daily(world, "2027-08-21")
    assert sent(case) == [
        ("2027-07-20", "Reminder", "officer"),
        ("2027-08-03", "Reminder", "officer"),
        ("2027-08-10", "Reminder", "officer"),
        ("2027-08-16", "Reminder", "officer"),
        ("2027-08-18", "Missed", "approver"),
        ("2027-08-18", "Missed", "officer"),
    ]


def test_while_the_clock_is_paused_only_the_licensee_is_reminded(world, case):
    world.on("2027-07-19").step(case, "request-information", items=["Why?"])
    for day in ("2027-07-20", "2027-08-05", "2027-08-18", "2027-08-20"):
        world.on(day).sweep()
    assert {recipient for _, _, recipient in sent(case)} == {"preparer", "signatory"}
    assert sent(case)[-1] == ("2027-08-20", "Missed", "signatory")
    # 17 August + 32 days
    world.step(case, "provide-information", item_1_1="Because.")
    world.sweep()
    assert "due 18 September 2027" in world.emails("Reminder: Determine")[-1].subject


def test_three_days_with_no_sweep_lose_no_reminder_and_repeat_none(world, case):
    world.on("2027-07-19").sweep()
    for day in ("2027-07-23", "2027-07-23", "2027-07-24"):
        world.on(day).sweep()
    assert sent(case) == [("2027-07-23", "Reminder", "officer")]


def test_after_a_long_gap_only_the_latest_reminder_goes(world, case):
    world.on("2027-08-12").sweep()
    assert sent(case) == [("2027-08-12", "Reminder", "officer")]


def test_a_closed_case_is_not_chased(world, case):
    world.accept(case)
    world.on("2027-08-20").sweep()
    assert sent(case) == []


def test_only_the_assigned_officer_is_reminded(world, case):
    other = world.people["auditor"]
    other.roles = ["officer"]
    other.save()
    world.step(case, "assign", assignee=other.pk)
    world.on("2027-07-20").sweep()
    assert sent(case) == [("2027-07-20", "Reminder", "auditor")]


@pytest.mark.parametrize(
    ("due", "last_reminder"),
    [
        (date(2027, 6, 30), date(2027, 6, 29)),
        # A Monday, and the Tuesday after Easter Monday.
        (date(2027, 6, 28), date(2027, 6, 25)),
        (date(2027, 3, 30), date(2027, 3, 25)),
    ],
)
def test_the_last_reminder_is_on_the_last_working_day_before(due, last_reminder):
    assert [stage.on for stage in stages(BusinessDays(), "duty", due)][-2:] == [last_reminder, due + timedelta(days=1)]


def test_a_duty_is_raised_chased_and_closed_with_nobody_opening_it(world):
    title = "File the annual return for Relevant Year 7 (2027/28)"
    assert title not in world.on("2028-03-31").duties("filer")
    assert world.on("2028-04-01").duties("filer")[title] == date(2028, 6, 30)
    assert title in world.browser("preparer").get("/").text
    assert title not in world.browser("officer").get("/").text
    world.on("2028-07-01").sweep()
    assert [email.subject.partition(":")[0] for email in world.emails(title)] == ["To do"] * 2 + ["Missed"] * 2
    world.year_return(7)
    assert title not in world.browser("preparer").get("/").text
