"""The real settings, pointed at a scratch folder so that tests touch no installation's data."""

import atexit
import os
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="docket-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ.update(DOCKET_DATA_DIR=_scratch, DOCKET_DEMO="0", DOCKET_SITE_URL="http://testserver")
os.environ.update(DOCKET_LOG_REQUESTS="0")
# No test, and no process that a test starts, may call a real publisher.
os.environ.update(DOCKET_FETCH="0", DOCKET_FETCH_ONS_URL="", DOCKET_FETCH_ELEXON_URL="", DOCKET_FETCH_BANK_URL="")

from config import data_dir  # noqa: E402

data_dir.prepare()

from config.settings import *  # noqa: E402, F403
from config.settings import CELERY_BROKER_TRANSPORT_OPTIONS, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
# Most tests sign people in directly, and move the clock by days. tests/parties puts the real values back.
SECOND_FACTOR_ROLES, SESSION_IDLE_SECONDS, SESSION_LONGEST_SECONDS = (), 10**10, 10**10

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # Threads racing one another need a file: they cannot share a database in memory.
    DATABASES["default"]["TEST"] = {"NAME": f"{_scratch}/test.sqlite3"}
if os.environ.get("REDIS_URL"):
    CELERY_BROKER_TRANSPORT_OPTIONS["global_keyprefix"] = f"{os.path.basename(_scratch)}:"
