"""Refusing a request by the length that it declares, before any of its body is read."""

from collections.abc import Callable
from dataclasses import asdict

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from common import limits
from common.errors import Problem

TOO_LARGE = 413


class RequestSizeMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # Django keeps the files of a multipart body on disk, and reads nothing past the declared length.
        limit = limits.BODY_WITH_FILES_BYTES if request.content_type == "multipart/form-data" else limits.BODY_BYTES
        try:
            declared = int(request.META.get("CONTENT_LENGTH") or 0)
        except ValueError:
            declared = 0
        if declared <= limit:
            return self.get_response(request)
        problem = Problem(f"What was sent is larger than {limits.megabytes(limit)}. Send less at a time.")
        if request.path.startswith("/api/"):
            return JsonResponse({"errors": [asdict(problem)]}, status=TOO_LARGE)
        return render(request, "errors/refused.html", {"problems": [problem]}, status=TOO_LARGE)
