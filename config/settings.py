"""Settings, all chosen by environment variables. docs/running.md lists them."""

from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ

from common import limits
from config import data_dir

env = environ.Env()

CODE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = data_dir.data_dir()
DEMO = data_dir.is_demo()
DEBUG = env.bool("DOCKET_DEBUG", default=False)
SECRET_KEY = env.str("DOCKET_SECRET_KEY", default="") or data_dir.stored_secret()

SITE_URL = env.str("DOCKET_SITE_URL", default="http://127.0.0.1:8000").rstrip("/")
ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname, "127.0.0.1", "localhost"]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SITE_URL.startswith("https:")
CSRF_FAILURE_VIEW = "common.views.csrf_failure"

INSTALLED_APPS = [
    "django.contrib.admin.apps.SimpleAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "bootstrap",
    "rest_framework",
    "django_filters",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "common",
    "parties",
    "calculations",
    "analysis",
    "submissions",
    "directions",
    "agreements",
    "modifications",
    "fetching",
    "reports",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "common.request_size.RequestSizeMiddleware",
    "common.middleware.DocketMiddleware",
]

ROOT_URLCONF = "config.urls"

_BUILTINS = ["common.templatetags.docket", "submissions.templatetags.casework"]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [CODE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": _BUILTINS,
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "reports.demo.banner.demo_banner",
            ],
        },
    },
    {
        "NAME": "text",
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [CODE_DIR / "templates" / "emails"],
        "OPTIONS": {"autoescape": False, "builtins": _BUILTINS},
    },
]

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
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "parties.User"
AUTHENTICATION_BACKENDS = ["parties.authentication.PasswordBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "Europe/London"
USE_I18N = False
USE_TZ = True

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = DATA_DIR / "documents"
FILE_UPLOAD_PERMISSIONS = 0o600
DATA_UPLOAD_MAX_MEMORY_SIZE = limits.BODY_BYTES
DATA_UPLOAD_MAX_NUMBER_FIELDS = limits.FORM_FIELDS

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
    CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 3, "socket_timeout": 10}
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
CELERY_TIMEZONE = TIME_ZONE
SWEEP_SECONDS = env.float("DOCKET_SWEEP_SECONDS", default=15)
CELERY_BEAT_SCHEDULE = {
    task: {"task": task, "schedule": SWEEP_SECONDS, "options": {"expires": SWEEP_SECONDS * 20}}
    for task in (
        "common.tasks.sweep_jobs",
        "submissions.tasks.sweep_deadlines",
        "reports.tasks.send_digests",
        "common.tasks.send_emails",
    )
}

FETCHING = env.bool("DOCKET_FETCH", default=False)
# A publisher whose address is empty is never called.
FETCH_ADDRESSES = {
    "ons": env.str("DOCKET_FETCH_ONS_URL", default="https://www.ons.gov.uk"),
    "elexon": env.str("DOCKET_FETCH_ELEXON_URL", default="https://data.elexon.co.uk/bmrs/api/v1"),
    "bank": env.str("DOCKET_FETCH_BANK_URL", default="https://www.bankofengland.co.uk"),
}
FETCH_PRICE_DAYS = env.int("DOCKET_FETCH_PRICE_DAYS", default=60)
FETCH_TIMEOUT_SECONDS = env.float("DOCKET_FETCH_TIMEOUT_SECONDS", default=15)
if FETCHING:
    CELERY_BEAT_SCHEDULE["fetching"] = {"task": "fetching.tasks.fetch_due", "schedule": 60, "options": {"expires": 60}}

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "parties.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["common.api.ExactJSONParser"],
    "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
    "DEFAULT_SCHEMA_CLASS": "common.schema.DocketSchema",
    "EXCEPTION_HANDLER": "common.api.handle_exception",
    "PAGE_SIZE": 50,
    "NUM_PROXIES": env.int("DOCKET_PROXIES", default=0),
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Licence Docket API",
    "DESCRIPTION": "All that the pages do, with the same checks. Money is exact decimal text, in pounds.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"validatorUrl": None, "deepLinking": True},
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress": {"level": "ERROR"}},
}
