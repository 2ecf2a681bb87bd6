"""The settings of signing in, sessions, TLS and the content security policy. docs/signing-in.md explains them."""

from typing import Any
from urllib.parse import urlsplit

import environ
from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured

from config import data_dir

env = environ.Env()

SECRET_KEY = env.str("DOCKET_SECRET_KEY", default="") or data_dir.stored_secret()
SECRET_KEY_FALLBACKS = env.str("DOCKET_OLD_SECRET_KEYS", default="").split()

SITE_URL = env.str("DOCKET_SITE_URL", default="http://127.0.0.1:8000").rstrip("/")
_HTTPS = urlsplit(SITE_URL).scheme == "https"
PRODUCTION = _HTTPS or env.bool("DOCKET_PRODUCTION", default=False)
PROXIES = env.int("DOCKET_PROXIES", default=0)

ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname, "127.0.0.1", "localhost"]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
CSRF_FAILURE_VIEW = "common.views.csrf_failure"
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _HTTPS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _HTTPS else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _HTTPS
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _HTTPS else None

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [NONE],
        "script-src": [SELF],
        "style-src": [SELF],
        # Bootstrap draws its ticks and arrows from data: addresses.
        "img-src": [SELF, "data:"],
        "connect-src": [SELF],
        "form-action": [SELF],
        "base-uri": [NONE],
        "frame-ancestors": [NONE],
    }
}

AUTH_USER_MODEL = "parties.User"
AUTHENTICATION_BACKENDS = ["parties.authentication.PasswordBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"


def _at_least_one(name: str, default: int) -> int:
    text = env.str(name, default=str(default))
    if not text.isdecimal() or int(text) < 1:
        raise ImproperlyConfigured(f"{name} must be a whole number, 1 or more. It is '{text}'.")
    return int(text)


# The cookie and its row outlast these, so that a form sent too late can be kept for the person who typed it.
SESSION_IDLE_SECONDS = _at_least_one("DOCKET_IDLE_MINUTES", 60) * 60
SESSION_LONGEST_SECONDS = _at_least_one("DOCKET_SESSION_HOURS", 12) * 3600
SESSION_EXPIRE_AT_BROWSER_CLOSE = True

SECOND_FACTOR_ROLES = ("approver", "administrator")
MFA_ADAPTER = "parties.second_factor.EncryptingAdapter"
MFA_TOTP_ISSUER = "Licence Docket"
MFA_TOTP_TOLERANCE = 1
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*"]


def openid_providers() -> dict[str, Any]:
    names = ("DOCKET_OIDC_ISSUER", "DOCKET_OIDC_CLIENT_ID", "DOCKET_OIDC_CLIENT_SECRET")
    issuer, client_id, secret = values = [env.str(name, default="") for name in names]
    if not any(values):
        return {}
    if missing := [name for name, value in zip(names, values, strict=True) if not value]:
        raise ImproperlyConfigured(f"OpenID Connect also needs {' and '.join(missing)}.")
    address = urlsplit(issuer)
    if address.scheme != "https" and address.hostname not in ("127.0.0.1", "localhost", "::1"):
        raise ImproperlyConfigured("DOCKET_OIDC_ISSUER must start with https://, unless it is on this computer.")
    app = {
        "provider_id": "openid",
        "name": env.str("DOCKET_OIDC_NAME", default="your organisation’s account"),
        "client_id": client_id,
        "secret": secret,
        "settings": {"server_url": issuer.rstrip("/"), "oauth_pkce_enabled": True},
    }
    return {"openid_connect": {"APP": app}}


SOCIALACCOUNT_PROVIDERS = openid_providers()
