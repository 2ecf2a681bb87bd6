"""The tables that never change, and what a person calls a row of each."""

from dataclasses import dataclass
from string import Formatter
from typing import Any

from django.apps import apps
from django.db.models import Model


@dataclass(frozen=True)
class Fault:
    table: str
    row: int | None
    record: str
    problem: str

    def __str__(self) -> str:
        where = f" ({self.table}, row {self.row})" if self.row else ""
        return f"{self.record}{where} {self.problem}."


@dataclass(frozen=True)
class Table:
    label: str
    # Its fields are look-ups. It must quote nothing confidential.
    naming: str
    # Where only some of a row's columns are fixed.
    only: tuple[str, ...] = ()

    @property
    def model(self) -> type[Model]:
        return apps.get_model(self.label)

    @property
    def rows(self) -> Any:
        return self.model._base_manager.order_by("pk")

    @property
    def columns(self) -> list[str]:
        return list(self.only) or [field.attname for field in self.model._meta.concrete_fields]

    def names(self, ids: list[int]) -> dict[int, str]:
        lookups = {name for _, name, _, _ in Formatter().parse(self.naming) if name}
        found = self.rows.filter(pk__in=ids).values("pk", *lookups)
        return {
            row["pk"]: " ".join(self.naming.format(**{key: row[key] or "" for key in lookups}).split()) for row in found
        }

    def fault(self, row: int, problem: str, name: str = "") -> Fault:
        name = name or self.names([row]).get(row) or f"A record of {self.model._meta.verbose_name_plural}"
        return Fault(self.model._meta.db_table, row, name, problem)


LICENCES = Table("parties.Licence", "Licence {code}", ("code", "regime", "filer_id", "decider_id", "registered_date"))
CASES = Table("submissions.Case", "Case {reference}", ("reference", "licence_id", "procedure", "period", "opened_date"))
EVENTS = Table("submissions.Event", "Event {number} of {case__reference}")
ENTRIES = Table("calculations.Entry", "Ledger entry {licence__code} {symbol} {period}")
REVISIONS = Table("calculations.Revision", "Revision {number} of {licence__code}")
RESULTS = Table("calculations.Result", "The result of revision {revision__number} of {revision__licence__code}")
DIRECTIONS = Table("directions.Direction", "Direction {number} of {case__reference}")
LETTERS = Table("directions.Letter", "The letter of event {event__number} of {case__reference}")
LETTER_FILES = Table("directions.LetterFile", "The PDF of event {letter__event__number} of {letter__case__reference}")
RELEASES = Table("calculations.IndexRelease", "The {series} release of {release_date}")
BANK_RATES = Table("calculations.BankRateFile", "The Bank Rate file imported on {imported_date}")
PRICE_FILES = Table("calculations.PriceFile", "The price file downloaded on {downloaded_date}")

SEALED = {
    table.label: table
    for table in (
        *(LICENCES, CASES, EVENTS, ENTRIES, REVISIONS, RESULTS, DIRECTIONS, LETTERS, LETTER_FILES),
        *(RELEASES, BANK_RATES, PRICE_FILES),
        Table("calculations.PriceDay", "The prices of {date} in file {vintage_id}"),
        Table("modifications.ConfidentialResponse", "A confidential response to {case__reference}"),
        Table("modifications.Naming", "The naming of the Authority on {named_date}"),
    )
}
DOCUMENTS = Table("submissions.Document", "A file of evidence {case__reference}")
