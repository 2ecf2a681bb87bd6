from django.db import models

from parties.models import User
from reports.search.field import TermsField
from submissions.models import Event


class SearchEntry(models.Model):
    """The terms by which an event can be found. It is only an index, and can be rebuilt from the events."""

    event = models.OneToOneField(Event, models.PROTECT, primary_key=True, related_name="+")
    terms = TermsField()

    def __str__(self) -> str:
        return f"Terms of event {self.pk}"


class CalendarFeed(models.Model):
    """A user's one private address for their organisation's deadlines."""

    user = models.OneToOneField(User, models.PROTECT, related_name="+")
    token_hash = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Calendar feed of {self.user}"
