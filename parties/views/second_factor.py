"""Setting up and looking after one's own second factor."""

from textwrap import wrap

from django.contrib import auth, messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from common.forms import Answers
from common.today import current_date
from common.views import form_page
from parties import passwords, second_factor, sessions
from parties.access import signed_in
from parties.encryption import decrypt, encrypt
from parties.forms import CodeForm, EnrolmentForm, LateEnrolmentForm
from parties.senders import sender_of
from parties.views.signing_in import next_page, onward

_KEY = "authenticator_key"


@never_cache
def set_up(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if second_factor.is_set_up(user):
        if not sessions.owes_second_factor(request):
            return redirect("account")
        auth.logout(request)
        return redirect_to_login(next_page(request))
    # It stays the same on a reload, since the app may have it already.
    key = decrypt(request.session.setdefault(_KEY, encrypt(second_factor.new_key().encode()))).decode()
    # Otherwise whoever found a screen unlocked could put their own app on the account.
    form = EnrolmentForm if sessions.is_fresh(request) else LateEnrolmentForm

    def act(answers: Answers) -> HttpResponse:
        valid = form(answers).validated()
        if form is LateEnrolmentForm:
            passwords.confirm(user=user, password=valid["current"], sender=sender_of(request))
        codes = second_factor.set_up(user=user, key=key, code=valid["code"], today=current_date())
        del request.session[_KEY]
        sessions.carry_on(request, user, with_second_factor=True)
        return _show_codes(request, codes, onward(request, next_page(request)))

    context = {"qr_code": second_factor.qr_code(user, key), "key": " ".join(wrap(key, 4))}
    return form_page(request, form(), act, context, "parties/set_up_second_factor.html")


@never_cache
def renew_codes(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if not second_factor.is_set_up(user):
        return redirect("set-up-second-factor")

    def act(answers: Answers) -> HttpResponse:
        codes = second_factor.renew_codes(user=user, answers=answers, today=current_date())
        return _show_codes(request, codes, reverse("account"))

    context = {"title": "Get new recovery codes", "intro": "The old ones will stop working.", "button": "Get new codes"}
    return form_page(request, CodeForm(), act, context)


def _show_codes(request: HttpRequest, codes: list[str], then: str) -> HttpResponse:
    spaced = [" ".join(wrap(code, 4)) for code in codes]
    return render(request, "parties/recovery_codes.html", {"codes": spaced, "then": then})


def remove(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if not second_factor.is_set_up(user):
        return redirect("account")

    def act(answers: Answers) -> HttpResponse:
        second_factor.remove(user=user, answers=answers, today=current_date())
        sessions.carry_on(request, user, with_second_factor=False)
        messages.success(request, "Your authenticator app and recovery codes have been removed.")
        return redirect("account")

    if user.needs_second_factor:
        title, intro = "Change your authenticator app", "First remove the old one. You will then set up the new one."
    else:
        title, intro = "Remove your authenticator app", "You will then sign in without a code."
    return form_page(request, CodeForm(), act, {"title": title, "intro": intro, "button": "Remove it"})
