"""The Bank of England's downloads of Bank Rate: the dates on which it changed, or its database's daily series."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

from calculations.published.cells import Sheet
from calculations.published.spelling import Spelling
from calculations.published.tables import ROWS_ABOVE_HEADINGS, folded, refuse_if_any, table_in
from calculations.published.text import read_sheets
from common.amounts import plain_characters
from common.formats import long_date

DAILY_SERIES = "IUDBEDR"
# The daily series leaves out weekends and holidays, which never run for longer than this.
LONGEST_GAP = timedelta(days=7)

_PER_CENT = re.compile(r"-?[0-9]{1,2}(\.[0-9]{1,4})?")
_WITH_EXPONENT = re.compile(r"-?[0-9](\.[0-9]+)?e[-+]?[0-9]{1,2}")


@dataclass(frozen=True)
class BankRates:
    # Each rate as a fraction, by the day that it started, the earliest first.
    changes: dict[date, Decimal]
    # The last day that it says anything about.
    last_day: date
    # The daily series opens with the rate on the day asked for, which need not be the day that it started.
    is_daily: bool


def read_bank_rate(content: bytes) -> BankRates:
    sheets = read_sheets(content)
    opening = (cell for sheet in sheets for row in sheet.rows[:ROWS_ABOVE_HEADINGS] for cell in row.cells)
    is_daily = folded(DAILY_SERIES) in map(folded, opening)
    rates = _rates(sheets, *(("Date", DAILY_SERIES) if is_daily else ("Date Changed", "Rate")))
    return BankRates(_changes(rates) if is_daily else rates, max(rates), is_daily)


def _changes(daily: dict[date, Decimal]) -> dict[date, Decimal]:
    refuse_if_any(
        [
            f"The file has no rates between {long_date(before)} and {long_date(day)}."
            for before, day in pairwise(daily)
            if day - before > LONGEST_GAP
        ]
    )
    changed = (day for before, day in pairwise(daily) if daily[day] != daily[before])
    return {day: daily[day] for day in (min(daily), *changed)}


def _rates(sheets: list[Sheet], dated: str, rated: str) -> dict[date, Decimal]:
    rates: dict[date, Decimal] = {}
    reasons = []
    records = table_in(sheets, (dated, rated), "the Bank Rate download")
    spelling = Spelling((), (record.cell(dated) for record in records), sheets[0].separator)
    spelling.refuse_american_dates()
    for record in records:
        rate, place = _fraction(record[rated]), f"Line {record.line}"
        try:
            start = spelling.day(record.cell(dated))
        except ValueError as error:
            reasons.append(f"{place}: '{record[dated][:40]}' {error}.")
            continue
        if record.is_ragged or rate is None:
            reasons.append(f"{place}: the rate must be one number, in per cent, such as 3.75.")
        elif rates.setdefault(start, rate) != rate:
            reasons.append(f"{place}: the date appears earlier with a different rate.")
    refuse_if_any(reasons)
    return dict(sorted(rates.items()))


def _fraction(per_cent: str) -> Decimal | None:
    """No rate reaches the thousands, so either mark is a decimal one."""
    text = plain_characters(per_cent).removesuffix("%").strip().replace(",", ".")
    if _WITH_EXPONENT.fullmatch(text):
        text = f"{Decimal(text).normalize():f}"
    return Decimal(text) / 100 if _PER_CENT.fullmatch(text) else None
