"""Turns a hang into a failure. It counts processor time, so a busy machine cannot set it off."""

import signal
from contextlib import contextmanager

SECONDS = 10


class Hang(BaseException):
    """Not an Exception, which the code under test might catch."""


@contextmanager
def watchdog():
    def stop(number, frame):
        raise Hang(f"It was still working after {SECONDS} seconds.")

    before = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
