from celery import shared_task

from common.today import current_date
from reports.tallies.digest import queue_digests


@shared_task
def send_digests() -> None:
    queue_digests(current_date())
