from django.db import models
from django.urls import reverse

from parties.models import Licence, Organisation, User


class Summary(models.Model):
    """An index of one agreement, for lists. It is worked out again whenever the agreement's duties are."""

    licence = models.OneToOneField(Licence, models.PROTECT, related_name="summary")
    # The revision of The Company's statements that the agreement's ledger has been brought up to.
    published_revision = models.PositiveIntegerField(default=0)
    category = models.CharField(max_length=1, blank=True)
    zone = models.PositiveIntegerField(null=True, blank=True)
    held_mw = models.DecimalField(max_digits=20, decimal_places=3, null=True, blank=True)
    charging_date = models.DateField(null=True, blank=True)
    missing = models.TextField(blank=True)

    rating = models.CharField(max_length=100, blank=True)
    # Of the first period that is short of cover, or else of the latest that has a statement.
    period_start = models.DateField(null=True, blank=True)
    required = models.DecimalField(max_digits=24, decimal_places=2, default=0)
    cover = models.DecimalField(max_digits=24, decimal_places=2, default=0)
    shortfall = models.DecimalField(max_digits=24, decimal_places=2, default=0)
    due_date = models.DateField(null=True, blank=True)
    expiry_date = models.DateField(null=True, blank=True)
    renewal_date = models.DateField(null=True, blank=True)
    releasable = models.DecimalField(max_digits=24, decimal_places=2, default=0)

    def __str__(self) -> str:
        return f"Summary of {self.licence_id}"


class Run(models.Model):
    """Work on every agreement of The Company, done in batches by however many workers there are."""

    class Kind(models.TextChoices):
        STATEMENTS = "statements", "Statement round"
        RECOMPUTE = "recompute", "Recomputation"

    company = models.ForeignKey(Organisation, models.PROTECT, related_name="runs")
    kind = models.CharField(max_length=20, choices=Kind.choices)
    # A round's Security Period.
    period = models.CharField(max_length=30, blank=True)
    title = models.TextField()
    started_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    started_at = models.DateTimeField()
    # Each time that it is started or resumed is a pass.
    passes = models.PositiveIntegerField(default=1)
    is_planned = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["company", "period"], condition=models.Q(kind="statements"), name="round_once"
            )
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])


class RunItem(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting", "Waiting"
        DONE = "done", "Done"
        NOT_NEEDED = "not-needed", "Not needed"
        FAILED = "failed", "Could not be done"

    run = models.ForeignKey(Run, models.PROTECT, related_name="items")
    licence = models.ForeignKey(Licence, models.PROTECT, related_name="+")
    batch = models.PositiveIntegerField()
    state = models.CharField(max_length=20, choices=State.choices, default=State.WAITING)
    # The statement's reference, or the cause.
    note = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["run", "licence"], name="run_item_once")]
        indexes = [models.Index(fields=["run", "batch"]), models.Index(fields=["run", "state"])]

    def __str__(self) -> str:
        return self.note


class RegisterUpload(models.Model):
    company = models.ForeignKey(Organisation, models.PROTECT, related_name="register_uploads")
    name = models.CharField(max_length=255)
    file = models.FileField(upload_to="registers/")
    uploaded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    # What importing it did with each row. Empty until then.
    outcome = models.JSONField(null=True, blank=True)
    imported_date = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("register-upload", args=[self.pk])
