from datetime import date

import pytest

from common.dates import DAY
from submissions.models import Case
from tests.world import WPA

TODAY = date(2027, 5, 17)


@pytest.fixture
def desk(new_world):
    """A licence on Monday 17 May 2027, for tests that work out no figure."""
    return new_world(index_until=None, today=TODAY)


@pytest.fixture
def indexed(desk):
    """Adds only the index of an open case, which is all that a report reads."""

    def add(age=0, due_in=None, licence=desk.licence, **fields):
        return Case.objects.create(
            reference=f"{licence.code}-WPA-{Case.objects.count() + 1:04}",
            licence=licence,
            opened_date=TODAY - age * DAY,
            due_date=None if due_in is None else TODAY + due_in * DAY,
            **{"procedure": WPA, "turn": "decider", **fields},
        )

    return add
