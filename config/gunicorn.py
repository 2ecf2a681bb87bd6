"""Gunicorn's settings: `gunicorn --config python:config.gunicorn`. Options on the command line prevail."""

import os

from django.db import connections
from django.urls import get_resolver

wsgi_app = "config.wsgi:application"
bind = "127.0.0.1:8000"
workers = int(os.environ.get("WEB_CONCURRENCY", 2))
# With threads, a slow upload or a large bundle is not mistaken for a worker that has hung.
worker_class = "gthread"
threads = 4
# Settings that are refused stop gunicorn at once, and a worker that dies is replaced without importing anything.
preload_app = True
control_socket_disable = True


def when_ready(server: object) -> None:
    """Runs before the first fork."""
    # Reading the routes imports every view, which each worker's first request would otherwise wait for.
    _ = get_resolver().url_patterns
    # Workers must not inherit one connection between them.
    connections.close_all()
