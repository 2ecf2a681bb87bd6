"""Past results: on a day, compared, and downloaded."""

from datetime import date
from typing import Any

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render

from analysis import downloads, history
from calculations import results
from calculations.regimes import REGIMES
from common.errors import Rejected
from common.today import current_date
from common.views import page_of
from parties.access import licence_for, signed_in


def past(request: HttpRequest, code: str) -> HttpResponse:
    licence = licence_for(signed_in(request), code)
    day_form, comparison_form = history.DayForm(), history.ComparisonForm()
    asked = day_form if "on" in request.GET else comparison_form if "before" in request.GET else None
    context: dict[str, Any] = {"licence": licence, "day_form": day_form, "comparison_form": comparison_form}
    problems, status = [], 200
    try:
        if asked is day_form:
            day_form.data = day_form.typed(request.GET)
            day = date.fromisoformat(history.DayForm(day_form.data).validated()["on"])
            revision = history.known_on(licence, day)
            figures = list(history.figures_at(revision, licence).values())
            wanted = REGIMES[licence.regime].headlines
            listed = figures if "all" in request.GET else [each for each in figures if each.term.symbol in wanted]
            context |= {"day": day, "revision": revision, "page": page_of(request, listed)}
        elif asked:
            comparison_form.data = comparison_form.typed(request.GET)
            found = history.comparison(licence, comparison_form.data)
            context |= {
                "comparison": found,
                "page": page_of(request, found.movements if "all" in request.GET else found.headlines),
            }
    except Rejected as rejection:
        problems, status = rejection.problems, rejection.status
    for form in (day_form, comparison_form):
        form.showing(problems if form is asked else ())
    return render(
        request, "analysis/history.html", {**context, "form": asked, "shows_all": "all" in request.GET}, status=status
    )


def download(request: HttpRequest, code: str, number: int, form: str) -> FileResponse:
    revision = results.revision_for(signed_in(request), code, number)
    return downloads.download(downloads.Subject.of(revision), form, current_date())
