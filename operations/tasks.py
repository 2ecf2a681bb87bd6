from typing import Any

from celery import Task, shared_task
from celery.signals import task_success
from django.utils import timezone

from operations.health import WATCHED
from operations.integrity import seals
from operations.models import Heartbeat


@shared_task
def seal_records() -> None:
    seals.seal_for(seconds=10)


@task_success.connect
def _note_heartbeat(sender: Task, **_: Any) -> None:
    if sender.name in WATCHED:
        Heartbeat.objects.update_or_create(task=sender.name, defaults={"finished_at": timezone.now()})
