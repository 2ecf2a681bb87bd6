"""Writing a draft, checking it and sending it."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from common.errors import Conflict, Forbidden, Problem, Rejected
from common.today import current_date
from common.views import posted_ids, posted_number
from parties.access import may, signed_in
from parties.models import User
from submissions import drafts, filing
from submissions.access import draft_for
from submissions.checks import refusals
from submissions.documents import FILES, LARGEST_MB
from submissions.models import Draft
from submissions.showing import showing
from submissions.views.cases import matter_working


def _context(draft: Draft, found: drafts.Review, user: User) -> dict[str, Any]:
    matter = found.matter
    return {
        "draft": draft,
        "procedure": matter.procedure,
        "window": matter.procedure.window_of(matter),
        **showing(matter).context,
        "figures_url": reverse("draft-working", args=[draft.pk, "-"]).removesuffix("-/"),
        "documents": draft.documents.all(),
        "can_edit": may(user, *drafts.drafting_roles(user)),
        "largest_mb": LARGEST_MB,
    }


def edit(request: HttpRequest, draft_id: int) -> HttpResponse:
    user, today = signed_in(request), current_date()
    draft = draft_for(user, draft_id)
    if request.method != "POST" and (draft.case or not may(user, *drafts.drafting_roles(user))):
        return redirect(draft.case or reverse("check-draft", args=[draft.pk]))
    problems: list[Problem] = []
    answers, status = draft.answers, 200
    if request.method == "POST":
        answers = drafts.form_of(draft, request.POST.dict(), today).typed(request.POST)
        problems, status = _save(request, draft, answers, today)
        draft = draft_for(user, draft_id)
        answers = answers if status == Conflict.status or draft.case else draft.answers
        if not problems and "upload" in request.POST:
            return redirect("draft-upload", draft.pk)
        if not problems and "check" not in request.POST:
            messages.success(request, "Your draft has been saved.")
            return redirect(draft)
    found = drafts.review(draft, today)
    if request.method == "POST" and not problems:
        # A refusal that no answer can mend, such as a shut window, is explained on the next page.
        problems = found.problems or [
            problem for problem in refusals(found.checks) if problem.field in found.form.fields
        ]
        if not problems:
            return redirect("check-draft", draft.pk)
        status = 400
    form = drafts.form_of(draft, answers, today)
    file_problems = [problem for problem in problems if problem.field == FILES]
    context = {**_context(draft, found, user), "form": form.showing(problems), "file_problems": file_problems}
    return render(request, "submissions/draft.html", context, status=status)


def _save(request: HttpRequest, draft: Draft, answers: dict[str, Any], today: date) -> tuple[list[Problem], int]:
    """Answers and each file are kept separately, so that a fault in one loses none of the others."""
    who: dict[str, Any] = {"user": signed_in(request), "draft_id": draft.pk, "today": today}
    attempts: list[Callable[[], object]] = [
        partial(drafts.save_draft, answers=answers, version=posted_number(request, "version"), **who),
        partial(drafts.detach, document_ids=posted_ids(request, "remove"), **who),
        *(partial(drafts.attach, upload=upload, **who) for upload in request.FILES.getlist(FILES)),
    ]
    problems: list[Problem] = []
    status = 200
    for attempt in attempts:
        try:
            attempt()
        except Forbidden:
            raise
        except Rejected as rejection:
            problems += [problem for problem in rejection.problems if problem not in problems]
            status = max(status, rejection.status)
    return problems, status


def check(request: HttpRequest, draft_id: int) -> HttpResponse:
    user, today = signed_in(request), current_date()
    draft = draft_for(user, draft_id)
    problems, status = [], 200
    if request.method == "POST":
        asked: dict[str, Any] = {
            "user": user,
            "draft_id": draft_id,
            "version": posted_number(request, "version"),
        }
        try:
            if "send" not in request.POST:
                return redirect("receipt", filing.submit(today=today, **asked))
            told = drafts.send_to_signatory(today=today, **asked)
        except Forbidden:
            raise
        except Rejected as rejection:
            problems, status = rejection.problems, rejection.status
        else:
            messages.success(request, f"Sent to {told}. It is not filed until they submit it.")
            return redirect("check-draft", draft_id)
    if draft.case:
        return redirect(draft.case)
    found = drafts.review(draft, today)
    context = {
        **_context(draft, found, user),
        "found": found,
        "rows": found.form.rows(),
        "errors": [{"message": str(problem)} for problem in problems or found.problems],
        "is_fileable": not found.problems and not refusals(found.checks),
        "can_submit": may(user, filing.submitting_role(user)),
    }
    return render(request, "submissions/check.html", context, status=status)


def discard(request: HttpRequest, draft_id: int) -> HttpResponse:
    user = signed_in(request)
    draft = draft_for(user, draft_id)
    if request.method == "POST":
        drafts.discard_draft(user=user, draft_id=draft_id)
        messages.success(request, "The draft has been discarded.")
        return redirect("home")
    return render(request, "submissions/discard.html", {"draft": draft})


def working(request: HttpRequest, draft_id: int, slug: str) -> HttpResponse:
    draft = draft_for(signed_in(request), draft_id)
    matter = drafts.review(draft, current_date()).matter
    return matter_working(request, matter, slug, supposing="as it would be if this draft were filed", back=draft)
