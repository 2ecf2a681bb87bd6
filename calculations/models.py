from typing import Any

from django.db import models
from django.urls import reverse

from calculations.engine.inputs import Source
from common.append_only import AppendOnly
from parties.models import Licence, User


class Entry(AppendOnly):
    """One input, as one source gave it. An entry with no licence is a published value that all share."""

    licence = models.ForeignKey(Licence, models.PROTECT, null=True, blank=True, related_name="entries")
    symbol = models.CharField(max_length=50)
    period = models.CharField(max_length=30, blank=True)
    # Null takes back the source's earlier entry; empty says that there is no value.
    value = models.TextField(null=True, blank=True)  # noqa: DJ001
    basis = models.CharField(max_length=15)
    source_kind = models.CharField(max_length=20)
    source_label = models.TextField()
    source_reference = models.CharField(max_length=50)
    effective_date = models.DateField()
    recorded_at = models.DateTimeField()
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.symbol} {self.period}"

    @property
    def source(self) -> Source:
        return Source(self.source_kind, self.source_label, self.source_reference, self.effective_date)

    def hashed_content(self) -> dict[str, Any]:
        return {
            "licence": self.licence_id,
            "input": [self.symbol, self.period, self.value, self.basis],
            "source": [self.source_kind, self.source_label, self.source_reference],
            "effective_date": self.effective_date.isoformat(),
            "recorded_at": f"{self.recorded_at.timestamp():.6f}",
        }


class Revision(AppendOnly):
    """A licence's ledger as one change left it: its own and the shared entries, up to `last_entry_id`."""

    licence = models.ForeignKey(Licence, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    last_entry_id = models.BigIntegerField()
    cause = models.TextField()
    recorded_at = models.DateTimeField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["licence", "number"], name="revision_number_once")]

    def __str__(self) -> str:
        return f"Revision {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.licence.code, self.number])


class Result(AppendOnly):
    """The figures of one revision, with the entries that they were worked out from."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="result")
    entry_ids = models.JSONField()
    # A list, because PostgreSQL does not keep the order of an object's keys. See `figures.Stated`.
    figures = models.JSONField()
    warnings = models.JSONField()
    computed_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Result of revision {self.revision_id}"


class IndexRelease(AppendOnly):
    series = models.CharField(max_length=20)
    release_date = models.DateField()
    is_illustrative = models.BooleanField(default=False)
    file = models.FileField(upload_to="releases/")
    sha256 = models.CharField(max_length=64, unique=True)
    first_month = models.DateField()
    last_month = models.DateField()
    months_added = models.PositiveIntegerField()
    months_revised = models.PositiveIntegerField()
    months_unchanged = models.PositiveIntegerField()
    months_passed_over = models.PositiveIntegerField()
    uploaded_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    recorded_at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.series} of {self.release_date}"

    def get_absolute_url(self) -> str:
        return reverse("release", args=[self.pk])


class BankRateFile(AppendOnly):
    file = models.FileField(upload_to="releases/")
    sha256 = models.CharField(max_length=64)
    # As fractions, by the day that each started.
    rates = models.JSONField()
    imported_date = models.DateField()
    uploaded_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")

    def __str__(self) -> str:
        return f"Bank Rate imported on {self.imported_date}"


class SharedWork(models.Model):
    """An index of who shares each named component of attributable works, and with how many MW."""

    licence = models.ForeignKey(Licence, models.PROTECT, related_name="shared_works")
    name = models.CharField(max_length=400, db_index=True)
    mw = models.DecimalField(max_digits=20, decimal_places=3)

    def __str__(self) -> str:
        return self.name


class PriceFile(AppendOnly):
    """One vintage of Elexon's system prices or Market Index Data."""

    kind = models.CharField(max_length=20)
    name = models.CharField(max_length=200)
    file = models.FileField(upload_to="prices/")
    sha256 = models.CharField(max_length=64, db_index=True)
    downloaded_date = models.DateField()
    is_illustrative = models.BooleanField(default=False)
    # The record of the same file that this one replaces, because it had the wrong date.
    redates = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="redated_by")
    first_date = models.DateField()
    last_date = models.DateField()
    added = models.PositiveIntegerField()
    revised = models.PositiveIntegerField()
    unchanged = models.PositiveIntegerField()
    passed_over = models.PositiveIntegerField()
    uploaded_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    recorded_at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("price-file", args=[self.pk])


class PriceDay(AppendOnly):
    """What one vintage says of one day. A row for each price would make a year's file 35,000 rows."""

    vintage = models.ForeignKey(PriceFile, models.PROTECT, related_name="days")
    date = models.DateField(db_index=True)
    # Each is [period, provider, price, volume], with the numbers as exact text.
    quotes = models.JSONField()
    added = models.PositiveSmallIntegerField()
    # Where it disagreed with what was held. See `prices.Difference`.
    differences = models.JSONField()

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(fields=["vintage", "date"], name="price_day_once")]

    def __str__(self) -> str:
        return f"{self.date} in {self.vintage_id}"
