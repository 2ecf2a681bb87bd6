"""The handling that every page with a form shares."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from common.errors import Conflict, Rejected
from common.forms import AnswerForm, Answers

PAGE_SIZE = 50


def form_page(
    request: HttpRequest,
    form: AnswerForm,
    act: Callable[[Answers], HttpResponse],
    context: Mapping[str, Any],
    template: str = "form_page.html",
) -> HttpResponse:
    """Show a form, or act on it. If the action is rejected, show it again with all that was typed."""
    problems, status = [], 200
    if request.method == "POST":
        form.data = form.typed(request.POST)
        try:
            if "more" not in request.POST:
                return act(dict(form.data))
        except Rejected as rejection:
            problems, status = rejection.problems, rejection.status
    if "version" in context:
        context = {**context, "version": version_to_post(request, context["version"], status)}
    return render(request, template, {**context, "form": form.showing(problems)}, status=status)


def posted_number(request: HttpRequest, name: str) -> int | None:
    text = request.POST.get(name, "")
    return int(text) if re.fullmatch("[0-9]{1,15}", text) else None


def posted_ids(request: HttpRequest, name: str) -> list[int]:
    return [int(text) for text in request.POST.getlist(name) if re.fullmatch("[0-9]{1,15}", text)]


def version_to_post(request: HttpRequest, current: int, status: int) -> int:
    """A form shown again keeps the version it was opened at, until the user has been told of a conflict."""
    return current if status == Conflict.status else posted_number(request, "version") or current


def page_of(request: HttpRequest, rows: Any) -> Page:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"errors": [{"message": "Not found.", "field": "", "paragraph": ""}]}, status=404)
    return render(request, "errors/not_found.html", status=404)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "errors/expired.html", status=403)
