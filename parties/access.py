"""Who may see and do what. What a user may not see is a 404, so that its existence stays private."""

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from rest_framework.request import Request

from common.errors import Forbidden
from common.formats import listing
from common.prepared import Prepared, Slot
from common.wording import Family, say
from parties.models import Licence, Organisation, User
from parties.roles import Role, Side


def signed_in(request: HttpRequest | Request) -> User:
    assert isinstance(request.user, User)
    return request.user


def party_to(user: User, path: str = "licence__") -> Q:
    """A filter for rows whose licence, reached by `path`, is one of the user's."""
    return Q(**{f"{path}{user.side.value}": user.organisation_id})


def licences_for(user: User) -> QuerySet[Licence]:
    return Licence.objects.filter(party_to(user, "")).select_related("filer", "decider")


def licence_for(user: User, code: str) -> Licence:
    return get_object_or_404(licences_for(user), code=code)


def organisations_for(user: User) -> QuerySet[Organisation]:
    return Organisation.objects.filter(Q(pk=user.organisation_id) | Q(sponsor=user.organisation_id))


def lock_licence(licence_id: int) -> None:
    """Everything that writes to a licence's cases or ledger takes this first, so guards cannot race."""
    Licence.objects.select_for_update(no_key=True).filter(pk=licence_id).values_list("pk").get()


def may(user: User, *roles: Role, side: Side | None = None) -> bool:
    return user.has_role(*roles) and side in (None, user.side)


def require_role(user: User, *roles: Role, to: str, side: Side | None = None, paragraph: str = "") -> None:
    if not may(user, *roles, side=side):
        names = listing((role.label.lower() for role in roles), "or")
        whose = {None: "", Side.FILER: " of the licensee", Side.DECIDER: " of the Authority"}[side]
        whose = say(user.family, whose)
        raise Forbidden(f"Only {'an' if names[0] == 'a' else 'a'} {names}{whose} can {to}.", paragraph=paragraph)


def require_family(user: User, family: Family) -> None:
    """To a CUSC party the pages of a licence do not exist, and the other way about."""
    if user.family != family:
        raise Http404


@Prepared
def _people_of(organisation_id: Slot) -> QuerySet[User]:
    return User.objects.filter(organisation=organisation_id, is_active=True)


def members(organisation_id: int, *roles: Role) -> list[User]:
    return [person for person in _people_of(organisation_id) if person.has_role(*roles)]
