from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.utils import timezone
from rest_framework import authentication, exceptions
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from parties import sessions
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

    def authenticate(self, request: Request) -> tuple[User, ApiToken] | None:
        found = super().authenticate(request)
        if found and found[1].is_read_only and request.method not in SAFE_METHODS:
            raise exceptions.PermissionDenied("This token is read-only.")
        return found

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        live = ApiToken.objects.filter(token_hash=hash_of(key), expires_at__gt=timezone.now())
        token = live.select_related("user__organisation").first()
        if token is None or not can_sign_in(token.user):
            raise exceptions.AuthenticationFailed("The token is unknown, revoked or expired.")
        if token.lacks_second_factor:
            raise exceptions.AuthenticationFailed(
                "Your role needs a token that was made with two-factor authentication. Sign in and make a new one."
            )
        return token.user, token


class SessionAuthentication(authentication.SessionAuthentication):
    def authenticate(self, request: Request) -> tuple[User, None] | None:
        found = super().authenticate(request)
        if found and sessions.owes_second_factor(request._request):
            raise exceptions.PermissionDenied("Your role needs two-factor authentication. Set it up on your account.")
        return found
