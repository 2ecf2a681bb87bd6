"""The only ways to fetch an agreement, a run or an upload for a user."""

from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from agreements.models import RegisterUpload, Run
from calculations.regimes.user_commitment.regime import AGREEMENT
from common.forms import storable_text
from common.wording import Family
from parties.access import licences_for, may, require_family, require_role
from parties.models import Licence, Organisation, User
from parties.roles import Role, Side

KEEPING_ROLES = (Role.OFFICER, Role.ADMINISTRATOR)


def agreements_for(user: User, *, search: str = "", show: str = "") -> QuerySet[Licence]:
    require_family(user, Family.CUSC)
    found = licences_for(user).filter(regime=AGREEMENT.key).select_related("summary")
    for word in storable_text(search).split()[:8]:
        found = found.filter(
            Q(name__icontains=word) | Q(code__icontains=word.replace("-", "")) | Q(filer__name__icontains=word)
        )
    if show in ("complete", "incomplete"):
        return found.filter(summary__missing="") if show == "complete" else found.exclude(summary__missing="")
    return found


def agreement_for(user: User, code: str) -> Licence:
    return get_object_or_404(agreements_for(user), code=code)


def securities_for(user: User, *, search: str = "", show: str = "") -> QuerySet[Licence]:
    """Agreements with a current statement or a security, the largest shortfall first."""
    found = agreements_for(user, search=search).filter(
        Q(summary__period_start__isnull=False) | Q(summary__expiry_date__isnull=False) | Q(summary__releasable__gt=0)
    )
    only = {"shortfall": Q(summary__shortfall__gt=0), "releasable": Q(summary__releasable__gt=0)}
    return found.filter(only.get(show, Q())).order_by("-summary__shortfall", "name", "pk")


def company_of(user: User) -> Organisation:
    require_family(user, Family.CUSC)
    company = user.organisation if user.is_decider else user.organisation.sponsor
    assert company is not None
    return company


def require_company(user: User) -> Organisation:
    """To a User, The Company's own workings do not exist."""
    if not user.is_decider:
        raise Http404
    return company_of(user)


def is_keeper(user: User) -> bool:
    return may(user, *KEEPING_ROLES, side=Side.DECIDER)


def require_keeper(user: User, to: str) -> Organisation:
    company = company_of(user)
    require_role(user, *KEEPING_ROLES, side=Side.DECIDER, to=to)
    return company


def run_for(user: User, run_id: int) -> Run:
    return get_object_or_404(require_company(user).runs, pk=run_id)


def upload_for(user: User, upload_id: int) -> RegisterUpload:
    return get_object_or_404(require_company(user).register_uploads, pk=upload_id)
