"""The Bank of England's download of the dates on which Bank Rate changed."""

import re
from datetime import date
from decimal import Decimal

from calculations.published.tables import read_table, refuse_if_any
from common.parsing import parse_date

# The download starts in 1975, and writes its years with two digits.
_FIRST_SHORT_YEAR = 75
_PER_CENT = re.compile(r"-?[0-9]{1,2}([.,][0-9]{1,4})?")


def read_bank_rate(content: bytes) -> dict[date, Decimal]:
    """Each rate as a fraction, by the day that it started, the earliest first."""
    rates: dict[date, Decimal] = {}
    reasons = []
    for record in read_table(content, ("Date Changed", "Rate"), "the Bank Rate download"):
        text, place = record["Rate"].removesuffix("%").strip(), f"Line {record.line}"
        try:
            start = parse_date(_with_century(record["Date Changed"]))
        except ValueError as error:
            reasons.append(f"{place}: '{record['Date Changed'][:40]}' {error}.")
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
