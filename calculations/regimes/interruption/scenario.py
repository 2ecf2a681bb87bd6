"""The scenario file of one Relevant Interruption."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, StrictBool

from calculations.engine.inputs import InputEntry
from calculations.engine.terms import Reference, split_key
from calculations.published.elexon import PriceKind, Quote, Slot, read_prices
from calculations.published.settlement import SettlementPeriod, periods_in
from calculations.published.text import Unreadable, read_file
from calculations.regimes.files import FILE, Exact, IsoDate, NotNegative, Positive, Strict, Whole, validate
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption.claims import SCENARIO, Claim
from calculations.regimes.interruption.particulars import (
    Particulars,
    buy_prices_used,
    index_data_used,
    read_financial_year,
)
from calculations.regimes.interruption.periods import Interruption, Kind
from calculations.regimes.user_commitment.periods import FinancialYear
from common.formats import long_date, plain
from common.parsing import EARLIEST_YEAR, LATEST_YEAR, parse_moment

_WITH_A_TIME = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}.*")


def _moment(value: Any) -> datetime:
    """With no offset it is London time, unless that night had it twice or not at all."""
    moment = None
    if isinstance(value, str) and _WITH_A_TIME.fullmatch(text := value.strip().upper()):
        with suppress(ValueError):
            moment = datetime.fromisoformat(text)
    if moment is None or moment.microsecond or not EARLIEST_YEAR <= moment.year <= LATEST_YEAR:
        raise ValueError("must be a date and a time in whole seconds, written as 2027-06-30T14:30:00+01:00")
    if moment.tzinfo:
        return moment.astimezone(UTC)
    try:
        return parse_moment(f"{moment:%Y-%m-%d %H:%M}").replace(second=moment.second)
    except ValueError as error:
        raise ValueError(str(error).replace("BST or GMT", "+01:00 or +00:00")) from None


Moment = Annotated[datetime, BeforeValidator(_moment)]


class _Year(Strict):
    generator_income: NotNegative | None = None
    system_tec_mw: Positive | None = None
    tariff_per_kw: Exact | None = None


class _Price(Strict):
    date: IsoDate
    period: Whole
    system_buy_price: Exact | None = None
    market_price: Exact | None = None


class _Interruption(Strict):
    regime: str
    kind: Kind
    interconnector: StrictBool = False
    tec_mw: NotNegative
    unaffected_cec_mw: list[NotNegative] = Field(default=[], max_length=200)
    start: Moment
    end: Moment
    tnuos: dict[str, _Year] = {}


class _WithPrices(_Interruption):
    prices: list[_Price] = []


class _Paths(Strict):
    system_prices: str | None = None
    market_index: str | None = None


class _WithFiles(_Interruption):
    prices: _Paths


def read_scenario(content: Mapping[str, Any], folder: Path | None) -> list[InputEntry]:
    names_files = isinstance(content.get("prices"), dict)
    given = validate(_WithFiles, content) if names_files else validate(_WithPrices, content)
    if given.end <= given.start:
        raise Unreadable("end: must be after the start.")
    claim = Claim(SCENARIO, Interruption(given.kind, given.start, given.end))
    unaffected = [plain(each) for each in given.unaffected_cec_mw]
    particulars = Particulars(claim.interrupted, given.interconnector, plain(given.tec_mw), unaffected, _tnuos(given))
    prices = _published(claim, given.prices, folder) if isinstance(given, _WithFiles) else _listed(claim, given.prices)
    values = [*particulars.values(claim).items(), *prices]
    return [InputEntry(*split_key(reference.key), value, FILE) for reference, value in values]


def _tnuos(given: _Interruption) -> dict[FinancialYear, dict[str, str]]:
    years: dict[FinancialYear, dict[str, str]] = {}
    for name, figures in given.tnuos.items():
        try:
            year = read_financial_year(name)
        except ValueError as error:
            raise Unreadable(f"tnuos.{name}: {error}.") from None
        if year in years:
            raise Unreadable(f"tnuos.{name}: {year.label} appears twice.")
        years[year] = {symbol: plain(value) for symbol, value in figures if value is not None}
    return years


def _listed(claim: Claim, prices: list[_Price]) -> Iterator[tuple[Reference, str]]:
    seen = set()
    for place, price in enumerate(prices):
        period, last = SettlementPeriod(price.date, price.period), periods_in(price.date)
        if not 1 <= price.period <= last:
            raise Unreadable(f"prices.{place}.period: {long_date(price.date)} has Settlement Periods 1 to {last}.")
        if period in seen:
            raise Unreadable(f"prices.{place}: {period.label} appears twice.")
        seen.add(period)
        for series, value in (i.system_buy_price, price.system_buy_price), (i.stated_market_price, price.market_price):
            if value is not None:
                yield series(claim.at(period)), plain(value)


def _published(claim: Claim, paths: _Paths, folder: Path | None) -> list[tuple[Reference, str]]:
    if folder is None:
        raise Unreadable("prices: a path can be given only on the command line. List the prices instead.")
    used = [
        *buy_prices_used(claim, _quotes(folder, paths.system_prices, "system_prices", PriceKind.SYSTEM)),
        *index_data_used(claim, _quotes(folder, paths.market_index, "market_index", PriceKind.INDEX)),
    ]
    return [(reference, value) for reference, value, _ in used]


def _quotes(folder: Path, path: str | None, key: str, kind: PriceKind) -> dict[Slot, Quote]:
    if path is None:
        return {}
    try:
        published = read_prices(read_file(folder / path))
    except Unreadable as error:
        raise Unreadable(*(f"prices.{key}: {reason}" for reason in error.reasons)) from None
    if published.kind is not kind:
        raise Unreadable(f"prices.{key}: the file is Elexon's {published.kind.label}, not its {kind.label}.")
    return published.quotes
