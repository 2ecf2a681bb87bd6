"""The queue, a case's page, and taking a step."""

from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse

from calculations.views.figures import working_page
from common.downloads import attachment
from common.errors import Forbidden, Invalid, Problem, Refused, Rejected
from common.forms import Answers
from common.today import current_date
from common.views import page_of, posted_ids, posted_number, version_to_post
from parties.access import may, signed_in
from parties.roles import DECIDING_ROLES
from submissions import documents, hooks, stepping
from submissions.access import case_for, document_for
from submissions.clocks import actions
from submissions.matter import Matter
from submissions.procedures.catalogue import matter_of
from submissions.queue import case_filter
from submissions.showing import showing
from submissions.standing import standing_of
from submissions.steps.base import Step
from submissions.uploads import in_forms


def queue(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    found = case_filter(user, request.GET.dict())
    page = page_of(request, found.qs if found.is_valid() else found.queryset.none())
    context = {
        "filter": found,
        "page": page,
        "today": current_date(),
        "can_assign": may(user, *DECIDING_ROLES),
    }
    return render(request, "submissions/queue.html", context)


def _matter(request: HttpRequest, reference: str) -> Matter:
    return matter_of(case_for(signed_in(request), reference), current_date())


def _about(matter: Matter) -> dict[str, Any]:
    figures_url = reverse("case-working", args=[matter.case, "-"]).removesuffix("-/")
    return {"matter": matter, "case": matter.case, "today": matter.today, "figures_url": figures_url}


def case(request: HttpRequest, reference: str) -> HttpResponse:
    user, matter = signed_in(request), _matter(request, reference)
    steps = stepping.open_steps(matter, user)
    own = [step for step in steps if step.side == user.side]
    # Asking is always open, so it is seldom the likeliest.
    leading = sorted((step for step in own if step.leads(matter)), key=lambda step: step.key == actions.REQUEST)
    context = {
        **_about(matter),
        "standing": standing_of(matter),
        **showing(matter).context,
        "events": matter.history.seen_by(user.side)[::-1],
        "panels": [panel for source in hooks.PANELS for panel in source(matter, user)],
        "leading_steps": leading,
        "other_steps": [step for step in own if step not in leading],
        "paper_steps": [step for step in steps if step not in own],
    }
    return render(request, "submissions/case.html", context)


def receipt(request: HttpRequest, reference: str) -> HttpResponse:
    matter = _matter(request, reference)
    return render(request, "submissions/receipt.html", {**_about(matter), "standing": standing_of(matter)})


def step(request: HttpRequest, reference: str, step_key: str) -> HttpResponseBase:
    user, matter = signed_in(request), _matter(request, reference)
    chosen = stepping.step_for(matter, user, step_key)
    problems: list[Problem] = []
    status, notes = 200, dict[str, list[str]]()
    if request.method != "POST":
        if problem := stepping.blocker(matter, chosen):
            raise Refused([problem])
        if reason := chosen.personal_obstacle(matter, user):
            raise Forbidden(matter.procedure.say(reason), paragraph=chosen.paragraph)
        answers = chosen.suggested(stepping.form_for(matter, chosen, user))
    else:
        posted = stepping.form_for(matter, chosen, user, request.POST.dict())
        answers = posted.typed(request.POST)
        if template := in_forms.template_asked_for(request, posted, answers, f"{chosen.label}, {matter.case}"):
            return template
        filled = in_forms.fill_tables(request, posted, answers)
        answers, notes = filled.answers, filled.notes
        kept, problems = _keep_files(request, reference) if chosen.takes_files else ([], [])
        try:
            if problems or filled.problems:
                raise Invalid([*problems, *filled.problems])
            if "more" not in request.POST and not filled.was_asked:
                return _take(request, matter, chosen, answers, kept)
        except Rejected as rejection:
            problems, status = rejection.problems, rejection.status
            matter = _matter(request, reference)
    form = stepping.form_for(matter, chosen, user, answers)
    form.upload_notes = notes
    context = {
        **_about(matter),
        "step": chosen,
        "form": form.showing(problems),
        "panels": list(chosen.panels(matter)),
        "alternatives": [each for each in stepping.open_steps(matter, user) if each.key in chosen.alternatives],
        "on_paper": stepping.is_on_paper(chosen, user),
        "version": version_to_post(request, stepping.version_of(matter, user), status),
        "documents": documents.waiting_on(matter.case, user) if chosen.takes_files else (),
        "file_problems": [problem for problem in problems if problem.field == documents.FILES],
        "largest_mb": documents.LARGEST_MB,
    }
    return render(request, "submissions/step.html", context, status=status)


def _keep_files(request: HttpRequest, reference: str) -> tuple[list[int], list[Problem]]:
    user, problems = signed_in(request), []
    if unwanted := posted_ids(request, "remove"):
        documents.remove_from_case(user=user, reference=reference, document_ids=unwanted)
    kept = [each for each in posted_ids(request, "kept") if each not in unwanted]
    for upload in request.FILES.getlist(documents.FILES):
        try:
            kept.append(documents.upload_to_case(user=user, reference=reference, upload=upload).pk)
        except Rejected as rejection:
            problems += rejection.problems
    return kept, problems


def _take(request: HttpRequest, matter: Matter, chosen: Step, answers: Answers, kept: list[int]) -> HttpResponse:
    after = stepping.take_step(
        user=signed_in(request),
        reference=matter.case.reference,
        step_key=chosen.key,
        answers=answers,
        document_ids=kept,
        version=posted_number(request, "version"),
        today=matter.today,
    )
    messages.success(request, f"{after.history.events[-1].title}.")
    following = chosen.leads_to(after)
    return redirect("step", after.case, following) if following else redirect(after.case)


def document(request: HttpRequest, document_id: int) -> FileResponse:
    found = document_for(signed_in(request), document_id)
    return attachment(found.file, found.name)


def working(request: HttpRequest, reference: str, slug: str) -> HttpResponse:
    matter = _matter(request, reference)
    return matter_working(request, matter, slug, supposing="as it stands today", back=matter.case)


def matter_working(request: HttpRequest, matter: Matter, slug: str, **context: Any) -> HttpResponse:
    return working_page(request, showing(matter).position, slug, licence=matter.licence, **context)
