"""Importing a release of the retail prices index."""

import hashlib
from datetime import date
from decimal import Decimal

from django.core.files.base import ContentFile
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone

from calculations import ledger
from calculations.engine.inputs import Basis, InputEntry, Source
from calculations.explanation import RELEASE
from calculations.models import Entry, IndexRelease
from calculations.published.ons import RPI_SERIES, RpiRelease, read_rpi
from calculations.published.text import MAX_FILE_BYTES, Unreadable
from calculations.regimes import REGIMES
from calculations.revisions import add_revision
from common.errors import Invalid, Problem, Refused
from common.formats import long_date
from common.locks import take_named_lock
from common.today import recording_time
from common.wording import Family
from parties.access import require_family, require_role
from parties.models import Licence, User
from parties.roles import Role, Side

UPLOADING_ROLES = (Role.OFFICER, Role.ADMINISTRATOR)


def require_uploader(user: User) -> None:
    require_family(user, Family.LICENCE)
    require_role(user, *UPLOADING_ROLES, side=Side.DECIDER, to="upload an RPI release")


def upload_rpi(*, user: User, upload: UploadedFile | None, today: date) -> IndexRelease:
    require_uploader(user)
    if upload is None:
        raise Invalid("Choose the CSV file that you downloaded from the ONS.", field="file")
    return import_rpi(content=upload.read(MAX_FILE_BYTES + 1), user=user, today=today)


@transaction.atomic
def import_rpi(*, content: bytes, user: User | None, today: date, illustrative: bool = False) -> IndexRelease:
    """Importing the same file again changes nothing, and returns the first import."""
    published = _read(content, today)
    take_named_lock(ledger.SHARED_ENTRIES_LOCK)
    sha256 = hashlib.sha256(content).hexdigest()
    if earlier := IndexRelease.objects.filter(sha256=sha256).first():
        return earlier
    basis = Basis.ILLUSTRATIVE if illustrative else Basis.ACTUAL
    rows = Entry.objects.filter(licence=None, symbol=RPI_SERIES, basis=basis.value)
    held = {period: Decimal(value or 0) for period, value in rows.values_list("period", "value")}
    added = [month for month in published.values if month not in held]
    differing = [month for month, value in published.values.items() if held.get(month, value) != value]
    # An older release may fill gaps, but must not undo a later one's revisions.
    later = IndexRelease.objects.filter(is_illustrative=illustrative, release_date__gt=published.release_date)
    revised = [] if later.exists() else differing
    release = IndexRelease.objects.create(
        series=RPI_SERIES,
        release_date=published.release_date,
        is_illustrative=illustrative,
        file=ContentFile(content, f"{sha256}.csv"),
        sha256=sha256,
        first_month=date.fromisoformat(f"{min(published.values)}-01"),
        last_month=date.fromisoformat(f"{max(published.values)}-01"),
        months_added=len(added),
        months_revised=len(revised),
        months_unchanged=len(published.values) - len(added) - len(differing),
        months_passed_over=len(differing) - len(revised),
        uploaded_by=user,
        recorded_at=recording_time(today),
    )
    source = Source(RELEASE, release_title(release), str(release.pk), published.release_date)
    months = sorted(added + revised)
    _share([InputEntry(RPI_SERIES, m, str(published.values[m]), source, basis) for m in months], source, today)
    return release


def release_title(release: IndexRelease) -> str:
    kind = "Illustrative index" if release.is_illustrative else "ONS release"
    return f"{kind} of {long_date(release.release_date)}"


def _read(content: bytes, today: date) -> RpiRelease:
    try:
        published = read_rpi(content)
    except Unreadable as error:
        raise Invalid(Problem(reason, "file") for reason in error.reasons) from None
    # It would outrank every true release until that day. The demo's date may be either side of the real one.
    if published.release_date > max(today, timezone.localdate()):
        raise Refused(f"The file's release date, {long_date(published.release_date)}, has not come.", field="file")
    return published


def _share(entries: list[InputEntry], source: Source, today: date) -> None:
    if not entries:
        return
    regimes = [key for key, regime in REGIMES.items() if entries[0].symbol in regime.series]
    licences = list(Licence.objects.select_for_update(no_key=True).filter(regime__in=regimes).order_by("pk"))
    last_entry_id = ledger.append(None, entries, today)
    for licence in licences:
        add_revision(licence, last_entry_id, source.label, today)
