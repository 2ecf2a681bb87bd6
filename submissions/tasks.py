from celery import shared_task

from common.today import current_date
from submissions.sweep import sweep


@shared_task
def sweep_deadlines() -> None:
    sweep(current_date())
