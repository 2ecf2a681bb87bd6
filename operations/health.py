"""Whether each part that the service needs is working. Anyone may ask, so no answer names a host or an error."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import redis
from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from common.formats import count
from operations.models import Heartbeat

SWEEP, SEAL = WATCHED = ("submissions.tasks.sweep_deadlines", "operations.tasks.seal_records")
BROKER_SECONDS = 2
SHORTEST_SILENCE_SECONDS = 300


@dataclass(frozen=True)
class Finding:
    ok: bool
    detail: str
    age_seconds: int | None = None


def _database() -> Finding:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return Finding(False, "It does not answer.")
    return Finding(True, "It answers.")


def _broker() -> Finding:
    if folder := settings.CELERY_BROKER_TRANSPORT_OPTIONS.get("data_folder_out"):
        is_usable = os.path.isdir(folder) and os.access(folder, os.W_OK)
        return Finding(is_usable, f"Its folder {'can' if is_usable else 'cannot'} be written to.")
    limits = {"socket_connect_timeout": BROKER_SECONDS, "socket_timeout": BROKER_SECONDS}
    try:
        with redis.Redis.from_url(settings.CELERY_BROKER_URL, **limits) as broker:
            broker.ping()
    except redis.RedisError:
        return Finding(False, "It does not answer.")
    return Finding(True, "It answers.")


def _last_run(task: str) -> Finding:
    try:
        heartbeat = Heartbeat.objects.filter(task=task).first()
    except Error:
        return Finding(False, "It cannot be read from the database.")
    if heartbeat is None:
        return Finding(False, "It has never run. Start a worker and beat.")
    age = max(0, int((timezone.now() - heartbeat.finished_at).total_seconds()))
    is_recent = age <= max(SHORTEST_SILENCE_SECONDS, 4 * settings.SWEEP_SECONDS)
    advice = "" if is_recent else " Check the workers and beat."
    return Finding(is_recent, f"It last finished {count(age, 'second')} ago.{advice}", age)


CHECKS: dict[str, Callable[[], Finding]] = {
    "database": _database,
    "broker": _broker,
    "sweep": partial(_last_run, SWEEP),
    "sealing": partial(_last_run, SEAL),
}


def examine(*names: str) -> dict[str, Finding]:
    return {name: CHECKS[name]() for name in names or CHECKS}
