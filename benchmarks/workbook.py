"""Time the engine on the 25 years against LibreOffice loading and recalculating the same workbook.

    python -m benchmarks.workbook

Exits with status 1 if LibreOffice disagrees, or the engine is not 100 times faster.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import xlsxwriter

from benchmarks.engine import scenario
from calculations.engine.workbook import Cover, write_workbook
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR
from calculations.regimes.cap_and_floor.scenario import read_scenario
from tests.calculations.workbook.office import command

RUNS, TARGET = 7, 100


def seconds(work: Callable[[], object]) -> float:
    """The median, after one run that is not counted."""
    spans = []
    for _ in range(RUNS + 1):
        start = time.perf_counter()
        work()
        spans.append(time.perf_counter() - start)
    return median(spans[1:])


def main() -> None:
    entries = read_scenario(scenario(), None)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "model.xlsx").write_bytes(
            write_workbook(CAP_AND_FLOOR, CAP_AND_FLOOR.evaluation(entries), Cover("", []))
        )
        xlsxwriter.Workbook(folder / "empty.xlsx").close()
        convert = [*command(folder), "--convert-to", "csv", "--outdir", name]

        def office(file: str) -> float:
            return seconds(lambda: subprocess.run([*convert, folder / file], check=True, capture_output=True))

        whole, empty = office("model.xlsx"), office("empty.xlsx")
        engine = seconds(lambda: CAP_AND_FLOOR.figures(CAP_AND_FLOOR.evaluation(entries)))
        cover = (folder / "model.csv").read_text(errors="replace").splitlines()
    agrees = any(line.startswith('"Figures that differ') and line.endswith(",0") for line in cover)
    print(f"Engine: {1000 * engine:,.1f} ms. LibreOffice {'agrees' if agrees else 'DISAGREES'}.")
    print(f"LibreOffice: {1000 * whole:,.0f} ms, {whole / engine:,.0f} times as long.")
    print(f"Less an empty workbook's time: {1000 * (whole - empty):,.0f} ms, {(whole - empty) / engine:,.0f} times.")
    sys.exit(not agrees or whole < TARGET * engine)


if __name__ == "__main__":
    main()
