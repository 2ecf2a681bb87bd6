"""Starting, killing and waiting for the drill's own processes. No other process is ever signalled."""

import os
import signal
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

PATIENCE_SECONDS = 180


class DrillError(Exception):
    """The drill could not go on."""


class Stopped(Exception):
    """Another thread has failed, and has the reason."""


def wait_until(happened: Callable[[], object], what: str) -> None:
    give_up = time.monotonic() + PATIENCE_SECONDS
    while not happened():
        if time.monotonic() > give_up:
            raise DrillError(f"Gave up after {PATIENCE_SECONDS} seconds of waiting for {what}.")
        time.sleep(0.05)


@dataclass
class Server:
    name: str
    command: list[str]
    log: Path
    is_ready: Callable[[], bool]
    options: dict[str, Any] = field(default_factory=dict)
    copies: int = 1
    running: list[subprocess.Popen[bytes]] = field(default_factory=list)

    def start(self) -> None:
        with self.log.open("ab") as log:
            streams: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
            for _ in range(self.copies):
                self.running.append(subprocess.Popen(self.command, start_new_session=True, **streams, **self.options))

    def wait_until_ready(self) -> None:
        def is_up() -> bool:
            self.check_alive()
            return self.is_ready()

        wait_until(is_up, f"the {self.name}")

    def check_alive(self) -> None:
        for process in self.running:
            if process.poll() is not None:
                raise DrillError(f"The {self.name} stopped by itself with status {process.returncode}. See {self.log}")

    def kill(self) -> None:
        """SIGKILL, for its children too."""
        # A process that has not been waited for keeps its id, and so do the children of one that is stopped.
        family = [process.pid for process in self.running if process.poll() is None]
        generation = family
        while generation:
            _signal(generation, signal.SIGSTOP)
            generation = [pid for pid, parent in _living().items() if parent in generation]
            family = [*generation, *family]
        _signal(family, signal.SIGKILL)
        while self.running:
            self.running.pop().wait()
        wait_until(lambda: _living().keys().isdisjoint(family), f"the {self.name} to die")

    def interrupt(self) -> None:
        for process in self.running:
            process.send_signal(signal.SIGINT)
            with suppress(subprocess.TimeoutExpired):
                process.wait(10)
        self.kill()


def _signal(pids: list[int], number: signal.Signals) -> None:
    for pid in pids:
        with suppress(ProcessLookupError):
            os.kill(pid, number)


def _living() -> dict[int, int]:
    """Each process's parent. PostgreSQL's children leave its process group, so killing the group would miss them."""
    parents = {}
    for pid in filter(str.isdigit, os.listdir("/proc")):
        with suppress(OSError):
            state, parent = Path("/proc", pid, "stat").read_bytes().rpartition(b")")[2].split()[:2]
            if state != b"Z":
                parents[int(pid)] = int(parent)
    return parents
