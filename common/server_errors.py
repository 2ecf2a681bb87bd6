"""Answering a request that failed on our side. It must work with no database."""

import sys
from dataclasses import asdict

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from common.errors import Problem

RETRY_SECONDS = 5
_FAULT = "Something went wrong. It has been logged."
_OUTAGE = "The database is not available. Send this again shortly, with the same Idempotency-Key if it is a write."


def server_error(request: HttpRequest) -> HttpResponse:
    """An outage is told apart from a fault, so that a client knows that it is worth trying again."""
    is_outage = isinstance(sys.exception(), OperationalError | InterfaceError)
    status, headers = (503, {"Retry-After": str(RETRY_SECONDS)}) if is_outage else (500, {})
    if request.path.startswith("/api/"):
        errors = [asdict(Problem(_OUTAGE if is_outage else _FAULT))]
        return JsonResponse({"errors": errors}, status=status, headers=headers)
    return HttpResponse(render_to_string("500.html", {"is_outage": is_outage}), status=status, headers=headers)
