import time

from celery import current_app, shared_task

from common.mail import SEND_TASK, deliver
from common.models import Email, Job
from common.work import attempt, due

BATCH = 500
SENDING_SECONDS = 20


@shared_task(name=SEND_TASK)
def send_emails() -> None:
    # A mail server that hangs must not keep the only worker from recomputing.
    stop_at = time.monotonic() + SENDING_SECONDS
    for email_id in list(due(Email).order_by("available_at", "pk").values_list("pk", flat=True)[:BATCH]):
        attempt(Email, email_id, deliver)
        if time.monotonic() > stop_at:
            break


@shared_task
def sweep_jobs() -> None:
    """Queue again every job whose message was lost or whose last attempt failed."""
    for job_id, task in due(Job).order_by("available_at", "pk").values_list("pk", "task")[:BATCH]:
        current_app.tasks[task].delay(job_id)
