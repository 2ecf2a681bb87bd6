"""Starting a proposal. An organisation gets something to file it under the first time that it needs it."""

from datetime import date
from itertools import count

from django.db import transaction

from agreements.access import company_of
from calculations import revisions
from calculations.ledger import CODES_LOCK
from common.locks import take_named_lock
from common.wording import Family
from parties.access import may, require_role
from parties.models import Licence, Organisation, User
from submissions import drafts
from submissions.models import Draft
from submissions.procedures.code_modification.procedure import CODE_MODIFICATION


def may_propose(user: User) -> bool:
    return user.family == Family.CUSC and may(user, *drafts.drafting_roles(user))


@transaction.atomic
def start_proposal(*, user: User, today: date) -> Draft:
    company = company_of(user)
    require_role(user, *drafts.drafting_roles(user), to="propose a modification")
    licence = _licence_of(user.organisation, company, today)
    return drafts.start_draft(user=user, code=licence.code, procedure_key=CODE_MODIFICATION.key, today=today)


def _licence_of(proposer: Organisation, company: Organisation, today: date) -> Licence:
    take_named_lock(CODES_LOCK)
    if held := Licence.objects.filter(regime=CODE_MODIFICATION.regime, filer=proposer).first():
        return held
    taken = set(Licence.objects.filter(code__startswith="CM").values_list("code", flat=True))
    made = Licence.objects.create(
        code=next(code for number in count(1) if (code := f"CM{number}") not in taken),
        name=f"Proposals of {proposer.name}"[:200],
        regime=CODE_MODIFICATION.regime,
        family=Family.CUSC,
        filer=proposer,
        decider=company,
        registered_date=today,
    )
    revisions.add_revision(made, 0, "Set up", today)
    return made
