"""A licence's page, and setting one up."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calculations import licences, results
from calculations.ledger import Position
from calculations.licence_forms import VALUES, CorrectionForm, SetUpForm, answers_from
from calculations.overview import overview
from calculations.regimes.cap_and_floor.inputs import calendar_of
from common.forms import Answers
from common.today import current_date
from common.views import form_page, page_of, posted_number
from common.wording import Family
from parties.access import licence_for, licences_for, may, require_family, signed_in
from parties.models import User
from parties.roles import Role, Side


def _keeps_licences(user: User) -> bool:
    return may(user, Role.ADMINISTRATOR, side=Side.DECIDER)


def licence_list(request: HttpRequest) -> HttpResponse:
    require_family(signed_in(request), Family.LICENCE)
    user = signed_in(request)
    presets = [preset for _, preset in licences.presets().values()] if _keeps_licences(user) else []
    context = {"page": page_of(request, licences_for(user)), "presets": presets}
    return render(request, "calculations/licences.html", context)


def licence(request: HttpRequest, code: str) -> HttpResponse:
    require_family(signed_in(request), Family.LICENCE)
    licence = licence_for(signed_in(request), code)
    latest = results.latest(licence)
    calendar = calendar_of(Position.of(licence).evaluation)
    context = {"licence": licence, "latest": latest, **overview(calendar, latest.figures, current_date())}
    return render(request, "calculations/licence.html", context)


def set_up(request: HttpRequest, preset_key: str) -> HttpResponse:
    user = signed_in(request)
    licences.require_licence_keeper(user)
    _, preset = licences.preset_named(preset_key)

    def act(answers: Answers) -> HttpResponse:
        made = licences.set_up_licence(user=user, preset_key=preset_key, answers=answers, today=current_date())
        messages.success(request, f"{made} has been set up.")
        if made.filer.users.exists():
            return redirect(made)
        return redirect("invite", made.filer_id)

    form = SetUpForm(user.organisation, {**licences.preset_answers(preset), "licensee": "new"})
    context = {
        "caption": f"From the {preset.name} preset",
        "title": "Set up a licence",
        "button": "Set up licence",
    }
    return form_page(request, form, act, context)


def values(request: HttpRequest, code: str) -> HttpResponse:
    require_family(signed_in(request), Family.LICENCE)
    user = signed_in(request)
    licence = licence_for(user, code)
    evaluation = Position.of(licence).evaluation
    figures = [evaluation.figure(reference) for reference in VALUES.values()]
    context = {"licence": licence, "figures": figures, "can_correct": _keeps_licences(user)}
    return render(request, "calculations/values.html", context)


def correct(request: HttpRequest, code: str) -> HttpResponse:
    user = signed_in(request)
    licence = licence_for(user, code)
    licences.require_licence_keeper(user)
    revision = licence.revisions.latest("number")

    def act(answers: Answers) -> HttpResponse:
        seen = posted_number(request, "version")
        made = licences.correct_values(user=user, code=code, answers=answers, revision=seen, today=current_date())
        messages.success(request, "The change has been recorded, and the licensee told.")
        return redirect(made)

    form = CorrectionForm(answers_from(licences.current_values(Position.of(licence, revision))))
    context = {"caption": licence, "title": "Correct values", "button": "Record", "version": revision.number}
    return form_page(request, form, act, context)
