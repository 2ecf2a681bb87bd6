import os

from django.core.wsgi import get_wsgi_application

from config import data_dir

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
data_dir.prepare()
application = get_wsgi_application()

from parties.production import refuse_unsafe_start  # noqa: E402

refuse_unsafe_start()
