"""Secrets that are shown once and stored only as hashes."""

import hashlib
import secrets
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from allauth.mfa.utils import is_mfa_enabled
from django.shortcuts import get_object_or_404
from django.utils import timezone

from common.errors import Forbidden, Invalid
from parties.forms import TokenForm
from parties.models import ApiToken, User


def new_secret() -> str:
    return secrets.token_urlsafe(32)


def hash_of(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def create_token(*, user: User, answers: Mapping[str, Any]) -> str:
    has_second_factor = is_mfa_enabled(user)
    if user.needs_second_factor and not has_second_factor:
        raise Forbidden("Set up two-factor authentication before you create a token.")
    valid = TokenForm(answers).validated()
    if user.tokens.filter(name=valid["name"]).exists():
        raise Invalid("You already have a token for that. Revoke it, or name another purpose.", field="name")
    secret = new_secret()
    expires_at = timezone.now() + timedelta(days=int(valid["days"]))
    ApiToken.objects.create(
        user=user,
        name=valid["name"],
        token_hash=hash_of(secret),
        expires_at=expires_at,
        is_read_only=valid["read_only"],
        made_with_second_factor=has_second_factor,
    )
    return secret


def revoke_token(*, user: User, token_id: int) -> None:
    get_object_or_404(user.tokens, pk=token_id).delete()
