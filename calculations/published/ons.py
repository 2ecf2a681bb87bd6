"""The Office for National Statistics' download of one time series."""

import calendar
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from calculations.published.cells import Row
from calculations.published.tables import refuse_if_any
from calculations.published.text import Unreadable, read_sheets
from common.dates import add_months
from common.formats import long_date
from common.parsing import parse_date

RPI_SERIES = "CHAW"

_MONTH_NUMBERS = {
    name.lower(): number
    for names in (calendar.month_abbr, calendar.month_name)
    for number, name in enumerate(names)
    if number
} | {"sept": 9}
_YEAR_OR_QUARTER = re.compile(r"[0-9]{4}( ?q[1-4])?")
# The index has one decimal place, so a comma before one or two digits can only be a decimal comma.
_INDEX_VALUE = re.compile(r"[0-9]{1,5}(\.[0-9]{1,15}|,[0-9]{1,2})?")


@dataclass(frozen=True)
class RpiRelease:
    release_date: date
    # By month, written 2021-01.
    values: dict[str, Decimal]


def read_rpi(content: bytes) -> RpiRelease:
    sheets = [_labels_first(sheet.rows) for sheet in read_sheets(content)]
    rows = max(sheets, key=lambda rows: (_details(rows).get("cdid", "").upper() == RPI_SERIES, len(rows)))
    details = _details(rows)
    _check_series(details)
    release_date = _release_date(details)
    values = _monthly_values(rows)
    if (last := max(values)) >= f"{release_date:%Y-%m}":
        raise Unreadable(
            f"The file has a value for {_month_name(last)}, which a release of {long_date(release_date)} "
            "cannot hold. Check its Release date row, and that no forecast has been added."
        )
    return RpiRelease(release_date, values)


def _labels_first(rows: list[Row]) -> list[Row]:
    is_reversed = any([cell.upper() for cell in row.cells] == [RPI_SERIES, "CDID"] for row in rows)
    return [replace(row, cells=row.cells[::-1]) for row in rows] if is_reversed else rows


def _details(rows: list[Row]) -> dict[str, str]:
    return {row.cells[0].lower().rstrip(":"): row.cells[1] for row in rows if len(row.cells) > 1}


def _check_series(details: dict[str, str]) -> None:
    series = details.get("cdid", "").upper()
    if not series:
        raise Unreadable(f"The file has no CDID row, so it is not the ONS download of series {RPI_SERIES}.")
    if series != RPI_SERIES:
        title = f" ({details['title'][:80]})" if details.get("title") else ""
        raise Unreadable(f"The file is series {series[:20]}{title}. RPI is series {RPI_SERIES}.")


def _release_date(details: dict[str, str]) -> date:
    text = details.get("release date", "")
    try:
        return parse_date(text)
    except ValueError as error:
        raise Unreadable(f"The Release date row {error}; it has '{text[:40]}'.") from None


def _monthly_values(rows: list[Row]) -> dict[str, Decimal]:
    values: dict[str, Decimal] = {}
    reasons = []
    for row in rows:
        label, text, *extra = [*row.cells, ""]
        month = _month(label.lower())
        place = f"Line {row.line}, {label[:40]}"
        if month is None:
            if _INDEX_VALUE.fullmatch(text) and not _YEAR_OR_QUARTER.fullmatch(label.lower()):
                reasons.append(f"{place}: this is not a year, a quarter or a month such as 2021 JAN.")
        elif any(cell.isdigit() for cell in extra):
            reasons.append(f"{place}: there is more than one number. Write the value with a decimal point.")
        elif not _INDEX_VALUE.fullmatch(text) or not (value := Decimal(text.replace(",", "."))):
            reasons.append(f"{place}: '{text[:40]}' is not an index value above zero.")
        elif values.setdefault(month, value) != value:
            reasons.append(f"{place}: the month appears earlier with a different value.")
    if not reasons and not values:
        reasons = ["The file has no monthly values. Download the whole series, not its years or quarters."]
    refuse_if_any(reasons or [f"The file has no value for {_month_name(gap)}." for gap in _gaps(values)])
    return dict(sorted(values.items()))


def _month(label: str) -> str | None:
    match re.split(r"[ /-]+", label):
        case [year, name] if re.fullmatch("(19|20)[0-9]{2}", year) and name in _MONTH_NUMBERS:
            return f"{year}-{_MONTH_NUMBERS[name]:02}"
        case [name, year] if re.fullmatch("(19|20)[0-9]{2}", year) and name in _MONTH_NUMBERS:
            return f"{year}-{_MONTH_NUMBERS[name]:02}"
        case [name, year] if re.fullmatch("[0-9]{2}", year) and name in _MONTH_NUMBERS:
            # As Excel saves it: Jan-21. The series starts in 1987.
            return f"{19 if year >= '87' else 20}{year}-{_MONTH_NUMBERS[name]:02}"
    # A spreadsheet keeps a month as its first day.
    with suppress(ValueError):
        if label[:1].isdigit() and not _YEAR_OR_QUARTER.fullmatch(label) and (day := parse_date(label)).day == 1:
            return f"{day:%Y-%m}"
    return label if re.fullmatch("(19|20)[0-9]{2}-(0[1-9]|1[0-2])", label) else None


def _gaps(values: dict[str, Decimal]) -> list[str]:
    gaps, first, last = [], date.fromisoformat(f"{min(values)}-01"), max(values)
    while (month := f"{first:%Y-%m}") < last:
        if month not in values:
            gaps.append(month)
        first = add_months(first, 1)
    return gaps


def _month_name(month: str) -> str:
    return f"{date.fromisoformat(f'{month}-01'):%B %Y}"
