import pytest
from django.db import connection
from django.db.models.signals import pre_save
from django.test import Client
from django.test.client import encode_multipart
from django.urls import reverse

from common.models import Email
from parties.models import Invitation, StoredAnswer
from parties.tokens import create_token
from tests.submissions.test_races import together
from tests.world import GROUNDS, WPA, upload


@pytest.fixture(autouse=True)
def real_rules():
    """These tests make tokens for administrators directly."""


def program(user, **options):
    token = create_token(user=user, answers={"name": f"Program {user.tokens.count()}", "days": 9})
    return Client(headers={"Authorization": f"Bearer {token}"}, **options)


def invite(client, user, key="one", email="new@example.org"):
    path, body = reverse("api:invitations", args=[user.organisation_id]), {"email": email, "roles": ["auditor"]}
    return client.post(path, body, content_type="application/json", headers={"Idempotency-Key": key})


def test_a_key_replays_its_first_answer_to_its_own_user_for_a_day(people, time_machine):
    admin, other = people["admin"], people["licensee-admin"]
    client = program(admin)
    first, again = invite(client, admin), invite(program(admin), admin)
    assert (first.status_code, again.status_code, again.json()) == (201, 201, first.json())
    assert (first.get("Idempotent-Replayed"), again["Idempotent-Replayed"]) == (None, "true")
    changed = invite(client, admin, email="else@example.org")
    assert (changed.status_code, "different request" in changed.text) == (422, True)
    assert invite(Client(), admin).status_code == 401
    assert [invite(client, admin, key).status_code for key in ("", "a b", "£", "k" * 256)] == [400] * 4
    assert Invitation.objects.count() == Email.objects.count() == 1

    assert invite(program(other), other).json()["id"] != first.json()["id"]
    refusals = [invite(client, admin, "two", "officer@example.org") for _ in range(2)]
    assert [(each.status_code, each.has_header("Idempotent-Replayed")) for each in refusals] == [
        (422, False),
        (422, True),
    ]
    path = reverse("api:invitation", args=[first.json()["id"]])
    assert [client.delete(path, headers={"Idempotency-Key": "3"}).status_code for _ in range(2)] == [204, 204]

    time_machine.move_to(StoredAnswer.objects.latest("expires_at").expires_at)
    assert invite(client, admin, email="else@example.org").status_code == 201


def test_a_stored_answer_keeps_no_secret_readable(people, settings):
    client = program(people["officer"])

    def subscribe():
        return client.post(reverse("api:calendar-subscription"), headers={"Idempotency-Key": "feed"})

    address = subscribe().json()["address"]
    assert address.rpartition("/")[2] not in str(StoredAnswer.objects.values().get())
    assert (subscribe().json()["address"], subscribe()["Cache-Control"]) == (address, "no-store")
    settings.SECRET_KEY = "another"
    assert subscribe().status_code == 409


def test_an_upload_is_known_by_its_files_whatever_its_boundary(world):
    world.year_return()
    draft = world.draft(WPA, 6, value=-1, **GROUNDS)
    client, path = world.browser("signatory"), reverse("api:draft-files", args=[draft.pk])

    def send(boundary, content):
        body = encode_multipart(boundary, {"file": upload(content=content)})
        kind = f"multipart/form-data; boundary={boundary}"
        return client.generic("POST", path, body, kind, headers={"Idempotency-Key": "file"})

    assert send("first", b"evidence").status_code == 201
    assert send("second", b"evidence")["Idempotent-Replayed"] == "true"
    assert send("first", b"EVIDENCE").status_code == 422
    assert draft.documents.get().file.read() == b"evidence"


@pytest.mark.django_db(transaction=True)
@pytest.mark.usefixtures("committing")
def test_the_action_and_its_answer_commit_together_and_once(people):
    admin = people["admin"]

    def lose_the_database(**_):
        connection.connection.close()

    pre_save.connect(lose_the_database, StoredAnswer)
    try:
        # Only a server can be out of reach.
        expected = 503 if connection.vendor == "postgresql" else 500
        assert invite(program(admin, raise_request_exception=False), admin).status_code == expected
    finally:
        pre_save.disconnect(lose_the_database, StoredAnswer)
        connection.close()
    assert Invitation.objects.count() == Email.objects.count() == 0

    replies = together(*(lambda client=client: invite(client, admin) for client in map(program, [admin] * 4)))
    assert {(reply.status_code, reply.json()["id"]) for reply in replies} == {(201, Invitation.objects.get().pk)}
    assert sum(reply.has_header("Idempotent-Replayed") for reply in replies) == 3
