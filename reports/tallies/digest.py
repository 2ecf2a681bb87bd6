"""The weekly email to each decider's approvers and administrators."""

from datetime import date
from typing import Any

from django.db import transaction

from common.dates import DAY
from common.formats import long_date
from common.mail import queue_email, yet_to_be_told
from parties.access import members
from parties.models import Organisation, User
from parties.roles import Role, Side
from reports.tallies.catalogue import reports_for
from reports.tallies.declaration import Report
from reports.tallies.tally import Tally
from submissions.access import deadlines_for

MOST_DEADLINES, DAYS_AHEAD = 10, 14


def queue_digests(today: date) -> None:
    """It can be run on any day, any number of times. After weeks with no worker, only this week's is sent."""
    monday = today - today.weekday() * DAY
    for decider in Organisation.objects.filter(side=Side.DECIDER):
        key, people = f"digest:{decider.pk}:{monday}", members(decider.pk, Role.APPROVER, Role.ADMINISTRATOR)
        if addresses := yet_to_be_told(key, (person.email for person in people)):
            # What can be seen goes by organisation, so any one of them will do as the reader.
            context = _content(people[0], monday, today)
            with transaction.atomic():
                queue_email(
                    key=key,
                    recipients=addresses,
                    subject=f"Weekly digest for {decider}: week of {long_date(monday)}",
                    template="digest.txt",
                    context=context,
                    today=today,
                )


def _content(user: User, monday: date, today: date) -> dict[str, Any]:
    pressing = deadlines_for(user).filter(due_date__lte=today + DAYS_AHEAD * DAY)
    return {
        "user": user,
        "today": today,
        "days_ahead": DAYS_AHEAD,
        "deadlines": pressing[:MOST_DEADLINES],
        "more_deadlines": max(pressing.count() - MOST_DEADLINES, 0),
        "sections": [_section(report, user, monday, today) for report in reports_for(user) if report.digest],
    }


def _section(report: Report, user: User, monday: date, today: date) -> dict[str, Any]:
    first, last = monday - 7 * DAY, monday - DAY
    tally = Tally(report, user, {"since": first, "until": last} if report.digests_last_week else {}, today)
    totals = {number.column.key: number for number in tally.total.numbers}
    span = f", {long_date(first)} to {long_date(last)}" if report.digests_last_week else ""
    return {"title": tally.title + span, "tally": tally, "numbers": [totals[key] for key in report.digest]}
