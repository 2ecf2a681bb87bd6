"""Signing in through the pages, with an authenticator app that owes nothing to the code under test."""

import base64
import re
import time

from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.test import Client
from django.urls import reverse

from reports.demo.accounts import PASSWORD


def code_for(key, seconds_ahead=0):
    return TOTP(base64.b32decode(key.replace(" ", "")), 6, SHA1(), 30).generate(time.time() + seconds_ahead).decode()


def give_password(client, who, password=PASSWORD, **options):
    return client.post(reverse("sign-in"), {"email": f"{who}@example.org", "password": password}, **options)


def give_code(client, code):
    return client.post(reverse("sign-in-code"), {"code": code})


def signed_in(who, code=None):
    client = Client()
    assert give_password(client, who).status_code == 302
    assert code is None or give_code(client, code).status_code == 302
    return client


def key_shown(client):
    return re.search(r'id="key">([^<]+)', client.get(reverse("set-up-second-factor")).text)[1]


def codes_in(reply):
    return re.findall(r"<li>([0-9]{4} [0-9]{4})</li>", reply.text)


def enrolled(who):
    """A browser that has just set up a second factor, with the app's key and the recovery codes."""
    client = signed_in(who)
    key = key_shown(client)
    return client, key, codes_in(client.post(reverse("set-up-second-factor"), {"code": code_for(key)}))


def program_of(client, name="A program", **answers):
    """A client of the API, with a token made in that browser."""
    page = client.post(reverse("account"), {"name": name, "days": 9, **answers}).text
    return Client(headers={"Authorization": re.search(r"Bearer [^<]+", page)[0]})


def is_in(client):
    return client.get(reverse("api:me")).status_code == 200
