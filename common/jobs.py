"""Background work that is recorded in the transaction that causes it."""

from collections.abc import Callable

from celery import shared_task

from common.dispatch import queue_after_commit
from common.models import Job
from common.work import attempt


class DurableTask:
    """A Celery task that runs at least once for each `defer` that commits, so it must be repeatable."""

    def __init__(self, function: Callable[..., None]) -> None:
        self.name = f"{function.__module__}.{function.__name__}"

        def run(job_id: int) -> None:
            attempt(Job, job_id, lambda job: function(**job.arguments))

        self.task = shared_task(name=self.name)(run)

    def defer(self, **ids: int) -> None:
        key = ":".join([self.name, *map(str, ids.values())])
        job = Job.objects.create(key=key, task=self.name, arguments=ids)
        queue_after_commit(self.name, job.pk)
