"""Choosing an organisation's open deadlines by month, by day, or by why they are in no month."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from django.db.models import Count, Q, QuerySet, Window
from django.db.models.functions import RowNumber

from common.dates import DAY, add_months
from common.errors import Invalid
from common.formats import long_date
from parties.models import User
from submissions.access import deadlines_for
from submissions.models import Deadline
from submissions.standing import PAUSED_NOTE

OVERDUE, PAUSED, UNDATED = "overdue", "paused", "undated"
FIRST_YEAR, LAST_YEAR = 1990, 2199


@dataclass(frozen=True)
class Selection:
    key: str
    title: str
    deadlines: QuerySet[Deadline]
    # Its first day, if it is a whole month.
    month: date | None = None


@dataclass(frozen=True)
class Day:
    on: date
    count: int
    # The first few of them.
    deadlines: list[Deadline]

    @property
    def more(self) -> int:
        return self.count - len(self.deadlines)


def select(user: User, when: str, today: date) -> Selection:
    """`when` is a month, a day, or the name of a list. It is this month if it is empty."""
    deadlines = deadlines_for(user)
    lists = {
        OVERDUE: ("Overdue", Q(due_date__lt=today)),
        PAUSED: ("Clock paused", Q(due_date=None, note=PAUSED_NOTE)),
        UNDATED: ("No date is set", Q(due_date=None) & ~Q(note=PAUSED_NOTE)),
    }
    if when in lists:
        title, condition = lists[when]
        return Selection(when, title, deadlines.filter(condition))
    when = when or f"{today:%Y-%m}"
    day = _first_day(when)
    if when == day.isoformat():
        return Selection(when, f"Due on {long_date(day)}", deadlines.filter(due_date=day))
    return Selection(when, f"{day:%B %Y}", deadlines.filter(due_date__range=(day, add_months(day, 1) - DAY)), day)


def _first_day(when: str) -> date:
    if found := re.fullmatch("([0-9]{4})-([0-9]{2})(?:-([0-9]{2}))?", when):
        with suppress(ValueError):
            day = date(*map(int, found.groups("1")))
            if FIRST_YEAR <= day.year <= LAST_YEAR:
                return day
    raise Invalid(
        f"Ask for a month such as 2027-06 or a day such as 2027-06-30, from {FIRST_YEAR} to {LAST_YEAR}, "
        f"or for {OVERDUE}, {PAUSED} or {UNDATED}.",
        field="when",
    )


def by_day(deadlines: QuerySet[Deadline], most: int) -> dict[date, Day]:
    """A round can put thousands on one day, so only the first few of each day are read."""
    ranked = deadlines.exclude(due_date=None).annotate(
        place=Window(RowNumber(), partition_by="due_date", order_by="pk"),
        that_day=Window(Count("pk"), partition_by="due_date"),
    )
    places = ranked.filter(place__lte=most).values_list("pk", "that_day")
    counts = dict(places)
    days: dict[date, Day] = {}
    for deadline in deadlines.filter(pk__in=list(counts)):
        if due := deadline.due_date:
            days.setdefault(due, Day(due, counts[deadline.pk], [])).deadlines.append(deadline)
    return days


def days_of(month: date, deadlines: QuerySet[Deadline], most: int) -> list[Day]:
    busy = by_day(deadlines, most)
    dates = (month + n * DAY for n in range((add_months(month, 1) - month).days))
    return [busy.get(on) or Day(on, 0, []) for on in dates]
