"""`Idempotency-Key`: a write that is sent again gets its first answer, and does not happen twice."""

import hashlib
import re
from collections.abc import Callable
from contextlib import ExitStack
from datetime import timedelta
from functools import cache
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.views import APIView

from common.errors import Conflict, Invalid, Refused, Throttled
from common.locks import take_named_lock
from parties.encryption import Unreadable, decrypt, encrypt
from parties.models import StoredAnswer
from parties.senders import sender_of
from parties.tokens import hash_of

HEADER, REPLAY_HEADER = "Idempotency-Key", "Idempotent-Replayed"
KEY_PATTERN = "^[!-~]{1,255}$"
KEPT_HOURS = 24


class IdempotencyMiddleware(MiddlewareMixin):
    """It calls the view itself, so it must be the last middleware."""

    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> HttpResponseBase | None:
        if request.method in SAFE_METHODS or HEADER not in request.headers or not is_api(view):
            return None
        return _once_only(view)(request, *args, **kwargs)


def is_api(view: Any) -> bool:
    return issubclass(getattr(view, "view_class", object), APIView)


@cache
def _once_only(view: Any) -> Callable[..., HttpResponseBase]:
    keyed: Any = type(view.view_class.__name__, (_OnceOnly, view.view_class), {})
    return keyed.as_view(**view.view_initkwargs)


class _Answered(Exception):
    def __init__(self, response: HttpResponse) -> None:
        self.response = response


class _OnceOnly(APIView):
    """Mixed into whichever view a write with a key is for."""

    claim: StoredAnswer | None = None

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        self.raw_body = None if request.content_type == "multipart/form-data" else request.body
        with ExitStack() as self.until_answered:
            response: Any = super().dispatch(request, *args, **kwargs)
            if self.claim is None:
                return response
            if response.status_code >= 500:
                transaction.set_rollback(True)
            elif response.status_code != Throttled.status:
                _store(self.claim, response.render() if hasattr(response, "render") else response)
            return response

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        key = request.headers[HEADER]
        if not re.fullmatch(KEY_PATTERN, key):
            raise Invalid(f"The {HEADER} must be 1 to 255 letters, digits or punctuation marks, such as a UUID.")
        owner = f"user {request.user.pk}" if request.user.is_authenticated else f"visitor {sender_of(request._request)}"
        key_hash, fingerprint = hash_of(f"{owner} {key}"), self._fingerprint(request)
        # Only now, so that no lock is held for a stranger, or while a slow upload arrives.
        self.until_answered.enter_context(transaction.atomic())
        # A repeat waits here until the first has committed its action and its answer, or neither.
        take_named_lock(f"idempotency {key_hash}")
        first = StoredAnswer.objects.filter(key_hash=key_hash).first()
        if first and first.expires_at > timezone.now():
            raise _Answered(_replay(first, fingerprint))
        if first:
            first.delete()
        self.claim = StoredAnswer(key_hash=key_hash, fingerprint=fingerprint)

    def handle_exception(self, exc: Exception) -> Any:
        return exc.response if isinstance(exc, _Answered) else super().handle_exception(exc)

    def _fingerprint(self, request: Request) -> str:
        digest = hashlib.sha256(ascii((request.method, request.get_full_path())).encode())
        if self.raw_body is not None:
            digest.update(self.raw_body)
        elif any(isinstance(parser, MultiPartParser) for parser in request.parsers or ()):
            # By its parts, because a client picks a new boundary each time that it sends them.
            digest.update(ascii(sorted(request.POST.lists())).encode())
            for field in sorted(request.FILES):
                for upload in request.FILES.getlist(field):
                    digest.update(ascii((field, upload.name, upload.size)).encode())
                    for chunk in upload.chunks():
                        digest.update(chunk)
                    upload.seek(0)
        return digest.hexdigest()


def _store(claim: StoredAnswer, response: HttpResponse) -> None:
    claim.status, claim.headers = response.status_code, dict(response.headers)
    # An answer can hold a secret that is otherwise stored only as a hash, such as a feed's address.
    claim.encrypted_body = encrypt(response.content)
    claim.expires_at = timezone.now() + timedelta(hours=KEPT_HOURS)
    claim.save()


def _replay(first: StoredAnswer, fingerprint: str) -> HttpResponse:
    if first.fingerprint != fingerprint:
        raise Refused(f"That {HEADER} has been used for a different request. Use a new key for each action.")
    try:
        body = decrypt(first.encrypted_body)
    except Unreadable:
        raise Conflict(f"This request was answered with status {first.status}, but the answer is lost.") from None
    return HttpResponse(body, status=first.status, headers={**first.headers, REPLAY_HEADER: "true"})
