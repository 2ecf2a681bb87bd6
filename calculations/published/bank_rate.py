"""The Bank of England's downloads of Bank Rate: the dates on which it changed, or its database's daily series."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

from calculations.published.tables import folded, read_table, refuse_if_any
from calculations.published.text import decode
from common.formats import long_date
from common.parsing import parse_date

DAILY_SERIES = "IUDBEDR"
# The daily series leaves out weekends and holidays, which never run for longer than this.
LONGEST_GAP = timedelta(days=7)

# The download starts in 1975, and writes its years with two digits.
_FIRST_SHORT_YEAR = 75
_PER_CENT = re.compile(r"-?[0-9]{1,2}([.,][0-9]{1,4})?")


@dataclass(frozen=True)
class BankRates:
    # Each rate as a fraction, by the day that it started, the earliest first.
    changes: dict[date, Decimal]
    # The last day that it says anything about.
    last_day: date
    # The daily series opens with the rate on the day asked for, which need not be the day that it started.
    is_daily: bool


def read_bank_rate(content: bytes) -> BankRates:
    is_daily = folded(DAILY_SERIES) in folded(decode(content)[:2000])
    rates = _rates(content, *(("Date", DAILY_SERIES) if is_daily else ("Date Changed", "Rate")))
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


def _rates(content: bytes, dated: str, rated: str) -> dict[date, Decimal]:
    rates: dict[date, Decimal] = {}
    reasons = []
    for record in read_table(content, (dated, rated), "the Bank Rate download"):
        text, place = record[rated].removesuffix("%").strip(), f"Line {record.line}"
        try:
            start = parse_date(_with_century(record[dated]))
        except ValueError as error:
            reasons.append(f"{place}: '{record[dated][:40]}' {error}.")
            continue
        if record.is_ragged or not _PER_CENT.fullmatch(text):
            reasons.append(f"{place}: the rate must be one number, in per cent, such as 3.75.")
        elif rates.setdefault(start, rate := Decimal(text.replace(",", ".")) / 100) != rate:
            reasons.append(f"{place}: the date appears earlier with a different rate.")
    refuse_if_any(reasons)
    return dict(sorted(rates.items()))


def _with_century(text: str) -> str:
    if found := re.fullmatch(r"([0-9]{1,2}[ -][A-Za-z]+[ -])([0-9]{2})", text):
        return f"{found[1]}{19 if int(found[2]) >= _FIRST_SHORT_YEAR else 20}{found[2]}"
    return text
