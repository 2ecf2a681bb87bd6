"""Preparing a filing. Whatever is typed is kept, valid or not."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.urls import reverse

from common.errors import Conflict, Forbidden, Invalid, Problem, Refused
from common.formats import listing
from common.mail import queue_email
from common.templatetags.docket import moment
from common.today import recording_time
from parties.access import licence_for, members, require_role
from parties.models import User
from parties.roles import FILING_ROLES, Role, Side
from submissions import documents
from submissions.access import draft_for, lock_licence_of_draft
from submissions.checks import Check, enforce, gathered
from submissions.confidentiality import ask_what_is_confidential
from submissions.forms import CaseForm, date_claimed
from submissions.matter import Matter, Records
from submissions.models import Document, Draft
from submissions.procedures.catalogue import PROCEDURES, procedure_named
from submissions.recording import as_if_filed


def drafting_roles(user: User) -> tuple[Role, ...]:
    return (Role.OFFICER,) if user.is_decider else FILING_ROLES


@dataclass(frozen=True)
class Review:
    """A draft as its guards see it today."""

    matter: Matter
    form: CaseForm
    problems: list[Problem]
    checks: list[Check]


def form_of(draft: Draft, answers: Mapping[str, Any], today: date) -> CaseForm:
    matter = Matter(
        Records(draft.licence),
        PROCEDURES[draft.procedure],
        draft.period,
        today,
        on=date_claimed(answers, today) if draft.side == Side.DECIDER else today,
        started_by=Side.FILER if draft.on_paper else Side(draft.side),
        has_files=draft.documents.exists(),
    )
    form = matter.procedure.form(matter, answers)
    ask_what_is_confidential(form)
    if draft.side == Side.DECIDER:
        form.ask_true_date(required=draft.on_paper)
    return form


def review(draft: Draft, today: date) -> Review:
    return review_form(form_of(draft, draft.answers, today))


def review_form(form: CaseForm) -> Review:
    matter = as_if_filed(form.matter.but(answers=form.valid_so_far()))
    procedure, problems = matter.procedure, form.problems()
    window = procedure.window_of(matter)
    checks = [*procedure.bars(form.matter), *(window.checks(matter.on) if window else ())]
    if not problems:
        checks += gathered(procedure.checks(matter), procedure.paragraph)
    return Review(matter, form, problems, checks)


def require_fileable(found: Review) -> None:
    if found.problems:
        raise Invalid(found.problems)
    enforce(found.checks)


def start_draft(
    *, user: User, code: str, procedure_key: str, period: str = "", on_paper: bool | None = None, today: date
) -> Draft:
    """`on_paper` matters only to a decider, in a procedure that either side can start."""
    licence = licence_for(user, code)
    procedure = procedure_named(licence, procedure_key)
    require_role(user, *drafting_roles(user), to="start a draft")
    if on_paper is None:
        on_paper = user.is_decider and Side.DECIDER not in procedure.started_by
    if on_paper and not user.is_decider:
        raise Forbidden(procedure.say("Only the Authority can record a paper filing."))
    if (Side.FILER if on_paper else user.side) not in procedure.started_by:
        starter = "the licensee" if Side.FILER in procedure.started_by else "the Authority"
        raise Forbidden(procedure.say(f"Only {starter} can start this."), paragraph=procedure.paragraph)
    matter = Matter(Records(licence), procedure, period, today, today)
    if procedure.periods is None and period:
        raise Invalid(f"{procedure.name} is not about a period, so leave it out.", field="period")
    if procedure.periods and matter.period is None:
        keys = [each.key for each in procedure.periods(matter)]
        advice = f"Choose the period, from {keys[0]} to {keys[-1]}." if keys else "There is nothing to start it for."
        raise Invalid(advice, field="period")
    # A paper filing is judged at its true date, which has yet to be typed.
    if not on_paper:
        enforce(list(procedure.bars(matter)))
    window = procedure.window_of(matter)
    if window and not user.is_decider and window.is_shut_for_good(today):
        enforce(list(window.checks(today)))
    return Draft.objects.create(
        licence=licence,
        procedure=procedure.key,
        period=period,
        period_label=matter.period.label if matter.period else "",
        side=user.side,
        on_paper=on_paper,
        answers=procedure.form(matter).suggested(),
        saved_by=user,
        saved_at=recording_time(today),
    )


def _take(user: User, draft_id: int) -> Draft:
    lock_licence_of_draft(user, draft_id)
    return changeable_draft(user, draft_id)


def changeable_draft(user: User, draft_id: int) -> Draft:
    draft = draft_for(user, draft_id)
    require_role(user, *drafting_roles(user), to="change a draft")
    if draft.case:
        raise Refused(f"This draft has been submitted as {draft.case}, so it can no longer be changed.")
    return draft


def _touch(draft: Draft, user: User, today: date) -> Draft:
    draft.version, draft.is_ready = draft.version + 1, False
    draft.saved_by, draft.saved_at = user, recording_time(today)
    draft.save()
    return draft


def changed_since(draft: Draft, version: int | None) -> list[Problem]:
    if version == draft.version:
        return []
    return [Problem(f"{draft.saved_by} changed this draft on {moment(draft.saved_at)}, after you opened it.")]


@transaction.atomic
def save_draft(*, user: User, draft_id: int, answers: Mapping[str, Any], version: int | None, today: date) -> Draft:
    """Answers that are left out stay as they were."""
    draft = _take(user, draft_id)
    form = form_of(draft, draft.answers, today)
    typed = form.normalise(answers)
    if stale := changed_since(draft, version):
        raise Conflict([*stale, *form.differences(draft.answers, typed)])
    if (merged := {**draft.answers, **typed}) == draft.answers:
        return draft
    draft.answers = merged
    return _touch(draft, user, today)


@transaction.atomic
def attach(*, user: User, draft_id: int, upload: UploadedFile | None, today: date) -> Document:
    draft = _take(user, draft_id)
    document = documents.store(upload, user, draft=draft)
    _touch(draft, user, today)
    return document


@transaction.atomic
def detach(*, user: User, draft_id: int, document_ids: Iterable[int], today: date) -> None:
    draft = _take(user, draft_id)
    if unwanted := list(draft.documents.filter(pk__in=document_ids)):
        documents.discard(unwanted)
        _touch(draft, user, today)


@transaction.atomic
def discard_draft(*, user: User, draft_id: int) -> None:
    draft = _take(user, draft_id)
    documents.discard(draft.documents.all())
    draft.delete()


@transaction.atomic
def send_to_signatory(*, user: User, draft_id: int, version: int | None, today: date) -> str:
    """Returns the names of those told."""
    draft = _take(user, draft_id)
    require_role(user, *FILING_ROLES, to="send a draft to a signatory")
    if stale := changed_since(draft, version):
        raise Conflict(stale)
    found = review(draft, today)
    require_fileable(found)
    if not (signatories := members(user.organisation_id, Role.SIGNATORY)):
        raise Refused(f"{user.organisation} has no signatory. Ask an administrator to appoint one.")
    draft.is_ready = True
    draft.save(update_fields=["is_ready"])
    queue_email(
        key=f"ready:{draft.pk}:{draft.version}",
        recipients=[person.email for person in signatories],
        subject=f"Ready to submit: {found.matter.procedure.name}, {draft.licence}",
        template="ready.txt",
        context={
            "matter": found.matter,
            "draft": draft,
            "sender": user,
            "window": found.matter.procedure.window_of(found.matter),
            "path": reverse("check-draft", args=[draft.pk]),
        },
        today=today,
    )
    return listing(person.name for person in signatories)
