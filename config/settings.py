"""Settings, all chosen by environment variables. docs/running.md lists them."""

from pathlib import Path

import environ

from common import limits
from config import data_dir
from config.backing_services import *  # noqa: F403
from config.backing_services import CELERY_BEAT_SCHEDULE, SWEEP_SECONDS
from config.logs import *  # noqa: F403
from config.security import *  # noqa: F403
from config.security import PROXIES

env = environ.Env()

CODE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = data_dir.data_dir()
DEMO = data_dir.is_demo()
DEBUG = env.bool("DOCKET_DEBUG", default=False)

INSTALLED_APPS = [
    "django.contrib.admin.apps.SimpleAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "csp",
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
    "operations",
]

MIDDLEWARE = [
    "operations.middleware.ProbeMiddleware",
    "operations.middleware.RequestLogMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "parties.middleware.SessionGuardMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "common.request_size.RequestSizeMiddleware",
    "common.middleware.DocketMiddleware",
    "parties.idempotency.IdempotencyMiddleware",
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

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "Europe/London"
USE_I18N = False
USE_TZ = True
CELERY_TIMEZONE = TIME_ZONE

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
DATA_UPLOAD_MAX_MEMORY_SIZE = limits.BODY_BYTES
DATA_UPLOAD_MAX_NUMBER_FIELDS = limits.FORM_FIELDS

CELERY_BEAT_SCHEDULE["tidying"] = {
    "task": "parties.tasks.tidy",
    "schedule": SWEEP_SECONDS,
    "options": {"expires": SWEEP_SECONDS * 20},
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
        "parties.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["common.api.ExactJSONParser"],
    "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
    "DEFAULT_SCHEMA_CLASS": "common.schema.DocketSchema",
    "EXCEPTION_HANDLER": "common.api.handle_exception",
    "PAGE_SIZE": 50,
    "NUM_PROXIES": PROXIES,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Licence Docket API",
    "DESCRIPTION": "All that the pages do, with the same checks. Money is exact decimal text, in pounds.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_AUTHENTICATION": [],
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": [
        "drf_spectacular.hooks.postprocess_schema_enums",
        "parties.idempotency_schema.add_key_to_writes",
    ],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"validatorUrl": None, "deepLinking": True},
}
