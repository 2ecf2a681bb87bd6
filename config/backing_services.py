"""The settings of the database, the store of documents, the mail server and the broker."""

from importlib.util import find_spec
from typing import Any

import environ
from django.core.exceptions import ImproperlyConfigured

from common import limits
from config import data_dir

env = environ.Env()
DATA_DIR = data_dir.data_dir()

DATABASES: dict[str, dict[str, Any]] = {
    "default": env.db_url_config(url)
    if (url := env.str("DATABASE_URL", default=""))
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "docket.sqlite3"}
}
DATABASES["default"].update(CONN_MAX_AGE=60, CONN_HEALTH_CHECKS=True)
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE makes writers queue at BEGIN, which stands in for PostgreSQL's row locks.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
else:
    # A server that does not answer would otherwise hold each request for over two minutes.
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = DATA_DIR / "documents"
FILE_UPLOAD_PERMISSIONS = 0o600
STORAGES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "common.storage.DurableFolder"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if bucket := env.str("DOCKET_S3_BUCKET", default=""):
    if not (find_spec("storages") and find_spec("boto3")):
        raise ImproperlyConfigured("DOCKET_S3_BUCKET is set, but Licence Docket was installed without its s3 extra.")
    STORAGES["default"] = {
        "BACKEND": "storages.backends.s3.S3Storage",
        # Every uploaded register has the same name, and one must not replace another.
        "OPTIONS": {"bucket_name": bucket, "file_overwrite": False, "max_memory_size": 5 * limits.MB},
    }

if email_url := env.str("EMAIL_URL", default=""):
    vars().update(env.email_url_config(email_url))
else:
    EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    EMAIL_FILE_PATH = DATA_DIR / "emails"
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = env.str("DOCKET_FROM_EMAIL", default="Licence Docket <docket@example.org>")

CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
if redis_url := env.str("REDIS_URL", default=""):
    CELERY_BROKER_URL = redis_url
    # The sweep makes up for lost messages. Kombu's own redelivery kills a busy worker when Redis goes away.
    CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 3, "socket_timeout": 10, "ack_emulation": False}
else:
    CELERY_BROKER_URL = "filesystem://localhost//"
    CELERY_BROKER_TRANSPORT = "config.broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(DATA_DIR / "broker"),
        "data_folder_out": str(DATA_DIR / "broker"),
        "control_folder": str(DATA_DIR / "broker" / "control"),
        "polling_interval": 0.05,
    }
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
# Celery would otherwise connect to the database afresh for every task.
CELERY_DB_REUSE_MAX = 10_000
LEASE_SECONDS = env.float("DOCKET_LEASE_SECONDS", default=120)
# Beat's usual file holds only when each sweep last ran, and a killed beat can leave it unreadable.
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"
SWEEP_SECONDS = env.float("DOCKET_SWEEP_SECONDS", default=15)
for _name, _seconds in (("DOCKET_LEASE_SECONDS", LEASE_SECONDS), ("DOCKET_SWEEP_SECONDS", SWEEP_SECONDS)):
    if not 0 < _seconds <= 86_400:
        raise ImproperlyConfigured(f"{_name} must be above zero and at most a day, but is {_seconds:g}.")
CELERY_BEAT_SCHEDULE = {
    task: {"task": task, "schedule": SWEEP_SECONDS, "options": {"expires": SWEEP_SECONDS * 20}}
    for task in (
        "common.tasks.sweep_jobs",
        "submissions.tasks.sweep_deadlines",
        "reports.tasks.send_digests",
        "operations.tasks.seal_records",
        "common.tasks.send_emails",
    )
}
