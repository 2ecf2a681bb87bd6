"""An organisation's people."""

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from common.forms import AnswerForm, Answers
from common.today import current_date
from common.views import form_page
from common.wording import Family
from parties import second_factor, services
from parties.access import signed_in
from parties.forms import InvitationForm, MemberForm
from parties.roles import Role


def people(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    unmanaged = [
        organisation
        # The Company may have thousands of Users. It invites them from their agreements.
        for organisation in user.organisation.sponsored.filter(family=Family.LICENCE).prefetch_related("users")
        if not any(person.is_active and person.has_role(Role.ADMINISTRATOR) for person in organisation.users.all())
    ]
    context = {
        "people": user.organisation.users.all(),
        "invitations": services.open_invitations().filter(
            Q(organisation=user.organisation) | Q(invited_by__organisation=user.organisation)
        ),
        "unmanaged": unmanaged,
        "is_administrator": user.has_role(Role.ADMINISTRATOR),
    }
    return render(request, "parties/people.html", context)


def invite(request: HttpRequest, organisation_id: int) -> HttpResponse:
    user = signed_in(request)
    organisation = services.organisation_to_invite_into(user, organisation_id)
    own = organisation == user.organisation

    def act(answers: Answers) -> HttpResponse:
        invitation = services.invite(user=user, organisation_id=organisation.pk, answers=answers, today=current_date())
        messages.success(request, f"An invitation is on its way to {invitation.email}.")
        return redirect("people")

    context = {
        "caption": organisation,
        "title": "Invite a colleague" if own else "Invite its first administrator",
        "intro": f"They get an email with a link that works for {services.INVITATION_DAYS} days.",
        "button": "Send invitation",
    }
    form = InvitationForm(organisation.side, {"roles": [] if own else [Role.ADMINISTRATOR]})
    return form_page(request, form, act, context)


@require_POST
def cancel_invitation(request: HttpRequest, invitation_id: int) -> HttpResponse:
    services.cancel_invitation(user=signed_in(request), invitation_id=invitation_id)
    messages.success(request, "The invitation has been cancelled.")
    return redirect("people")


def person(request: HttpRequest, person_id: int) -> HttpResponse:
    user = signed_in(request)
    colleague = services.colleague_to_manage(user, person_id)

    def act(answers: Answers) -> HttpResponse:
        services.update_member(user=user, person_id=person_id, answers=answers)
        messages.success(request, f"The changes to {colleague} have been saved.")
        return redirect("people")

    form = MemberForm(user.side, {"roles": colleague.roles, "is_active": colleague.is_active})
    context = {
        "caption": colleague.email,
        "title": colleague.name,
        "button": "Save",
        "colleague": colleague,
        "has_second_factor": second_factor.is_set_up(colleague),
    }
    return form_page(request, form, act, context, "parties/person.html")


def reset_second_factor(request: HttpRequest, person_id: int) -> HttpResponse:
    user = signed_in(request)
    colleague = services.colleague_to_reset(user, person_id)

    def act(answers: Answers) -> HttpResponse:
        second_factor.reset(person=colleague, by=user, today=current_date())
        messages.success(request, f"{colleague} can now sign in without a code, and set up a new authenticator app.")
        return redirect("people")

    context = {
        "caption": colleague.email,
        "title": f"Reset two-factor authentication for {colleague}",
        "intro": "First make sure, in person or by a call that you make, that it is they who asked. "
        "Their authenticator app, recovery codes, sessions and API tokens all stop working.",
        "button": "Reset it",
    }
    return form_page(request, AnswerForm(), act, context)
