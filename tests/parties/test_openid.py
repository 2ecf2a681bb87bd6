import pytest
import requests
from django.core.exceptions import ImproperlyConfigured
from django.test import Client
from django.urls import reverse

from config.security import openid_providers
from parties.models import User
from tests.parties.provider import Provider, new_key
from tests.parties.signing_in import enrolled, give_code, is_in

OFFICER = {"sub": "7", "email": "Officer@example.org", "email_verified": True}


@pytest.fixture
def provider(people, settings, monkeypatch):
    with Provider() as running:
        for name, value in running.env.items():
            monkeypatch.setenv(name, value)
        settings.SOCIALACCOUNT_PROVIDERS = openid_providers()
        yield running


def way_back(client, then="/cases/"):
    there = client.get(reverse("sign-in-openid"), {"next": then})["Location"]
    return requests.get(there, allow_redirects=False, timeout=30).headers["Location"]


def arrive(provider, **changes):
    provider.claims, client = OFFICER | changes, Client()
    return client, client.get(way_back(client))


def test_it_signs_in_someone_who_has_an_account_and_still_asks_for_their_second_factor(provider, client):
    assert "Sign in with Example ID" in client.get("/sign-in/").text
    officer, reply = arrive(provider)
    assert (reply["Location"], officer.get(reverse("api:me")).json()["user"]["name"]) == ("/cases/", "Case officer")
    assert client.get(way_back(client, "//example.org/"))["Location"] == "/"
    provider.profile = OFFICER
    assert is_in(arrive(provider, email=None, email_verified=None)[0])

    approver, _ = arrive(provider, sub="8", email="approver@example.org")
    assert approver.get("/")["Location"].startswith("/account/two-factor/")
    _, _, codes = enrolled("approver")
    approver, reply = arrive(provider, sub="8", email="approver@example.org")
    assert (reply["Location"], is_in(approver)) == ("/sign-in/code/?next=/cases/", False)
    give_code(approver, codes[0])
    assert is_in(approver)


def test_it_refuses_everyone_and_everything_else(provider, client):
    def refusal(**changes):
        visitor, reply = arrive(provider, **changes)
        assert not is_in(visitor), changes
        return reply.text

    arrive(provider)
    User.objects.filter(email="auditor@example.org").update(is_active=False)
    accounts = User.objects.count()
    assert "has no account here" in refusal(email="stranger@example.org")
    assert "has no account here" in refusal(email="auditor@example.org")
    assert "has no account here" in refusal(email="networ\N{KELVIN SIGN}-owner@example.org")
    assert "not verified" in refusal(email_verified=False)
    assert "tied to another identity" in refusal(sub="9")
    provider.profile = OFFICER | {"sub": "9"}
    wrong = ({"aud": "another"}, {"iss": "https://example.org"}, {"exp": 1}, {"nonce": "old"}, {"email": None})
    assert all("could not be trusted" in refusal(**change) for change in wrong)
    for provider.signing_key in (new_key(), None):
        assert "could not be trusted" in refusal()
    assert User.objects.count() == accounts

    provider.signing_key = provider.key
    back = way_back(client)
    assert "another browser" in Client().get(back).text
    assert "did not sign you in" in client.get(back.replace("code=", "error=")).text
    provider.__exit__()
    assert client.get(reverse("sign-in-openid")).status_code == 502


def test_half_a_setting_is_named(monkeypatch):
    monkeypatch.setenv("DOCKET_OIDC_ISSUER", "http://id.example.org")
    monkeypatch.setenv("DOCKET_OIDC_CLIENT_ID", "docket")
    with pytest.raises(ImproperlyConfigured, match="also needs DOCKET_OIDC_CLIENT_SECRET"):
        openid_providers()
    monkeypatch.setenv("DOCKET_OIDC_CLIENT_SECRET", "secret")
    with pytest.raises(ImproperlyConfigured, match="must start with https"):
        openid_providers()
