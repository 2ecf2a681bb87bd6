"""Elexon's system prices and Market Index Data, as the Portal's CSV files or the Insights API's JSON replies."""

import json
import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from calculations.published.cells import Cell, Sheet
from calculations.published.settlement import SettlementPeriod, periods_in
from calculations.published.spelling import Spelling
from calculations.published.tables import ROWS_ABOVE_HEADINGS, folded, refuse_if_any, table_in
from calculations.published.text import Unreadable, check_json_escapes, decode, read_sheets
from calculations.published.xlsx import is_workbook
from common.formats import long_date
from common.json_size import check_json_size
from common.parsing import parse_date

MOST_PROVIDERS = 5
_MOST_DECIMAL_PLACES = 30
_DATE, _PERIOD = "Settlement Date", "Settlement Period"
# Each column's headings, with its unit as Elexon has written it over the years.
_BUY_PRICE = ("System Buy Price(GBP/MWh)", "System Buy Price(£/MWh)", "System Buy Price")
_INDEX_PRICE = ("Market Index Price (GBP/MWh)", "Market Index Price (£/MWh)", "Market Index Price")
_VOLUME = ("Market Index Volume (MWh)", "Market Index Volume")
_PROVIDER = ("Market Index Data Provider Id", "Market Index Data Provider")
_NEITHER = "The file is neither Elexon's system prices nor its Market Index Data"
_NOTHING = Cell("", 0, 0)


class PriceKind(StrEnum):
    SYSTEM = "system-prices"
    INDEX = "market-index"

    @property
    def label(self) -> str:
        return "System prices" if self is PriceKind.SYSTEM else "Market Index Data"


class Quote(NamedTuple):
    price: Decimal
    # In MWh. A System Buy Price has none.
    volume: Decimal | None = None


# A Settlement Period and an index provider, which is empty for a System Buy Price.
Slot = tuple[SettlementPeriod, str]


@dataclass(frozen=True)
class PublishedPrices:
    kind: PriceKind
    # "csv", "xlsx" or "json".
    layout: str
    quotes: dict[Slot, Quote]


class _Written(NamedTuple):
    """One record, with every value still text."""

    place: str
    day: str
    period: str
    price: Cell
    provider: str
    volume: Cell
    is_ragged: bool = False


def read_prices(content: bytes) -> PublishedPrices:
    """Tells the kind from the headings or the fields."""
    text = "" if is_workbook(content) else decode(content).lstrip()
    if text.startswith("<"):
        raise Unreadable(f"{_NEITHER}: it is a web page or XML. Download the CSV file or the JSON reply.")
    if text.startswith(("{", "[")) or '"settlementPeriod":' in text[:5000]:
        layout, separator, (kind, records) = "json", ",", _json_records(text)
    else:
        sheets = read_sheets(content)
        layout, separator, (kind, records) = "csv" if text else "xlsx", sheets[0].separator, _table_records(sheets)
    spelling = Spelling((cell for record in records for cell in (record.price, record.volume)), (), separator)
    quotes: dict[Slot, Quote] = {}
    reasons = []
    for record in records:
        try:
            slot, quote = _slot(record, kind), _quote(record, kind, spelling)
        except ValueError as error:
            reasons.append(f"{record.place}: {error}.")
            continue
        if quotes.setdefault(slot, quote) != quote:
            reasons.append(f"{record.place}: {slot[0].label} appears earlier with different figures.")
    refuse_if_any(reasons)
    if len({provider for _, provider in quotes}) > MOST_PROVIDERS:
        raise Unreadable(f"The file names more than {MOST_PROVIDERS} index providers. Check that column.")
    days = {period.day for period, _ in quotes}
    if len(days) > 1 and _may_be_month_first(days, records):
        raise Unreadable("The dates seem to have the month before the day. Import the file as Elexon gave it.")
    return PublishedPrices(kind, layout, dict(sorted(quotes.items())))


def _table_records(sheets: list[Sheet]) -> tuple[PriceKind, list[_Written]]:
    opening = " ".join(
        folded(cell) for sheet in sheets for row in sheet.rows[:ROWS_ABOVE_HEADINGS] for cell in row.cells
    )

    def as_headed(headings: tuple[str, ...]) -> str:
        return next((heading for heading in headings if folded(heading) in opening), headings[0])

    if folded(_BUY_PRICE[-1]) in opening:
        kind, columns = PriceKind.SYSTEM, [_DATE, _PERIOD, as_headed(_BUY_PRICE)]
    elif folded("Market Index") in opening:
        kind, columns = PriceKind.INDEX, [_DATE, _PERIOD, *map(as_headed, (_INDEX_PRICE, _PROVIDER, _VOLUME))]
    else:
        raise Unreadable(f"{_NEITHER}: it has no column headed {_BUY_PRICE[-1]} or {_INDEX_PRICE[-1]}.")
    records, table = [], table_in(sheets, columns, f"Elexon's {kind.label}")
    Spelling((), (record.cell(_DATE) for record in table), sheets[0].separator).refuse_american_dates()
    for record in table:
        day, period, price, provider, volume = [*map(record.cell, columns), _NOTHING, _NOTHING][:5]
        place = f"Line {record.line}"
        records.append(_Written(place, day.text, period.text, price, provider.text, volume, record.is_ragged))
    return kind, records


def _json_records(text: str) -> tuple[PriceKind, list[_Written]]:
    check_json_escapes(text)
    try:
        check_json_size(text)
        reply = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise Unreadable(f"Line {error.lineno} is not valid JSON: {error.msg}.") from None
    except ValueError as error:
        raise Unreadable(f"{_NEITHER}: it {error}.") from None
    rows = reply.get("data") if isinstance(reply, dict) else reply
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise Unreadable(f"{_NEITHER}: it has no list of records named 'data'.")
    if not rows:
        raise Unreadable("The reply holds no prices.")
    if any("systemBuyPrice" in row for row in rows):
        kind, price = PriceKind.SYSTEM, "systemBuyPrice"
    elif any("dataProvider" in row for row in rows):
        kind, price = PriceKind.INDEX, "price"
    else:
        raise Unreadable(f"{_NEITHER}: its records have no systemBuyPrice or dataProvider.")
    records = []
    for number, row in enumerate(rows, 1):
        values = (row.get(name) for name in ("settlementDate", "settlementPeriod", price, "dataProvider", "volume"))
        day, period, amount, provider, volume = ("" if value is None else str(value).strip() for value in values)
        if day and not re.match("[0-9]{4}-", day):
            raise Unreadable(f"Record {number}: the settlement date '{day[:40]}' must be written as 2027-06-30.")
        records.append(
            _Written(f"Record {number}", day, period, Cell(amount, number, 0), provider, Cell(volume, number, 1))
        )
    return kind, records


def _may_be_month_first(days: set[date], records: list[_Written]) -> bool:
    """An American spreadsheet turns 1 to 12 October into what reads as the 10th of each month."""
    is_in_figures = re.match("[0-9]{1,2}[-/.][0-9]", records[0].day) is not None
    return is_in_figures and len({(day.day, day.year) for day in days}) == 1 and min(days).day <= 12


def _slot(record: _Written, kind: PriceKind) -> Slot:
    if record.is_ragged:
        raise ValueError("it does not have one cell for each heading, so it may have been cut short")
    day, last = _settlement_day(record.day)
    found = re.fullmatch(r"([0-9]{1,2})([.,]0+)?", record.period)
    if not found or not 1 <= int(found[1]) <= last:
        raise ValueError(f"{long_date(day)} has Settlement Periods 1 to {last}, and no '{record.period[:20]}'")
    provider = record.provider.upper() if kind is PriceKind.INDEX else ""
    if kind is PriceKind.INDEX and not re.fullmatch("[A-Z0-9]{1,10}", provider):
        raise ValueError(f"the provider must be a code such as APXMIDP, not '{record.provider[:40]}'")
    return SettlementPeriod(day, int(found[1])), provider


@lru_cache(maxsize=64)
def _settlement_day(text: str) -> tuple[date, int]:
    written = re.sub(r"[T ]0?0:00(:00(\.0+)?)?Z?$", "", text)
    # A spreadsheet saves 01 October 2024 as 01-Oct-24. Neither series goes back beyond 2001.
    written = re.sub(r"^([0-9]{1,2}[ -][A-Za-z]+[ -])([0-9]{2})$", r"\g<1>20\2", written)
    try:
        day = parse_date(written)
    except ValueError as error:
        raise ValueError(f"the settlement date '{text[:40]}' {error}, with the day before the month") from None
    return day, periods_in(day)


def _quote(record: _Written, kind: PriceKind, spelling: Spelling) -> Quote:
    price = _number(record.price, "price", spelling)
    if kind is PriceKind.SYSTEM:
        return Quote(price)
    volume = _number(record.volume, "volume", spelling)
    if volume < 0:
        raise ValueError("the volume cannot be negative")
    return Quote(price, volume)


def _number(cell: Cell, what: str, spelling: Spelling) -> Decimal:
    if not cell.text:
        raise ValueError(f"the {what} is missing")
    try:
        value = spelling.number(cell)
    except ValueError as error:
        raise ValueError(f"the {what} {cell.quoted} {error}") from None
    if -int(value.as_tuple().exponent) > _MOST_DECIMAL_PLACES:
        raise ValueError(f"the {what} has more than {_MOST_DECIMAL_PLACES} decimal places")
    # 160.000 and 160 are the same price, and are kept as the same text.
    return Decimal(re.sub(r"\.0*$|(\.[0-9]*[1-9])0+$", r"\1", f"{value:f}")) if value else Decimal(0)
