"""Changing a licence's inputs, which always makes a revision and asks for its figures."""

from collections.abc import Sequence
from datetime import date

from calculations import ledger
from calculations.engine.inputs import InputEntry
from calculations.models import Revision
from calculations.tasks import recompute
from common.today import recording_time
from parties.models import Licence


def record(*, licence: Licence, entries: Sequence[InputEntry], cause: str, today: date) -> Revision | None:
    """The caller holds the licence's lock, in the transaction of whatever caused the change."""
    if not entries:
        return None
    return add_revision(licence, ledger.append(licence, entries, today), cause, today)


def add_revision(licence: Licence, last_entry_id: int, cause: str, today: date) -> Revision:
    revision = Revision.objects.create(
        licence=licence,
        number=(licence.revisions.values_list("number", flat=True).last() or 0) + 1,
        last_entry_id=last_entry_id,
        cause=cause,
        recorded_at=recording_time(today),
    )
    recompute.defer(revision_id=revision.pk)
    return revision
