import html
import re

import pytest
from django.contrib.sessions.models import Session
from django.test import Client
from django.urls import reverse

from common.models import Email
from parties.models import ApiToken, Invitation
from reports.demo.accounts import PASSWORD
from tests.parties.signing_in import enrolled, give_password, is_in, program_of, signed_in
from tests.world import upload

TYPED = 'Two lines,\r\nwith <b>"marks"</b> & £5.'


@pytest.fixture
def clock(time_machine):
    time_machine.move_to("2027-05-17T12:00:00Z")
    return time_machine


def hidden_fields(reply, action):
    form = reply.text.partition(f'action="{action}"')[2].partition("</form>")[0]
    return {name: html.unescape(value) for name, value in re.findall(r'name="([^"]+)" value="([^"]*)"', form)}


def test_a_session_ends_after_an_idle_hour_or_twelve_busy_ones(people, clock):
    idle, busy = signed_in("officer"), signed_in("officer")
    clock.shift(59 * 60)
    assert is_in(busy)
    clock.shift(2 * 60)
    assert "Your session has run out" in idle.get("/", follow=True).text
    for _ in range(13):
        clock.shift(50 * 60)
        assert is_in(busy)
    clock.shift(10 * 60)
    assert not is_in(busy)


def test_a_form_sent_too_late_is_kept_for_its_author_alone(world, case, time_machine):
    path = reverse("step", args=[case.reference, "note"])

    def sign_in(client, who):
        token = {"csrfmiddlewaretoken": client.cookies["csrftoken"].value}
        return client.post("/sign-in/", {"email": f"{who}@example.org", "password": PASSWORD, **token}, follow=True)

    def lapsed():
        client = Client(enforce_csrf_checks=True)
        client.get("/sign-in/")
        sign_in(client, "officer")
        form = {"text": TYPED, "csrfmiddlewaretoken": client.cookies["csrftoken"].value}
        time_machine.shift(3601)
        client.get("/")
        assert "What you typed has been kept" in client.post(path, {**form, "files": upload()}, follow=True).text
        return client, form

    client, _ = lapsed()
    assert "Two lines" not in sign_in(client, "auditor").text + str(dict(client.session))

    client, other_tab = lapsed()
    offered = sign_in(client, "officer")
    assert "will leave out evidence.txt" in offered.text
    assert case.events.count() == 1
    assert client.post(path, hidden_fields(offered, path)).status_code == 302
    assert case.events.latest("pk").answers["text"].splitlines() == TYPED.splitlines()
    assert client.get(reverse("unsent-form"))["Location"] == "/"
    assert client.post(path, other_tab).status_code == 302

    time_machine.shift(3601)
    client.post(reverse("change-password"), {**other_tab, "current": PASSWORD})
    assert PASSWORD not in str([each.get_decoded() for each in Session.objects.all()])


def test_a_token_is_hashed_expires_and_can_be_read_only(people, clock):
    browser = signed_in("officer")
    full, reader = program_of(browser), program_of(browser, "Reader", read_only="on")
    assert full.defaults["HTTP_AUTHORIZATION"].split()[1] not in str(list(ApiToken.objects.values()))
    feed = reverse("api:calendar-subscription")
    assert [each.get(feed).status_code for each in (full, reader)] == [200, 200]
    assert [each.post(feed).status_code for each in (full, reader)] == [201, 403]
    browser.post(reverse("revoke-token", args=[ApiToken.objects.get(is_read_only=True).pk]))
    clock.shift(9 * 86400 - 60)
    assert (is_in(full), is_in(reader)) == (True, False)
    clock.shift(120)
    assert not is_in(full)


def test_a_leaver_loses_everything_at_once_and_gets_none_of_it_back(people, client):
    leaver = people["officer"]
    (admin, _, _), (browser, _, _) = enrolled("admin"), enrolled("officer")
    page = reverse("person", args=[leaver.pk])
    admin.post(page, {"roles": ["administrator"], "is_active": "on"})
    program = program_of(browser)
    feed = program.post(reverse("api:calendar-subscription")).json()["address"]
    browser.post(reverse("invite", args=[leaver.organisation_id]), {"email": "new@example.org", "roles": ["approver"]})
    client.post(reverse("forgotten-password"), {"email": leaver.email})
    links = [feed, *re.findall(r"/(?:join|password-reset)/\S+", " ".join(Email.objects.values_list("body", flat=True)))]
    assert [client.get(link).status_code for link in links] == [200] * 3

    admin.post(page, {"roles": ["administrator"]})
    assert give_password(client, "officer").status_code == 400
    admin.post(page, {"roles": ["administrator"], "is_active": "on"})
    assert [client.get(link).status_code for link in links] == [404] * 3
    assert (is_in(browser), is_in(program), Invitation.objects.get().closed_at is None) == (False, False, False)
