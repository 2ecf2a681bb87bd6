"""Many users at once against gunicorn, each sending its next request as soon as the last is answered."""

import http.client
import json
import subprocess
import sys
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from http.cookies import SimpleCookie
from typing import Any
from urllib.parse import urlencode

from tests.system.servers import PATIENCE_SECONDS, ROOT, eventually, free_port, is_listening

WORKERS, THREADS = 2, 4
_FIRST_OUTAGE = datetime.fromisoformat("2027-04-01 00:00")


class Unexpected(Exception):
    pass


@dataclass
class Visitor:
    port: int
    number: int
    role: str
    code: str
    case: str
    cookies: dict[str, str]
    seconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    events_recorded: int = 0

    def visit(self, turns: int) -> None:
        for turn in range(turns):
            try:
                for path in ("/", "/cases/", "/search/?q=invoices", f"/cases/{self.case}/"):
                    self._send("GET", path, 200)
                if self.role == "officer":
                    self._take_step("note", text="Checked the cable.")
                    self._take_step("request-information", items="Which invoices?")
                else:
                    self._log_outage(_FIRST_OUTAGE + timedelta(hours=self.number, minutes=turn))
            except (Unexpected, OSError, http.client.HTTPException) as error:
                self.errors.append(repr(error))

    def _take_step(self, key: str, **answers: str) -> None:
        """On its page. No version is sent, so that colleagues on one case queue for its lock and do not conflict."""
        path = f"/cases/{self.case}/steps/{key}/"
        self._send("GET", path, 200)
        self._send("POST", path, 302, urlencode(answers), "application/x-www-form-urlencoded")
        self.events_recorded += 1

    def _log_outage(self, start: datetime) -> None:
        span = {"started": f"{start:%d %B %Y %H:%M}", "ended": f"{start + timedelta(minutes=1):%d %B %Y %H:%M}"}
        answers = {**span, "mw": "100", "cause": "A trip.", "exceptional": "no"}
        draft = self._call("POST", f"licences/{self.code}/drafts/", 201, procedure="outage-notice")["draft"]
        path = f"drafts/{draft['id']}/"
        saved = self._call("PUT", path, 200, answers=answers, version=draft["version"])["draft"]
        self._call("POST", f"{path}submit/", 201, version=saved["version"])
        self.events_recorded += 1

    def _call(self, method: str, path: str, status: int, **body: Any) -> Any:
        return json.loads(self._send(method, f"/api/v1/{path}", status, json.dumps(body)))

    def _send(self, method: str, path: str, status: int, body: str = "", kind: str = "application/json") -> bytes:
        headers = {
            "Cookie": "; ".join(f"{name}={value}" for name, value in self.cookies.items()),
            "Content-Type": kind,
            "X-CSRFToken": self.cookies.get("csrftoken", ""),
        }
        started, connection = time.monotonic(), http.client.HTTPConnection("127.0.0.1", self.port, PATIENCE_SECONDS)
        try:
            connection.request(method, path, body, headers)
            reply = connection.getresponse()
            content = reply.read()
        finally:
            connection.close()
            self.seconds.append(time.monotonic() - started)
        for header in reply.headers.get_all("Set-Cookie", ()):
            self.cookies |= {name: cookie.value for name, cookie in SimpleCookie(header).items()}
        if reply.status != status:
            raise Unexpected(f"{method} {path} gave {reply.status}: {content[:200]!r}")
        return content


def run(env: Mapping[str, str], accounts: list[dict[str, Any]], turns: int) -> tuple[list[Visitor], float]:
    """The visitors afterwards, and the seconds that they took."""
    port = free_port()
    options = [f"--bind=127.0.0.1:{port}", f"--workers={WORKERS}", f"--threads={THREADS}", "--log-level=warning"]
    with subprocess.Popen([sys.executable, "-m", "gunicorn", *options, "config.wsgi"], cwd=ROOT, env=env) as server:
        try:
            eventually(lambda: is_listening(port) or server.poll() is not None)
            visitors = [Visitor(port, number, **account) for number, account in enumerate(accounts)]
            started = time.monotonic()
            with ThreadPoolExecutor(len(visitors)) as pool:
                list(pool.map(lambda visitor: visitor.visit(turns), visitors))
            return visitors, time.monotonic() - started
        finally:
            server.terminate()
