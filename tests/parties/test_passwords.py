import re

from django.contrib.sessions.models import Session
from django.test import Client
from django.urls import reverse

from common.models import Email
from common.tasks import send_emails
from parties.models import Attempt, EmailedLink, PasswordReset
from parties.tasks import tidy
from reports.demo.accounts import PASSWORD
from tests.parties.signing_in import enrolled, give_password, is_in, signed_in

NEW = {"password": "a long enough phrase"}


def ask(who):
    return Client().post(reverse("forgotten-password"), {"email": f"{who}@example.org"}, follow=True)


def stored_links():
    return re.findall(r"/password-reset/\S+", " ".join(Email.objects.values_list("body", flat=True)))


def test_a_reset_link_works_once_and_does_not_stand_in_for_the_second_factor(people, client, mailoutbox):
    browser, _, _ = enrolled("approver")
    assert all("If that address has an account" in ask(who).text for who in ("nobody", "approver"))
    assert not Email.objects.filter(recipient="nobody@example.org").exists()
    [first] = stored_links()
    ask("Approver")
    [link] = stored_links()
    assert client.get(first).status_code == 404
    send_emails()
    tidy()
    assert (stored_links(), link in mailoutbox[-1].body) == ([], True)
    assert link.split("/")[2] not in str(PasswordReset.objects.values().get())

    for _ in range(5):
        give_password(client, "approver", "forgotten")
    assert client.post(link, {"password": "short"}).status_code == 400
    assert client.post(link, NEW)["Location"] == "/sign-in/"
    assert (client.post(link, NEW).status_code, is_in(client), is_in(browser)) == (404, False, False)
    assert give_password(client, "approver").status_code == 400
    assert give_password(client, "approver", **NEW)["Location"].startswith("/sign-in/code/")
    assert "password has been changed" in Email.objects.latest("pk").body
    assert [ask(who).status_code for who in ("approver", "approver")] == [200, 429]
    assert [ask("stranger").status_code for _ in range(4)] == [200, 200, 200, 429]


def test_the_demo_inbox_keeps_a_link_only_while_it_works(people, client, settings, time_machine):
    settings.DEMO = True
    time_machine.move_to("2027-05-17T12:00:00Z")
    signed_in("officer")
    ask("officer")
    send_emails()
    tidy()
    [link] = stored_links()
    assert client.get(link).status_code == 200
    time_machine.shift(3601)
    assert client.get(link).status_code == 404
    tidy()
    assert stored_links() == []
    time_machine.move_to("2027-06-17T12:00:00Z")
    tidy()
    assert [model.objects.count() for model in (Attempt, EmailedLink, PasswordReset, Session)] == [0] * 4


def test_changing_a_password_ends_other_sessions_and_any_reset(people, client):
    here, elsewhere = signed_in("officer"), signed_in("officer")
    ask("officer")
    [link] = stored_links()
    here.post(reverse("change-password"), {"current": PASSWORD, **NEW})
    assert (is_in(here), is_in(elsewhere), client.get(link).status_code) == (True, False, 404)
    guesses = [here.post(reverse("change-password"), {"current": "guess", **NEW}).status_code for _ in range(6)]
    assert guesses == [400] * 5 + [429]


def test_guessing_is_limited_by_account_and_by_sender(people, client, settings, time_machine):
    time_machine.move_to("2027-05-17T12:00:00Z", tick=False)

    def status(forwarded, who="officer", password=PASSWORD):
        return give_password(client, who, password, headers={"X-Forwarded-For": forwarded}).status_code

    # With no proxy, the header is the sender's own invention.
    assert [status(f"192.0.2.{each}", password="guess") for each in range(6)] == [400] * 5 + [429]
    assert (status("192.0.2.9"), status("192.0.2.9", "auditor")) == (429, 302)

    settings.REST_FRAMEWORK = {**settings.REST_FRAMEWORK, "NUM_PROXIES": 1}
    guesses = [status(f"192.0.2.{each}, 2001:db8::{each}", password="guess") for each in range(6)]
    assert guesses == [400] * 5 + [429]
    assert status("198.51.100.1") == 302
    assert {status(f"203.0.113.{each}", password="guess") for each in range(10)} == {400}
    assert status("198.51.100.1") == 429
    time_machine.shift(901)
    assert status("198.51.100.1") == 302

    assert {status("192.0.2.1", f"nobody{each}") for each in range(50)} == {400}
    assert (status("192.0.2.1"), status("192.0.2.2")) == (429, 302)
