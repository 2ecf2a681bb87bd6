"""A person's what-ifs."""

from typing import Any

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from analysis import downloads, what_ifs
from analysis.forms import AssumptionsForm, InputsForm, NameForm
from analysis.variation import Variation
from calculations.engine.terms import split_key
from calculations.figures import headlines
from calculations.profiles import profile_of
from calculations.views.figures import working_page
from common.forms import Answers
from common.today import current_date
from common.views import form_page, page_of, posted_number
from parties.access import licence_for, signed_in


def _variation(request: HttpRequest, what_if_id: int) -> Variation:
    return Variation(what_ifs.what_if_for(signed_in(request), what_if_id))


def what_if_list(request: HttpRequest, code: str) -> HttpResponse:
    user = signed_in(request)
    licence = licence_for(user, code)
    context = {
        "licence": licence,
        "page": page_of(request, what_ifs.what_ifs_for(user).filter(revision__licence=licence)),
    }

    def act(answers: Answers) -> HttpResponse:
        return redirect(what_ifs.create(user=user, code=code, answers=answers))

    return form_page(request, NameForm(), act, context, "analysis/what_ifs.html")


def _act(request: HttpRequest, variation: Variation) -> HttpResponse:
    own: dict[str, Any] = {"user": signed_in(request), "what_if_id": variation.what_if.pk}
    if "delete" in request.POST:
        what_ifs.delete(**own)
        messages.success(request, "The what-if has been deleted.")
        return redirect("what-ifs", variation.licence.code)
    if "undo" in request.POST:
        return redirect(what_ifs.undo_change(key=request.POST["undo"], **own))
    return redirect(what_ifs.refresh(**own) if "refresh" in request.POST else what_ifs.assume(answers={}, **own))


def what_if(request: HttpRequest, what_if_id: int) -> HttpResponse:
    variation = _variation(request, what_if_id)
    if request.method == "POST":
        return _act(request, variation)
    held, licence, regime = variation.what_if, variation.licence, variation.position.regime
    assumed = AssumptionsForm(held.assumptions)
    moved = [each for each in headlines(variation.differences, regime) if not each.is_from_none_to_nil]
    context = {
        "licence": licence,
        "what_if": held,
        "variation": variation,
        "is_behind": licence.revisions.filter(number__gt=held.revision.number).exists(),
        "assumptions": assumed.rows() if assumed.is_valid() else [],
        "changes": [_change(variation, key, text) for key, text in held.changes.items()],
        "warnings": [str(finding) for finding in regime.review(variation.position.evaluation)],
        "chart": profile_of(licence).overview(variation.position, variation.figures, current_date()).get("chart"),
        "page": page_of(request, variation.differences if "all" in request.GET or not moved else moved),
        "shows_all": "all" in request.GET or not moved,
    }
    return render(request, "analysis/what_if.html", context)


def _change(variation: Variation, key: str, text: str) -> dict[str, str]:
    term, was = variation.position.regime.terms[split_key(key)[0]], variation.unchanged.evaluation.inputs.get(key)
    figure = variation.inputs.get(key)
    return {
        "key": key,
        "name": ", ".join(filter(None, (term.name, figure.reference.period_label if figure else split_key(key)[1]))),
        "was": term.unit.show(was.value) if was else "none",
        "now": term.unit.show(term.unit.read(text)) if text else "none",
    }


def inputs(request: HttpRequest, what_if_id: int, group_key: str) -> HttpResponse:
    variation = _variation(request, what_if_id)
    if (group := variation.groups.get(group_key)) is None:
        raise Http404

    def act(answers: Answers) -> HttpResponse:
        seen = posted_number(request, "version")
        return redirect(
            what_ifs.change_inputs(user=signed_in(request), what_if_id=what_if_id, answers=answers, version=seen)
        )

    form = InputsForm(group.figures)
    form.data = form.suggested()
    intro = "Leave a box blank for an input that has no value."
    context = {"title": group.label, "intro": intro, **_about(variation)}
    return form_page(request, form, act, context)


def assumptions(request: HttpRequest, what_if_id: int) -> HttpResponse:
    variation = _variation(request, what_if_id)

    def act(answers: Answers) -> HttpResponse:
        seen = posted_number(request, "version")
        return redirect(what_ifs.assume(user=signed_in(request), what_if_id=what_if_id, answers=answers, version=seen))

    intro = "These fill in the months with no index and the years with no return. What is on record stays as it is."
    context = {"title": "Project the remaining years", "intro": intro, **_about(variation)}
    return form_page(request, AssumptionsForm(variation.what_if.assumptions), act, context)


def _about(variation: Variation) -> dict[str, Any]:
    held = variation.what_if
    return {"caption": f"{variation.licence}, what if: {held}", "button": "Save and compare", "version": held.version}


def working(request: HttpRequest, what_if_id: int, slug: str) -> HttpResponse:
    variation = _variation(request, what_if_id)
    context = {"licence": variation.licence, "supposing": "in your what-if", "back": variation.what_if}
    return working_page(request, variation.position, slug, **context)


def download(request: HttpRequest, what_if_id: int, form: str) -> FileResponse:
    subject = downloads.Subject.supposed(what_ifs.what_if_for(signed_in(request), what_if_id))
    return downloads.download(subject, form, current_date())
