"""Hands tasks to the broker after commit, from a thread of their own, so no request waits on it.

A message is only a prompt. If it is dropped here, the sweep finds the row it was about.
"""

import logging
import queue
import threading
from contextlib import suppress
from functools import partial

from celery import current_app
from django.db import transaction

logger = logging.getLogger(__name__)

_waiting: queue.Queue[tuple[str, tuple[int, ...]]] = queue.Queue(maxsize=1000)
_publisher: threading.Thread | None = None
_starting = threading.Lock()


def queue_after_commit(task: str, *ids: int) -> None:
    transaction.on_commit(partial(_hand_over, task, ids))


def _hand_over(task: str, ids: tuple[int, ...]) -> None:
    global _publisher
    with _starting:
        # A forked worker inherits the variable but not the thread.
        if _publisher is None or not _publisher.is_alive():
            _publisher = threading.Thread(target=_publish_for_ever, name="dispatch", daemon=True)
            _publisher.start()
    with suppress(queue.Full):
        _waiting.put_nowait((task, ids))


def _publish_for_ever() -> None:
    while True:
        task, ids = _waiting.get()
        try:
            current_app.send_task(task, args=ids, retry=False, ignore_result=True)
        except Exception as error:
            logger.warning("The broker did not take %s; the sweep will: %s", task, error)
