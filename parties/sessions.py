"""What a session has proved, and when it ends. Its times are always real."""

import time
from typing import Any

from django.conf import settings
from django.contrib import auth
from django.db.models import F
from django.http import HttpRequest
from django.utils.crypto import constant_time_compare

from parties.models import User

FRESH_SECONDS = 600
_BEGAN, _SEEN, _SECOND_FACTOR, _AWAITING_CODE, _LAPSED = "began", "seen", "second_factor", "awaiting_code", "lapsed"


def begin(request: HttpRequest, user: User, *, with_second_factor: bool = False) -> None:
    is_resuming, csrf_secret = lapsed_user_id(request) == user.pk, request.META.get("CSRF_COOKIE")
    auth.login(request, user)
    request.session[_SECOND_FACTOR] = with_second_factor
    if is_resuming and csrf_secret:
        # So that the forms which they have open in other tabs can still be sent.
        request.META["CSRF_COOKIE"] = csrf_secret


def start_clocks(request: HttpRequest, **_: Any) -> None:
    """Django calls it at every sign-in."""
    for key in (_SECOND_FACTOR, _AWAITING_CODE, _LAPSED):
        request.session.pop(key, None)
    request.session[_BEGAN] = request.session[_SEEN] = time.time()


def keep_or_end(request: HttpRequest) -> None:
    """Sign out someone who has been idle, or signed in, for too long."""
    session, now = request.session, time.time()
    if auth.SESSION_KEY not in session:
        return
    idle, age = now - session.get(_SEEN, 0), now - session.get(_BEGAN, 0)
    if idle > settings.SESSION_IDLE_SECONDS or age > settings.SESSION_LONGEST_SECONDS:
        user_id = request.user.pk
        auth.logout(request)
        if user_id:
            session[_LAPSED] = user_id
    # Not on every request, which would make each page a write.
    elif idle > settings.SESSION_IDLE_SECONDS / 60:
        session[_SEEN] = now


def lapsed_user_id(request: HttpRequest) -> int | None:
    """Who was signed in here until their time ran out."""
    return request.session.get(_LAPSED)


def is_fresh(request: HttpRequest) -> bool:
    return bool(time.time() - request.session[_BEGAN] < FRESH_SECONDS)


def owes_second_factor(request: HttpRequest) -> bool:
    user = request.user
    return isinstance(user, User) and user.needs_second_factor and not request.session.get(_SECOND_FACTOR)


def await_code(request: HttpRequest, user: User) -> None:
    """They are not signed in until they give it."""
    request.session.cycle_key()
    request.session[_AWAITING_CODE] = [user.pk, user.get_session_auth_hash(), time.time()]


def awaiting_code(request: HttpRequest) -> User | None:
    user_id, state, since = request.session.get(_AWAITING_CODE, (None, "", 0))
    user = User.objects.filter(pk=user_id, is_active=True).first() if time.time() - since < FRESH_SECONDS else None
    return user if user and constant_time_compare(state, user.get_session_auth_hash()) else None


def end_all(user: User) -> None:
    User.objects.filter(pk=user.pk).update(session_epoch=F("session_epoch") + 1)
    user.refresh_from_db(fields=["session_epoch"])


def carry_on(request: HttpRequest, user: User, *, with_second_factor: bool) -> None:
    """Keep this one session, after a change that has ended the rest."""
    auth.update_session_auth_hash(request, user)
    request.session[_SECOND_FACTOR] = with_second_factor
