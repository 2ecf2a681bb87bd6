"""Finding the latest matches without reading all of them.

A GIN index has no order, so it also holds the blocks of ids that each row is in. A search that matches too many rows
to sort asks again a block at a time, latest first.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from django.db.models import BooleanField, F, Func, Max, QuerySet

from reports.models import SearchEntry

# The index `search_terms` is built on these, so changing them needs a migration.
BLOCK_SIZES = (262_144, 32_768, 4_096)
MOST_SORTED = 1_000
# Adding nothing hides the key from the planner, which might walk the whole table by it in hope of a match.
_PLACE = F("pk") + 0


class InBlocks(Func):
    """Whether a row is in one of the blocks of a size that start from `first` up to `end`."""

    output_field = BooleanField()

    def __init__(self, size: int, first: int, end: int) -> None:
        super().__init__(F("pk"))
        self.size, self.first, self.end = size, first, end

    def as_postgresql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, _ = compiler.compile(self.source_expressions[0])
        # A block is known by its middle, which no block of another size shares.
        own = ", ".join(f"{column} / {size} * {size} + {size // 2}" for size in BLOCK_SIZES)
        wanted = [start + self.size // 2 for start in range(self.first, self.end, self.size)]
        return f"ARRAY[{own}] && %s::bigint[]", [wanted]

    def as_sqlite(self, compiler: Any, connection: Any, **_: Any) -> tuple[str, Any]:
        column, _params = compiler.compile(self.source_expressions[0])
        return f"({column} >= %s AND {column} < %s)", [self.first, self.end]


def latest_matching(groups: list[list[str]], most: int) -> list[int]:
    return list(islice(_latest_first(groups, most), most))


def _latest_first(groups: list[list[str]], most: int) -> Iterator[int]:
    matching = SearchEntry.objects.filter(terms__one_of_each=groups).alias(place=_PLACE)
    end = SearchEntry.objects.aggregate(last=Max("pk", default=0))["last"] + 1
    # Most words fill the list from the latest two blocks, of the smallest size or the next.
    for size, smaller in ((BLOCK_SIZES[-1], ()), (BLOCK_SIZES[-2], BLOCK_SIZES[-1:])):
        first, older = max((end - 1) // size - 1, 0) * size, matching.filter(place__lt=end)
        yield from _narrowing(older, older.filter(InBlocks(size, first, end)), range(first, end), smaller, most)
        if not (end := first):
            return
    older = matching.filter(place__lt=end)
    yield from _narrowing(older, older, range(end), BLOCK_SIZES, most)


def _narrowing(
    older: QuerySet[SearchEntry], within: QuerySet[SearchEntry], ids: range, sizes: Sequence[int], most: int
) -> Iterator[int]:
    if not sizes:
        yield from _ids(within.order_by(_PLACE.desc())[:most])
    elif len(found := _ids(within[: MOST_SORTED + 1])) <= MOST_SORTED:
        yield from sorted(found, reverse=True)
    else:
        size, *smaller = sizes
        for first in reversed(ids[::size]):
            block = range(first, min(first + size, ids.stop))
            yield from _narrowing(older, older.filter(InBlocks(size, first, block.stop)), block, smaller, most)


def _ids(entries: QuerySet[SearchEntry]) -> list[int]:
    return list(entries.values_list("pk", flat=True))
