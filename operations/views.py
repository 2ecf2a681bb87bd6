from collections.abc import Iterator

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from common import fields
from common.errors import Conflict, Invalid
from common.forms import AnswerForm
from common.today import current_date
from common.views import posted_number
from operations import failures
from operations.integrity.marks import check_mark
from parties.access import signed_in
from parties.models import User
from submissions.access import case_for
from submissions.hooks import Panel
from submissions.matter import Matter


def service(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if request.method != "POST":
        return render(request, "operations/service.html", {"service": failures.service_for(user, current_date())})
    try:
        number = failures.retry(user=user, kind=request.POST.get("kind", ""), work_id=posted_number(request, "id"))
    except Conflict as conflict:
        messages.info(request, str(conflict))
    else:
        messages.success(request, f"Being tried again: {number:,}. Reload the page in a moment.")
    return redirect("service")


class MarkForm(AnswerForm):
    mark = fields.Line(label="Mark", help_text="64 letters and digits, at the foot of the receipt or letter.")


def mark(request: HttpRequest, reference: str) -> HttpResponse:
    case = case_for(signed_in(request), reference)
    form, verdict, problems = MarkForm(), None, []
    if "mark" in request.GET:
        form.data = form.typed(request.GET)
        try:
            verdict = check_mark(case, request.GET["mark"])
        except Invalid as invalid:
            problems = invalid.problems
    context = {"case": case, "form": form.showing(problems), "verdict": verdict}
    return render(request, "operations/mark.html", context, status=400 if problems else 200)


def case_panels(matter: Matter, user: User) -> Iterator[Panel]:
    yield Panel("operations/case_panel.html", {"case": matter.case}, is_appendix=True)
