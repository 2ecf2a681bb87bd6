from django.db import models
from django.utils import timezone


class Progress(models.Model):
    """How fetching from one source has gone, and when it is next due. Its times are always real."""

    source = models.CharField(max_length=30, unique=True)
    next_try_at = models.DateTimeField(default=timezone.now)
    # The publisher's Retry-After, which nobody may cut short.
    barred_until = models.DateTimeField(default=timezone.now)
    # Held by a worker while it calls. It lapses if the worker dies.
    leased_until = models.DateTimeField(default=timezone.now)
    last_success_at = models.DateTimeField(null=True, blank=True)
    last_result = models.TextField(blank=True)
    last_error_at = models.DateTimeField(null=True, blank=True)
    last_error = models.TextField(blank=True)
    # Since the last success.
    failures = models.PositiveIntegerField(default=0)
    # For a source that is fetched day by day: the first day asked for, and the next to ask for.
    first_date = models.DateField(null=True, blank=True)
    next_date = models.DateField(null=True, blank=True)

    def __str__(self) -> str:
        return self.source
