"""Turning a draft into a case."""

from datetime import date

from django.db import transaction

from common.errors import Conflict
from parties.access import require_role
from parties.models import User
from parties.roles import Role, Side
from submissions import drafts
from submissions.access import draft_for, lock_licence_of_draft
from submissions.clocks import actions
from submissions.clocks.counting import clock
from submissions.clocks.rules import Act, State
from submissions.forms import DATING_REASON, TRUE_DATE
from submissions.matter import Matter, Records
from submissions.models import Case, Document
from submissions.notifications import announce, recipients
from submissions.outcomes import Outcome
from submissions.procedures.catalogue import PROCEDURES
from submissions.recording import catch_up, filing_entries, record_event
from submissions.versions import supersede


def submitting_role(user: User) -> Role:
    return Role.OFFICER if user.is_decider else Role.SIGNATORY


@transaction.atomic
def submit(*, user: User, draft_id: int, version: int | None, today: date) -> Case:
    """`version` is that of the draft that was checked. Submitting again returns the same case."""
    licence = lock_licence_of_draft(user, draft_id)
    require_role(user, submitting_role(user), to="submit")
    catch_up(licence, today)
    draft = draft_for(user, draft_id)
    if draft.case:
        return draft.case
    if stale := drafts.changed_since(draft, version):
        raise Conflict(stale)
    draft.case = case = _open(drafts.review(draft, today), user, list(draft.documents.all()))
    draft.save(update_fields=["case"])
    return case


def raise_case(records: Records, procedure_key: str, period: str, *, actor: User | None, today: date, on: date) -> Case:
    """Open one of the decider's cases with no draft. The caller holds the licence's lock."""
    procedure = PROCEDURES[procedure_key]
    matter = Matter(records, procedure, period, today, on, started_by=Side.DECIDER)
    return _open(drafts.review_form(procedure.form(matter)), actor, [])


def _open(found: drafts.Review, actor: User | None, documents: list[Document]) -> Case:
    drafts.require_fileable(found)
    matter, procedure = found.matter.but(records=found.form.matter.records), found.matter.procedure
    licence = matter.licence
    replaced = procedure.supersedes(matter) if procedure.supersedes else None
    number = licence.cases.filter(procedure=procedure.key).count() + 1
    stated, data = procedure.states(found.matter) if procedure.states else ([], {})
    case = Case.objects.create(
        reference=f"{licence.code}-{procedure.code}-{number:04}",
        licence=licence,
        procedure=procedure.key,
        period=matter.period_key,
        period_label=matter.period.label if matter.period else "",
        opened_date=matter.on,
    )
    data["paragraph"] = procedure.paragraph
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
        title=f"{procedure.noun.capitalize()} {_verb(matter, data)}",
        side=matter.started_by,
        actor=actor,
        dating_reason=matter.answers.get(DATING_REASON, ""),
        answers={name: value for name, value in matter.answers.items() if name not in (TRUE_DATE, DATING_REASON)},
        rows=[*stated, *found.form.own_rows()],
        checks=found.checks,
        data=data,
        documents=documents,
        entries=filing_entries(matter, case.reference),
    )
    if replaced:
        supersede(replaced.case.reference, by=filed)
    event = filed.history.filing
    is_filers = matter.started_by == Side.FILER
    announce(filed, event, recipients(licence, Side.FILER), "receipt.txt" if is_filers else "event.txt")
    # The decider needs no email about something of its own that is already finished.
    if is_filers or filed.history.is_open:
        announce(filed, event, recipients(licence, Side.DECIDER))
    return case


def _verb(matter: Matter, data: dict[str, object]) -> str:
    return "received" if matter.started_by == Side.FILER else "issued" if "outcome" in data else "opened"


def _has_already_expired(matter: Matter) -> bool:
    """Whether a filing is recorded so long after its date that a clock would show as missed."""
    if matter.on == matter.today:
        return False
    acts = [Act(actions.SUBMIT, matter.on)]
    return any(
        clock(rule, acts, matter.today, None if rule.starts_on else matter.period.end).state is State.EXPIRED
        for rule in matter.procedure.clocks
    )
