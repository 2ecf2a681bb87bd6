"""Agreements: the list, one agreement, its form, and quotes."""

from datetime import date

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse

from agreements import keeping, outlook
from agreements.access import agreement_for, agreements_for, company_of, is_keeper, require_keeper, securities_for
from agreements.forms import CATEGORIES, CorrectionForm, NewAgreementForm, as_typed
from agreements.published import methodology_of
from calculations import results
from calculations.ledger import Position
from calculations.views.figures import working_page
from common.errors import Rejected
from common.forms import Answers
from common.today import current_date
from common.views import page_of, posted_number
from parties.access import members, signed_in
from parties.roles import Role
from submissions.views.uploads import form_page_with_uploads


def _filters(request: HttpRequest) -> dict[str, str]:
    return {"search": request.GET.get("q", ""), "show": request.GET.get("show", "")}


def agreement_list(request: HttpRequest) -> HttpResponse:
    user, asked = signed_in(request), _filters(request)
    context = {**asked, "page": page_of(request, agreements_for(user, **asked)), "is_keeper": is_keeper(user)}
    return render(request, "agreements/list.html", context)


def securities(request: HttpRequest) -> HttpResponse:
    asked = _filters(request)
    context = {**asked, "page": page_of(request, securities_for(signed_in(request), **asked)), "today": current_date()}
    return render(request, "agreements/securities.html", context)


def agreement(request: HttpRequest, code: str) -> HttpResponse:
    user, today = signed_in(request), current_date()
    if user.is_decider and (own := methodology_of(company_of(user).pk)) and own.code == code:
        return redirect("published-values")
    licence = agreement_for(user, code)
    latest = results.latest(licence)
    figures = latest.figures.values()
    context = {
        "licence": licence,
        "latest": latest,
        "today": today,
        "particulars": as_typed(licence.details),
        "category": CATEGORIES[licence.details["category"]],
        "election": latest.figures.get("election_date"),
        "dates": [figure for figure in figures if not figure.period or figure.period.startswith("d")],
        "reductions": [figure for figure in figures if figure.period.startswith("r")],
        "is_keeper": is_keeper(user),
        "can_invite": user.is_decider
        and user.has_role(Role.ADMINISTRATOR)
        and not members(licence.filer_id, Role.ADMINISTRATOR),
        **outlook.outlook(latest.figures, today),
    }
    return render(request, "agreements/agreement.html", context)


def create(request: HttpRequest) -> HttpResponseBase:
    user = signed_in(request)
    require_keeper(user, "create an agreement")

    def act(answers: Answers) -> HttpResponse:
        made = keeping.create_agreement(user=user, answers=answers, today=current_date())
        messages.success(request, f"{made} has been created.")
        return redirect(made)

    return form_page_with_uploads(
        request, NewAgreementForm(), act, {"title": "Create an agreement", "button": "Create"}
    )


def correct(request: HttpRequest, code: str) -> HttpResponseBase:
    user = signed_in(request)
    licence = agreement_for(user, code)
    require_keeper(user, "change an agreement")

    def act(answers: Answers) -> HttpResponse:
        seen = posted_number(request, "version")
        keeping.correct_agreement(user=user, code=code, answers=answers, version=seen, today=current_date())
        messages.success(request, "The change has been recorded, and the User told.")
        return redirect(licence)

    context = {"caption": licence, "title": "Complete or correct the agreement", "button": "Record"}
    return form_page_with_uploads(
        request, CorrectionForm(as_typed(licence.details)), act, {**context, "version": keeping.version_of(licence)}
    )


def quote(request: HttpRequest, code: str) -> HttpResponse:
    licence, today = agreement_for(signed_in(request), code), current_date()
    form, found, problems, status = outlook.QuoteForm(), None, [], 200
    if request.GET:
        form.data = form.typed(request.GET)
        try:
            valid = outlook.QuoteForm(form.data).validated()
            asked = [licence.code, valid["mw"], valid["notice"] or today.isoformat(), valid["effective"], "-"]
            found = outlook.quote(
                Position.of(licence), valid, today, reverse("quote-working", args=asked).removesuffix("-/")
            )
        except Rejected as rejection:
            problems, status = rejection.problems, rejection.status
    context = {"licence": licence, "form": form.showing(problems), "quote": found, "today": today}
    return render(request, "agreements/quote.html", context, status=status)


def quote_working(request: HttpRequest, code: str, mw: str, notice: str, effective: str, slug: str) -> HttpResponse:
    licence = agreement_for(signed_in(request), code)
    position = Position.of(licence)
    outlook.quote(position, {"mw": mw, "notice": notice, "effective": effective}, date.min)
    return working_page(request, position, slug, licence=licence, supposing="as quoted today", back=licence)
