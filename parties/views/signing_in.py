"""Signing in and out."""

from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_GET, require_POST

from common.errors import Rejected
from common.forms import Answers
from common.views import form_page
from parties import openid, passwords, second_factor, sessions, unsent
from parties.forms import CodeForm, SignInForm
from parties.models import User
from parties.senders import sender_of

FEW_CODES = 3


def next_page(request: HttpRequest) -> str:
    """The page named by `next`, if it is one of ours."""
    target = request.POST.get("next") or request.GET.get("next") or ""
    ours = target.startswith("/") and url_has_allowed_host_and_scheme(target, allowed_hosts=None)
    return target if ours else reverse("home")


def redirect_back(request: HttpRequest) -> HttpResponse:
    return redirect(next_page(request))


def onward(request: HttpRequest, then: str) -> str:
    """Where to go once signed in: first to any form that is waiting to be sent."""
    if unsent.form_for(request):
        return reverse("unsent-form")
    unsent.forget(request)
    return then


def _admit(request: HttpRequest, user: User, then: str) -> HttpResponse:
    if second_factor.is_set_up(user):
        sessions.await_code(request, user)
        return redirect_to_login(then, "sign-in-code")
    sessions.begin(request, user)
    return redirect(onward(request, then))


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponse:
    def act(answers: Answers) -> HttpResponse:
        return _admit(request, passwords.identify(answers=answers, sender=sender_of(request)), next_page(request))

    context = {
        "title": "Sign in",
        "button": "Sign in",
        "provider": openid.provider_name(),
        "then": next_page(request),
    }
    if sessions.lapsed_user_id(request):
        kept = " What you typed has been kept, and you can send it once you are signed in." * unsent.is_kept(request)
        context["intro"] = f"Your session has run out, so you have been signed out.{kept}"
    return form_page(request, SignInForm(), act, context, "parties/sign_in.html")


@login_not_required
def enter_code(request: HttpRequest) -> HttpResponse:
    user = sessions.awaiting_code(request)
    if user is None:
        messages.info(request, "Sign in again. A code must follow within 10 minutes.")
        return redirect_to_login(next_page(request))

    def act(answers: Answers) -> HttpResponse:
        second_factor.check(user=user, answers=answers)
        sessions.begin(request, user, with_second_factor=True)
        if second_factor.codes_left(user) <= FEW_CODES:
            messages.info(request, "You have few recovery codes left. Get new ones on your account page.")
        return redirect(onward(request, next_page(request)))

    context = {"caption": user.email, "title": "Enter your code", "button": "Sign in"}
    return form_page(request, CodeForm(), act, context, "parties/enter_code.html")


# A link and not a form, because the content security policy lets no form lead to another site.
@require_GET
@login_not_required
def go_to_provider(request: HttpRequest) -> HttpResponse:
    try:
        return openid.redirect_to_provider(request, next_page(request))
    except Rejected as rejection:
        return _not_signed_in(request, rejection)


@require_GET
@login_not_required
def back_from_provider(request: HttpRequest, provider_id: str) -> HttpResponse:
    try:
        return _admit(request, *openid.identify(request))
    except Rejected as rejection:
        return _not_signed_in(request, rejection)


def _not_signed_in(request: HttpRequest, rejection: Rejected) -> HttpResponse:
    return render(request, "parties/not_signed_in.html", {"reason": rejection}, status=rejection.status)


def unsent_form(request: HttpRequest) -> HttpResponse:
    if (form := unsent.form_for(request)) is None:
        return redirect("home")
    if request.method == "POST":
        unsent.forget(request)
        messages.success(request, "What you typed has been discarded.")
        return redirect("home")
    return render(request, "parties/unsent.html", {"unsent": form})


@require_POST
@login_not_required
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("sign-in")
