"""Signing in, and a user's own account."""

from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from common.errors import Invalid
from common.forms import Answers
from common.views import form_page
from parties import services, tokens
from parties.access import signed_in
from parties.forms import AcceptanceForm, PasswordChangeForm, SignInForm, TokenForm


def redirect_back(request: HttpRequest) -> HttpResponse:
    """To the page named by `next`, if it is one of ours."""
    target = request.POST.get("next") or request.GET.get("next") or ""
    ours = target.startswith("/") and url_has_allowed_host_and_scheme(target, allowed_hosts=None)
    return redirect(target if ours else "home")


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponse:
    def act(answers: Answers) -> HttpResponse:
        valid = SignInForm(answers).validated()
        user = auth.authenticate(request, username=valid["email"], password=valid["password"])
        if user is None:
            raise Invalid("The email address or password is not right.", field="email")
        auth.login(request, user)
        return redirect_back(request)

    return form_page(request, SignInForm(), act, {"title": "Sign in", "button": "Sign in"}, "parties/sign_in.html")


@require_POST
@login_not_required
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("sign-in")


@login_not_required
def accept_invitation(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = services.invitation_for(secret)
    if invitation is None:
        return render(request, "parties/invitation_closed.html", status=404)

    def act(answers: Answers) -> HttpResponse:
        auth.login(request, services.accept_invitation(secret=secret, answers=answers))
        messages.success(request, "Your account is ready.")
        return redirect("home")

    context = {
        "title": f"Join {invitation.organisation}",
        "intro": f"You will sign in as {invitation.email}. Your roles: {invitation.role_names}.",
        "button": "Create my account",
    }
    return form_page(request, AcceptanceForm(), act, context)


def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    context = {"tokens": user.tokens.order_by("pk")}

    def act(answers: Answers) -> HttpResponse:
        secret = tokens.create_token(user=user, answers=answers)
        return render(request, "parties/token.html", {"secret": secret})

    return form_page(request, TokenForm({"days": "90"}), act, context, "parties/account.html")


@require_POST
def revoke_token(request: HttpRequest, token_id: int) -> HttpResponse:
    tokens.revoke_token(user=signed_in(request), token_id=token_id)
    messages.success(request, "The token no longer works.")
    return redirect("account")


def change_password(request: HttpRequest) -> HttpResponse:
    def act(answers: Answers) -> HttpResponse:
        services.change_password(user=signed_in(request), answers=answers)
        auth.update_session_auth_hash(request, signed_in(request))
        messages.success(request, "Your password has been changed.")
        return redirect("account")

    context = {"title": "Change your password", "button": "Change password"}
    return form_page(request, PasswordChangeForm(), act, context)
