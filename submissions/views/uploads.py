"""Downloading a template, and previewing an upload to a draft or a log."""

import json
from collections.abc import Callable, Mapping
from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render

from common import limits
from common.errors import Forbidden, Invalid, Rejected
from common.formats import count
from common.forms import AnswerForm, Answers
from common.json_size import check_json_size
from common.today import current_date
from common.views import form_page, posted_number
from parties.access import may, signed_in
from submissions import drafts, filing
from submissions.access import draft_for
from submissions.uploads import blanks, in_forms, previews
from submissions.uploads.logs import Logbook
from submissions.uploads.parts import parts_of
from submissions.uploads.reading import FILE

# The hidden field in which a preview carries what was read.
_READ = "read"
_FILE_HINT = f"xlsx or CSV, up to {limits.megabytes(limits.FILE_BYTES)}. You see what was read before it is stored."


def asked_for(request: HttpRequest) -> dict[str, str]:
    return {"kind": request.GET.get("as", "xlsx"), "only": request.GET.get("part", "")}


def _carried(request: HttpRequest) -> list[dict[str, Any]]:
    """It is checked again as if it had been typed, so it needs no signature."""
    try:
        check_json_size(request.POST[_READ])
        content = json.loads(request.POST[_READ])
    except ValueError:
        content = None
    if not content or not isinstance(content, list) or not all(isinstance(each, dict) for each in content):
        raise Invalid("The preview came back damaged. Upload the file again.")
    return content


def _upload_page(
    request: HttpRequest, template: str, context: dict[str, Any], act: Callable[[], HttpResponse | dict[str, Any]]
) -> HttpResponse:
    status = 200
    if request.method == "POST":
        try:
            outcome = act()
        except Forbidden:
            raise
        except Rejected as rejection:
            errors = [{"message": str(problem), "target": f"id_{FILE}"} for problem in rejection.problems]
            outcome, status = {"errors": errors}, rejection.status
        if isinstance(outcome, HttpResponse):
            return outcome
        context = {**context, **outcome, "file_name": request.FILES.get(FILE)}
    return render(request, template, {**context, "hint": _FILE_HINT}, status=status)


def draft_template(request: HttpRequest, draft_id: int) -> FileResponse:
    draft = draft_for(signed_in(request), draft_id)
    parts = parts_of(drafts.form_of(draft, draft.answers, current_date()))
    return blanks.download(previews.title_of(draft), parts, draft.answers, **asked_for(request))


def draft_upload(request: HttpRequest, draft_id: int) -> HttpResponse:
    user, today = signed_in(request), current_date()
    draft = drafts.changeable_draft(user, draft_id)
    who: dict[str, Any] = {"user": user, "draft_id": draft_id, "today": today}

    def act() -> HttpResponse | dict[str, Any]:
        if _READ in request.POST:
            drafts.save_draft(answers=_carried(request)[0], version=posted_number(request, "version"), **who)
            messages.success(request, "The answers from the file have been saved in your draft.")
            return redirect(draft)
        preview = previews.preview_draft(upload=request.FILES.get(FILE), **who)
        return {"preview": preview, _READ: json.dumps([preview.answers], ensure_ascii=False)}

    form = drafts.form_of(draft, draft.answers, today)
    context = {"draft": draft, "procedure": form.matter.procedure, "parts": parts_of(form)}
    return _upload_page(request, "submissions/draft_upload.html", context, act)


def log_template(request: HttpRequest, code: str, procedure_key: str) -> FileResponse:
    book = Logbook.of(signed_in(request), code, procedure_key, current_date())
    return blanks.download(f"{book.title}, {book.licence.code}", [book.part], {}, **asked_for(request))


def log_upload(request: HttpRequest, code: str, procedure_key: str) -> HttpResponse:
    user = signed_in(request)
    book = Logbook.of(user, code, procedure_key, current_date())

    def act() -> HttpResponse | dict[str, Any]:
        if _READ in request.POST:
            new = sum(each.is_new for each in book.enter(_carried(request)))
            done = f"{count(new, book.procedure.noun)} submitted." if new else "They were all in the log already."
            messages.success(request, done)
            return redirect("log", code, procedure_key)
        preview = book.preview(request.FILES.get(FILE))
        return {"preview": preview, _READ: json.dumps(preview.entries, ensure_ascii=False)}

    role = filing.submitting_role(user)
    context = {"book": book, "role": role.label.lower(), "can_submit": may(user, role), "most": limits.NEW_IN_A_LOG}
    return _upload_page(request, "submissions/log_upload.html", context, act)


def form_page_with_uploads(
    request: HttpRequest, form: AnswerForm, act: Callable[[Answers], HttpResponse], context: Mapping[str, Any]
) -> HttpResponseBase:
    """As `form_page`, with a template and an upload for each of the form's tables."""
    form.upload_notes = {}
    if request.method != "POST":
        return form_page(request, form, act, context)
    typed = form.typed(request.POST)
    if template := in_forms.template_asked_for(request, form, typed, str(context.get("caption", context["title"]))):
        return template
    if not (filled := in_forms.fill_tables(request, form, typed)).was_asked:
        return form_page(request, form, act, context)
    form.data, form.upload_notes = filled.answers, filled.notes
    shown = {**context, "form": form.showing(filled.problems), "version": posted_number(request, "version")}
    return render(request, "form_page.html", shown, status=Invalid.status if filled.problems else 200)
