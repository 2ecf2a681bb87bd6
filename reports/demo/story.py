"""The demo's history. Every figure and event in it is invented."""

from datetime import date

from django.db import transaction
from django.utils import timezone

from common.models import Email
from reports.demo import (
    code_modification,
    company,
    first_licence,
    interruption,
    network_owner,
    network_reports,
    offshore,
    second_licence,
)
from reports.demo.accounts import create_accounts
from reports.demo.calendar import publish_index, set_date
from reports.demo.office import run_jobs
from submissions.sweep import sweep

TODAY = date(2027, 5, 17)


@transaction.atomic
def load() -> None:
    people = create_accounts()
    # Each story stops at every date that it names, so they are played in one order of time.
    parts = (first_licence, second_licence, company, interruption, offshore, code_modification, network_owner)
    stories = [part.story(people) for part in (*parts, network_reports)]
    waiting = {story: next(story) for story in stories}
    indexed = date(2021, 1, 1)
    while waiting:
        story = min(waiting, key=waiting.__getitem__)
        day = waiting.pop(story)
        set_date(day)
        # Often enough for each filing, without burying the ledger in releases.
        if 2 <= day.month <= 6 and indexed.replace(day=1) != day.replace(day=1):
            publish_index(indexed := day)
        if following := next(story, None):
            waiting[story] = following
        run_jobs()
    set_date(TODAY)
    # The past's emails are there to be read, not sent.
    Email.objects.update(done_at=timezone.now())
    sweep(TODAY)
    run_jobs()
