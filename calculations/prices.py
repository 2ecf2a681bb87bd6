"""Elexon's prices: keeping each vintage, and saying which prevails (reading I6)."""

import hashlib
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from calculations.models import PriceDay, PriceFile
from calculations.published.elexon import PriceKind, PublishedPrices, Quote, Slot, read_prices
from calculations.published.settlement import SettlementPeriod
from calculations.published.text import Unreadable
from common.errors import Invalid, Problem
from common.formats import long_date
from common.locks import take_named_lock
from common.today import recording_time
from parties.models import User

PRICES_LOCK = "prices"
# Called in an import's transaction, with the days on which it added or revised a price, and today's date.
ON_CHANGE: list[Callable[[PriceFile, Collection[date], date], None]] = []


class Held(NamedTuple):
    quote: Quote
    vintage: PriceFile


class Difference(NamedTuple):
    """A price on which a vintage disagreed with what was held when it came."""

    period: int
    provider: str
    held_price: str
    held_volume: str | None
    price: str
    volume: str | None
    # False where a later download was already held, and still stands.
    is_revision: bool


class Imported(NamedTuple):
    # The earlier record if the file is one already held, and None for a download that told nothing new.
    vintage: PriceFile | None
    is_new: bool


@transaction.atomic
def import_prices(
    *,
    content: bytes,
    name: str,
    user: User | None,
    today: date,
    downloaded_date: date | None = None,
    corrects_date: bool = False,
    illustrative: bool = False,
) -> Imported:
    """Keep a file of either kind as a vintage, downloaded today unless a date is given.

    With no date, the file is a fresh download, and is kept only if it adds or revises a price. A dated file is
    kept even if it agrees with what is held, because it then outranks any older one that turns up afterwards.
    """
    published = _read(content)
    sha256 = hashlib.sha256(content).hexdigest()
    days = sorted({period.day for period, _ in published.quotes})
    take_named_lock(PRICES_LOCK)
    earlier = None
    if downloaded_date:
        _check_date(downloaded_date, days[-1], today)
        earlier = PriceFile.objects.filter(sha256=sha256, is_illustrative=illustrative).first()
        if earlier and (not corrects_date or earlier.downloaded_date == downloaded_date):
            return Imported(earlier, is_new=False)
    vintage = PriceFile(
        kind=published.kind.value,
        name="".join(filter(str.isprintable, name))[:200] or published.kind.label,
        file=ContentFile(content, f"{sha256}.{published.layout}"),
        sha256=sha256,
        downloaded_date=downloaded_date or today,
        is_illustrative=illustrative,
        redates=earlier,
        first_date=days[0],
        last_date=days[-1],
        uploaded_by=user,
        recorded_at=recording_time(today),
    )
    rows = _compare(vintage, published)
    if not (downloaded_date or vintage.added or vintage.revised):
        return Imported(None, is_new=False)
    vintage.save()
    PriceDay.objects.bulk_create(rows, batch_size=200)
    if changed := {row.date for row in rows if row.added or any(each.is_revision for each in row.differences)}:
        for listener in ON_CHANGE:
            listener(vintage, changed, today)
    return Imported(vintage, is_new=True)


def prevailing(kind: PriceKind, first: date, last: date) -> dict[Slot, Held]:
    return _prevailing(_days_held(kind, first, last))


def vintage_title(vintage: PriceFile) -> str:
    kind = PriceKind(vintage.kind).label
    if vintage.is_illustrative:
        return f"{kind}, illustrative, of {long_date(vintage.downloaded_date)} (vintage {vintage.pk})"
    return f"{kind} downloaded on {long_date(vintage.downloaded_date)} (vintage {vintage.pk})"


def _read(content: bytes) -> PublishedPrices:
    try:
        return read_prices(content)
    except Unreadable as error:
        raise Invalid(Problem(reason, "file") for reason in error.reasons) from None


def _check_date(downloaded_date: date, last_day: date, today: date) -> None:
    # The demo's date may be either side of the real one.
    if downloaded_date > max(today, timezone.localdate()):
        raise Invalid("The date of the download cannot be in the future.", field="downloaded_date")
    if downloaded_date < last_day:
        raise Invalid(
            f"The file has prices for {long_date(last_day)}, so it cannot have been downloaded before then.",
            field="downloaded_date",
        )


def _days_held(kind: PriceKind, first: date, last: date) -> list[PriceDay]:
    days = PriceDay.objects.filter(vintage__kind=kind.value, date__range=(first, last), vintage__redated_by=None)
    return list(days.select_related("vintage").defer("differences"))


def _rank(vintage: PriceFile) -> tuple[bool, date]:
    return not vintage.is_illustrative, vintage.downloaded_date


def _prevailing(days: Iterable[PriceDay]) -> dict[Slot, Held]:
    held = {}
    for day in sorted(days, key=lambda day: (_rank(day.vintage), day.vintage_id)):
        for number, provider, price, volume in day.quotes:
            quote = Quote(Decimal(price), None if volume is None else Decimal(volume))
            held[SettlementPeriod(day.date, number), provider] = Held(quote, day.vintage)
    return held


def _compare(vintage: PriceFile, published: PublishedPrices) -> list[PriceDay]:
    """The vintage's rows, unsaved. Its counts are filled in on the way."""
    days = _days_held(published.kind, vintage.first_date, vintage.last_date)
    before = _prevailing(days)
    rivals = _prevailing(day for day in days if day.vintage_id != vintage.redates_id) if vintage.redates_id else before
    rows: list[PriceDay] = []
    counts: Counter[str] = Counter()
    for day, quotes in groupby(published.quotes.items(), key=lambda item: item[0][0].day):
        rows.append(row := PriceDay(vintage=vintage, date=day, quotes=[], differences=[], added=0))
        for slot, quote in quotes:
            place = (slot[0].number, slot[1])
            row.quotes.append([*place, *_as_text(quote)])
            rival = rivals.get(slot)
            after = rival.quote if rival and _rank(rival.vintage) > _rank(vintage) else quote
            if slot not in before:
                row.added += 1
            elif after != (was := before[slot].quote):
                counts["revised"] += 1
                row.differences.append(Difference(*place, *_as_text(was), *_as_text(after), is_revision=True))
            elif quote != was:
                counts["passed_over"] += 1
                row.differences.append(Difference(*place, *_as_text(was), *_as_text(quote), is_revision=False))
            else:
                counts["unchanged"] += 1
    vintage.added = sum(row.added for row in rows)
    vintage.revised, vintage.unchanged = counts["revised"], counts["unchanged"]
    vintage.passed_over = counts["passed_over"]
    return rows


def _as_text(quote: Quote) -> tuple[str, str | None]:
    return f"{quote.price:f}", None if quote.volume is None else f"{quote.volume:f}"
