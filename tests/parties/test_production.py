import os
import re
import runpy
import subprocess
import sys

import pytest
from django.conf import settings as real_settings
from django.core.exceptions import ImproperlyConfigured

from parties.models import User
from parties.production import refuse_unsafe_start
from tests.system.servers import PATIENCE_SECONDS, ROOT

BEHIND_A_PROXY = """
from config.wsgi import application
from django.conf import settings
from django.core.management import call_command
from django.test import Client
assert settings.PRODUCTION
call_command("check", deploy=True, fail_level="DEBUG")
client = Client(headers={"Host": "docket.example.org"})
print(client.get("/sign-in/")["Location"])
reply = client.get("/sign-in/", headers={"X-Forwarded-Proto": "https"})
print(reply["Strict-Transport-Security"], reply.cookies)
"""


def run(folder, *arguments, **variables):
    env = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")}
    env |= {"DJANGO_SETTINGS_MODULE": "config.settings", "DOCKET_DATA_DIR": str(folder), **variables}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True, timeout=PATIENCE_SECONDS)


def test_the_deployment_checks_are_clean_behind_a_proxy(tmp_path):
    done = run(tmp_path, "-c", BEHIND_A_PROXY, DOCKET_SITE_URL="https://docket.example.org", DOCKET_PROXIES="1")
    assert done.returncode == 0, done.stderr
    for words in ("no issues (0 silenced)", "https://docket.example.org/sign-in/", "max-age=31536000", "Secure"):
        assert words in done.stdout


@pytest.mark.parametrize("process", ["worker", "beat"])
def test_neither_celery_process_starts_unsafely_in_production(tmp_path, process):
    unsafe = {"DOCKET_PRODUCTION": "1", "DOCKET_DEMO": "1", "DOCKET_DEBUG": "1", "DOCKET_SECRET_KEY": "secret"}
    done = run(tmp_path, "manage.py", "celery", process, f"--schedule={tmp_path}/schedule", **unsafe)
    assert done.returncode == 1
    assert all(words in done.stdout + done.stderr for words in ("Demo mode", "Debug pages", "A secret key is short"))


def test_demo_accounts_and_weak_keys_stop_only_production(people, settings):
    settings.PRODUCTION, settings.SECRET_KEY = True, "0123456789abcdef" * 4
    refuse_unsafe_start()
    for key in ("a" * 64, f"django-insecure-{settings.SECRET_KEY}"):
        settings.SECRET_KEY = key
        with pytest.raises(SystemExit, match="A secret key"):
            refuse_unsafe_start()
    User.objects.filter(email="officer@example.org").update(is_demo=True)
    with pytest.raises(ImproperlyConfigured, match="holds the demo's accounts"):
        runpy.run_path(str(ROOT / "config" / "wsgi.py"))
    settings.PRODUCTION = False
    refuse_unsafe_start()


def test_the_policy_is_strict_and_no_template_breaks_it(client, db):
    policy = client.get("/sign-in/")["Content-Security-Policy"]
    assert "unsafe" not in policy
    assert {"default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"} <= set(policy.split("; "))
    inline = re.compile(r"<style|<script(?![^>]* src=)|<[^>]*\s(style|on[a-z]+)=")
    templates = list((real_settings.CODE_DIR / "templates").rglob("*.html"))
    assert templates
    assert [each.name for each in templates if inline.search(each.read_text())] == []
