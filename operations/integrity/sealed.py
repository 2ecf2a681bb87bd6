"""Comparing the database with its seals."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from operations.integrity import seals
from operations.integrity.records import SEALED, Fault, Table

UNSEALED = "records too new to be sealed"


def check_seals(last: int, checked: Counter[str]) -> Iterator[Fault]:
    sealed: dict[str, set[int]] = defaultdict(set)
    waiting: dict[tuple[str, tuple[str, ...]], list[list[Any]]] = defaultdict(list)
    latest: dict[str, Any] = {}
    all_were_read = True
    for number in range(1, last + 1):
        if (seal := seals.read(number)) is None:
            all_were_read = False
            yield Fault("", None, f"Seal {number}", "is missing from the document store, or cannot be read")
            continue
        checked["seals"] += 1
        latest = seal["tables"]
        for label, part in latest.items():
            if part["rows"]:
                sealed[label].update(row[0] for row in part["rows"])
                key = (label, tuple(part["columns"]))
                waiting[key] += part["rows"]
                if len(waiting[key]) >= seals.MOST_ROWS:
                    yield from _compare(SEALED[label], part["columns"], waiting.pop(key))
    for (label, columns), rows in waiting.items():
        yield from _compare(SEALED[label], list(columns), rows)
    if all_were_read:
        for label, table in SEALED.items():
            yield from _unsealed(table, sealed[label], latest.get(label, {}), checked)


def _compare(table: Table, columns: list[str], rows: list[list[Any]]) -> Iterator[Fault]:
    found = seals.digests(table, columns, [row[0] for row in rows])
    sealed_marks = {mark for _, mark, _ in rows}
    for pk, mark, name in rows:
        if pk not in found:
            yield table.fault(pk, "has been removed since it was sealed", name)
        elif found[pk] != mark:
            verb = "moved" if found[pk] in sealed_marks else "altered"
            yield table.fault(pk, f"has been {verb} since it was sealed", name)


def _unsealed(table: Table, sealed: set[int], part: dict[str, Any], checked: Counter[str]) -> Iterator[Fault]:
    for pk in table.rows.values_list("pk", flat=True).iterator(10_000):
        if pk in sealed:
            continue
        if pk > part.get("reached", 0) or seals.is_awaited(pk, part.get("gaps", [])):
            checked[UNSEALED] += 1
        else:
            yield table.fault(pk, "has been put in among records that were sealed without it")
