from datetime import date

import pytest
from django.db import connections
from django.db.transaction import TransactionManagementError

from common.models import Holiday
from common.prepared import Prepared

DAYS = [date(2027, 6, day) for day in (1, 2, 3)]


def test_a_prepared_query_is_built_once_and_answers_each_call_afresh(db):
    built = []

    @Prepared
    def named(name, after, *, region):
        built.append(region)
        return Holiday.objects.filter(region=region, date__gt=after, name=name)

    name = "It's 100%s'; --"
    assert named(name, DAYS[0], region="ENG") == []
    Holiday.objects.bulk_create(Holiday(region="ENG", date=day, name=name) for day in DAYS)
    assert [each.date for each in named(name, DAYS[0], region="ENG")] == DAYS[1:]
    assert [each.date for each in named(name, DAYS[1], region="ENG")] == DAYS[2:]
    assert named(name, DAYS[0], region="NIR") == named("Another", DAYS[0], region="ENG") == []
    assert built == ["ENG", "NIR"]


def test_a_prepared_lock_takes_any_id_but_only_in_a_transaction(db, monkeypatch):
    locked = Prepared(lambda pk: Holiday.objects.select_for_update().filter(pk=pk).values_list("date", flat=True))
    assert locked(Holiday.objects.create(region="ENG", date=DAYS[0]).pk) == DAYS[:1]
    assert locked(2**63) == []
    with monkeypatch.context() as patch:
        patch.setattr(connections["default"], "in_atomic_block", False)
        with pytest.raises(TransactionManagementError):
            locked(1)
