"""The demo's own date, and an invented price index that keeps up with it."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import takewhile

from django.db import transaction

from calculations.models import IndexRelease
from calculations.releases import import_rpi
from common.dates import add_months
from common.errors import Invalid
from common.formats import long_date
from common.locks import take_named_lock
from common.models import DemoDate
from common.today import current_date

LAST_DATE = date(2050, 12, 31)
_FIRST_MONTH, _FIRST_VALUE = date(2021, 1, 1), Decimal(295)
# Monthly growth, fast and then slow, so that a real release can be laid over it without a jump.
_FAST, _SLOW, _SLOWS_IN = Decimal("1.0084"), Decimal("1.0028"), date(2023, 6, 1)
# The price control reads the index as far back as October 2007.
_EARLIEST_MONTH, _EARLY = date(2007, 10, 1), Decimal("1.0022")
_RELEASE_DAY = 20


def set_date(day: date) -> None:
    DemoDate.objects.update_or_create(pk=1, defaults={"date": day})


def _index() -> Iterator[tuple[date, Decimal]]:
    earlier = 12 * (_FIRST_MONTH.year - _EARLIEST_MONTH.year) + _FIRST_MONTH.month - _EARLIEST_MONTH.month
    for back in range(earlier, 0, -1):
        yield add_months(_FIRST_MONTH, -back), _FIRST_VALUE / _EARLY**back
    month, value = _FIRST_MONTH, _FIRST_VALUE
    while True:
        yield month, value
        month, value = add_months(month, 1), value * (_FAST if month < _SLOWS_IN else _SLOW)


def publish_index(today: date) -> None:
    released = add_months(today.replace(day=_RELEASE_DAY), 0 if today.day >= _RELEASE_DAY else -1)
    lines = ["Title,Illustrative index", "CDID,CHAW", f"Release date,{released:%d-%m-%Y}"]
    values = takewhile(lambda each: each[0] < released.replace(day=1), _index())
    lines += [f"{month:%Y %b},{value:.1f}" for month, value in values]
    import_rpi(content="\n".join([*lines, ""]).encode(), user=None, today=today, illustrative=True)


@transaction.atomic
def move_to(day: date) -> None:
    take_named_lock("demo date")
    if not current_date() < day <= LAST_DATE:
        span = f"after {long_date(current_date())} and no later than {long_date(LAST_DATE)}"
        raise Invalid(f"The date must be {span}. The record cannot go back in time.", field="date")
    set_date(day)
    if IndexRelease.objects.filter(is_illustrative=True).exists():
        publish_index(day)
