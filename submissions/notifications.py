"""Who hears about a case, and the emails that tell them."""

from collections.abc import Iterable

from common.mail import queue_email
from parties.access import members
from parties.models import Licence, User
from parties.roles import FILING_ROLES, Role, Side
from submissions.matter import Matter
from submissions.models import Case, Event
from submissions.standing import standing_of


def recipients(licence: Licence, side: str, case: Case | None = None) -> list[str]:
    """Those who act for a side. If there is nobody in the role, its administrators are told instead."""
    if side == Side.FILER and licence.filer_id == licence.decider_id:
        # The Company's own cases have no filer.
        return []
    people = members(licence.filer_id if side == Side.FILER else licence.decider_id, *Role)

    def holding(*roles: Role) -> list[User]:
        return [person for person in people if person.has_role(*roles)]

    acting = holding(*FILING_ROLES) if side == Side.FILER else holding(Role.OFFICER)
    if side == Side.DECIDER and case:
        acting = [person for person in acting if person.pk == case.assignee_id] or acting
        acting += holding(Role.APPROVER) if case.awaits_approval else []
    return [person.email for person in acting or holding(Role.ADMINISTRATOR)]


def announce(matter: Matter, event: Event, addresses: Iterable[str], template: str = "event.txt") -> None:
    if addresses := list(addresses):
        queue_email(
            key=f"event:{event.pk}",
            recipients=addresses,
            subject=f"{matter.case}: {event.title}",
            template=template,
            context={"matter": matter, "event": event, "standing": standing_of(matter)},
            today=matter.today,
        )
