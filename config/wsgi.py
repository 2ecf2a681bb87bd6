import os

from django.core.exceptions import ImproperlyConfigured
from django.core.wsgi import get_wsgi_application

from config import data_dir

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
data_dir.prepare()
application = get_wsgi_application()

from parties.production import refusal  # noqa: E402

# An error stops gunicorn altogether. If the worker only exited, gunicorn would start another, for ever.
if reason := refusal():
    raise ImproperlyConfigured(reason)
