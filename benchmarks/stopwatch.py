"""The timing loop that both sides of the engine benchmark use. It needs only the standard library."""

import gc
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def time_runs(
    load: Callable[[], T], calculate: Callable[[T], object], render: Callable[[T], object], runs: int
) -> list[list[float]]:
    """Milliseconds for each of the three stages of each run. The first run is the cold one."""
    timings = []
    # Without this, whichever side imported more would pay for the collector's walks over its modules.
    gc.collect()
    gc.freeze()
    for _ in range(runs):
        gc.collect()
        # Processor time leaves out waiting for a core, which other programs decide.
        start = time.thread_time()
        state = load()
        loaded = time.thread_time()
        calculate(state)
        calculated = time.thread_time()
        render(state)
        rendered = time.thread_time()
        timings.append([1000 * span for span in (loaded - start, calculated - loaded, rendered - calculated)])
        del state
    return timings
