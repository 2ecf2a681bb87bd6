"""The only ways to fetch a case, a draft or a document for a user."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from parties.access import party_to
from parties.models import User
from submissions.models import Case, Deadline, Document, Draft, Payment


def cases_for(user: User) -> QuerySet[Case]:
    return Case.objects.filter(party_to(user)).select_related("licence__filer", "licence__decider", "assignee")


def case_for(user: User, reference: str) -> Case:
    return get_object_or_404(cases_for(user), reference=reference)


def drafts_for(user: User) -> QuerySet[Draft]:
    drafts = Draft.objects.filter(party_to(user), side=user.side)
    return drafts.select_related("licence__filer", "licence__decider", "saved_by", "case")


def draft_for(user: User, draft_id: int) -> Draft:
    return get_object_or_404(drafts_for(user), pk=draft_id)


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
