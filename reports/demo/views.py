import re
from collections.abc import Callable
from datetime import date
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import Resolver404, resolve
from django.views.decorators.http import require_POST

from common import fields
from common.dates import Days, Months
from common.formats import long_date
from common.forms import AnswerForm, Answers, storable_text
from common.models import Email
from common.today import current_date
from common.views import form_page, page_of
from parties.access import licences_for
from parties.models import User
from parties.views.signing_in import redirect_back
from reports.demo.calendar import move_to
from submissions.access import cases_for, drafts_for
from submissions.sweep import sweep

View = Callable[..., HttpResponse]


def demo_only(view: View) -> View:
    @login_not_required
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        if not settings.DEMO:
            raise Http404
        return view(request, **arguments)

    return guarded


@demo_only
def guide(request: HttpRequest) -> HttpResponse:
    return render(request, "demo/guide.html")


@demo_only
@require_POST
def switch_role(request: HttpRequest) -> HttpResponse:
    user = get_object_or_404(User, is_demo=True, is_active=True, email=storable_text(request.POST.get("email", "")))
    was_in = getattr(request.user, "family", user.family)
    auth.login(request, user)
    try:
        page = resolve(request.POST.get("next", "").partition("?")[0])
    except Resolver404:
        return redirect("home")
    # Stay where the new role can see the same thing. A step's own page may be closed to it.
    if reference := page.kwargs.get("reference"):
        return redirect(cases_for(user).filter(reference=reference).first() or "home")
    if draft_id := page.kwargs.get("draft_id"):
        return redirect_back(request) if drafts_for(user).filter(pk=draft_id).exists() else redirect("home")
    if (code := page.kwargs.get("code")) and not licences_for(user).filter(code=code).exists():
        return redirect("home")
    return redirect_back(request) if was_in == user.family and page.url_name != "sign-in" else redirect("home")


class DateForm(AnswerForm):
    date = fields.Date(label="New date")


@demo_only
def move_date(request: HttpRequest) -> HttpResponse:
    def act(answers: Answers) -> HttpResponse:
        day = date.fromisoformat(DateForm(answers).validated()["date"])
        move_to(day)
        # Beat would do this within seconds. Doing it now means that the next page is already right.
        sweep(day)
        messages.success(request, f"It is now {long_date(day)}. Any reminders are in the inbox.")
        return redirect("home")

    today = current_date()
    context = {
        "title": "Move the date forward",
        "intro": "Clocks run, reminders go out and windows open, as they would on that day. It cannot be moved back.",
        "button": "Move the date",
        "jumps": [
            (str(span), span.after(today)) for span in (Days(1), Days(7), Days(15), Months(1), Months(3), Months(12))
        ],
    }
    return form_page(request, DateForm(), act, context, "demo/date.html")


@demo_only
def inbox(request: HttpRequest) -> HttpResponse:
    recipient = storable_text(request.GET.get("to", ""))
    emails = Email.objects.filter(recipient=recipient) if recipient else Email.objects.all()
    return render(
        request, "demo/inbox.html", {"page": page_of(request, emails.order_by("-pk")), "recipient": recipient}
    )


@demo_only
def email(request: HttpRequest, email_id: int) -> HttpResponse:
    found = get_object_or_404(Email, pk=email_id)
    parts = re.split(rf"({re.escape(settings.SITE_URL)}/\S*)", found.body)
    pieces = [(text, place % 2 == 1) for place, text in enumerate(parts)]
    return render(request, "demo/email.html", {"email": found, "pieces": pieces})
