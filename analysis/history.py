"""What was known on a day, and why two results differ."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any

from calculations import results
from calculations.figures import Change, Figures, compare, state
from calculations.ledger import Position
from calculations.models import Result, Revision
from calculations.regimes import REGIMES
from common import fields
from common.dates import DAY
from common.errors import Invalid
from common.formats import LONDON, long_date
from common.forms import AnswerForm
from common.parsing import parse_date
from parties.models import Licence


class DayForm(AnswerForm):
    on = fields.Date(label="As known at the end of")


class ComparisonForm(AnswerForm):
    before = fields.Line(label="Earlier", help_text="A date, or the number of a revision.")
    after = fields.Line(label="Later", help_text="Leave blank for the latest.", required=False)


def known_on(licence: Licence, day: date, field: str = "on") -> Revision:
    """By when things were recorded, whatever earlier date they were given."""
    midnight = datetime.combine(day + DAY, time(), LONDON)
    if (revision := licence.revisions.filter(recorded_at__lt=midnight).last()) is None:
        raise Invalid(f"Nothing had been recorded by {long_date(day)}.", field=field)
    return revision


def _named(licence: Licence, text: str, field: str) -> Revision:
    latest = licence.revisions.latest("number")
    if not text:
        return latest
    if text.isascii() and text.isdigit():
        if not 1 <= int(text) <= latest.number:
            raise Invalid(f"The revisions are numbered from 1 to {latest.number}.", field=field)
        return licence.revisions.get(number=int(text))
    try:
        return known_on(licence, parse_date(text), field)
    except ValueError as error:
        raise Invalid(f"It must be the number of a revision, or it {error}.", field=field) from None


def figures_at(revision: Revision, licence: Licence) -> Figures:
    if result := Result.objects.filter(revision=revision).select_related("revision").first():
        return results.figures_of(result, licence)
    return state(Position.of(licence, revision), results.working_url(licence, revision.number))


@dataclass(frozen=True)
class Cause:
    revision: Revision
    change: Change


@dataclass(frozen=True)
class Movement:
    change: Change
    # In the order recorded. Their amounts add up to the whole.
    causes: list[Cause]


@dataclass(frozen=True)
class Comparison:
    before: Revision
    after: Revision
    movements: list[Movement]

    @property
    def headlines(self) -> list[Movement]:
        wanted = REGIMES[self.after.licence.regime].headlines
        listed = (each for each in self.movements if each.change.figure.term.symbol in wanted)
        return [each for each in listed if not each.change.is_from_none_to_nil]


def comparison(licence: Licence, answers: Mapping[str, Any]) -> Comparison:
    valid = ComparisonForm(answers).validated()
    before, after = sorted((_named(licence, valid[name], name) for name in valid), key=lambda each: each.number)
    first = previous = figures_at(before, licence)
    causes: dict[str, list[Cause]] = {}
    for revision in licence.revisions.filter(number__gt=before.number, number__lte=after.number):
        current = figures_at(revision, licence)
        for change in compare(previous, current):
            causes.setdefault(change.figure.key, []).append(Cause(revision, change))
        previous = current
    return Comparison(before, after, [Movement(each, causes[each.figure.key]) for each in compare(first, previous)])
