"""Figures, their working, and the ledger beneath them."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from calculations import results
from calculations.engine.terms import Input, Term
from calculations.explanation import explain, source_url
from calculations.figures import headlines
from calculations.ledger import Position, entries_of
from calculations.models import Entry, Revision
from calculations.regimes import REGIMES
from common.readings import READINGS
from common.views import page_of
from parties.access import licence_for, signed_in


def working_page(request: HttpRequest, position: Position, slug: str, **context: Any) -> HttpResponse:
    """The figures that it links to are found beside the page's own address."""
    why = explain(position, slug, request.path.removesuffix(f"{slug}/"))
    return render(request, "calculations/working.html", {"why": why, **context})


def working(request: HttpRequest, code: str, number: int, slug: str) -> HttpResponse:
    revision = results.revision_for(signed_in(request), code, number)
    licence = revision.licence
    return working_page(
        request,
        Position.of(licence, revision),
        slug,
        licence=licence,
        revision=revision,
        is_superseded=licence.revisions.filter(number__gt=number).exists(),
    )


def period(request: HttpRequest, code: str, period_key: str) -> HttpResponse:
    licence = licence_for(signed_in(request), code)
    latest = results.latest(licence)
    figures = [figure for figure in latest.figures.values() if figure.period == period_key]
    if not figures:
        raise Http404
    context = {
        "licence": licence,
        "latest": latest,
        "label": figures[0].period_label,
        "inputs": [figure for figure in figures if isinstance(figure.term, Input)],
        "formulas": [figure for figure in figures if not isinstance(figure.term, Input)],
    }
    return render(request, "calculations/period.html", context)


def ledger(request: HttpRequest, code: str) -> HttpResponse:
    licence = licence_for(signed_in(request), code)
    context = {"licence": licence, "page": page_of(request, licence.revisions.reverse())}
    return render(request, "calculations/ledger.html", context)


def revision(request: HttpRequest, code: str, number: int) -> HttpResponse:
    revision = results.revision_for(signed_in(request), code, number)
    licence = revision.licence
    terms = REGIMES[licence.regime].terms
    page = page_of(request, _entries_added_by(revision))
    changes = results.changes_made_by(revision, licence)
    context = {
        "licence": licence,
        "revision": revision,
        "page": page,
        "entries": [_entry_row(entry, terms[entry.symbol]) for entry in page],
        "changes": changes,
        "headlines": headlines(changes or [], REGIMES[licence.regime]),
    }
    return render(request, "calculations/revision.html", context)


def _entries_added_by(revision: Revision) -> Any:
    licence = revision.licence
    previous = licence.revisions.filter(number=revision.number - 1).first()
    rows = entries_of(licence) if previous else licence.entries
    return rows.filter(pk__gt=previous.last_entry_id if previous else 0, pk__lte=revision.last_entry_id)


def _entry_row(entry: Entry, term: Term) -> dict[str, Any]:
    shown = term.unit.show(term.unit.read(entry.value)) if entry.value else "none"
    shown = "taken back" if entry.value is None else shown
    return {"entry": entry, "term": term, "shown": shown, "url": source_url(entry.source)}


@login_not_required
def readings(request: HttpRequest) -> HttpResponse:
    return render(request, "calculations/readings.html", {"readings": READINGS.values()})
