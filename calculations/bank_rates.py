"""Importing the Bank of England's Bank Rate, which is the CUSC's Base Rate."""

import hashlib
from datetime import date
from decimal import Decimal

from django.conf import settings
from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from calculations.models import BankRateFile
from calculations.published.bank_rate import LONGEST_GAP, BankRates, read_bank_rate
from calculations.published.text import Unreadable
from common.errors import Invalid, Problem, Refused
from common.formats import long_date, plain
from common.locks import take_named_lock
from parties.models import User


def latest_bank_rate() -> BankRateFile | None:
    return BankRateFile.objects.order_by("pk").last()


@transaction.atomic
def import_bank_rate(*, content: bytes, user: User | None, today: date) -> BankRateFile:
    """The file has no date of its own, so importing the same one again says that it is still current."""
    try:
        published = read_bank_rate(content)
    except Unreadable as error:
        raise Invalid(Problem(reason, "file") for reason in error.reasons) from None
    _check_last_day(published, user, today)
    take_named_lock("bank rate")
    rates, held = published.changes, latest_bank_rate()
    # The demo's invented rates give way to any file.
    if held and (held.uploaded_by_id or not settings.DEMO):
        known = {date.fromisoformat(start): Decimal(rate) for start, rate in held.rates.items()}
        if max(known) > published.last_day:
            message = f"The file is older than the one on record, which has a change on {long_date(max(known))}."
            raise Refused(message, field="file")
        if published.is_daily:
            rates = _continued(known, held.imported_date, rates)
    sha256 = hashlib.sha256(content).hexdigest()
    return BankRateFile.objects.create(
        file=ContentFile(content, f"{sha256}.csv"),
        sha256=sha256,
        rates={start.isoformat(): plain(rate) for start, rate in rates.items()},
        imported_date=today,
        uploaded_by=user,
    )


def _check_last_day(published: BankRates, user: User | None, today: date) -> None:
    # The demo's date may be either side of the real one.
    earlier, later = sorted((today, timezone.localdate()))
    last = long_date(published.last_day)
    # Once on record, a day in the future would make every true file look older.
    if published.is_daily and published.last_day > later:
        raise Invalid(f"The file has a rate for {last}, which has not yet come.", field="file")
    if not published.is_daily and user and published.last_day > today:
        raise Invalid(f"The file has a change on {last}, which has not yet come.", field="file")
    if published.is_daily and earlier - published.last_day > LONGEST_GAP:
        raise Refused(f"The file stops on {last}, so it does not say what the rate is now.", field="file")


def _continued(known: dict[date, Decimal], known_until: date, daily: dict[date, Decimal]) -> dict[date, Decimal]:
    """The rates on record from before a daily series starts, and then its changes."""
    first = min(daily)
    before = {start: rate for start, rate in known.items() if start < first}
    if not before or first in known:
        return before | daily
    if known_until < first or before[max(before)] != daily[first]:
        raise Refused(
            f"The file starts on {long_date(first)}, and does not join up with the rates on record before then. "
            f"Download it from {long_date(max(before))} or earlier.",
            field="file",
        )
    return before | {start: rate for start, rate in daily.items() if start != first}
