"""Calls the API through WSGI with real tokens, and has schemathesis judge each reply by the published schema."""

import json
import sys
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cache
from urllib.parse import quote

import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import got_request_exception, request_finished, request_started
from django.db import close_old_connections, transaction
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks
from werkzeug import Client

from parties.models import ApiToken
from parties.tokens import create_token

PREFIX = "/api/v1"
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]
_BOUNDARY = "bad-input"


@dataclass
class Request:
    """Its parts are encoded here, since no client library will send half of a surrogate pair."""

    path: dict = field(default_factory=dict)
    query: dict = field(default_factory=dict)
    body: object = None
    # With a file the body is multipart, and its `filename` names the file.
    file: bytes | None = None
    headers: dict = field(default_factory=dict)

    def encoded(self, template):
        sent = {
            "path": template.format(**{name: quote(_bytes(value), safe="") for name, value in self.path.items()}),
            "query_string": "&".join(f"{quote(_bytes(k))}={quote(_bytes(v))}" for k, v in self.query.items()),
        }
        if self.file is not None:
            return sent | {"data": self._multipart(), "content_type": f"multipart/form-data; boundary={_BOUNDARY}"}
        return sent if self.body is None else sent | {"data": json.dumps(self.body), "content_type": "application/json"}

    def _multipart(self):
        parts = [
            (f'name="file"; filename="{value}"', self.file) if name == "filename" else (f'name="{name}"', _bytes(value))
            for name, value in ({"filename": "file.csv"} | (self.body or {})).items()
        ]
        head = f"--{_BOUNDARY}\r\nContent-Disposition: form-data; "
        lines = [_bytes(f"{head}{names}\r\n\r\n") + content for names, content in parts]
        return b"\r\n".join([*lines, f"--{_BOUNDARY}--\r\n".encode()])


def _bytes(value):
    return str(value).encode(errors="surrogatepass")


@contextmanager
def _connection_kept():
    """As Django's own test client does: closing the connection would end the test's transaction."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    try:
        yield
    finally:
        for signal in (request_started, request_finished):
            signal.connect(close_old_connections)


@cache
@_connection_kept()
def published_schema():
    return schemathesis.openapi.from_wsgi(f"{PREFIX}/schema/?format=json", WSGIHandler())


def operation_named(label):
    method, path = label.split()
    return published_schema()[PREFIX + path][method]


def label_of(operation):
    return f"{operation.method.upper()} {operation.path.removeprefix(PREFIX)}"


class Caller:
    """Each call is undone, so that the next meets the same records."""

    def __init__(self, people, findings):
        self.findings, asked = findings, {"name": "Bad input", "days": 366}
        self._tokens = {who: create_token(user=user, answers=asked) for who, user in people.items()}
        # A case can take years.
        ApiToken.objects.update(expires_at=datetime(2100, 1, 1, tzinfo=UTC))
        self._client, self._crash, self._is_undoing = Client(published_schema().app, use_cookies=False), None, False
        got_request_exception.connect(self._note_crash)

    @contextmanager
    def undone(self):
        """For several calls that build on one another."""
        with transaction.atomic():
            self._is_undoing = True
            try:
                yield
            finally:
                self._is_undoing = False
            transaction.set_rollback(True)

    def send(self, who, operation, request):
        sent = request.encoded(operation.path)

        def call(headers):
            return self._client.open(method=operation.method, headers=headers, buffered=True, **sent)

        case = operation.Case(path_parameters=dict.fromkeys(request.path, "1"))
        return self._judged(who, case, call, request.headers, request)

    def send_generated(self, who, case):
        given = (case.path_parameters, case.query, case.headers, case.body)
        return self._judged(who, case, lambda headers: case.call(headers=headers), {}, given)

    def _judged(self, who, case, call, headers, given):
        label, headers = label_of(case.operation), self._credentials(who) | headers
        given, reply, self._crash = (who, label, given), None, None
        with self.findings.watching(given), _connection_kept(), nullcontext() if self._is_undoing else self.undone():
            reply = call(headers)
        if reply is None:
            return None
        self.findings.counts.update(["requests", f"{reply.status_code // 100}xx"])
        if self._crash:
            self.findings.crashed(self._crash, given)
            return reply
        try:
            case.validate_response(reply, checks=CHECKS)
        except FailureGroup as group:
            for failure in group.exceptions:
                self.findings.fault((label, failure.title), f"{failure.title}: {failure.message:.500}", given)
        return reply

    def _credentials(self, who):
        return {"Authorization": f"Bearer {self._tokens[who]}"} if who else {}

    def _note_crash(self, **_):
        self._crash = sys.exception()
