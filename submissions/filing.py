"""Turning a draft into a case."""

from datetime import date

from django.db import transaction

from common.errors import Conflict
from parties.access import require_role
from parties.models import User
from parties.roles import Role, Side
from submissions import drafts
from submissions.access import draft_for
from submissions.clocks import actions
from submissions.clocks.counting import clock
from submissions.clocks.rules import Act, State
from submissions.forms import DATING_REASON, TRUE_DATE
from submissions.matter import Matter
from submissions.models import Case
from submissions.notifications import announce, recipients
from submissions.outcomes import Outcome
from submissions.recording import filing_entries, record_event, take_licence
from submissions.versions import supersede


def submitting_role(user: User) -> Role:
    return Role.OFFICER if user.is_decider else Role.SIGNATORY


@transaction.atomic
def submit(*, user: User, draft_id: int, version: int | None, today: date) -> Case:
    """`version` is that of the draft that was checked. Submitting again returns the same case."""
    licence = draft_for(user, draft_id).licence
    require_role(user, submitting_role(user), to="submit")
    take_licence(licence, today)
    draft = draft_for(user, draft_id)
    if draft.case:
        return draft.case
    if stale := drafts.changed_since(draft, version):
        raise Conflict(stale)
    found = drafts.review(draft, today)
    drafts.require_fileable(found)
    matter, procedure = found.matter.but(records=found.form.matter.records), found.matter.procedure
    replaced = procedure.supersedes(matter) if procedure.supersedes else None
    number = licence.cases.filter(procedure=procedure.key).count() + 1
    draft.case = case = Case.objects.create(
        reference=f"{licence.code}-{procedure.code}-{number:04}",
        licence=licence,
        procedure=procedure.key,
        period=draft.period,
        period_label=draft.period_label,
        opened_date=matter.on,
    )
    draft.save(update_fields=["case"])
    data: dict[str, object] = {"paragraph": procedure.paragraph}
    if procedure.ends_on_filing and procedure.ends_on_filing(matter):
        data["outcome"] = Outcome.RECORDED.value
    if procedure.is_letter:
        data["letter"] = procedure.name
    if _has_already_expired(matter):
        data["old_case"] = True
    if replaced:
        data["supersedes"] = replaced.case.reference
    filed = record_event(
        matter,
        case,
        action=actions.SUBMIT,
        title=f"{procedure.noun.capitalize()} {'received' if matter.started_by == Side.FILER else 'opened'}",
        side=matter.started_by,
        actor=user,
        dating_reason=matter.answers.get(DATING_REASON, ""),
        answers={name: value for name, value in matter.answers.items() if name not in (TRUE_DATE, DATING_REASON)},
        rows=found.form.own_rows(),
        checks=found.checks,
        data=data,
        documents=list(draft.documents.all()),
        entries=filing_entries(matter, case.reference),
    )
    if replaced:
        supersede(replaced.case.reference, by=filed)
    event = filed.history.filing
    announce(filed, event, recipients(licence, Side.FILER), "receipt.txt")
    announce(filed, event, recipients(licence, Side.DECIDER))
    return case


def _has_already_expired(matter: Matter) -> bool:
    """Whether a filing is recorded so long after its date that a clock would show as missed."""
    if matter.on == matter.today:
        return False
    acts = [Act(actions.SUBMIT, matter.on)]
    return any(
        clock(rule, acts, matter.today, None if rule.starts_on else matter.period.end).state is State.EXPIRED
        for rule in matter.procedure.clocks
    )
