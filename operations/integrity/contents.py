"""Stored files against their hashes, and stored results against their ledgers."""

import hashlib
from collections import Counter
from collections.abc import Iterator

from django.core.files.storage import default_storage
from django.db.models import Exists, OuterRef

from calculations.models import Result
from calculations.results import work_out
from operations.integrity.records import BANK_RATES, DOCUMENTS, LETTER_FILES, PRICE_FILES, RELEASES, RESULTS, Fault

_FILES = {
    "documents": [DOCUMENTS],
    "letters": [LETTER_FILES],
    "publishers’ files": [RELEASES, BANK_RATES, PRICE_FILES],
}


def hash_of_stored(name: str) -> str | None:
    try:
        with default_storage.open(name) as file:
            digest = hashlib.sha256()
            for chunk in file.chunks():
                digest.update(chunk)
            return digest.hexdigest()
    except (FileNotFoundError, IsADirectoryError):
        return None


def check_files(checked: Counter[str]) -> Iterator[Fault]:
    for kind, tables in _FILES.items():
        for table in tables:
            # A file that has not been sent is no part of the record, and its owner may be removing it now.
            rows = table.rows.exclude(event=None) if table is DOCUMENTS else table.rows
            for pk, name, sha256 in rows.values_list("pk", "file", "sha256").iterator():
                checked[kind] += 1
                if (found := hash_of_stored(name)) is None:
                    yield table.fault(pk, f"is missing from the document store, where it was {name}")
                elif found != sha256:
                    yield table.fault(pk, f"has been altered: {name} does not give its hash")


def check_results(checked: Counter[str], *, only_latest: bool) -> Iterator[Fault]:
    results = Result.objects.select_related("revision__licence").order_by("pk")
    if only_latest:
        same_licence = Result.objects.filter(revision__licence=OuterRef("revision__licence"))
        results = results.filter(~Exists(same_licence.filter(revision__number__gt=OuterRef("revision__number"))))
    for result in results.iterator(20):
        checked["results"] += 1
        try:
            difference = _first_difference(result)
        except Exception as error:
            # An altered ledger can hold anything, and the other results must still be checked.
            difference = f"working it out fails with {type(error).__name__}"
        if difference:
            yield RESULTS.fault(result.pk, f"does not reproduce: {difference}")


def _first_difference(result: Result) -> str:
    """Values only, so that a release may reword a label or a warning."""
    again = work_out(result.revision)
    stored, worked = ({each["key"]: each.get("value") for each in side} for side in (result.figures, again["figures"]))
    for key in stored | worked:
        if stored.get(key) != worked.get(key):
            return f"{key} is stored as {stored.get(key) or 'nothing'} and works out as {worked.get(key) or 'nothing'}"
    return "" if result.entry_ids == again["entry_ids"] else "it names other ledger entries than it uses"
