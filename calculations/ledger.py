"""Reading and appending to the ledger of inputs.

Every writer holds the locks of the licences that it affects before it inserts, so for any one licence
entry ids rise in the order of commit, and a revision can be defined by its last id.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, cached_property
from typing import Any

from django.db.models import Q, QuerySet

from calculations.engine.evaluation import Evaluation
from calculations.engine.inputs import Basis, InputEntry, Source, standing
from calculations.engine.regime import Regime
from calculations.models import Entry, Revision
from calculations.regimes import REGIMES
from common.append_only import chained_hash
from common.prepared import Prepared, Slot
from common.today import recording_time
from parties.models import Licence

# Held by whoever adds shared entries or a new licence, so that neither misses the other.
SHARED_ENTRIES_LOCK = "shared entries"
# Held while a code is checked and taken.
CODES_LOCK = "licence codes"


def entries_of(licence: Licence) -> QuerySet[Entry]:
    return _entries(licence.pk, licence.regime)


def _entries(licence_id: int | Slot, regime: str) -> QuerySet[Entry]:
    return Entry.objects.filter(Q(licence=licence_id) | Q(licence=None, symbol__in=REGIMES[regime].series))


@Prepared
def _rows(licence_id: Slot, last_id: Slot | None = None, *, regime: str) -> QuerySet[Entry, tuple[Any, ...]]:
    """Plain tuples, because every guard reads hundreds of index values and model instances are slow to make."""
    rows = _entries(licence_id, regime)
    source = ("source_kind", "source_label", "source_reference", "effective_date")
    return (rows.filter(pk__lte=last_id) if last_id else rows).values_list(
        "pk", "symbol", "period", "value", "basis", *source
    )


class Position:
    """A licence's inputs at one moment, and the figures that follow from them."""

    def __init__(self, regime: Regime, entries: Sequence[InputEntry]) -> None:
        self.regime, self.entries = regime, entries

    @classmethod
    def of(cls, licence: Licence, revision: Revision | None = None) -> "Position":
        rows = _rows(licence.pk, *([revision.last_entry_id] if revision else []), regime=licence.regime)
        source_of, basis_of = cache(Source), cache(Basis)
        entries = [
            InputEntry(symbol, period, value, source_of(*origin), basis_of(basis), pk)
            for pk, symbol, period, value, basis, *origin in rows
        ]
        return cls(REGIMES[licence.regime], entries)

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.regime.evaluation(self.entries)

    def supposing(self, entries: Iterable[InputEntry]) -> "Position":
        return Position(self.regime, [*self.entries, *entries])

    def retractions(self, reference: str, source: Source) -> list[InputEntry]:
        """Entries that take back whatever still stands under a source's reference."""
        return [
            replace(entry, value=None, source=replace(source, reference=reference), id=None)
            for entry in standing(self.entries)
            if entry.source.reference == reference
        ]


def append(licence: Licence | None, entries: Sequence[InputEntry], today: date) -> int:
    """Add entries to a licence's hash chain, or to the shared one. Returns the last id."""
    previous = Entry.objects.filter(licence=licence).values_list("hash", flat=True).last() or ""
    return Entry.objects.bulk_create(chained(licence, entries, today, previous))[-1].pk


def chained(licence: Licence | None, entries: Sequence[InputEntry], today: date, previous: str = "") -> list[Entry]:
    """Rows that continue a chain, ready to be saved."""
    recorded_at = recording_time(today)
    rows = []
    for entry in entries:
        row = Entry(
            licence=licence,
            symbol=entry.symbol,
            period=entry.period,
            value=entry.value,
            basis=entry.basis.value,
            source_kind=entry.source.kind,
            source_label=entry.source.label,
            source_reference=entry.source.reference,
            effective_date=entry.source.effective_date,
            recorded_at=recorded_at,
        )
        previous = row.hash = chained_hash(previous, row.hashed_content())
        rows.append(row)
    return rows
