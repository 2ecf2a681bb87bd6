"""The settings of the log, which every process writes to standard error."""

import environ

from config import data_dir

_env = environ.Env()
_nothing_is_confidential = data_dir.is_demo() or _env.bool("DOCKET_DEBUG", default=False)
_logs_requests = _env.bool("DOCKET_LOG_REQUESTS", default=not data_dir.is_demo())

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "common.log_lines.JsonFormatter", "quotes_errors": _nothing_is_confidential}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "waitress": {"level": "ERROR"},
        "operations.requests": {"level": "INFO" if _logs_requests else "WARNING"},
    },
}
# Celery would otherwise put its own format in place of this one.
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
