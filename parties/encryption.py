"""Secrets that must be read back. They are encrypted with the secret key, so the database alone gives none away."""

import base64

from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from django.conf import settings
from django.utils.crypto import salted_hmac


class Unreadable(Exception):
    """It was encrypted with a secret key that this installation does not have."""


def encrypt(content: bytes) -> str:
    return _cipher().encrypt(content).decode()


def decrypt(encrypted: str) -> bytes:
    try:
        return _cipher().decrypt(encrypted)
    except InvalidToken:
        raise Unreadable from None


def _cipher() -> MultiFernet:
    secrets = [settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS]
    keys = (salted_hmac("encryption", "", secret=secret, algorithm="sha256").digest() for secret in secrets)
    return MultiFernet([Fernet(base64.urlsafe_b64encode(key)) for key in keys])
