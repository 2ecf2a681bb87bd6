"""Adding a bank holiday that has just been proclaimed."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.db import transaction
from django.shortcuts import get_object_or_404

from agreements.access import require_company
from common import fields
from common.business_days import ENGLAND_AND_WALES, NORTHERN_IRELAND
from common.errors import Refused
from common.formats import long_date
from common.forms import AnswerForm
from common.locks import take_named_lock
from common.models import Holiday
from parties.access import require_role
from parties.models import User
from parties.roles import Role
from submissions.models import DutyReview

REGIONS = {ENGLAND_AND_WALES: "England and Wales", NORTHERN_IRELAND: "Northern Ireland"}


class HolidayForm(AnswerForm):
    date = fields.Date(label="Date")
    name = fields.Line(label="What it marks", help_text="This is shown beside each deadline that it moves.")
    region = fields.Choice(label="Where", help_text="The CUSC uses England and Wales.", choices=list(REGIONS.items()))


@transaction.atomic
def add_holiday(*, user: User, answers: Mapping[str, Any], today: date) -> Holiday:
    require_company(user)
    require_role(user, Role.ADMINISTRATOR, to="add a holiday")
    valid = HolidayForm(answers).validated()
    day = date.fromisoformat(valid["date"])
    take_named_lock("holidays")
    if day < today:
        raise Refused("It has passed, and deadlines that have gone by cannot be moved.", field="date")
    if reason := Holiday.calendar(valid["region"]).why_closed(day):
        raise Refused(f"{long_date(day)} is already {reason}.", field="date")
    _review_everything()
    return Holiday.objects.create(region=valid["region"], date=day, name=valid["name"], added_by=user.name)


@transaction.atomic
def remove_holiday(*, user: User, holiday_id: int, today: date) -> None:
    require_company(user)
    require_role(user, Role.ADMINISTRATOR, to="remove a holiday")
    holiday = get_object_or_404(Holiday, pk=holiday_id)
    if holiday.date < today:
        raise Refused("It has passed, and deadlines have rested on it.")
    holiday.delete()
    _review_everything()


def _review_everything() -> None:
    """The next sweep then works out every open deadline again, and notes on each why it moved."""
    DutyReview.objects.all().delete()
