from datetime import date

from django.db import models
from django.urls import reverse

from common.append_only import AppendOnly
from submissions.models import Case, Event


class Kind(models.TextChoices):
    DIRECTION = "direction", "Direction"
    CORRECTION = "correction", "Corrected direction"
    REVOCATION = "revocation", "Revocation"
    DEEMED = "deemed", "Deemed outcome"


class Direction(AppendOnly):
    """A case's decisions, numbered. Each replaces the one before, so only the highest is live."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="directions")
    number = models.PositiveIntegerField()
    event = models.OneToOneField(Event, models.PROTECT, related_name="direction")
    kind = models.CharField(max_length=20, choices=Kind.choices)
    outcome = models.CharField(max_length=20)

    class Meta:
        ordering = ["case", "number"]
        constraints = [models.UniqueConstraint(fields=["case", "number"], name="direction_number_once")]

    def __str__(self) -> str:
        return f"Direction {self.number}"


class Letter(AppendOnly):
    """What a letter says, fixed in the transaction of its event. A worker then sets it as a PDF."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="letters")
    event = models.ForeignKey(Event, models.PROTECT, related_name="letters")
    is_published_version = models.BooleanField(default=False)
    content = models.JSONField()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["event", "is_published_version"], name="letter_once")]

    def __str__(self) -> str:
        return str(self.content["title"])


class LetterFile(AppendOnly):
    letter = models.OneToOneField(Letter, models.PROTECT, related_name="pdf")
    file = models.FileField(upload_to="letters/")
    sha256 = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.sha256


class Publication(models.Model):
    """An entry in the public register. Its letter holds all that the public can read."""

    class Type(models.TextChoices):
        CONSULTATION = "consultation", "Consultation"
        DIRECTION = "direction", "Direction"
        NOTICE = "notice", "Notice"
        STATEMENT = "statement", "Statement"
        MODIFICATION = "modification", "Model modification"

    slug = models.CharField(max_length=32, unique=True)
    case = models.ForeignKey(Case, models.PROTECT, related_name="publications")
    event = models.OneToOneField(Event, models.PROTECT, related_name="publication")
    letter = models.OneToOneField(Letter, models.PROTECT, related_name="publication")
    type = models.CharField(max_length=20, choices=Type.choices)
    title = models.TextField()
    search_text = models.TextField()
    published_date = models.DateField()
    published_at = models.DateTimeField()
    # A consultation's last day, brought forward if its case ends first.
    closes_date = models.DateField(null=True, blank=True)
    superseded_date = models.DateField(null=True, blank=True)
    withdrawn_date = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-published_date", "-pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("publication", args=[self.slug])

    def takes_responses_on(self, day: date) -> bool:
        return self.closes_date is not None and day <= self.closes_date


class OutsideResponse(models.Model):
    """A response from someone with no account. It joins the case only when they confirm their address."""

    publication = models.ForeignKey(Publication, models.PROTECT, related_name="responses")
    email = models.EmailField(db_index=True)
    answers = models.JSONField()
    rows = models.JSONField()
    token_hash = models.CharField(max_length=64, unique=True)
    sender_hash = models.CharField(max_length=64, db_index=True)
    sent_date = models.DateField()
    sent_at = models.DateTimeField()
    event = models.OneToOneField(Event, models.PROTECT, null=True, blank=True, related_name="+")

    def __str__(self) -> str:
        return self.email
