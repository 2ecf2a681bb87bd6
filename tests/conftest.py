import gc
import os
from datetime import date

import pytest
from django.conf import settings
from django.db import connection

from common.append_only import append_only_tables
from reports.demo.accounts import create_accounts
from tests.cusc import add_agreement, set_up_company
from tests.databases import markers_of
from tests.world import SETTLED, World, import_index


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        for marker in markers_of(item):
            item.add_marker(marker)


def pytest_collection_finish():
    # What has been imported by now lives to the end, so searching it for garbage is wasted time.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    # Nobody can be made to hold the publishers' files, but once a folder is named it must have them all.
    excused = "DOCKET_PUBLISHED_DATA" in str(report.longrepr) and not os.environ.get("DOCKET_PUBLISHED_DATA")
    if report.skipped and item.config.getoption("--no-skips") and not excused:
        report.outcome, report.longrepr = "failed", f"Skipped, which --no-skips forbids: {report.longrepr}"
    return report


def pytest_sessionfinish():
    if prefix := settings.CELERY_BROKER_TRANSPORT_OPTIONS.get("global_keyprefix"):
        import redis

        broker = redis.Redis.from_url(settings.CELERY_BROKER_URL)
        for key in broker.scan_iter(f"{prefix}*"):
            broker.delete(key)


@pytest.fixture
def people(db):
    """preparer, signatory, licensee-admin; officer, approver, auditor, admin; and second-licensee."""
    return create_accounts(is_demo=False)


@pytest.fixture
def new_world(people, time_machine, request):
    """Makes a licence, registered on 1 January 2021, with the values given and the index up to a month."""
    # Every guard reads the whole index, so only a module that needs later years asks for them.
    usual = getattr(request.module, "INDEX_UNTIL", "2028-03")

    def make(*, index_until=usual, today="2021-01-01", code="NSL", holder="signatory", **values):
        time_machine.move_to(date(2021, 1, 1))
        if index_until:
            import_index(index_until)
        world = World.set_up(people, people[holder], date(2021, 1, 1), code=code, **values)
        world.people, world.wall_clock = people, time_machine
        return world.on(today)

    return make


@pytest.fixture
def world(new_world):
    """The settled licence on 17 May 2027, when year 6 has ended and its windows are open."""
    return new_world(today="2027-05-17", **SETTLED)


@pytest.fixture
def case(world):
    """A request for −£10m of an excess of £40m, received on 17 May 2027."""
    world.year_return()
    return world.adjustment()


@pytest.fixture
def committing(transactional_db):
    """For a test whose transactions must really commit."""
    yield
    # The flush that follows would be refused. It ends by sending post_migrate, which puts the triggers back.
    with connection.cursor() as cursor:
        for table in append_only_tables():
            if connection.vendor == "postgresql":
                cursor.execute(f"DROP TRIGGER append_only ON {table}")
            else:
                cursor.execute(f"DROP TRIGGER {table}_no_delete")


@pytest.fixture
def company(people, time_machine):
    """The Company on 17 May 2027. Its people are company-officer, company-approver and company-admin."""
    return set_up_company(people, time_machine)


@pytest.fixture
def wind(company):
    """An agreement on the actual basis, after its Trigger Date. Its User's signatory is `generator`."""
    return add_agreement(company)
