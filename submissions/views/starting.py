"""Choosing what to file, and the logs that filings build up."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from common.today import current_date
from common.views import page_of
from common.wording import Family
from parties.access import licence_for, licences_for, may, signed_in
from parties.roles import Side
from submissions import drafts
from submissions.access import drafts_for
from submissions.openings import log_of, openings
from submissions.procedures.catalogue import procedure_named, procedures_of


def choose_licence(request: HttpRequest) -> HttpResponse:
    licences = licences_for(signed_in(request))
    if len(first_two := list(licences[:2])) == 1:
        return redirect("procedures", first_two[0].code)
    # The Company has too many agreements to choose from a plain list.
    if signed_in(request).family == Family.CUSC and signed_in(request).is_decider:
        return redirect("agreements")
    return render(request, "submissions/choose_licence.html", {"page": page_of(request, licences)})


def procedures(request: HttpRequest, code: str) -> HttpResponse:
    user = signed_in(request)
    licence = licence_for(user, code)
    listed = [each for each in procedures_of(licence) if user.is_decider or Side.FILER in each.started_by]
    return render(request, "submissions/procedures.html", {"licence": licence, "procedures": listed})


def start(request: HttpRequest, code: str, procedure_key: str) -> HttpResponse:
    user, today = signed_in(request), current_date()
    licence = licence_for(user, code)
    procedure = procedure_named(licence, procedure_key)
    if request.method == "POST":
        on_paper = "paper" in request.POST
        period = request.POST.get("paper" if on_paper else "period", "")
        draft = drafts.start_draft(
            user=user, code=code, procedure_key=procedure_key, period=period, on_paper=on_paper, today=today
        )
        return redirect(draft)
    can_draft = may(user, *drafts.drafting_roles(user))
    context = {
        "licence": licence,
        "procedure": procedure,
        "openings": openings(licence, procedure, today),
        "drafts": drafts_for(user).filter(licence=licence, procedure=procedure_key, case=None),
        "can_start": can_draft and user.side in procedure.started_by,
        "can_record": can_draft and user.is_decider and Side.FILER in procedure.started_by,
        "suggested": request.GET.get("period"),
    }
    return render(request, "submissions/start.html", context)


def log(request: HttpRequest, code: str, procedure_key: str) -> HttpResponse:
    licence, today = licence_for(signed_in(request), code), current_date()
    procedure = procedure_named(licence, procedure_key)
    rows = log_of(licence, procedure, today)
    return render(
        request,
        "submissions/log.html",
        {"licence": licence, "procedure": procedure, "page": page_of(request, rows)},
    )
