"""The only ways to fetch a case, a draft or a document for a user."""

from typing import TypeVar

from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from common.prepared import Prepared, Slot
from parties.access import party_to
from parties.models import Licence, User
from parties.roles import Side
from submissions.models import Case, Deadline, Document, Draft, Payment

Row = TypeVar("Row")


def _cases(organisation_id: int | Slot, side: Side) -> QuerySet[Case]:
    cases = Case.objects.filter(**{f"licence__{side.value}": organisation_id})
    return cases.select_related("licence__filer", "licence__decider", "assignee")


def _drafts(organisation_id: int | Slot, side: Side) -> QuerySet[Draft]:
    drafts = Draft.objects.filter(**{f"licence__{side.value}": organisation_id}, side=side)
    return drafts.select_related("licence__filer", "licence__decider", "saved_by", "case")


def _locking(organisation_id: Slot, side: Side) -> QuerySet[Licence]:
    licences = Licence.objects.filter(**{side.value: organisation_id}).order_by()
    return licences.select_related("filer", "decider").select_for_update(no_key=True, of=("self",))


_case = Prepared(lambda party, reference, side: _cases(party, side).filter(reference=reference))
_draft = Prepared(lambda party, draft_id, side: _drafts(party, side).filter(pk=draft_id))
_lock_by_case = Prepared(lambda party, reference, side: _locking(party, side).filter(cases__reference=reference))
_lock_by_draft = Prepared(
    lambda party, draft_id, side: _locking(party, side).filter(drafts=draft_id, drafts__side=side)
)


def _one(query: Prepared[Row], user: User, key: str | int) -> Row:
    if not (found := query(user.organisation_id, key, side=user.side)):
        raise Http404
    return found[0]


def cases_for(user: User) -> QuerySet[Case]:
    return _cases(user.organisation_id, user.side)


def case_for(user: User, reference: str) -> Case:
    return _one(_case, user, reference)


def drafts_for(user: User) -> QuerySet[Draft]:
    return _drafts(user.organisation_id, user.side)


def draft_for(user: User, draft_id: int) -> Draft:
    return _one(_draft, user, draft_id)


def lock_licence_of_case(user: User, reference: str) -> Licence:
    """Read the case only afterwards: a statement that waits for a lock sees other rows as they were before."""
    return _one(_lock_by_case, user, reference)


def lock_licence_of_draft(user: User, draft_id: int) -> Licence:
    return _one(_lock_by_draft, user, draft_id)


def document_for(user: User, document_id: int) -> Document:
    filed = party_to(user, "case__licence__") & Q(event__isnull=False)
    if not user.is_decider:
        filed &= Q(event__is_private=False)
    drafted = party_to(user, "draft__licence__") & Q(draft__side=user.side)
    waiting = Q(event=None, draft=None, uploaded_by=user)
    return get_object_or_404(Document.objects.filter(filed | drafted | waiting), pk=document_id)


def deadlines_for(user: User) -> QuerySet[Deadline]:
    deadlines = Deadline.objects.filter(party_to(user), side=user.side, closed_date=None)
    return deadlines.select_related("licence", "case__assignee")


def payments_for(user: User) -> QuerySet[Payment]:
    return Payment.objects.filter(party_to(user, "case__licence__"))
