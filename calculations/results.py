"""Stored results: making them, and fetching them for a user."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import reverse

from calculations.figures import Change, Figures, Stated, compare, state
from calculations.ledger import Position
from calculations.models import Result, Revision
from calculations.regimes import REGIMES
from common.today import recording_time
from parties.access import licence_for
from parties.models import Licence, User


def ensure_result(revision: Revision, today: date) -> Result:
    """A revision's entries never change, so this needs no lock and can safely run twice."""
    if result := Result.objects.filter(revision=revision).first():
        return result
    content = work_out(revision) | {"computed_at": recording_time(today)}
    return Result.objects.get_or_create(revision=revision, defaults=content)[0]


def work_out(revision: Revision) -> dict[str, Any]:
    position = Position.of(revision.licence, revision)
    figures = state(position)
    used = (entry.id for figure in position.evaluation.figures.values() for entry in figure.entries)
    return {
        "entry_ids": sorted(filter(None, used)),
        "figures": [figure.stored() for figure in figures.values()],
        "warnings": [str(finding) for finding in position.regime.review(position.evaluation)],
    }


def revision_for(user: User, code: str, number: int) -> Revision:
    return get_object_or_404(licence_for(user, code).revisions, number=number)


def working_url(licence: Licence, number: int) -> str:
    return f"{reverse('revision', args=[licence.code, number])}figures/"


def figures_of(result: Result, licence: Licence) -> Figures:
    regime, base_url = REGIMES[licence.regime], working_url(licence, result.revision.number)
    return {stored["key"]: Stated.load(stored, regime, base_url) for stored in result.figures}


@dataclass(frozen=True)
class Latest:
    """The newest figures of a licence, and whether its ledger has moved on since."""

    revision: Revision
    result: Result | None
    figures: Figures

    @property
    def out_of_date(self) -> bool:
        return self.result is None or self.result.revision.number < self.revision.number


def latest(licence: Licence) -> Latest:
    results = Result.objects.filter(revision__licence=licence).select_related("revision")
    result = results.order_by("revision__number").last()
    return Latest(licence.revisions.latest("number"), result, figures_of(result, licence) if result else {})


def changes_made_by(revision: Revision, licence: Licence) -> list[Change] | None:
    """None until the worker has computed this revision and the one before it."""
    numbers = [number for number in (revision.number - 1, revision.number) if number]
    results = Result.objects.filter(revision__licence=licence, revision__number__in=numbers)
    found = {result.revision.number: figures_of(result, licence) for result in results.select_related("revision")}
    if len(found) < len(numbers):
        return None
    return compare(found.get(revision.number - 1, {}), found[revision.number])
