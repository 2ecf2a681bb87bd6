"""How a measured process talks to the benchmark. It needs only the standard library."""

import gc
import json
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any


def answer(calls: Mapping[str, Callable[..., Any]]) -> None:
    """Each line in names a call and its arguments, and each line out is its result."""
    # Without this, whichever side imported more would pay for the collector's walks over its modules.
    gc.collect()
    gc.freeze()
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        print(json.dumps(calls[name](*arguments)), flush=True)


def timed(work: Callable[[], object], connection: Any) -> tuple[float, int]:
    """Milliseconds by the wall clock, and statements sent other than BEGIN and COMMIT."""
    statements = 0

    def count(execute: Callable[..., Any], *arguments: Any) -> Any:
        nonlocal statements
        statements += 1
        return execute(*arguments)

    with connection.execute_wrapper(count):
        started = time.perf_counter()
        work()
        return 1000 * (time.perf_counter() - started), statements
