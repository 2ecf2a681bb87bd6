"""Real servers on loopback, started and stopped by the tests."""

import email
import email.policy
import os
import re
import signal
import socket
import subprocess
import sys
import time
import uuid
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
from aiosmtpd.controller import Controller

ROOT = Path(__file__).resolve().parents[2]
PATIENCE_SECONDS = 120


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def eventually(look):
    """Wait for something that another process does. The limit only stops a failure from hanging."""
    give_up = time.monotonic() + PATIENCE_SECONDS
    while not (found := look()):
        assert time.monotonic() < give_up, "It never happened."
        time.sleep(0.1)
    return found


class MailServer:
    def __init__(self, port=None):
        self.port, self.messages = port or free_port(), []
        self.count, self.keeps_messages = 0, True
        self._controller = Controller(self, hostname="127.0.0.1", port=self.port, ready_timeout=30)

    async def handle_DATA(self, server, session, envelope):
        self.count += 1
        if self.keeps_messages:
            self.messages.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    def __enter__(self):
        self._controller.start()
        return self

    def __exit__(self, *_):
        self._controller.stop()

    def received(self, to, subject):
        return [each.get_content() for each in self.messages if each["To"] == to and subject in each["Subject"]]

    def wait_for(self, to, subject):
        return eventually(lambda: self.received(to, subject))[-1]


class Installation(ExitStack):
    """`docket run` on data of its own, with PostgreSQL and Redis if the test run uses them."""

    def __init__(self, folder):
        super().__init__()
        self.folder, self.port, self.process = folder, free_port(), None
        self.address, self.log = f"http://127.0.0.1:{self.port}", folder / "run.log"
        self.redis_port = free_port() if os.environ.get("REDIS_URL") else None

    def __enter__(self):
        super().__enter__()
        self.mail = self.enter_context(MailServer())
        self.env = {
            **os.environ,
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "DOCKET_DATA_DIR": str(self.folder / "data"),
            "DOCKET_DEMO": "1",
            "DOCKET_SITE_URL": self.address,
            "DOCKET_SWEEP_SECONDS": "2",
            "EMAIL_URL": f"smtp://127.0.0.1:{self.mail.port}",
        }
        if server := os.environ.get("DATABASE_URL"):
            self.env["DATABASE_URL"] = self.enter_context(_database(server))
        if self.redis_port:
            self.env["REDIS_URL"] = f"redis://127.0.0.1:{self.redis_port}/0"
            self._start_redis()
            self.callback(self._stop_redis)
        self.callback(self.stop)
        return self

    def docket(self, *arguments):
        command = [sys.executable, "manage.py", *arguments]
        done = subprocess.run(command, cwd=ROOT, env=self.env, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def prepare(self, code):
        """Put something in the database first, which also stops the demo's story from being loaded."""
        migrate = "from django.core.management import call_command; call_command('migrate', verbosity=0)"
        return self.docket("shell", "--no-imports", "-c", f"{migrate}\n{code}")

    def start(self, *arguments):
        with self.log.open("w") as log:
            command = [sys.executable, "manage.py", "run", "--port", str(self.port), *arguments]
            self.process = subprocess.Popen(command, cwd=ROOT, env=self.env, stdout=log, stderr=log)
        eventually(lambda: "Press Ctrl-C" in self.log.read_text() or self.process.poll() is not None)
        assert self.process.poll() is None, self.log.read_text()

    def stop(self):
        if self.process and self.process.poll() is None:
            self.process.send_signal(signal.SIGINT)
            self.process.wait(PATIENCE_SECONDS)

    def started(self, service=".+"):
        return [int(pid) for pid in re.findall(rf"Started the {service} \(process ([0-9]+)\)", self.log.read_text())]

    @contextmanager
    def broker_down(self):
        if self.redis_port:
            self._stop_redis()
            yield
            self._start_redis()
            return
        queue = self.folder / "data" / "broker"
        away = queue.rename(queue.with_name("away"))
        queue.touch()
        yield
        queue.unlink()
        away.rename(queue)

    def _start_redis(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.redis_port), "--save", ""]
        self.redis = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL)
        eventually(lambda: is_listening(self.redis_port))

    def _stop_redis(self):
        self.redis.kill()
        self.redis.wait()


@contextmanager
def _database(server):
    name = f"test_docket_{uuid.uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server)._replace(path=f"/{name}").geturl()
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
