from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from common.errors import Rejected


class DocketMiddleware:
    """Keeps casework out of shared caches, and explains a refusal that has no form to appear on."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        # Not no-store, which would make browsers forget a half-typed form on Back.
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, Rejected):
            return None
        return render(request, "errors/refused.html", {"problems": exception.problems}, status=exception.status)
