"""The only source of the legal date. Views and tasks read it once and pass it down."""

from datetime import date, datetime

from django.conf import settings
from django.utils import timezone

from common.models import DemoDate


def current_date() -> date:
    demo_date = DemoDate.objects.values_list("date", flat=True).first() if settings.DEMO else None
    return demo_date or timezone.localdate()


def recording_time(today: date) -> datetime:
    """The instant to stamp on a record: now, or this time of day on the demo's date."""
    now = timezone.localtime()
    return datetime.combine(today, now.timetz()) if settings.DEMO else now
