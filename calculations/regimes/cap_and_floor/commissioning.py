"""The 60 days of continuous operation that full commissioning needs (SC2.7-9, reading C16)."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

PROVING_TIME = timedelta(days=60)
DE_MINIMIS = timedelta(hours=1)


@dataclass(frozen=True)
class Interruption:
    start: datetime
    end: datetime
    # One of the events of SC2.8, which pauses the count. Any other starts it again.
    discounted: bool


@dataclass(frozen=True)
class ProvingRun:
    began: datetime
    completed: datetime
    paused: timedelta


def proving_run(start: datetime, interruptions: Iterable[Interruption]) -> ProvingRun:
    """The first 60 days to be completed, if nothing else happens. Times are in UTC, and do not overlap."""
    began, paused = start, timedelta()
    for each in sorted(interruptions, key=lambda each: each.start):
        if each.start >= began + PROVING_TIME + paused:
            break
        if each.discounted:
            paused += each.end - each.start
        else:
            began, paused = each.end, timedelta()
    return ProvingRun(began, began + PROVING_TIME + paused, paused)
