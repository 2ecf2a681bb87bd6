"""When each server is killed, and keeping the clients at work while it happens."""

import random
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from benchmarks.faults.client import Client
from benchmarks.faults.installation import BEAT, MAIL, POSTGRESQL, REDIS, WEB, WORKER, Installation
from benchmarks.faults.processes import Stopped, wait_until

# The worst moments to die: a step has just committed, a job has just begun, or an email has just been taken.
STEP, JOB, EMAIL = "step", "job", "email"
_COUNTS = {STEP: "SELECT count(*) FROM submissions_event", JOB: "SELECT sum(attempts) FROM common_job"}
# Each round takes the next of a server's moments.
MOMENTS = {WORKER: (JOB, EMAIL), WEB: (STEP,), REDIS: (JOB, EMAIL), POSTGRESQL: (STEP, EMAIL, JOB), MAIL: (EMAIL,)}
EVERYTHING = (POSTGRESQL, REDIS, MAIL, WEB, WORKER, BEAT)
ACTIONS_A_ROUND = 200


@dataclass(frozen=True)
class Kill:
    victims: tuple[str, ...]
    moment: str
    seconds_dead: float
    # The share of its stretch of actions after which it falls due.
    after: float


def schedule(actions: int, seed: int, *, short: bool) -> list[Kill]:
    chance = random.Random(seed)
    rounds = max(actions // ACTIONS_A_ROUND, 1)
    order: list[tuple[tuple[str, ...], str]] = [
        ((name,), MOMENTS[name][number % len(MOMENTS[name])])
        for number in range(rounds)
        for name in chance.sample(list(MOMENTS), len(MOMENTS))
    ]
    if not short:
        order.insert(chance.randrange(len(order)), (EVERYTHING, JOB))
    return [Kill(*each, chance.uniform(0.2, 0.6 if short else 5), chance.uniform(0, 0.4)) for each in order]


class Pace:
    """Lets actions begin a stretch at a time, so that however fast the machine, every kill meets some."""

    def __init__(self, stopping: threading.Event) -> None:
        self.stopping, self.allowed, self.begun, self.done = stopping, 0, 0, 0
        self._changed = threading.Condition()

    def allow(self, actions: int) -> None:
        with self._changed:
            self.allowed = actions
            self._changed.notify_all()

    @contextmanager
    def action(self) -> Iterator[None]:
        with self._changed:
            while self.begun >= self.allowed:
                self.check()
                self._changed.wait(0.5)
            self.begun += 1
        yield
        with self._changed:
            self.done += 1

    def check(self) -> None:
        if self.stopping.is_set():
            raise Stopped

    def wait_for(self, actions: int) -> None:
        def is_reached() -> bool:
            self.check()
            return self.done >= actions

        wait_until(is_reached, f"action {actions}")


def carry_out(kills: list[Kill], actions: int, site: Installation, client: Client, pace: Pace) -> None:
    for number, kill in enumerate(kills):
        start, end = (actions * each // len(kills) for each in (number, number + 1))
        pace.allow(end)
        pace.wait_for(int(start + kill.after * (end - start)))
        _await_moment(kill.moment, site, pace)
        # A server that an earlier kill brought down must not be revived by having its own turn.
        for server in site.servers.values():
            server.check_alive()
        in_flight, done = len(client.in_flight), pace.done
        for name in kill.victims:
            site.servers[name].kill()
        named = "everything" if kill.victims == EVERYTHING else kill.victims[0]
        print(f"After action {done:,}, killed {named}. Requests in flight: {in_flight}.", flush=True)
        time.sleep(kill.seconds_dead)
        for name in kill.victims:
            site.servers[name].start()
        for name in kill.victims:
            site.servers[name].wait_until_ready()
    pace.wait_for(actions)


def _await_moment(moment: str, site: Installation, pace: Pace) -> None:
    with site.connect() as database:

        def count() -> object:
            return len(site.messages_accepted()) if moment == EMAIL else database.execute(_COUNTS[moment]).fetchone()

        before = count()
        # It cannot wait beyond the stretch's last two actions, or the clients would be idle.
        while count() == before and pace.done < pace.allowed - 2:
            pace.check()
            time.sleep(0.005)
