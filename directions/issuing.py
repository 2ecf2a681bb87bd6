"""What follows at once from a decision: its number, the recompute, and telling both sides."""

from calculations.figures import headlines
from calculations.results import changes_made_by, ensure_result
from common.jobs import DurableTask
from common.mail import queue_email
from common.today import current_date
from directions.models import Direction
from parties.access import members
from parties.roles import Role, Side
from submissions.clocks import actions
from submissions.matter import Matter
from submissions.models import Event
from submissions.notifications import recipients
from submissions.procedures.catalogue import matter_of


def note_direction(matter: Matter, event: Event) -> None:
    if event.action not in (actions.DIRECT, actions.DEEM):
        return
    number = len(matter.history.of(actions.DIRECT, actions.DEEM))
    kind, outcome = event.data["kind"], event.data["outcome"]
    Direction.objects.create(case=matter.case, number=number, event=event, kind=kind, outcome=outcome)
    recompute_and_announce.defer(event_id=event.pk)


@DurableTask
def recompute_and_announce(event_id: int) -> None:
    event = Event.objects.select_related("case__licence", "revision", "actor").get(pk=event_id)
    today, licence, revision = current_date(), event.case.licence, event.revision
    matter, changes = matter_of(event.case, today), []
    if revision:
        for each in licence.revisions.filter(number__in=(revision.number - 1, revision.number)):
            ensure_result(each, today)
        changes = headlines(changes_made_by(revision, licence) or [], matter.records.position.regime)
    addresses = [address for side in Side for address in recipients(licence, side, event.case)]
    approvers = [event.actor] if event.actor else members(licence.decider_id, Role.APPROVER)
    queue_email(
        key=f"event:{event.pk}",
        recipients=[*addresses, *(person.email for person in approvers)],
        subject=f"{event.case}: {event.title}",
        template="direction.txt",
        context={"matter": matter, "event": event, "changes": changes},
        today=today,
    )
