from django.db import models

from common.append_only import AppendOnly
from parties.models import Organisation, User
from submissions.models import Case


class Numbered(models.Model):
    """A proposal that the Panel Secretary has accepted, and so is public. No Company gives a number twice."""

    case = models.OneToOneField(Case, models.PROTECT, related_name="numbered")
    company = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    number = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "number"], name="proposal_number_once")]

    def __str__(self) -> str:
        return f"CMP{self.number}"


class ConfidentialResponse(AppendOnly):
    """Kept apart from the case, because The Company can read every event. The event says only that it came."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="+")
    event_number = models.PositiveIntegerField()
    received_date = models.DateField()
    rows = models.JSONField()

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["case", "event_number"], name="confidential_response_once")]

    def __str__(self) -> str:
        return f"Confidential response {self.pk}"


class Naming(AppendOnly):
    """A Company's word on which organisation is the Authority for the CUSC. Its latest stands."""

    company = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    authority = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    named_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    named_date = models.DateField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.authority.name
