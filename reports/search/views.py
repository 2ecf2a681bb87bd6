from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from common.errors import Invalid
from common.forms import storable_text
from common.views import page_of
from parties.access import signed_in
from reports.search import finding


def search(request: HttpRequest) -> HttpResponse:
    query, only = storable_text(request.GET.get("q", "")), request.GET.get("only", "")
    context: dict[str, Any] = {"query": query, "only": only}
    if "q" in request.GET:
        try:
            found = finding.search(signed_in(request), query, only)
        except Invalid as rejection:
            context["errors"] = [{"message": p.message, "target": f"id_{p.field}"} for p in rejection.problems]
            return render(request, "search/search.html", context, status=rejection.status)
        page = page_of(request, found.event_ids)
        context |= {"found": found, "page": page, "results": found.results(page)}
    return render(request, "search/search.html", context)
