"""What the passing of time causes: deemed outcomes, new duties and reminders. All of it can be repeated."""

import logging
import time
from collections.abc import Callable
from datetime import date

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from calculations.models import Revision
from common.formats import long_date
from common.mail import queue_email
from common.prepared import Prepared, Slot
from parties.access import members
from parties.models import AGREEMENT_REGIMES, Licence, User
from parties.roles import Role, Side
from submissions import schedule
from submissions.deadlines import index_case, review_duties
from submissions.matter import Records, history_of
from submissions.models import Case, Deadline, DutyReview
from submissions.notifications import recipients
from submissions.procedures.catalogue import matter_from
from submissions.procedures.declaration import Kind
from submissions.recording import take_licence

logger = logging.getLogger(__name__)

SWEEP_SECONDS, MOST_LICENCES = 10, 500


def sweep(today: date) -> None:
    """Reminders come first. With very many licences, one sweep does part of the day's work and the next goes on."""
    stop_at = time.monotonic() + SWEEP_SECONDS
    licences = Licence.objects.select_related("filer", "decider").order_by("pk")
    newest = Revision.objects.filter(licence=OuterRef("licence")).order_by("-number").values("number")[:1]
    reviewed = DutyReview.objects.filter(reviewed_date=today, revision_number=Subquery(newest))
    unreviewed = licences.exclude(pk__in=reviewed.values("licence"))
    # An imported agreement that nobody has yet worked on, or can sign in for, has no duties to tell anyone of.
    in_use = Exists(Case.objects.filter(licence=OuterRef("pk"))) | Exists(
        User.objects.filter(organisation=OuterRef("filer"))
    )
    reminded = Deadline.objects.filter(remind_date__lte=today).values("licence")
    for queue in (licences.filter(pk__in=reminded), unreviewed.filter(in_use | ~Q(regime__in=AGREEMENT_REGIMES))):
        for licence in queue[:MOST_LICENCES]:
            _alone(_review, licence, today)
            if time.monotonic() > stop_at:
                return


def _alone(work: Callable[[Licence, date], None], licence: Licence, today: date) -> None:
    """One licence's fault must not cost the others their reminders."""
    try:
        with transaction.atomic():
            take_licence(licence, today)
            work(licence, today)
    except Exception:
        logger.exception("The sweep of licence %s failed and will be tried again", licence.code)


def _review(licence: Licence, today: date) -> None:
    # Nothing here adds an event or an entry, so one reading of the ledger and the cases serves it all.
    records = Records(licence)
    for case in _cases_to_look_at(licence.pk, today):
        case.licence = licence
        index_case(matter_from(history_of(case), records, today))
    review_duties(records, today)
    review = DutyReview(licence=licence, reviewed_date=today, revision_number=_newest_revision(licence.pk)[0])
    DutyReview.objects.bulk_create(
        [review], update_conflicts=True, unique_fields=["licence"], update_fields=["reviewed_date", "revision_number"]
    )
    _remind(records, today)


@Prepared
def _cases_to_look_at(licence_id: Slot, today: Slot) -> QuerySet[Case]:
    """A consultation closes with no event to say so. And what a reminder says comes from events, not the index."""
    reminded = Deadline.objects.filter(licence=licence_id, remind_date__lte=today).values("case")
    return Case.objects.filter(Q(is_open=True, turn=Side.FILER) | Q(pk__in=reminded), licence=licence_id)


@Prepared
def _newest_revision(licence_id: Slot) -> QuerySet[Revision, int]:
    return Revision.objects.filter(licence=licence_id).order_by("-number").values_list("number", flat=True)[:1]


@Prepared
def _to_remind_of(licence_id: Slot, today: Slot) -> QuerySet[Deadline]:
    return Deadline.objects.filter(licence=licence_id, remind_date__lte=today).select_related("case")


def _remind(records: Records, today: date) -> None:
    for deadline in _to_remind_of(records.licence.pk, today):
        deadline.licence, calendar = records.licence, records.calendar
        stage = schedule.stage_reached(calendar, deadline.kind, deadline.due_date, today)
        _send(deadline, stage, today)
        deadline.remind_date = schedule.next_reminder_date(calendar, deadline.kind, deadline.due_date, today)
        deadline.save(update_fields=["remind_date"])


def _send(deadline: Deadline, stage: str, today: date) -> None:
    licence, due = deadline.licence, deadline.due_date
    addresses = recipients(licence, deadline.side, deadline.case)
    pressing = deadline.kind == Kind.DEEMING and due and (due - today).days <= schedule.ESCALATE_WITHIN_DAYS
    if deadline.side == Side.DECIDER and (pressing or stage == schedule.MISSED):
        addresses += [person.email for person in members(licence.decider_id, Role.APPROVER)]
    prefix = {schedule.MISSED: "Missed", schedule.RAISED: "To do"}.get(stage, "Urgent" if pressing else "Reminder")
    when = f", due {long_date(due)}" if due else ""
    queue_email(
        key=f"reminder:{deadline.pk}:{due}:{stage}",
        recipients=addresses,
        subject=f"{prefix}: {deadline.title} ({deadline.case or licence}){when}",
        template="reminder.txt",
        context={"deadline": deadline, "today": today},
        today=today,
    )
