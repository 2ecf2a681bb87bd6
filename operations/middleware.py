import logging
import time
import uuid
from collections.abc import Callable
from dataclasses import asdict

from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed, JsonResponse

from common.formats import listing
from common.log_lines import request_id
from operations import health

logger = logging.getLogger("operations.requests")


class ProbeMiddleware:
    """Comes first, because a probe calls a machine by its own address, over plain HTTP and with no session."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        probe = request.path_info.rstrip("/")
        if probe not in ("/healthz", "/readyz"):
            return self.get_response(request)
        if request.method not in ("GET", "HEAD"):
            return HttpResponseNotAllowed(["GET", "HEAD"])
        response = _readiness(request.GET.getlist("only")) if probe == "/readyz" else JsonResponse({"ok": True})
        response["Cache-Control"] = "no-store"
        return response


def _readiness(names: list[str]) -> JsonResponse:
    if not set(names) <= set(health.CHECKS):
        return JsonResponse({"ok": False, "error": f"'only' must be {listing(health.CHECKS, 'or')}."}, status=400)
    findings = health.examine(*dict.fromkeys(names))
    ok = all(finding.ok for finding in findings.values())
    checks = {name: asdict(finding) for name, finding in findings.items()}
    return JsonResponse({"ok": ok, "checks": checks}, status=200 if ok else 503)


class RequestLogMiddleware:
    """One line a request. It gives the route's name, since an address can hold a secret or the words of a search."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        started, identity = time.monotonic(), uuid.uuid4().hex[:16]
        earlier = request_id.set(identity)
        try:
            response = self.get_response(request)
            response["X-Request-ID"] = identity
            if match := request.resolver_match:
                facts = {
                    "method": request.method,
                    "route": match.view_name,
                    "status": response.status_code,
                    "milliseconds": round((time.monotonic() - started) * 1000),
                    # Where the view failed, asking who is signed in could fail again.
                    "user": _user_id(request) if response.status_code < 500 else None,
                }
                logger.info("Request", extra={"facts": facts})
            return response
        finally:
            request_id.reset(earlier)


def _user_id(request: HttpRequest) -> int | None:
    return getattr(getattr(request, "user", None), "pk", None)
