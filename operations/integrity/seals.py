"""Seals: files in the document store that hold a digest of each new record.

A hash chain cannot show that its end was cut off, and whoever can write to the database can work its hashes out again.
The seals are out of that person's reach.
"""

import hashlib
import json
import re
import time
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone

from common.locks import take_named_lock
from operations.integrity.records import SEALED, Table
from operations.values import as_json

FOLDER = "seals"
MOST_ROWS = 500
# PostgreSQL hands out ids before commit, so one that is missing now may yet appear.
LONGEST_TRANSACTION = timedelta(hours=6)

Seal = dict[str, Any]


def path_of(number: int) -> str:
    return f"{FOLDER}/{number // 1000:06}/{number:09}.json"


def _listed(folder: str) -> tuple[list[str], list[str]]:
    try:
        return default_storage.listdir(folder)
    except FileNotFoundError:
        return [], []


def _numbers_in(thousand: str) -> list[int]:
    names = _listed(f"{FOLDER}/{thousand}")[1]
    return sorted(int(name[:9]) for name in names if re.fullmatch(r"[0-9]{9}\.json", name))


def last_number() -> int:
    for thousand in sorted(_listed(FOLDER)[0], reverse=True):
        if numbers := _numbers_in(thousand):
            return numbers[-1]
    return 0


def read(number: int) -> Seal | None:
    try:
        with default_storage.open(path_of(number)) as file:
            return dict(json.load(file))
    except (FileNotFoundError, ValueError):
        return None


def last_whole() -> tuple[int, Seal | None]:
    """The very last may be half written, now or by a worker that died."""
    number = last_number()
    if not number or (seal := read(number)):
        return number, seal if number else None
    return number - 1, read(number - 1)


def digests(table: Table, columns: list[str], ids: Iterable[int]) -> dict[int, str]:
    rows = table.rows.filter(pk__in=ids).values_list("pk", *columns).iterator(50)
    return {pk: hashlib.sha256(as_json(values, sort_keys=True)).hexdigest()[:32] for pk, *values in rows}


def is_awaited(pk: int, gaps: list[list[Any]]) -> bool:
    return any(first <= pk <= last for first, last, _ in gaps)


def seal_for(*, seconds: float) -> None:
    stop_at = time.monotonic() + seconds
    while _seal_once() and time.monotonic() < stop_at:
        pass


def _seal_once() -> bool:
    """Returns whether there may be more to seal."""
    number, previous = last_whole()
    if number and previous is None:
        raise OSError(f"Seal {number} cannot be read. Put it back from a backup.")
    now, earlier = timezone.now(), previous["tables"] if previous else {}
    tables = {label: _new_part(table, earlier.get(label, {}), now) for label, table in SEALED.items()}
    if not any(part["rows"] for part in tables.values()):
        return False
    content, path = ContentFile(as_json({"format": 1, "sealed_at": now, "tables": tables})), path_of(number + 1)
    with transaction.atomic():
        take_named_lock(FOLDER)
        if last_whole()[0] != number:
            return False
        default_storage.delete(path)
        if (taken := default_storage.save(path, content)) != path:
            default_storage.delete(taken)
    return any(len(part["rows"]) >= MOST_ROWS for part in tables.values())


def _new_part(table: Table, earlier: dict[str, Any], now: datetime) -> dict[str, Any]:
    reached, gaps = earlier.get("reached", 0), earlier.get("gaps", [])
    ids = table.rows.values_list("pk", flat=True)
    late = [pk for pk in ids.filter(pk__range=(gaps[0][0], gaps[-1][1])) if is_awaited(pk, gaps)] if gaps else []
    new = list(ids.filter(pk__gt=reached)[:MOST_ROWS])
    awaited = [gap for gap in gaps if datetime.fromisoformat(gap[2]) > now - LONGEST_TRANSACTION]
    awaited += [[reached + 1, new[-1], now.isoformat()]] if new else []
    part = {"reached": max([reached, *new]), "gaps": _without(awaited, late + new), "rows": []}
    if found := late + new:
        # The columns are named, so that a seal still holds after a release adds another.
        names, marks = table.names(found), digests(table, table.columns, found)
        part |= {"columns": table.columns, "rows": [[pk, mark, names.get(pk, "")] for pk, mark in marks.items()]}
    return part


def _without(gaps: list[list[Any]], ids: list[int]) -> list[list[Any]]:
    remaining = []
    for first, last, since in gaps:
        for pk in [*(pk for pk in ids if first <= pk <= last), last + 1]:
            if first < pk:
                remaining.append([first, pk - 1, since])
            first = pk + 1
    return remaining
