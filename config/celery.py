import os
import sys

from celery import Celery
from celery.signals import task_prerun
from django.db import close_old_connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

# Celery puts the current folder first on the path, where someone's reports.py would hide our package.
_path = list(sys.path)
app = Celery("docket")
sys.path[:] = _path
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# Celery's current app is otherwise per thread, and tasks are published from a thread of their own.
app.set_default()


@task_prerun.connect
def _check_connection(**_: object) -> None:
    """As before a request: a connection that is old, or that the database has dropped, is replaced."""
    close_old_connections()
