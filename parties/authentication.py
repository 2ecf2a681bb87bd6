from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.utils import timezone
from rest_framework import authentication, exceptions

from parties.models import ApiToken, User
from parties.tokens import hash_of


def can_sign_in(user: User) -> bool:
    # The demo's password is public, so its accounts are dead wherever the demo is off.
    return user.is_active and (settings.DEMO or not user.is_demo)


class PasswordBackend(ModelBackend):
    def user_can_authenticate(self, user: Any) -> bool:
        return can_sign_in(user)

    def get_user(self, user_id: Any) -> User | None:
        user = User.objects.select_related("organisation").filter(pk=user_id).first()
        return user if user and can_sign_in(user) else None


class TokenAuthentication(authentication.TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        live = ApiToken.objects.filter(token_hash=hash_of(key), expires_at__gt=timezone.now())
        token = live.select_related("user__organisation").first()
        if token is None or not can_sign_in(token.user):
            raise exceptions.AuthenticationFailed("The token is unknown, revoked or expired.")
        return token.user, token
