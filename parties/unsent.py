"""A form that arrived when its sender had to sign in again, kept in the session until they have."""

from typing import Any

from django.http import HttpRequest

_KEY = "unsent"


def keep(request: HttpRequest, user_id: int) -> None:
    # A password or a code is never stored, and is quickly typed again.
    if request.method != "POST" or request.path.startswith("/account/") or "password" in request.POST:
        return
    request.session[_KEY] = {
        "user_id": user_id,
        "path": request.get_full_path(),
        "fields": [
            (name, value) for name, values in request.POST.lists() if name != "csrfmiddlewaretoken" for value in values
        ],
        "files": [upload.name for name in request.FILES for upload in request.FILES.getlist(name)],
    }


def is_kept(request: HttpRequest) -> bool:
    return _KEY in request.session


def form_for(request: HttpRequest) -> dict[str, Any] | None:
    """Only for the person who typed it."""
    form = request.session.get(_KEY)
    return form if form and form["user_id"] == request.user.pk else None


def forget(request: HttpRequest) -> None:
    request.session.pop(_KEY, None)


def forget_once_sent(request: HttpRequest) -> None:
    if request.method == "POST" and (form := form_for(request)) and form["path"] == request.get_full_path():
        forget(request)
