import datetime

from django.db import models
from django.utils import timezone

from common.business_days import ENGLAND_AND_WALES, BusinessDays
from common.prepared import Prepared, Slot


class Work(models.Model):
    """Something owed by a committed transaction, retried until it is done. Its times are always real."""

    key = models.CharField(max_length=255, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    available_at = models.DateTimeField(default=timezone.now)
    done_at = models.DateTimeField(null=True, blank=True)
    attempts = models.PositiveIntegerField(default=0)
    last_error = models.TextField(blank=True)

    class Meta:
        abstract = True
        indexes = [models.Index(fields=["available_at"], condition=models.Q(done_at=None), name="%(class)s_waiting")]


class Email(Work):
    recipient = models.EmailField()
    subject = models.TextField()
    body = models.TextField()
    written_date = models.DateField()

    def __str__(self) -> str:
        return self.subject


class Job(Work):
    task = models.CharField(max_length=100)
    arguments = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.key


class DemoDate(models.Model):
    """At most one row: the day that the demo takes for today."""

    date = models.DateField()

    def __str__(self) -> str:
        return self.date.isoformat()


class Holiday(models.Model):
    """A bank holiday that was proclaimed too late for the calendar library to know of it."""

    region = models.CharField(max_length=3)
    date = models.DateField()
    name = models.CharField(max_length=200)
    added_by = models.CharField(max_length=200)

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(fields=["region", "date"], name="holiday_once")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def calendar(cls, region: str = ENGLAND_AND_WALES) -> BusinessDays:
        return BusinessDays(region, dict(_proclaimed(region)))


@Prepared
def _proclaimed(region: Slot) -> models.QuerySet[Holiday, tuple[datetime.date, str]]:
    return Holiday.objects.filter(region=region).values_list("date", "name")
