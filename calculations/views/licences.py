"""A licence's page, and setting one up."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calculations import licences, results
from calculations.ledger import Position
from calculations.profiles import PROFILES, profile_of
from common.formats import with_article
from common.forms import Answers
from common.today import current_date
from common.views import form_page, page_of, posted_number
from common.wording import Family
from parties.access import licence_for, licences_for, may, signed_in
from parties.models import AGREEMENT_REGIMES, User
from parties.roles import Role, Side


def _keeps_licences(user: User) -> bool:
    return may(user, Role.ADMINISTRATOR, side=Side.DECIDER)


def licence_list(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    listed = [key for key, profile in PROFILES.items() if profile.regime.presets]
    context = {
        "title": "Connection Sites and offshore networks" if user.family == Family.CUSC else "Licences",
        "page": page_of(request, licences_for(user).filter(regime__in=listed)),
        "presets": licences.presets_for(user).values() if _keeps_licences(user) else [],
    }
    return render(request, "calculations/licences.html", context)


def licence(request: HttpRequest, code: str) -> HttpResponse:
    licence = licence_for(signed_in(request), code)
    if licence.regime in AGREEMENT_REGIMES:
        return redirect(licence)
    profile, latest = profile_of(licence), results.latest(licence)
    context = {
        "licence": licence,
        "latest": latest,
        "figures_url": results.working_url(licence, latest.result.revision.number) if latest.result else "",
        "gaps": list(dict.fromkeys(figure.missing for figure in latest.figures.values() if figure.missing)),
        **profile.overview(Position.of(licence), latest.figures, current_date()),
    }
    return render(request, profile.template, context)


def set_up(request: HttpRequest, preset_key: str) -> HttpResponse:
    user = signed_in(request)
    profile, preset = licences.preset_for(user, preset_key)

    def act(answers: Answers) -> HttpResponse:
        made = licences.set_up_licence(user=user, preset_key=preset_key, answers=answers, today=current_date())
        messages.success(request, f"{made} has been set up.")
        if made.filer.users.exists():
            return redirect(made)
        return redirect("invite", made.filer_id)

    form = profile.set_up_form(user.organisation, {**licences.preset_answers(profile, preset), "licensee": "new"})
    context = {
        "caption": f"From the {preset.name} preset" if profile.is_named_by_preset else profile.regime.name,
        "title": f"Set up {with_article(profile.noun)}",
        "button": f"Set up {profile.noun}",
    }
    return form_page(request, form, act, context)


def values(request: HttpRequest, code: str) -> HttpResponse:
    user = signed_in(request)
    licence = licence_for(user, code)
    inputs = licences.settable(licence).correction_form.inputs()
    evaluation = Position.of(licence).evaluation
    figures = [evaluation.figure(reference) for reference in inputs.values()]
    context = {"licence": licence, "figures": figures, "can_correct": _keeps_licences(user)}
    return render(request, "calculations/values.html", context)


def correct(request: HttpRequest, code: str) -> HttpResponse:
    user = signed_in(request)
    licence = licence_for(user, code)
    profile = licences.settable(licence)
    licences.require_licence_keeper(user)
    revision = licence.revisions.latest("number")

    def act(answers: Answers) -> HttpResponse:
        seen = posted_number(request, "version")
        made = licences.correct_values(user=user, code=code, answers=answers, revision=seen, today=current_date())
        messages.success(request, f"The change has been recorded, and {licence.filer} told.")
        return redirect(made)

    held = licences.current_values(profile, Position.of(licence, revision))
    form = profile.correction_form(profile.correction_form.answers_from(held))
    context = {"caption": licence, "title": "Correct values", "button": "Record", "version": revision.number}
    return form_page(request, form, act, context)
