"""Checking, changing and resetting a password."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from django.contrib import auth
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from common.errors import Invalid, Refused
from common.locks import take_named_lock
from parties import emailed_links, throttle
from parties.authentication import can_sign_in
from parties.forms import ForgottenPasswordForm, NewPasswordForm, PasswordChangeForm, SignInForm
from parties.models import PasswordReset, User
from parties.notices import tell_of_change
from parties.tokens import hash_of, new_secret

RESET_MINUTES = 60
_RESETS_LOCK = "password resets"


def identify(*, answers: Mapping[str, Any], sender: str) -> User:
    valid = SignInForm(answers).validated()
    user = _owner(valid["email"].lower(), valid["password"], sender)
    if user is None:
        raise Invalid("The email address or password is not right.", field="email")
    return user


def confirm(*, user: User, password: str, sender: str) -> None:
    if (found := _owner(user.email, password, sender)) is None:
        raise Invalid("That is not your current password.", field="current")
    # Checking it may have moved it to a stronger hash.
    user.password = found.password


def _owner(email: str, password: str, sender: str) -> User | None:
    tries = throttle.attempt({**_account_limits(email, sender), throttle.PASSWORDS_FROM_SENDER: sender})
    user = auth.authenticate(username=email, password=password)
    if user is not None:
        throttle.forgive(tries)
    return user


def _account_limits(email: str, sender: str) -> dict[throttle.Limit, str]:
    return {throttle.PASSWORDS_FOR_ACCOUNT_FROM_SENDER: f"{email} {sender}", throttle.PASSWORDS_FOR_ACCOUNT: email}


def change(*, user: User, answers: Mapping[str, Any], sender: str, today: date) -> None:
    valid = PasswordChangeForm(answers).validated()
    confirm(user=user, password=valid["current"], sender=sender)
    _set(user, valid["password"], today)


@transaction.atomic
def _set(user: User, password: str, today: date) -> None:
    user.set_password(password)
    user.save(update_fields=["password"])
    cancel_reset(user)
    tell_of_change(user, "Your password has been changed.", today)


def ask_for_reset(*, answers: Mapping[str, Any], sender: str, today: date) -> None:
    """It answers alike whether or not the address has an account."""
    email = ForgottenPasswordForm(answers).validated()["email"].lower()
    throttle.attempt({throttle.RESETS_FOR_ACCOUNT: email, throttle.RESETS_FROM_SENDER: sender})
    if (user := User.objects.filter(email=email).first()) and can_sign_in(user):
        _send_reset(user, today)


@transaction.atomic
def _send_reset(user: User, today: date) -> None:
    take_named_lock(_RESETS_LOCK)
    cancel_reset(user)
    secret, expires_at = new_secret(), timezone.now() + timedelta(minutes=RESET_MINUTES)
    pending = PasswordReset.objects.create(user=user, token_hash=hash_of(secret), expires_at=expires_at)
    emailed_links.send(
        token_hash=pending.token_hash,
        expires_at=expires_at,
        key=f"password-reset:{pending.token_hash}",
        recipient=user.email,
        subject="Reset your Licence Docket password",
        template="password_reset.txt",
        context={"path": reverse("reset-password", args=[secret]), "minutes": RESET_MINUTES},
        today=today,
    )


def cancel_reset(user: User) -> None:
    pending = PasswordReset.objects.filter(user=user)
    emailed_links.remove(pending.values_list("token_hash", flat=True))
    pending.delete()


def person_resetting(secret: str) -> User | None:
    pending = PasswordReset.objects.filter(token_hash=hash_of(secret), expires_at__gt=timezone.now()).first()
    return pending.user if pending and can_sign_in(pending.user) else None


@transaction.atomic
def reset(*, secret: str, answers: Mapping[str, Any], sender: str, today: date) -> None:
    """It signs nobody in, so a second factor is still asked for."""
    valid = NewPasswordForm(answers).validated()
    take_named_lock(_RESETS_LOCK)
    if (user := person_resetting(secret)) is None:
        raise Refused("This link has been used or has expired. Ask for a new one.")
    _set(user, valid["password"], today)
    throttle.clear(_account_limits(user.email, sender))
