"""Publishers played by servers on loopback. Nothing else can be reached."""

import socket
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.calls.append((self.path, self.headers))
        with suppress(ConnectionError):
            self.server.answer(self)

    def reply(self, body=b"", status=200, **headers):
        self.send_response(status)
        for name, value in {"Content_Length": len(body), **headers}.items():
            self.send_header(name.replace("_", "-"), str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class Publisher(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address, self.calls = f"http://127.0.0.1:{self.server_port}", []
        self.finished = threading.Event()
        self.sends(status=404)

    def sends(self, body=b"", status=200, **headers):
        self.answer = lambda handler: handler.reply(body, status, **headers)

    def take_paths(self):
        paths, self.calls = [path for path, _ in self.calls], []
        return paths


@contextmanager
def running():
    with Publisher() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.finished.set()
        server.shutdown()


@pytest.fixture(autouse=True)
def publishers(settings, monkeypatch):
    with running() as ons, running() as elexon, running() as bank:
        servers = {"ons": ons, "elexon": elexon, "bank": bank}
        assert servers.keys() == settings.FETCH_ADDRESSES.keys()
        settings.FETCHING = True
        settings.FETCH_ADDRESSES = {name: server.address for name, server in servers.items()}
        connect, allowed = socket.create_connection, {server.server_address for server in servers.values()}

        def connect_to_a_mock(address, *arguments):
            if address not in allowed:
                pytest.fail(f"{address} is not one of the mock publishers.")
            return connect(address, *arguments)

        monkeypatch.setattr(socket, "create_connection", connect_to_a_mock)
        monkeypatch.setenv("no_proxy", "*")
        yield servers
