"""Open deadlines as iCalendar (RFC 5545). Other firms' servers fetch it, so it holds only titles and references."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from urllib.parse import urlsplit

import icalendar
from django.conf import settings
from django.urls import reverse

from common.dates import DAY
from common.formats import count
from parties.models import User
from reports.diary.listing import Day, by_day
from submissions.access import deadlines_for

# A day with more than this has one event that stands for them all.
MOST_A_DAY = 20


def feed_for(user: User, now: datetime) -> bytes:
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//Licence Docket//Deadlines//EN")
    calendar.add("version", "2.0")
    calendar.add("name", "Licence Docket deadlines")
    calendar.add("x-wr-calname", "Licence Docket deadlines")
    calendar.add("refresh-interval", icalendar.vDuration(timedelta(hours=1)), parameters={"VALUE": "DURATION"})
    calendar.add("x-published-ttl", "PT1H")
    for day in by_day(deadlines_for(user), MOST_A_DAY).values():
        for event in _events(day, user):
            event.add("dtstamp", now.astimezone(UTC))
            calendar.add_component(event)
    return calendar.to_ical()


def _events(day: Day, user: User) -> Iterator[icalendar.Event]:
    if day.more:
        path = f"{reverse('calendar')}?when={day.on}"
        yield _event(f"day-{day.on}-{user.organisation_id}", day.on, count(day.count, "deadline"), path)
        return
    for each in day.deadlines:
        summary = f"{each.case or each.licence.code}: {each.title}"
        event = _event(f"deadline-{each.pk}", day.on, summary, each.path, each.paragraph)
        event.add("sequence", len(each.moves))
        yield event


def _event(key: str, on: date, summary: str, path: str, paragraph: str = "") -> icalendar.Event:
    event, address = icalendar.Event(), settings.SITE_URL + path
    event.add("uid", f"{key}@{urlsplit(settings.SITE_URL).hostname}")
    event.add("dtstart", on)
    event.add("dtend", on + DAY)
    event.add("summary", _one_line(summary))
    event.add("description", f"{paragraph}\n{address}".strip())
    event.add("url", address)
    event.add("transp", "TRANSPARENT")
    return event


def _one_line(text: str) -> str:
    """The format has no way to write a control character, and the library takes \\N for a new line."""
    printable = "".join(each if each.isprintable() else " " for each in text)
    return " ".join(printable.split()).replace("\\N", "\\\N{WORD JOINER}N")
