"""What is fetched from whom, and how each reply is imported."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import partial

from django.conf import settings
from django.utils import timezone

from calculations.bank_rates import import_bank_rate
from calculations.engine.units import RATE
from calculations.models import IndexRelease
from calculations.prices import import_prices
from calculations.published.elexon import PriceKind, read_prices
from calculations.published.settlement import HALF_HOUR, SettlementPeriod, midnight, periods_in
from calculations.releases import import_rpi, release_title
from common.dates import DAY
from common.formats import count, long_date
from fetching.download import FetchFailed
from fetching.models import Progress

PUBLISHERS = {"ons": "Office for National Statistics", "elexon": "Elexon", "bank": "Bank of England"}

# A day's prices are asked for this long after it ends, and a gap in them is waited on for so many days.
PRICES_SETTLE_IN, GAPS_FILL_IN = timedelta(hours=6), timedelta(days=3)
REVISED_AFTER_DAYS = 35


@dataclass(frozen=True)
class Call:
    # After the publisher's base address.
    path: str
    # Imports the reply, given today's date, and says what came of it.
    keep: Callable[[bytes, date], str]
    # The days that it asks for, if it is not a whole series.
    days: tuple[date, ...] = ()

    @property
    def span(self) -> str:
        return " to ".join(map(long_date, sorted({*self.days[:1], *self.days[-1:]})))


@dataclass(frozen=True)
class Source:
    key: str
    name: str
    publisher: str

    @property
    def base_address(self) -> str:
        return str(settings.FETCH_ADDRESSES[self.publisher]).rstrip("/")

    @property
    def is_on(self) -> bool:
        return bool(settings.FETCHING and self.base_address)


@dataclass(frozen=True)
class WholeSeries(Source):
    call: Call

    def next_call(self, progress: Progress, now: datetime) -> Call | None:
        return self.call

    def due_after(self, progress: Progress, now: datetime) -> datetime:
        return now + DAY


@dataclass(frozen=True)
class DailyPrices(Source):
    kind: PriceKind
    path: Callable[[date, date], str]
    days_a_call: int = 1
    # How old a day must be before it is asked for.
    age: timedelta = DAY

    def next_call(self, progress: Progress, now: datetime) -> Call | None:
        """None if it is up to date. Moves `progress` back, unsaved, if the settings now ask for earlier days."""
        earliest = timezone.localdate(now) - settings.FETCH_PRICE_DAYS * DAY
        if progress.first_date is None or progress.next_date is None or earliest < progress.first_date:
            progress.first_date = progress.next_date = earliest
        wanted = (progress.next_date + ahead * DAY for ahead in range(self.days_a_call))
        if not (days := tuple(day for day in wanted if self._ready_at(day) <= now)):
            return None
        return Call(self.path(days[0], days[-1]), partial(self._keep, days), days)

    def due_after(self, progress: Progress, now: datetime) -> datetime:
        assert progress.next_date is not None
        return max(now, self._ready_at(progress.next_date))

    def _ready_at(self, day: date) -> datetime:
        return midnight(day + self.age) + PRICES_SETTLE_IN

    def _keep(self, days: tuple[date, ...], content: bytes, today: date) -> str:
        published = read_prices(content)
        asked = {SettlementPeriod(day, number + 1) for day in days for number in range(periods_in(day))}
        gaps = sorted(asked - {period for period, _ in published.quotes})
        if published.kind is not self.kind or len(gaps) == len(asked):
            raise FetchFailed("The reply does not hold the prices that were asked for.")
        lacking = f" It lacks {count(len(gaps), 'Settlement Period')}, the first being {gaps[0].label}." if gaps else ""
        if gaps and timezone.localdate() - gaps[-1].day <= GAPS_FILL_IN:
            raise FetchFailed(f"The reply is not yet complete.{lacking}")
        name = f"Fetched from Elexon: {days[0]} to {days[-1]}"
        vintage = import_prices(content=content, name=name, user=None, today=today).vintage
        result = (
            f"{count(vintage.added, 'price')} added and {vintage.revised:,} revised." if vintage else "Nothing new."
        )
        return result + lacking


def _keep_rpi(content: bytes, today: date) -> str:
    newest = IndexRelease.objects.first()
    release = import_rpi(content=content, user=None, today=today)
    if newest and release.pk <= newest.pk:
        return f"Nothing new since the {release_title(release)}."
    return (
        f"{release_title(release)}: {count(release.months_added, 'month')} added and {release.months_revised} revised."
    )


def _keep_bank_rate(content: bytes, today: date) -> str:
    rates = import_bank_rate(content=content, user=None, today=today).rates
    since = max(rates)
    return f"{RATE.show(RATE.read(rates[since]))} since {long_date(date.fromisoformat(since))}."


def _system_prices(first: date, last: date) -> str:
    return f"/balancing/settlement/system-prices/{first}"


def _market_index(first: date, last: date) -> str:
    """Elexon takes both ends as the start times of periods, and includes them."""
    start, end = midnight(first), midnight(last + DAY) - HALF_HOUR
    return f"/balancing/pricing/market-index?from={start:%Y-%m-%dT%H:%MZ}&to={end:%Y-%m-%dT%H:%MZ}"


_RPI = "/generator?format=csv&uri=/economy/inflationandpriceindices/timeseries/chaw/mm23"
_BANK_RATE = (
    "/boeapps/database/_iadb-fromshowcolumns.asp"
    "?csv.x=yes&Datefrom=01/Jan/2015&Dateto=now&SeriesCodes=IUDBEDR&CSVF=TN&UsingCodes=Y&VPD=Y"
)
_SOURCES: tuple[WholeSeries | DailyPrices, ...] = (
    WholeSeries("rpi", "Retail prices index", "ons", Call(_RPI, _keep_rpi)),
    WholeSeries("bank-rate", "Bank Rate", "bank", Call(_BANK_RATE, _keep_bank_rate)),
    DailyPrices("system-prices", "System prices", "elexon", PriceKind.SYSTEM, _system_prices),
    # Elexon allows 7 days a call, which a week would exceed when the clocks go back.
    DailyPrices("market-index", "Market Index Data", "elexon", PriceKind.INDEX, _market_index, days_a_call=6),
    DailyPrices(
        "revised-system-prices",
        f"System prices again, after {REVISED_AFTER_DAYS} days",
        "elexon",
        PriceKind.SYSTEM,
        _system_prices,
        age=REVISED_AFTER_DAYS * DAY,
    ),
)
SOURCES = {source.key: source for source in _SOURCES}
