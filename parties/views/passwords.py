"""Changing a password, and resetting one that is forgotten."""

from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from common.forms import Answers
from common.today import current_date
from common.views import form_page
from parties import passwords
from parties.access import signed_in
from parties.forms import ForgottenPasswordForm, NewPasswordForm, PasswordChangeForm
from parties.senders import sender_of


def change(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)

    def act(answers: Answers) -> HttpResponse:
        passwords.change(user=user, answers=answers, sender=sender_of(request), today=current_date())
        auth.update_session_auth_hash(request, user)
        messages.success(request, "Your password has been changed, and you have been signed out everywhere else.")
        return redirect("account")

    return form_page(request, PasswordChangeForm(), act, {"title": "Change your password", "button": "Change password"})


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    def act(answers: Answers) -> HttpResponse:
        passwords.ask_for_reset(answers=answers, sender=sender_of(request), today=current_date())
        messages.success(request, "If that address has an account, a link to reset its password is on its way.")
        return redirect("sign-in")

    context = {
        "title": "Reset your password",
        "intro": f"We will email you a link that works once, for {passwords.RESET_MINUTES} minutes.",
        "button": "Send the link",
    }
    return form_page(request, ForgottenPasswordForm(), act, context)


@login_not_required
def reset(request: HttpRequest, secret: str) -> HttpResponse:
    person = passwords.person_resetting(secret)
    if person is None:
        return render(request, "parties/reset_closed.html", status=404)

    def act(answers: Answers) -> HttpResponse:
        passwords.reset(secret=secret, answers=answers, sender=sender_of(request), today=current_date())
        messages.success(request, "Your password has been changed. Sign in with the new one.")
        return redirect("sign-in")

    context = {"caption": person.email, "title": "Choose a new password", "button": "Change password"}
    return form_page(request, NewPasswordForm(), act, context)
