"""Making and changing what-ifs. Each is private to the person who made it."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from analysis.forms import AssumptionsForm, InputsForm, NameForm, as_typed
from analysis.models import WhatIf
from analysis.variation import Variation
from calculations.engine.evaluation import Unavailable
from calculations.engine.terms import figure_key
from calculations.regimes.scenarios import INCOHERENT
from common.errors import Conflict, Invalid, Problem, Refused
from parties.access import licence_for, party_to
from parties.models import User


def what_ifs_for(user: User) -> QuerySet[WhatIf]:
    own = WhatIf.objects.filter(party_to(user, "revision__licence__"), owner=user)
    return own.select_related("revision__licence__filer")


def what_if_for(user: User, what_if_id: int) -> WhatIf:
    return get_object_or_404(what_ifs_for(user), pk=what_if_id)


def create(*, user: User, code: str, answers: Mapping[str, Any]) -> WhatIf:
    revision = licence_for(user, code).revisions.latest("number")
    return WhatIf.objects.create(owner=user, revision=revision, name=NameForm(answers).validated()["name"])


def _take(user: User, what_if_id: int, version: int | None) -> WhatIf:
    what_if = get_object_or_404(what_ifs_for(user).select_for_update(of=["self"]), pk=what_if_id)
    if version not in (None, what_if.version):
        raise Conflict("You have changed this what-if in another tab. Check these values, and save them again.")
    return what_if


def _save(what_if: WhatIf) -> WhatIf:
    variation = Variation(what_if)
    try:
        regime = variation.copied.regime
        before, after = (list(regime.review(each.evaluation)) for each in (variation.copied, variation.position))
        # Its pages will need all of these, so they must work now.
        _ = variation.groups, variation.figures
    except Unavailable as missing:
        raise Refused(str(missing)) from None
    except INCOHERENT:
        raise Refused("These values do not fit together. Check the dates and the counts.") from None
    if impossible := [each for each in after if each.impossible and each not in before]:
        raise Refused(
            Problem(each.message, figure_key(each.symbol, each.period), each.paragraph) for each in impossible
        )
    what_if.version += 1
    what_if.save()
    return what_if


@transaction.atomic
def change_inputs(*, user: User, what_if_id: int, answers: Mapping[str, Any], version: int | None = None) -> WhatIf:
    """Inputs that are left out stay as they are. One that is given its old value again is no longer a change."""
    what_if = _take(user, what_if_id, version)
    variation = Variation(what_if)
    asked = [figure for key, figure in variation.inputs.items() if key in answers]
    held = variation.unchanged.evaluation.inputs
    for key, text in InputsForm(asked, answers).as_entries().items():
        unit = variation.inputs[key].reference.term.unit
        was = as_typed(unit, unit.write(held[key].value)) if key in held else ""
        what_if.changes.pop(key, None)
        if was != (text and as_typed(unit, text)):
            what_if.changes[key] = text
    return _save(what_if)


@transaction.atomic
def undo_change(*, user: User, what_if_id: int, key: str) -> WhatIf:
    what_if = _take(user, what_if_id, None)
    what_if.changes.pop(key, None)
    return _save(what_if)


@transaction.atomic
def assume(*, user: User, what_if_id: int, answers: Mapping[str, Any], version: int | None = None) -> WhatIf:
    """With no answers, the projection is taken away."""
    what_if = _take(user, what_if_id, version)
    if not Variation(what_if).can_project:
        raise Invalid("Only a cap and floor licence has years to project.")
    what_if.assumptions = AssumptionsForm(answers).validated() if answers else {}
    return _save(what_if)


@transaction.atomic
def refresh(*, user: User, what_if_id: int) -> WhatIf:
    """Start again from the latest ledger, keeping the assumptions and changes."""
    what_if = _take(user, what_if_id, None)
    what_if.revision = what_if.revision.licence.revisions.latest("number")
    return _save(what_if)


def delete(*, user: User, what_if_id: int) -> None:
    what_if_for(user, what_if_id).delete()
