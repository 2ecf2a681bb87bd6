import uuid
from functools import cached_property
from typing import Any

from django.db import models
from django.urls import reverse

from calculations.models import Entry, Revision
from common.append_only import AppendOnly
from parties.models import Licence, User
from parties.roles import Side


class Case(models.Model):
    """A case is its events. The fields after `opened_date` are only an index of them, for lists."""

    reference = models.CharField(max_length=40, unique=True)
    licence = models.ForeignKey(Licence, models.PROTECT, related_name="cases")
    procedure = models.CharField(max_length=50)
    period = models.CharField(max_length=30, blank=True)
    period_label = models.CharField(max_length=100, blank=True)
    opened_date = models.DateField()

    headline = models.TextField(blank=True)
    is_open = models.BooleanField(default=True)
    outcome = models.CharField(max_length=20, blank=True)
    stage = models.CharField(max_length=100, blank=True)
    turn = models.CharField(max_length=10, choices=Side.choices, blank=True)
    due_date = models.DateField(null=True, blank=True)
    # These two are the decider's own business.
    assignee = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    awaits_approval = models.BooleanField(default=False)

    # The rest are for reports. `measures.Measures` says what each means.
    closed_date = models.DateField(null=True, blank=True)
    filing_due_date = models.DateField(null=True, blank=True)
    days_late = models.PositiveIntegerField(null=True, blank=True)
    decision_due_date = models.DateField(null=True, blank=True)
    decided_date = models.DateField(null=True, blank=True)
    days_taken = models.PositiveIntegerField(null=True, blank=True)
    days_paused = models.PositiveIntegerField(null=True, blank=True)
    in_time_net = models.BooleanField(null=True, blank=True)
    in_time_gross = models.BooleanField(null=True, blank=True)
    on_expiry = models.CharField(max_length=20, blank=True, default="")
    pence_at_stake = models.BigIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        indexes = [
            models.Index(fields=["due_date"], condition=models.Q(is_open=True), name="open_cases_by_due_date"),
            models.Index(fields=["licence", "procedure"], name="cases_of_a_procedure"),
            models.Index(fields=["due_date"], condition=models.Q(awaits_approval=True), name="cases_awaiting_approval"),
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("case", args=[self.reference])

    @property
    def number(self) -> int:
        return int(self.reference.rpartition("-")[2])


class Event(AppendOnly):
    case = models.ForeignKey(Case, models.PROTECT, related_name="events")
    number = models.PositiveIntegerField()
    action = models.CharField(max_length=40)
    title = models.CharField(max_length=200)
    # Whose act it is in law. The actor is who recorded it; neither is set when the system acts.
    side = models.CharField(max_length=10, choices=Side.choices, blank=True)
    actor = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    effective_date = models.DateField()
    recorded_at = models.DateTimeField()
    dating_reason = models.TextField(blank=True)
    is_private = models.BooleanField(default=False)
    answers = models.JSONField(default=dict)
    # The questions and answers as they were worded at the time.
    rows = models.JSONField(default=list)
    checks = models.JSONField(default=list)
    data = models.JSONField(default=dict)
    # Each document's id, name, size and hash.
    files = models.JSONField(default=list)
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, blank=True, related_name="+")
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["case", "number"], name="event_number_once")]

    def __str__(self) -> str:
        return self.title

    @cached_property
    def marks(self) -> list[tuple[str, str]]:
        """The heads of the chains as it left them, for a party to keep."""
        marks = [("Mark of the case’s history", self.hash)]
        if self.revision:
            marks.append(("Mark of the ledger", Entry.objects.get(pk=self.revision.last_entry_id).hash))
        return marks

    def hashed_content(self) -> dict[str, Any]:
        return {
            "event": [self.case_id, self.number, self.action, self.title, self.is_private],
            "by": [self.side, self.actor_id],
            "when": [
                self.effective_date.isoformat(),
                f"{self.recorded_at.timestamp():.6f}",
                self.dating_reason,
            ],
            "content": [self.answers, self.rows, self.checks, self.data, self.files],
            "revision": self.revision_id,
        }


class Draft(models.Model):
    """A filing that has not been sent. Only the side that is writing it can see it."""

    licence = models.ForeignKey(Licence, models.PROTECT, related_name="drafts")
    procedure = models.CharField(max_length=50)
    period = models.CharField(max_length=30, blank=True)
    period_label = models.CharField(max_length=100, blank=True)
    side = models.CharField(max_length=10, choices=Side.choices)
    # The decider is typing in something that the filer sent another way.
    on_paper = models.BooleanField(default=False)
    answers = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=1)
    is_ready = models.BooleanField(default=False)
    saved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField()
    case = models.OneToOneField(Case, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Draft {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("draft", args=[self.pk])


def _unguessable_path(document: "Document", name: str) -> str:
    key = uuid.uuid4().hex
    return f"evidence/{key[:2]}/{key}"


class Document(models.Model):
    """A file of evidence. It waits on a draft, or on a case for its uploader's next step, then joins an event."""

    name = models.CharField(max_length=255)
    file = models.FileField(upload_to=_unguessable_path)
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)
    uploaded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    draft = models.ForeignKey(Draft, models.PROTECT, null=True, blank=True, related_name="documents")
    case = models.ForeignKey(Case, models.PROTECT, null=True, blank=True, related_name="documents")
    event = models.ForeignKey(Event, models.PROTECT, null=True, blank=True, related_name="documents")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Deadline(models.Model):
    """Something that one side must do: an index of clocks and duties, for home pages and reminders."""

    licence = models.ForeignKey(Licence, models.PROTECT, related_name="deadlines")
    # Unique within the licence. A duty that no case has been opened for has no case.
    key = models.CharField(max_length=150)
    case = models.ForeignKey(Case, models.PROTECT, null=True, blank=True, related_name="deadlines")
    side = models.CharField(max_length=10, choices=Side.choices)
    title = models.TextField()
    paragraph = models.CharField(max_length=50)
    path = models.CharField(max_length=200)
    # Empty while its clock is paused, or where the text sets no date.
    due_date = models.DateField(null=True, blank=True)
    note = models.TextField(blank=True)
    kind = models.CharField(max_length=20)
    # Why the date is what it is, and each time that it moved: on, was, now and why.
    basis = models.TextField(blank=True, default="")
    moves = models.JSONField(default=list)
    raised_date = models.DateField()
    closed_date = models.DateField(null=True, blank=True)
    remind_date = models.DateField(null=True, blank=True, db_index=True)

    class Meta:
        ordering = [models.F("due_date").asc(nulls_last=True), "pk"]
        constraints = [models.UniqueConstraint(fields=["licence", "key"], name="deadline_once")]
        indexes = [
            models.Index(fields=["licence", "side"], condition=models.Q(closed_date=None), name="open_deadlines")
        ]

    def __str__(self) -> str:
        return self.title


class Payment(models.Model):
    """An index of the sums that standing decisions make payable. It says nothing of whether they were paid."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="payments")
    date = models.DateField()
    # By the calendar year of its 1 April.
    financial_year = models.PositiveSmallIntegerField()
    # Whole pence, because SQLite would add decimals up as floats.
    pence = models.PositiveBigIntegerField()
    payer = models.CharField(max_length=50)
    payee = models.CharField(max_length=50)
    purpose = models.CharField(max_length=200)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.purpose


class DutyReview(models.Model):
    """The day and revision for which a licence's duties were last worked out."""

    licence = models.OneToOneField(Licence, models.PROTECT, related_name="duty_review")
    reviewed_date = models.DateField()
    revision_number = models.PositiveIntegerField()

    def __str__(self) -> str:
        return self.reviewed_date.isoformat()
