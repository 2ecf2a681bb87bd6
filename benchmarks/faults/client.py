"""A careful client of the API: it sends a write again, under the same key, until it has an answer."""

import json
import time
import uuid
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from threading import Event
from typing import Any

from benchmarks.faults.installation import HOST
from benchmarks.faults.processes import PATIENCE_SECONDS, DrillError, Stopped

JSON, BOUNDARY = "application/json", "drill-boundary"


@dataclass(frozen=True)
class Request:
    who: str
    path: str
    body: bytes | None = None
    content_type: str = JSON
    key: str = field(default_factory=lambda: str(uuid.uuid4()))

    @classmethod
    def post(cls, who: str, path: str, **content: Any) -> "Request":
        return cls(who, path, json.dumps(content).encode())

    @classmethod
    def upload(cls, who: str, path: str, content: bytes) -> "Request":
        head = f'--{BOUNDARY}\r\nContent-Disposition: form-data; name="file"; filename="evidence.bin"\r\n\r\n'
        body = head.encode() + content + f"\r\n--{BOUNDARY}--\r\n".encode()
        return cls(who, path, body, f"multipart/form-data; boundary={BOUNDARY}")


@dataclass(frozen=True)
class Reply:
    status: int
    body: bytes
    is_replay: bool

    @property
    def content(self) -> Any:
        return json.loads(self.body)


@dataclass
class Client:
    port: int
    tokens: Mapping[str, str]
    stopping: Event = field(default_factory=Event)
    # Keys of requests: with the server now, sent again for want of an answer, and by then already done.
    in_flight: set[str] = field(default_factory=set)
    retried: set[str] = field(default_factory=set)
    done_unanswered: set[str] = field(default_factory=set)

    def send(self, request: Request) -> Reply:
        give_up = time.monotonic() + PATIENCE_SECONDS
        while (reply := self._try(request)) is None:
            self.retried.add(request.key)
            if self.stopping.wait(0.2):
                raise Stopped
            if time.monotonic() > give_up:
                raise DrillError(f"No answer came to {request.path}")
        if reply.is_replay and request.key in self.retried:
            self.done_unanswered.add(request.key)
        return reply

    def expect(self, request: Request, *statuses: int) -> Reply:
        reply = self.send(request)
        if reply.status not in statuses:
            raise DrillError(f"{request.path} answered {reply.status}: {reply.body[:500].decode(errors='replace')}")
        return reply

    def _try(self, request: Request) -> Reply | None:
        headers = {"Authorization": f"Bearer {self.tokens[request.who]}"}
        if request.body is not None:
            headers |= {"Content-Type": request.content_type, "Idempotency-Key": request.key}
        self.in_flight.add(request.key)
        try:
            with closing(HTTPConnection(HOST, self.port, timeout=60)) as web:
                web.request("GET" if request.body is None else "POST", f"/api/v1/{request.path}", request.body, headers)
                answer = web.getresponse()
                reply = Reply(answer.status, answer.read(), "Idempotent-Replayed" in answer.headers)
        except (OSError, HTTPException):
            return None
        finally:
            self.in_flight.discard(request.key)
        # Any other server error is a fault in the product, so it is not tried again.
        return None if reply.status == 503 else reply
