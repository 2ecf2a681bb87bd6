"""Copying what The Company has published into each agreement's own ledger.

An agreement's figures then rest on its ledger alone, and publishing need not lock thousands of agreements at once.
Whoever locks an agreement first brings it up to date, so no guard sees an old value while a run is under way.
"""

from collections.abc import Iterator
from datetime import date
from functools import lru_cache

from django.db.models import Subquery

from agreements.models import Summary
from calculations import revisions
from calculations.engine.evaluation import Evaluation, Figure
from calculations.engine.inputs import Basis, InputEntry, Source, standing
from calculations.engine.terms import split_key
from calculations.explanation import PUBLISHED
from calculations.ledger import Position
from calculations.models import Revision
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment import wider
from calculations.regimes.user_commitment.occasions import shape_for
from calculations.regimes.user_commitment.periods import FinancialYear, Named
from calculations.regimes.user_commitment.regime import AGREEMENT, METHODOLOGY
from parties.models import Licence

_DIRECT = ((wider.direct_before, i.share_before), (wider.direct_after, i.share_after))
_DISTRIBUTED = ((wider.distributed_before, i.share_before), (wider.distributed_after, i.share_after))


def methodology_of(company_id: int) -> Licence | None:
    return Licence.objects.filter(filer=company_id, regime=METHODOLOGY.key).first()


def latest_revision(company_id: int) -> Revision | None:
    # Given a join, PostgreSQL may walk the revisions of every agreement to find these.
    methodology = Licence.objects.filter(filer=company_id, regime=METHODOLOGY.key).values("pk")[:1]
    return Revision.objects.filter(licence=Subquery(methodology)).order_by("number").last()


def catch_up(licence: Licence, today: date) -> Revision | None:
    """The caller holds the agreement's lock."""
    if licence.regime != AGREEMENT.key or (published := latest_revision(licence.decider_id)) is None:
        return None
    behind = Summary.objects.filter(licence=licence, published_revision__lt=published.number)
    if not behind.update(published_revision=published.number):
        return None
    entries = differences(Position.of(licence), published, today)
    return revisions.record(licence=licence, entries=entries, cause="The Company’s published values", today=today)


def differences(position: Position, published: Revision, today: date) -> list[InputEntry]:
    zone, category = (position.evaluation.figure(each).value for each in (i.zone, i.category))
    wanted = {entry.key: entry for entry in _copies(published, published.recorded_at, zone, category)}
    held = {entry.key: entry for entry in standing(position.entries) if entry.source.reference == PUBLISHED}
    gone = Source(PUBLISHED, "It no longer applies to this agreement", PUBLISHED, today)
    return [
        *(InputEntry(entry.symbol, entry.period, None, gone) for key, entry in held.items() if key not in wanted),
        *(
            e
            for key, e in wanted.items()
            if key not in held or (held[key].value, held[key].basis) != (e.value, e.basis)
        ),
    ]


@lru_cache(maxsize=512)
def _copies(
    published: Revision, _recorded_at: object, zone: int | None, category: int | None
) -> tuple[InputEntry, ...]:
    """A revision never changes, so one answer serves every agreement of a zone and category."""
    return tuple(_each_copy(Position.of(published.licence, published).evaluation, zone, category))


def _each_copy(evaluation: Evaluation, zone: int | None, category: int | None) -> Iterator[InputEntry]:
    shape, figure = shape_for(evaluation), evaluation.figure
    for place in wider.zones_of(shape):
        if place.number == zone:
            yield from _copy(figure(wider.zonal_amount(place)), i.zonal_unit_amount(place.year).key)
    for stated, share in () if category is None else _DISTRIBUTED if category in (i.B, i.C) else _DIRECT:
        for year in map(FinancialYear, map(int, shape.keys(stated))):
            yield from _copy(figure(stated(year)), share(year).key)
    for rate in (i.vat_rate(Named(key, "")) for key in shape.keys(i.vat_rate)):
        yield from _copy(figure(rate), rate.key)
    if category == i.D:
        yield from _copy(figure(i.interconnectors_from), i.interconnectors_from.key)


def _copy(figure: Figure, key: str) -> Iterator[InputEntry]:
    if figure.value is not None:
        origin = next(entry.source for used in figure.foundations() for entry in used.entries)
        source = Source(PUBLISHED, origin.label, PUBLISHED, origin.effective_date)
        value = figure.reference.term.unit.write(figure.value)
        yield InputEntry(*split_key(key), value, source, Basis.FORECAST if figure.provisional else Basis.ACTUAL)
