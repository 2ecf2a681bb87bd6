"""Importing the Bank of England's Bank Rate, which is the CUSC's Base Rate."""

import hashlib
from datetime import date

from django.core.files.base import ContentFile

from calculations.models import BankRateFile
from calculations.published.bank_rate import read_bank_rate
from calculations.published.text import Unreadable
from common.errors import Invalid, Problem, Refused
from common.formats import long_date, plain
from parties.models import User


def latest_bank_rate() -> BankRateFile | None:
    return BankRateFile.objects.order_by("pk").last()


def import_bank_rate(*, content: bytes, user: User | None, today: date) -> BankRateFile:
    """The file has no date of its own, so importing the same one again says that it is still current."""
    try:
        rates = read_bank_rate(content)
    except Unreadable as error:
        raise Invalid(Problem(reason, "file") for reason in error.reasons) from None
    if user and max(rates) > today:
        # Once on record, it would make every true file look older.
        raise Invalid(f"The file has a change on {long_date(max(rates))}, which has not yet come.", field="file")
    held = latest_bank_rate()
    if held and held.uploaded_by_id and (last := max(held.rates)) > max(rates).isoformat():
        known = long_date(date.fromisoformat(last))
        raise Refused(f"The file is older than the one on record, which has a change on {known}.", field="file")
    sha256 = hashlib.sha256(content).hexdigest()
    return BankRateFile.objects.create(
        file=ContentFile(content, f"{sha256}.csv"),
        sha256=sha256,
        rates={start.isoformat(): plain(rate) for start, rate in rates.items()},
        imported_date=today,
        uploaded_by=user,
    )
