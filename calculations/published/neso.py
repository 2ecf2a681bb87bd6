"""The system operator's registers of Transmission Entry Capacity and of interconnectors."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculations.published.tables import Record, read_table
from calculations.published.text import Unreadable, decode
from common.parsing import parse_date, parse_number

_SHARED = ("Project Name", "Customer Name", "Connection Site", "MW Effective From", "Project Status", "Project Number")
_TEC = ("MW Connected", "Cumulative Total Capacity (MW)", "Agreement Type")
_INTERCONNECTOR = ("MW Import - Current", "MW Export - Current", "MW Import - Total", "MW Export - Total")
_CATEGORIES = {"direct connection": "a", "embedded": "b"}
_NUMBER = re.compile(r"PRO-([0-9]{1,9})(?:-([0-9]{1,2}))?")
LONGEST_NAME = 200
_PLACES = 3


@dataclass(frozen=True)
class Stage:
    line: int
    number: int
    connected_mw: Decimal
    total_mw: Decimal
    effective: date | None
    status: str


@dataclass(frozen=True)
class Project:
    number: str
    name: str
    customer: str
    site: str
    category: str
    stages: tuple[Stage, ...]


@dataclass(frozen=True)
class Unusable:
    line: int
    name: str
    reason: str


@dataclass(frozen=True)
class Register:
    """Every row of the file is a stage of one project, or is unusable."""

    is_interconnectors: bool
    rows: int
    projects: list[Project]
    unusable: list[Unusable]


def read_register(content: bytes) -> Register:
    records = read_table(content, _SHARED, "a TEC or interconnector register")
    is_interconnectors = any(key.startswith("mwimport") for record in records[:5] for key in record.cells)
    read_table(content, (*_SHARED, *(_INTERCONNECTOR if is_interconnectors else _TEC)), "a whole register")
    _refuse_american_dates(records)
    _refuse_points_between_thousands(content, records)
    projects, unusable = [], []
    for number_text, group in _grouped(records).items():
        try:
            projects.append(_project(number_text, group, is_interconnectors))
        except ValueError as error:
            # The stages of a project come in together or not at all.
            unusable += [Unusable(each.line, each["Project Name"][:LONGEST_NAME], str(error)) for each in group]
    return Register(is_interconnectors, len(records), projects, sorted(unusable, key=lambda each: each.line))


def _grouped(records: list[Record]) -> dict[str, list[Record]]:
    """A damaged row stays with its project, which would otherwise come in with a stage too few."""

    def number_of(record: Record) -> str:
        found = _NUMBER.search(record["Project Number"].upper()) or _NUMBER.search(record.text.upper())
        return f"PRO-{found[1]}" if found else ""

    def names(record: Record) -> tuple[str, str]:
        return record["Project Name"].casefold(), record["Customer Name"].casefold()

    known = {names(record): number for record in records if (number := number_of(record))}
    grouped: dict[str, list[Record]] = {}
    for record in records:
        grouped.setdefault(number_of(record) or known.get(names(record), f"line {record.line}"), []).append(record)
    return grouped


def _refuse_points_between_thousands(content: bytes, records: list[Record]) -> None:
    """A spreadsheet that puts semicolons between cells may write 1,200 as 1.200."""
    text = decode(content)
    for record in records if text.count(";") > text.count(",") else ():
        for cell in (record[heading] for heading in (*_TEC[:2], *_INTERCONNECTOR)):
            if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", cell):
                raise Unreadable(
                    f"On line {record.line}, the point in '{cell}' could mark thousands or decimals. "
                    "Save the file with commas between its cells."
                )


def _refuse_american_dates(records: list[Record]) -> None:
    """One date that can only be month first means that the others, which could be either, cannot be trusted."""
    for record in records:
        found = re.match(r"([0-9]{1,2})[-/. ]([0-9]{1,2})[-/. ][0-9]{2}", record["MW Effective From"])
        if found and int(found[1]) <= 12 < int(found[2]):
            raise Unreadable(f"Line {record.line} has the month before the day. Save the dates as 31/10/2033.")


def _project(number: str, group: list[Record], is_interconnector: bool) -> Project:
    first = group[0]
    stages = sorted((_stage(record, is_interconnector) for record in group), key=lambda stage: stage.number)
    if len({stage.number for stage in stages}) < len(stages):
        raise ValueError("The same Project Number is on more than one row.")
    for heading in ("Project Name", "Customer Name"):
        if not 0 < len(first[heading]) <= LONGEST_NAME:
            raise ValueError(f"{heading} is blank, or longer than {LONGEST_NAME} characters.")
    if len({(record["Customer Name"].casefold(), record["Agreement Type"].casefold()) for record in group}) > 1:
        raise ValueError("Its stages differ in Customer Name or Agreement Type.")
    category = "d" if is_interconnector else _CATEGORIES.get(first["Agreement Type"].casefold())
    if category is None:
        raise ValueError(f"Agreement Type '{first['Agreement Type'][:40]}' is not Direct Connection or Embedded.")
    if not stages[-1].total_mw:
        raise ValueError("Its capacity is 0 MW, so it has nothing to reduce or to secure.")
    site = first["Connection Site"][:LONGEST_NAME]
    return Project(number, first["Project Name"], first["Customer Name"], site, category, tuple(stages))


def _stage(record: Record, is_interconnector: bool) -> Stage:
    if record.is_ragged:
        raise ValueError(f"Line {record.line} does not have one cell for each heading.")
    if not (number := _NUMBER.fullmatch(record["Project Number"].upper())):
        raise ValueError(f"Project Number '{record['Project Number'][:40]}' is not like PRO-001234 or PRO-001234-1.")
    # An interconnector commits the larger of its two directions (reading U11).
    connected, total = (_INTERCONNECTOR[:2], _INTERCONNECTOR[2:]) if is_interconnector else (_TEC[:1], _TEC[1:2])
    connected_mw, total_mw = (max(_mw(record, heading) for heading in headings) for headings in (connected, total))
    return Stage(record.line, int(number[2] or 0), connected_mw, total_mw, _day(record), record["Project Status"][:60])


def _mw(record: Record, heading: str) -> Decimal:
    try:
        if (mw := parse_number(record[heading])) >= 0 and mw == round(mw, _PLACES):
            return mw
    except ValueError:
        pass
    cell = f"On line {record.line}, {heading} '{record[heading][:40]}'"
    raise ValueError(f"{cell} is not a number from zero, with at most {_PLACES} decimal places.")


def _day(record: Record) -> date | None:
    text = re.sub(r"[ T]00:00(:00)?Z?$", "", record["MW Effective From"])
    try:
        return parse_date(text) if text else None
    except ValueError as error:
        raise ValueError(f"On line {record.line}, MW Effective From '{text[:40]}' {error}.") from None
