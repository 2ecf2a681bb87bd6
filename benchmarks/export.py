"""The memory that a web process needs to export a long list of cases.

    python -m benchmarks.export [ROWS]

It uses SQLite, or a database of its own on the PostgreSQL server that DATABASE_URL names. It needs Linux's /proc.
"""

import json
import sys
import tempfile
from pathlib import Path

from tests.system.servers import Installation

MOST_MB = 150


def main() -> None:
    rows = int(sys.argv[1]) if len(sys.argv) > 1 else 100_000
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as site:

        def run(call: str) -> str:
            return site.docket("shell", "--no-imports", "-c", f"from benchmarks import export_data as d; d.{call}")

        site.docket("migrate")
        run(f"seed({rows})")
        print("File     Rows  Size (MB)  Seconds  Before (MB)  Peak (MB)")
        peaks = []
        for file_type in ("csv", "xlsx"):
            found, size, seconds, before, peak = json.loads(run(f"export({file_type!r})"))
            assert found == rows, found
            print(f"{file_type:<4} {found:>8,} {size:>10.1f} {seconds:>8.1f} {before:>12.0f} {peak:>10.0f}", flush=True)
            peaks.append(peak)
        print(run("time_pages()"), end="")
    if max(peaks) >= MOST_MB:
        sys.exit(f"The target is under {MOST_MB} MB.")


if __name__ == "__main__":
    main()
