"""The system operator's registers of Transmission Entry Capacity and of interconnectors."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculations.published.spelling import Ambiguous, Spelling
from calculations.published.tables import Record, refuse_if_any, table_in
from calculations.published.text import read_sheets

_EFFECTIVE = "MW Effective From"
_SHARED = ("Project Name", "Customer Name", "Connection Site", _EFFECTIVE, "Project Status", "Project Number")
_TEC = ("MW Connected", "Cumulative Total Capacity (MW)", "Agreement Type")
_INTERCONNECTOR = ("MW Import - Current", "MW Export - Current", "MW Import - Total", "MW Export - Total")
_CAPACITIES = (*_TEC[:2], *_INTERCONNECTOR)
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
    sheets = read_sheets(content)
    records = table_in(sheets, _SHARED, "a TEC or interconnector register")
    is_interconnectors = any(key.startswith("mwimport") for record in records[:5] for key in record.cells)
    table_in(sheets, (*_SHARED, *(_INTERCONNECTOR if is_interconnectors else _TEC)), "a whole register")
    whole = [record for record in records if not record.is_ragged]
    numbers = (record.cell(heading) for record in whole for heading in _CAPACITIES)
    spelling = Spelling(numbers, (record.cell(_EFFECTIVE) for record in whole), sheets[0].separator)
    spelling.refuse_american_dates()
    _refuse_the_ambiguous(whole, spelling)
    projects, unusable = [], []
    for number_text, group in _grouped(records).items():
        try:
            projects.append(_project(number_text, group, is_interconnectors, spelling))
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


def _refuse_the_ambiguous(records: list[Record], spelling: Spelling) -> None:
    """A doubt about how the file writes its numbers or dates is a doubt about every row."""
    reasons = []
    for record in records:
        for heading in (*_CAPACITIES, _EFFECTIVE):
            cell = record.cell(heading)
            try:
                (spelling.day if heading == _EFFECTIVE else spelling.number)(cell)
            except Ambiguous as error:
                reasons.append(f"{cell.place}: {heading} {cell.quoted} {error}.")
            except ValueError:
                continue
    refuse_if_any(reasons)


def _project(number: str, group: list[Record], is_interconnector: bool, spelling: Spelling) -> Project:
    first = group[0]
    stages = sorted((_stage(record, is_interconnector, spelling) for record in group), key=lambda stage: stage.number)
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


def _stage(record: Record, is_interconnector: bool, spelling: Spelling) -> Stage:
    if record.is_ragged:
        raise ValueError(f"Line {record.line} does not have one cell for each heading.")
    if not (number := _NUMBER.fullmatch(record["Project Number"].upper())):
        raise ValueError(f"Project Number '{record['Project Number'][:40]}' is not like PRO-001234 or PRO-001234-1.")
    # An interconnector commits the larger of its two directions (reading U11).
    connected, total = (_INTERCONNECTOR[:2], _INTERCONNECTOR[2:]) if is_interconnector else (_TEC[:1], _TEC[1:2])
    connected_mw, total_mw = (max(_mw(record, heading, spelling) for heading in each) for each in (connected, total))
    effective, status = _day(record, spelling), record["Project Status"][:60]
    return Stage(record.line, int(number[2] or 0), connected_mw, total_mw, effective, status)


def _mw(record: Record, heading: str, spelling: Spelling) -> Decimal:
    try:
        if (mw := spelling.number(record.cell(heading))) >= 0 and mw == round(mw, _PLACES):
            return mw
    except ValueError:
        pass
    cell = f"On line {record.line}, {heading} '{record[heading][:40]}'"
    raise ValueError(f"{cell} is not a number from zero, with at most {_PLACES} decimal places.")


def _day(record: Record, spelling: Spelling) -> date | None:
    text = record[_EFFECTIVE]
    try:
        return spelling.day(record.cell(_EFFECTIVE)) if text else None
    except ValueError as error:
        raise ValueError(f"On line {record.line}, MW Effective From '{text[:40]}' {error}.") from None
