import re

import pytest
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from common.models import Email
from parties.models import User
from reports.demo.accounts import PASSWORD

JOINING = {"name": "New colleague", "password": "a long enough phrase"}


@pytest.fixture(autouse=True)
def real_rules():
    """These tests sign administrators in directly."""


def invite(world, who="licensee-admin", organisation=None, **answers):
    path = reverse("invite", args=[organisation or world.people[who].organisation_id])
    return world.browser(who).post(path, {"email": "New@example.org", "roles": ["preparer"]} | answers)


def link():
    return re.search(r"/join/\S+", Email.objects.latest("pk").body)[0]


def test_an_invited_colleague_joins_once(world, client):
    invite(world)
    assert client.post(link(), JOINING | {"password": "short"}).status_code == 400
    address = link()
    assert "What we must do next" in client.post(address, JOINING, follow=True).text
    assert address not in Email.objects.latest("pk").body
    joined = User.objects.get(email="new@example.org")
    assert (joined.organisation, joined.roles) == (world.signatory.organisation, ["preparer"])
    assert Client().get(address).status_code == 404


@pytest.mark.parametrize(("day", "status"), [("2027-05-23", 200), ("2027-05-25", 404)])
def test_an_invitation_lasts_a_week(world, client, day, status):
    invite(world)
    world.on(day)
    assert client.get(link()).status_code == status


def test_only_an_administrator_invites_and_only_into_their_own_sides_roles(world):
    assert invite(world, "signatory").status_code == 403
    assert invite(world, roles=["approver"]).status_code == 400
    assert "already has an account" in invite(world, email="officer@example.org").text


def test_the_authority_cannot_let_itself_into_a_licensee_that_has_an_administrator(world):
    assert invite(world, "admin", world.signatory.organisation_id, roles=["administrator"]).status_code == 403


def test_a_leaver_is_shut_out_at_once_and_one_administrator_must_stay(world):
    leaver, admin = world.browser("preparer"), world.browser("licensee-admin")
    admin.post(reverse("person", args=[world.people["preparer"].pk]), {"roles": ["preparer"]})
    assert leaver.get("/").status_code == 302
    last = admin.post(
        reverse("person", args=[world.people["licensee-admin"].pk]), {"roles": ["auditor"], "is_active": "on"}
    )
    assert "must keep at least one administrator" in last.text
    assert User.objects.get(email="licensee-admin@example.org").roles == ["administrator"]


@pytest.mark.parametrize(("target", "lands"), [("/cases/", "/cases/"), ("//example.org/", "/")])
def test_signing_in_returns_only_to_our_own_pages(people, client, target, lands):
    reply = client.post(f"/sign-in/?next={target}", {"email": "Officer@example.org", "password": PASSWORD})
    assert reply["Location"] == lands


def test_a_wrong_password_is_not_echoed(people, client):
    reply = client.post("/sign-in/", {"email": "officer@example.org", "password": "my-other-secret"})
    assert reply.status_code == 400
    assert "my-other-secret" not in reply.text


def test_a_password_is_changed_only_with_the_current_one(world):
    client, path = world.browser("officer"), reverse("change-password")
    assert client.post(path, {"current": "wrong", "password": JOINING["password"]}).status_code == 400
    client.post(path, {"current": PASSWORD, "password": JOINING["password"]})
    assert User.objects.get(email="officer@example.org").check_password(JOINING["password"])


def test_the_first_administrator_is_invited_from_the_command_line(db, client, capsys):
    call_command("create_authority", name="The Authority", email="first@example.org")
    client.post(re.search(r"/join/\S+", capsys.readouterr().out)[0], JOINING)
    assert User.objects.get().is_decider
