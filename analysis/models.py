from django.db import models
from django.urls import reverse

from calculations.models import Revision
from parties.models import User


class WhatIf(models.Model):
    """One person's own variation on a licence's ledger. Nothing here ever reaches the record."""

    owner = models.ForeignKey(User, models.PROTECT, related_name="what_ifs")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    # Exact text, by the key of each input. Empty text takes the input away.
    changes = models.JSONField(default=dict)
    assumptions = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=1)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("what-if", args=[self.pk])
