"""OpenID Connect, through django-allauth. It says who someone is, and never makes an account or gives a role."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.models import SocialAccount
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse

from common.errors import Forbidden, Rejected
from common.forms import storable_text
from parties.authentication import can_sign_in
from parties.models import User
from parties.tokens import hash_of, new_secret

logger = logging.getLogger(__name__)


class ProviderFailed(Rejected):
    status = 502


def provider_name() -> str:
    """Blank if there is none."""
    return str(settings.SOCIALACCOUNT_PROVIDERS.get("openid_connect", {}).get("APP", {}).get("name", ""))


def _provider(request: HttpRequest) -> Any:
    if not provider_name():
        raise Http404
    return get_adapter().get_provider(request, "openid")


def redirect_to_provider(request: HttpRequest, then: str) -> HttpResponse:
    provider, nonce = _provider(request), new_secret()
    with _asking_provider():
        return provider.redirect(request, "login", next_url=then, data=nonce, auth_params={"nonce": nonce})


def identify(request: HttpRequest) -> tuple[User, str]:
    """Whom the provider has sent back, and the page that they were going to."""
    provider = _provider(request)
    try:
        state = provider.unstash_redirect_state(request, request.GET.get("state", ""))
    except PermissionDenied:
        raise Forbidden("That sign-in took too long, or was begun in another browser. Try again.") from None
    if "code" not in request.GET:
        raise Forbidden("The identity provider did not sign you in.")
    with _asking_provider():
        claims = _claims(request, provider, state)
    return _person(claims), state["next"]


@contextmanager
def _asking_provider() -> Iterator[None]:
    try:
        yield
    # Another system's answer can be wrong in any way, and django-allauth raises whatever follows from that.
    except Exception as error:
        cause = error
        while isinstance(cause.__cause__, Exception):
            cause = cause.__cause__
        # Its kind alone, since the text may quote a token.
        logger.warning("OpenID Connect failed with %s", type(cause).__name__)
        raise ProviderFailed(
            "The identity provider could not be reached, or its answer could not be trusted. "
            "Try again, or use your password."
        ) from None


class WrongIssuerNonceOrSubject(Exception):
    pass


def _claims(request: HttpRequest, provider: Any, state: dict[str, Any]) -> dict[str, Any]:
    endpoints = provider.get_oauth2_adapter(request)
    client = endpoints.get_client(request, provider.app)
    tokens = client.get_access_token(request.GET["code"], pkce_code_verifier=state["pkce_code_verifier"])
    # Unlike django-allauth's own callback, this checks the ID token's signature against the provider's keys.
    claims = dict(provider.verify_token(request, tokens).account.extra_data)
    claims = claims.get("id_token", claims)
    if claims["iss"].rstrip("/") != provider.app.settings["server_url"] or claims.get("nonce") != state["data"]:
        raise WrongIssuerNonceOrSubject
    if "email" not in claims or "email_verified" not in claims:
        with get_adapter().get_requests_session() as session:
            reply = session.get(endpoints.profile_url, headers={"Authorization": f"Bearer {tokens['access_token']}"})
        reply.raise_for_status()
        profile = reply.json()
        if profile["sub"] != claims["sub"]:
            raise WrongIssuerNonceOrSubject
        claims |= {name: profile.get(name) for name in ("email", "email_verified")}
    return claims


def _person(claims: dict[str, Any]) -> User:
    if not claims["email"] or claims["email_verified"] not in (True, "true"):
        raise Forbidden("The identity provider has not verified your email address, so it cannot sign you in here.")
    email = storable_text(str(claims["email"]))
    # Not every letter is safe to fold: the Kelvin sign would become a k, and match somebody else's address.
    user = User.objects.filter(email=email.lower() if email.isascii() else email).first()
    if user is None or not can_sign_in(user):
        raise Forbidden(f"{email} has no account here. Accept your invitation first, or ask an administrator for one.")
    # An address can pass to another person, so the first identity to use an account is the only one that may.
    identity = {"provider": hash_of(claims["iss"]), "uid": hash_of(f"{claims['sub']} {user.pk}")}
    if SocialAccount.objects.filter(user=user, provider=identity["provider"]).exclude(uid=identity["uid"]).exists():
        raise Forbidden(f"The account of {email} is tied to another identity at the provider. Use your password.")
    SocialAccount.objects.get_or_create(user=user, **identity)
    return user


def forget(user: User) -> None:
    SocialAccount.objects.filter(user=user).delete()
