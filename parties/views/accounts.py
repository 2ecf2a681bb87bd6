"""Joining, and a user's own account."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from common.forms import Answers
from common.views import form_page
from parties import second_factor, services, sessions, tokens
from parties.access import signed_in
from parties.forms import AcceptanceForm, TokenForm


@login_not_required
def accept_invitation(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = services.invitation_for(secret)
    if invitation is None:
        return render(request, "parties/invitation_closed.html", status=404)

    def act(answers: Answers) -> HttpResponse:
        sessions.begin(request, services.accept_invitation(secret=secret, answers=answers))
        messages.success(request, "Your account is ready.")
        return redirect("home")

    context = {
        "title": f"Join {invitation.organisation}",
        "intro": f"You will sign in as {invitation.email}. Your roles: {invitation.role_names}.",
        "button": "Create my account",
    }
    return form_page(request, AcceptanceForm(), act, context)


@never_cache
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    context = {
        "tokens": user.tokens.order_by("pk"),
        "has_second_factor": second_factor.is_set_up(user),
        "codes_left": second_factor.codes_left(user),
    }

    def act(answers: Answers) -> HttpResponse:
        secret = tokens.create_token(user=user, answers=answers)
        return render(request, "parties/token.html", {"secret": secret})

    return form_page(request, TokenForm({"days": "90"}), act, context, "parties/account.html")


@require_POST
def revoke_token(request: HttpRequest, token_id: int) -> HttpResponse:
    tokens.revoke_token(user=signed_in(request), token_id=token_id)
    messages.success(request, "The token no longer works.")
    return redirect("account")
