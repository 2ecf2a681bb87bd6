import pytest
from allauth.mfa.models import Authenticator
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from common.errors import Forbidden
from common.models import Email
from parties.tokens import create_token
from reports.demo.accounts import PASSWORD
from tests.parties.signing_in import (
    code_for,
    codes_in,
    enrolled,
    give_code,
    give_password,
    is_in,
    key_shown,
    program_of,
    signed_in,
)
from tests.submissions.test_races import together

SET_UP = "/account/two-factor/"


@pytest.fixture(autouse=True)
def clock(time_machine):
    time_machine.move_to("2027-05-17T12:00:00Z", tick=False)
    return time_machine


def test_approvers_and_administrators_can_do_nothing_without_it_except_in_the_demo(people, settings):
    held_back = {who for who in people if not is_in(signed_in(who))}
    assert held_back == {who for who, user in people.items() if {"approver", "administrator"} & set(user.roles)}
    admin = signed_in("admin")
    for path in ("/", "/admin/", "/account/", "/modifications/"):
        assert admin.get(path)["Location"] == admin.post(path, {"name": "A", "days": 1})["Location"]
        assert admin.get(path)["Location"] == f"{SET_UP}?next={path}"
    assert "needs two-factor" in admin.get(reverse("api:cases")).json()["errors"][0]["message"]
    with pytest.raises(Forbidden, match="Set up two-factor"):
        create_token(user=people["admin"], answers={"name": "A", "days": 1})
    settings.DEMO = True
    assert admin.get("/admin/").status_code == 200


def test_setting_it_up_and_signing_in_with_each_code_once(people, clock):
    earlier, client = signed_in("admin"), signed_in("admin")
    key = key_shown(client)
    assert client.post(SET_UP, {"code": code_for(key, 90)}).status_code == 400
    reply = client.post(SET_UP, {"code": code_for(key)})
    codes = codes_in(reply)
    assert (len(set(codes)), "no-store" in reply["Cache-Control"]) == (10, True)
    assert (client.get("/admin/").status_code, earlier.get(reverse("api:me")).status_code) == (200, 401)
    assert key.replace(" ", "") not in str(list(Authenticator.objects.values()))
    assert "has been set up" in Email.objects.get(recipient="admin@example.org").body

    client = Client()
    assert give_password(client, "admin", QUERY_STRING="next=/cases/")["Location"] == "/sign-in/code/?next=/cases/"
    assert client.get(SET_UP)["Location"].startswith("/sign-in/")
    assert [give_code(client, code).status_code for code in (code_for(key), "٣٣٣٣٣٣", "")] == [400] * 3
    clock.shift(30)
    assert client.post("/sign-in/code/?next=/cases/", {"code": code_for(key)})["Location"] == "/cases/"
    assert is_in(client)

    assert "9 recovery codes left" in signed_in("admin", codes[0]).get("/account/").text
    assert give_code(signed_in("admin"), codes[0]).status_code == 400
    renewed = codes_in(client.post(reverse("renew-recovery-codes"), {"code": codes[1]}))
    assert give_code(signed_in("admin"), codes[2]).status_code == 400
    slow = signed_in("admin")
    clock.shift(901)
    assert give_code(slow, renewed[0])["Location"].startswith("/sign-in/?")

    assert client.post(reverse("remove-second-factor"), {"code": "000000"}).status_code == 400
    client.post(reverse("remove-second-factor"), {"code": renewed[0]})
    assert client.get("/")["Location"].startswith(SET_UP)


def test_a_promotion_takes_hold_of_the_session_and_the_tokens(people, clock):
    officer, (admin, _, _) = signed_in("officer"), enrolled("admin")
    program = program_of(officer)
    admin.post(reverse("person", args=[people["officer"].pk]), {"roles": ["approver"], "is_active": "on"})
    assert (is_in(officer), is_in(program)) == (False, False)
    clock.shift(601)
    key = key_shown(officer)
    assert "Your password: this is required" in officer.post(SET_UP, {"code": code_for(key)}).text
    assert officer.post(SET_UP, {"code": code_for(key), "current": "wrong"}).status_code == 400
    officer.post(SET_UP, {"code": code_for(key), "current": PASSWORD})
    assert (is_in(officer), is_in(program), is_in(program_of(officer, "Another"))) == (True, False, True)


def test_a_colleague_or_the_command_resets_it(people, settings):
    (admin, _, own_codes), (approver, _, codes) = enrolled("admin"), enrolled("approver")
    program, waiting = program_of(approver), signed_in("approver")
    assert admin.post(reverse("reset-second-factor", args=[people["admin"].pk])).status_code == 403
    admin.post(reverse("reset-second-factor", args=[people["approver"].pk]))
    give_code(waiting, codes[0])
    assert (is_in(approver), is_in(program), is_in(waiting)) == (False, False, False)
    assert signed_in("approver").get("/")["Location"].startswith(SET_UP)
    assert "Authority administrator has reset" in Email.objects.latest("pk").body
    assert admin.delete(reverse("api:second-factor", args=[people["approver"].pk])).status_code == 422

    old, settings.SECRET_KEY = settings.SECRET_KEY, "another"
    assert "secret key has changed" in give_code(signed_in("admin"), "123456").text
    settings.SECRET_KEY_FALLBACKS = [old]
    assert is_in(signed_in("admin", own_codes[0]))
    settings.SECRET_KEY_FALLBACKS = []
    assert is_in(signed_in("admin", own_codes[1]))
    call_command("reset_second_factor", "Admin@example.org")
    assert not Authenticator.objects.exists()
    with pytest.raises(CommandError, match="has no account"):
        call_command("reset_second_factor", "nobody@example.org")


def test_codes_cannot_be_guessed_by_the_quarter_hour_or_by_the_day(people, clock):
    _, key, _ = enrolled("approver")
    for wait in ("15 minutes", "15 minutes", "15 minutes", "24 hours"):
        clock.shift(901)
        client = signed_in("approver")
        assert [give_code(client, "0").status_code for _ in range(5)] == [400] * 5
        reply = give_code(signed_in("approver"), code_for(key))
        assert (reply.status_code, f"Try again in {wait}" in reply.text) == (429, True)


@pytest.mark.django_db(transaction=True)
@pytest.mark.usefixtures("committing")
def test_requests_made_together_share_one_code_and_one_limit(people):
    _, key, _ = enrolled("approver")
    clients = [signed_in("approver") for _ in range(3)]
    replies = together(*(lambda client=client: give_code(client, code_for(key, 30)) for client in clients))
    assert sorted(reply.status_code for reply in replies) == [302, 400, 400]
    replies = together(*[lambda: give_password(Client(), "officer", "wrong")] * 7)
    assert sorted(reply.status_code for reply in replies) == [400] * 5 + [429] * 2
