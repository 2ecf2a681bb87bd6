"""Two-factor authentication: django-allauth's authenticator-app codes and recovery codes, under our rules."""

import base64
from collections.abc import Mapping
from datetime import date
from typing import Any

from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal import auth as totp
from allauth.mfa.utils import decrypt, encrypt, is_mfa_enabled
from django.conf import settings
from django.db import transaction
from django.utils.crypto import constant_time_compare

from common.errors import Invalid, Refused
from common.locks import take_named_lock
from parties import encryption, sessions, throttle
from parties.encryption import Unreadable
from parties.forms import CodeForm
from parties.models import User
from parties.notices import tell_of_change

_APP, _RECOVERY = Authenticator.Type.TOTP, Authenticator.Type.RECOVERY_CODES


class EncryptingAdapter(DefaultMFAAdapter):
    def encrypt(self, text: str) -> str:
        return encryption.encrypt(text.encode())

    def decrypt(self, encrypted_text: str) -> str:
        return encryption.decrypt(encrypted_text).decode()


def is_set_up(user: User) -> bool:
    return bool(is_mfa_enabled(user))


def codes_left(user: User) -> int:
    held = Authenticator.objects.filter(user=user, type=_RECOVERY).first()
    try:
        return len(RecoveryCodes(held).get_unused_codes()) if held else 0
    except Unreadable:
        return 0


def new_key() -> str:
    return str(totp.generate_totp_secret())


def qr_code(user: User, key: str) -> str:
    """As the address of an image."""
    adapter = EncryptingAdapter()
    picture = adapter.build_totp_svg(adapter.build_totp_url(user, key))
    return f"data:image/svg+xml;base64,{base64.b64encode(picture.encode()).decode()}"


@transaction.atomic
def set_up(*, user: User, key: str, code: str, today: date) -> list[str]:
    """Returns the recovery codes. Every session that began without the second factor ends."""
    _lock(user)
    if is_set_up(user):
        raise Refused("Two-factor authentication is already set up.")
    if (step := _step_of(code, key)) is None:
        raise Invalid("That code is not right. Check the key in the app, and that its clock is right.", field="code")
    _spend(totp.TOTP.activate(user, key).instance, step)
    sessions.end_all(user)
    tell_of_change(user, "Two-factor authentication has been set up.", today)
    return list(RecoveryCodes.activate(user).get_unused_codes())


def check(*, user: User, answers: Mapping[str, Any]) -> None:
    """Accepts a code from the app or a recovery code, each only once."""
    code = CodeForm(answers).validated()["code"]
    tries = throttle.attempt(_limits(user))
    try:
        is_right = _take(user, code)
    except Unreadable:
        raise Refused(
            "Your second factor cannot be read, because this service's secret key has changed. "
            "Ask an administrator to reset it."
        ) from None
    if not is_right:
        raise Invalid("That code is not right, or has been used. Wait for the next one, and try again.", field="code")
    throttle.forgive(tries)


@transaction.atomic
def _take(user: User, code: str) -> bool:
    _lock(user)
    held = {each.type: each for each in Authenticator.objects.filter(user=user)}
    if settings.SECRET_KEY_FALLBACKS:
        for each in held.values():
            _encrypt_again(each)
    if app := held.get(_APP):
        step = _step_of(code, decrypt(app.data["secret"]))
        if step is not None and step > app.data.get("last_step", 0):
            _spend(app, step)
            return True
    return _RECOVERY in held and bool(RecoveryCodes(held[_RECOVERY]).validate_code(code))


def _encrypt_again(held: Authenticator) -> None:
    """Under the current secret key, so that an old one can be dropped once everyone has signed in."""
    name = "secret" if held.type == _APP else "seed"
    held.data[name] = encrypt(decrypt(held.data[name]))
    held.save(update_fields=["data"])


def _step_of(code: str, key: str) -> int | None:
    """Which half-minute the code is for, if it is for one close to now."""
    for step in totp.yield_hotp_counters_from_time():
        if constant_time_compare(code.replace(" ", ""), totp.format_hotp_value(totp.hotp_value(key, step))):
            return int(step)
    return None


def _spend(app: Authenticator, step: int) -> None:
    # django-allauth would note a used code in the cache, which other processes do not share.
    app.data["last_step"] = step
    app.save(update_fields=["data"])


def renew_codes(*, user: User, answers: Mapping[str, Any], today: date) -> list[str]:
    check(user=user, answers=answers)
    with transaction.atomic():
        _lock(user)
        Authenticator.objects.filter(user=user, type=_RECOVERY).delete()
        tell_of_change(user, "You have new recovery codes. The old ones no longer work.", today)
        return list(RecoveryCodes.activate(user).get_unused_codes())


def remove(*, user: User, answers: Mapping[str, Any], today: date) -> None:
    check(user=user, answers=answers)
    _remove(user, "Your authenticator app and recovery codes have been removed.", today)


@transaction.atomic
def reset(*, person: User, by: User | None, today: date) -> None:
    """For someone who has lost both the app and the codes. Whoever has them now keeps nothing that they opened."""
    if not is_set_up(person):
        raise Refused(f"{person} has not set up two-factor authentication.")
    who = by or "Whoever runs the service"
    _remove(person, f"{who} has reset your two-factor authentication, and your API tokens have been revoked.", today)
    person.tokens.all().delete()
    throttle.clear(_limits(person))


@transaction.atomic
def _remove(user: User, change: str, today: date) -> None:
    _lock(user)
    Authenticator.objects.filter(user=user).delete()
    sessions.end_all(user)
    tell_of_change(user, change, today)


def _limits(user: User) -> dict[throttle.Limit, str]:
    return dict.fromkeys((throttle.CODES, throttle.CODES_IN_A_DAY), str(user.pk))


def _lock(user: User) -> None:
    take_named_lock(f"second factor {user.pk}")
