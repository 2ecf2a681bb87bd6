"""The only ways to fetch a modification, or a confidential response, for someone."""

from django.db.models import F, OuterRef, Q, QuerySet, Subquery
from django.http import Http404
from django.shortcuts import get_object_or_404

from agreements.access import company_of
from common.wording import Family
from modifications.models import ConfidentialResponse, Naming
from parties.access import party_to, require_role
from parties.models import User
from parties.roles import DECIDING_ROLES
from submissions.models import Case
from submissions.procedures.code_modification.procedure import CODE_MODIFICATION

_IS_PUBLIC = Q(numbered__isnull=False)


def modifications_for(user: User | None) -> QuerySet[Case]:
    """A proposal is public once it has a number. Until then only its own parties see it."""
    seen = _IS_PUBLIC
    if user and user.family == Family.CUSC:
        seen = (_IS_PUBLIC & Q(licence__decider=company_of(user))) | party_to(user)
    cases = Case.objects.filter(seen, procedure=CODE_MODIFICATION.key).select_related("licence__filer")
    return cases.prefetch_related("events").order_by("-is_open", F("numbered__number").desc(nulls_first=True), "-pk")


def public_modification(reference: str) -> Case:
    return get_object_or_404(modifications_for(None), reference=reference)


def companies_overseen_by(user: User) -> list[int]:
    latest = Naming.objects.filter(company=OuterRef("company")).values("pk")[:1]
    standing = Naming.objects.filter(authority=user.organisation_id, pk=Subquery(latest))
    return list(standing.values_list("company", flat=True))


def confidential_responses_for(user: User) -> QuerySet[ConfidentialResponse]:
    """To anyone but the Authority that The Company has named, there is no such list."""
    if not (companies := companies_overseen_by(user)):
        raise Http404
    require_role(user, *DECIDING_ROLES, to="read confidential responses")
    return ConfidentialResponse.objects.filter(case__licence__decider__in=companies).select_related("case")
