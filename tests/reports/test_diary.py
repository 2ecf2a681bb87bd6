import re
from datetime import date

import icalendar
import pytest
from django.urls import reverse

from parties.models import User
from reports.models import CalendarFeed
from submissions.models import Deadline
from tests.world import SETTLED

SUBSCRIPTION = "calendar-subscription"


def fetched(client, address):
    reply = client.get(address)
    assert (reply.status_code, reply["Content-Type"]) == (200, "text/calendar; charset=utf-8")
    assert max(map(len, reply.content.split(b"\r\n"))) <= 75
    return icalendar.Calendar.from_ical(reply.content).walk("VEVENT")


def listed(world, who, when):
    return [each["case"] for each in world.api(who).get(reverse("api:calendar"), {"when": when}).json()["results"]]


def month(world, who, when=""):
    """The page's days by date, and what is beside them."""
    page = world.browser(who).get(reverse("calendar"), {"when": when}).text
    grid, _, beside = page.partition("</ol>")
    return dict(re.findall(r'(?s)<time datetime="(.*?)"(.*?)(?=<time|\Z)', grid)), beside, page


def test_a_deadline_moves_and_goes_in_the_calendar_and_its_feed(world, new_world, client):
    new_world(code="SEC", holder="second-licensee", today=world.today, index_until=None, **SETTLED)
    case = world.income_event()
    officers, filers, others = (
        world.api(who).post(reverse(f"api:{SUBSCRIPTION}")).json()["address"]
        for who in ("officer", "signatory", "second-licensee")
    )

    def of_case(address):
        return [each for each in fetched(client, address) if case.reference in each["summary"]]

    # Three months from 17 May.
    [first] = of_case(officers)
    assert (first["dtstart"].dt, first["dtend"].dt) == (date(2027, 8, 17), date(2027, 8, 18))
    assert first["url"] == f"http://testserver{case.get_absolute_url()}"
    assert "£5,000,000" in case.deadlines.get().note
    assert not re.search("£|Sabotage", client.get(officers).text.replace("\r\n ", ""))
    assert of_case(filers) == []
    days, _, page = month(world, "officer", "2027-08")
    assert [day for day, cell in days.items() if case.reference in cell] == ["2027-08-17"]
    assert len(days) == 31
    # 1 August 2027 is a Sunday.
    assert all(each in page for each in ("month-from-7", 'href="?when=2027-07"', 'href="?when=2027-09"'))

    world.on("2027-05-20").step(case, "request-information", items=["Why?"])
    assert of_case(officers) == []
    assert listed(world, "officer", "paused") == [case.reference]
    assert case.reference not in listed(world, "officer", "undated")
    assert case.reference in month(world, "officer")[1].partition("Clock paused")[2].partition("</section>")[0]
    assert "NSL" not in client.get(others).text + month(world, "second-licensee")[2]

    # The three months start afresh with the answer.
    world.on("2027-05-30").step(case, "provide-information", item_1_1="Because.")
    [moved] = of_case(officers)
    assert (moved["uid"], moved["dtstart"].dt) == (first["uid"], date(2027, 8, 30))
    assert listed(world, "officer", "2027-08") == listed(world, "officer", "2027-08-30") == [case.reference]

    world.step(case, "withdraw", reason="It was insured.")
    assert of_case(officers) == listed(world, "officer", "2027-08") == []


def test_edges_of_a_month_crowded_days_and_awkward_titles(world, client):
    def add(due, *titles):
        common = {"licence": world.licence, "side": "filer", "path": "/", "raised_date": world.today}
        rows = (Deadline(key=f"{due}{title}", title=title, due_date=due, **common) for title in titles)
        Deadline.objects.bulk_create(rows)

    def summaries(day):
        return [str(each["summary"]) for each in fetched(client, address) if str(each["dtstart"].dt) == day]

    Deadline.objects.all().delete()
    address = world.api("signatory").post(reverse(f"api:{SUBSCRIPTION}")).json()["address"]
    for day in ("2027-04-30", "2027-05-01", "2027-05-16", "2027-05-17", "2027-05-31", "2027-06-01"):
        add(day, f"Task of {day}")
    days, beside, _ = month(world, "signatory")
    assert [day[5:] for day, cell in days.items() if "Task" in cell] == ["05-01", "05-16", "05-17", "05-31"]
    assert re.findall("Task of 2027-(.....)", beside) == ["04-30", "05-01", "05-16"]

    add("2028-02-29", *(f"Job {n}" for n in range(20)))
    cell = month(world, "signatory", "2028-02")[0]["2028-02-29"]
    assert (cell.count("Job"), 'href="?when=2028-02-29">16 more' in cell) == (4, True)
    assert month(world, "signatory", "2028-02-29")[2].count("Job") == len(summaries("2028-02-29")) == 20
    add("2028-02-29", "One more")
    assert summaries("2028-02-29") == ["21 deadlines"]

    add("2027-07-01", "<i>Ø</i>; a, b\r\nEND:VEVENT\x07 C:\\New " + "é" * 60)
    [summary] = summaries("2027-07-01")
    assert summary.replace("\N{WORD JOINER}", "") == "NSL: <i>Ø</i>; a, b END:VEVENT C:\\New " + "é" * 60
    assert "&lt;i&gt;Ø" in month(world, "signatory", "2027-07")[2]


def test_an_address_is_shown_once_and_can_be_ended(people, client):
    user, visitor = people["auditor"], type(client)()
    client.force_login(user)

    def new_address():
        reply = client.post(reverse(SUBSCRIPTION))
        assert "no-store" in reply["Cache-Control"]
        return re.search(r"http://testserver/calendar/feed/\S+\.ics", reply.text)[0]

    def status(address):
        return visitor.get(address).status_code

    assert "Create an address" in client.get(reverse(SUBSCRIPTION)).text
    first = new_address()
    secret = first.rpartition("/")[2].removesuffix(".ics")
    assert secret not in client.get(reverse(SUBSCRIPTION)).text + str(CalendarFeed.objects.values().get())
    assert status(first) == 200
    second = new_address()
    assert (status(first), status(second)) == (404, 200)
    User.objects.filter(pk=user.pk).update(is_active=False)
    assert status(second) == 404
    User.objects.filter(pk=user.pk).update(is_active=True)
    client.force_login(user)
    assert "no longer works" in client.post(reverse("revoke-calendar-feed"), follow=True).text
    assert status(second) == 404

    third, api = new_address(), reverse(f"api:{SUBSCRIPTION}")
    assert client.get(api).json()["created_at"]
    assert client.delete(api).status_code == 204
    assert (status(third), client.get(api).json()) == (404, {"created_at": None})


@pytest.mark.parametrize(
    ("status", "asked"),
    [(200, ["1990-01", "2199-12", "2028-02-29", "overdue"]), (400, ["1989-12", "2200-01", "2027-02-29", "June"])],
)
def test_only_a_real_month_or_day_is_shown(people, client, status, asked):
    client.force_login(people["officer"])
    for when in asked:
        for name in ("calendar", "api:calendar"):
            reply = client.get(reverse(name), {"when": when})
            assert (reply.status_code, "Ask for a month" in reply.text) == (status, status == 400)
