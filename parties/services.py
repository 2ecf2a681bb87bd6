"""Inviting people, and changing what they may do."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone

from common.errors import Forbidden, Invalid, Refused
from common.locks import take_named_lock
from common.wording import Family
from parties import emailed_links, leaving
from parties.access import members, organisations_for, require_role
from parties.forms import AcceptanceForm, InvitationForm, MemberForm
from parties.models import Invitation, Organisation, User
from parties.roles import Role, Side
from parties.tokens import hash_of, new_secret

INVITATION_DAYS = 7
_ACCOUNTS_LOCK = "accounts"


def open_invitations() -> QuerySet[Invitation]:
    live = Invitation.objects.filter(closed_at=None, expires_at__gt=timezone.now())
    return live.select_related("organisation").order_by("pk")


def invitation_for(secret: str) -> Invitation | None:
    return open_invitations().filter(token_hash=hash_of(secret)).first()


def organisation_to_invite_into(user: User, organisation_id: int) -> Organisation:
    organisation = get_object_or_404(organisations_for(user), pk=organisation_id)
    require_role(user, Role.ADMINISTRATOR, to="invite people")
    # Otherwise the Authority could let itself in to read a licensee's drafts.
    if organisation != user.organisation and members(organisation.pk, Role.ADMINISTRATOR):
        raise Forbidden(f"{organisation} has its own administrator, who invites its people.")
    return organisation


def _take_accounts_as(user: User) -> None:
    """Otherwise an administrator who is being removed could, in the same instant, leave an invitation behind."""
    take_named_lock(_ACCOUNTS_LOCK)
    user.refresh_from_db(fields=["roles", "is_active"])
    if not user.is_active:
        raise Forbidden("Your account has been closed.")


@transaction.atomic
def invite(*, user: User, organisation_id: int, answers: Mapping[str, Any], today: date) -> Invitation:
    _take_accounts_as(user)
    organisation = organisation_to_invite_into(user, organisation_id)
    valid = InvitationForm(organisation.side, answers).validated()
    if organisation != user.organisation and Role.ADMINISTRATOR not in valid["roles"]:
        raise Invalid(f"The first person at {organisation} must be an administrator.", field="roles")
    return _send_invitation(organisation, valid["email"], valid["roles"], user, today)[0]


@transaction.atomic
def create_authority(*, name: str, email: str, today: date, family: str = Family.LICENCE) -> str:
    """Invite an administrator for a deciding organisation, new or not. Returns the invitation's path."""
    valid = InvitationForm(Side.DECIDER, {"email": email, "roles": [Role.ADMINISTRATOR.value]}).validated()
    organisation, _ = Organisation.objects.get_or_create(name=name, side=Side.DECIDER, family=family)
    return _send_invitation(organisation, valid["email"], valid["roles"], None, today)[1]


def _send_invitation(
    organisation: Organisation, email: str, roles: list[str], inviter: User | None, today: date
) -> tuple[Invitation, str]:
    email = email.lower()
    if User.objects.filter(email=email).exists():
        raise Refused(f"{email} already has an account.", field="email")
    _close(open_invitations().filter(organisation=organisation, email=email))
    secret = new_secret()
    invitation = Invitation.objects.create(
        organisation=organisation,
        email=email,
        roles=roles,
        token_hash=hash_of(secret),
        invited_by=inviter,
        expires_at=timezone.now() + timedelta(days=INVITATION_DAYS),
    )
    path = reverse("accept-invitation", args=[secret])
    emailed_links.send(
        token_hash=invitation.token_hash,
        expires_at=invitation.expires_at,
        key=f"invitation:{invitation.pk}",
        recipient=email,
        subject=f"Join {organisation} on Licence Docket",
        template="invitation.txt",
        context={"invitation": invitation, "path": path, "days": INVITATION_DAYS},
        today=today,
    )
    return invitation, path


def _close(invitations: QuerySet[Invitation]) -> None:
    emailed_links.remove(invitations.values_list("token_hash", flat=True))
    invitations.update(closed_at=timezone.now())


@transaction.atomic
def cancel_invitation(*, user: User, invitation_id: int) -> None:
    visible = open_invitations().filter(organisation__in=organisations_for(user))
    invitation = get_object_or_404(visible, pk=invitation_id)
    organisation_to_invite_into(user, invitation.organisation_id)
    _close(visible.filter(pk=invitation.pk))


@transaction.atomic
def accept_invitation(*, secret: str, answers: Mapping[str, Any]) -> User:
    valid = AcceptanceForm(answers).validated()
    take_named_lock(_ACCOUNTS_LOCK)
    invitation = invitation_for(secret)
    if invitation is None:
        raise Refused("This invitation has been used, cancelled or has expired. Ask for a new one.")
    user = User(
        email=invitation.email,
        name=valid["name"],
        organisation=invitation.organisation,
        roles=invitation.roles,
    )
    user.set_password(valid["password"])
    user.save()
    _close(open_invitations().filter(email=invitation.email))
    return user


def colleague_to_manage(user: User, person_id: int) -> User:
    person = get_object_or_404(user.organisation.users, pk=person_id)
    require_role(user, Role.ADMINISTRATOR, to="change roles")
    return person


@transaction.atomic
def update_member(*, user: User, person_id: int, answers: Mapping[str, Any]) -> User:
    _take_accounts_as(user)
    person = colleague_to_manage(user, person_id)
    valid = MemberForm(user.side, answers).validated()
    person.roles, person.is_active = valid["roles"], valid["is_active"]
    person.save(update_fields=["roles", "is_active"])
    if not members(user.organisation_id, Role.ADMINISTRATOR):
        raise Refused(f"{user.organisation} must keep at least one administrator.", field="roles")
    if not (person.is_active and person.has_role(Role.ADMINISTRATOR)):
        _close(open_invitations().filter(invited_by=person))
    if not person.is_active:
        leaving.shut_out(person)
    return person


def colleague_to_reset(user: User, person_id: int) -> User:
    person = get_object_or_404(user.organisation.users, pk=person_id)
    require_role(user, Role.ADMINISTRATOR, to="reset a second factor")
    if person == user:
        raise Forbidden("You cannot reset your own second factor. Change it on your account page, with a code.")
    return person
