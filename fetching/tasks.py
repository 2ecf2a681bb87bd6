from celery import shared_task

from common.today import current_date
from fetching import running


@shared_task
def fetch_due() -> None:
    running.fetch_due(current_date())
