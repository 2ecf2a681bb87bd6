"""Time the 25 years of the cap and floor regime against the same model in OpenFisca.

    python -m benchmarks.engine [--peer-venv FOLDER]

Exits with status 1 if the two disagree, or if the engine needs half of OpenFisca's time or more.
"""

import argparse
import json
import platform
import random
import subprocess
import sys
import venv
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.stopwatch import time_runs
from calculations.engine.evaluation import Evaluation
from calculations.engine.inputs import InputEntry, Source
from calculations.engine.terms import Formula, split_key
from calculations.engine.working import as_text, in_symbols, in_values
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR

ROOT = Path(__file__).resolve().parent.parent
PEER = "openfisca-core==46.1.1"
TARGET = 0.5
# Each is a run of the stages: load the inputs, calculate, write the working as text.
MEASURES = {
    "calculate": slice(1, 2),
    "load, calculate": slice(0, 2),
    "load, calculate, write as text": slice(0, 3),
}
# float32 keeps seven digits, and a difference of two sums near £1bn loses the last pounds of both.
RELATIVE_TOLERANCE, POUNDS_TOLERANCE = 1e-5, 1000


def scenario() -> dict[str, Any]:
    """Invented returns, to the penny, with periods above the cap, below the floor and between them."""
    chance = random.Random(1)

    def pounds(millions: float) -> str:
        return f"{millions * 1e6 * chance.uniform(0.9, 1.1):.2f}"

    others = ("ASRGB", "ASRN", "capacity_market_revenue", "RI", "CPGB", "CPN", "ADR", "EAC", "FC", "TCC")
    years = {
        str(n): {
            "CAR": pounds((190, 40, 110, 260, 60)[(n - 1) // 5]),
            **{name: pounds(1) for name in others},
            "capacity_market_penalties": pounds(0.1),
            "outage_mwh": 3_000_000 if n % 8 == 0 else chance.randrange(500_000, 1_200_000),
            "allowed_outage_mwh": chance.randrange(50_000),
            "ONCOC": pounds(3),
            **({"NCOC": pounds(0.2)} if n % 2 else {}),
            **({"WPA": pounds(-10 if n == 2 else 10)} if n in (2, 7) else {}),
        }
        for n in range(1, 26)
    }
    return {
        "regime": "cap-and-floor",
        "licence": "north-sea-link",
        "floor_start_date": "2021-10-01",
        "PCAC": pounds(-1),
        "PCAF": pounds(0.3),
        "BNCOA": pounds(2),
        "payment_lag": 1,
        "rpi": {f"{2021 + m // 12}-{m % 12 + 1:02}": f"{294.6 * 1.0025**m:.1f}" for m in range(300)},
        "opex_reassessment": {"directed_on": "2032-06-30", "ORAC": pounds(2), "ORAF": pounds(1)},
        "decommissioning": [{"from_year": 18, "to_year": 25, "DCC": pounds(1), "DCF": pounds(1)}],
        "years": years,
    }


def render(evaluation: Evaluation) -> str:
    lines = []
    for key, figure in evaluation.figures.items():
        if isinstance(figure.reference.term, Formula):
            lines.append(f"{key} = {as_text(in_symbols(figure))} = {as_text(in_values(figure))}")
        lines.append(f"{key} = {figure.shown}")
    return "\n".join(lines)


def time_engine(job: dict[str, Any]) -> dict[str, Any]:
    source = Source("scenario", "Benchmark")
    entries = [InputEntry(symbol, period, value, source) for symbol, period, value in job["entries"]]
    timings = time_runs(lambda: CAP_AND_FLOOR.evaluation(entries), CAP_AND_FLOOR.figures, render, job["runs"])
    evaluation = CAP_AND_FLOOR.evaluation(entries)
    values = [None if f.value is None else float(f.value) for f in CAP_AND_FLOOR.figures(evaluation)]
    return {"timings": timings, "values": values, "figures": len(evaluation.figures)}


def make_job(runs: int) -> dict[str, Any]:
    entries = CAP_AND_FLOOR.read_scenario(scenario(), None)
    evaluation = CAP_AND_FLOOR.evaluation(entries)
    return {
        "runs": runs,
        "entries": [(entry.symbol, entry.period, entry.value) for entry in entries],
        "numbers": [(*split_key(key), float(supplied.value)) for key, supplied in evaluation.inputs.items()],
        "wanted": [split_key(figure.reference.key) for figure in CAP_AND_FLOOR.figures(evaluation)],
    }


def peer_python(folder: Path | None) -> Path:
    """A folder that the user names is used as it is. The default one is made and filled here."""
    home = (folder or ROOT / ".venv-openfisca").absolute()
    python = home / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    if folder is None:
        if not python.exists():
            venv.create(home, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", PEER], check=True)
    elif not python.exists():
        sys.exit(f"{folder} is not a virtual environment.")
    return python


def output_of(*command: str | Path, given: str = "") -> str:
    done = subprocess.run(command, input=given, capture_output=True, text=True, cwd=ROOT)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout.strip()


def disagreements(job: dict[str, Any], ours: dict[str, Any], theirs: dict[str, Any]) -> list[str]:
    faults = []
    if ours["figures"] != theirs["figures"]:
        faults.append(f"The engine has {ours['figures']} figures and OpenFisca {theirs['figures']}.")
    for (symbol, period), exact, rough in zip(job["wanted"], ours["values"], theirs["values"], strict=True):
        is_money = CAP_AND_FLOOR.terms[symbol].unit.name.startswith("£")
        if abs(exact - rough) > (POUNDS_TOLERANCE if is_money else RELATIVE_TOLERANCE * max(abs(exact), 1)):
            faults.append(f"{symbol}[{period}] is {exact} in the engine and {rough} in OpenFisca.")
    return faults


def print_table(ours: list[dict[str, Any]], theirs: list[dict[str, Any]]) -> float:
    """Returns the worst ratio."""
    ratios = []
    print("| Stages timed | Run | Engine (ms) | OpenFisca (ms) | Ratio |\n| --- | --- | ---: | ---: | ---: |")
    for name, stages in MEASURES.items():
        for state, runs in (("warm", slice(1, None)), ("cold", slice(1))):
            engine, peer = (
                median(sum(run[stages]) for process in side for run in process["timings"][runs])
                for side in (ours, theirs)
            )
            ratios.append(engine / peer)
            print(f"| {name} | {state} | {engine:.1f} | {peer:.1f} | {ratios[-1]:.2f} |")
    return max(ratios)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the engine against OpenFisca.")
    parser.add_argument("--peer-venv", type=Path, metavar="FOLDER", help="an environment with openfisca-core")
    parser.add_argument("--processes", type=int, default=9, help="fresh processes on each side")
    parser.add_argument("--warm-runs", type=int, default=10, help="runs in each process after its first")
    parser.add_argument("--worker", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.worker:
        json.dump(time_engine(json.load(sys.stdin)), sys.stdout)
        return
    if min(options.processes, options.warm_runs) < 1:
        parser.error("--processes and --warm-runs must be at least 1")

    python = peer_python(options.peer_venv)
    version = output_of(python, "-c", "import importlib.metadata as m; print(m.version('openfisca-core'))")
    job = make_job(1 + options.warm_runs)
    text = json.dumps(job)
    ours, theirs = [], []
    # In turn, so that a busy spell on the machine falls on both sides.
    for _ in range(options.processes):
        ours.append(json.loads(output_of(sys.executable, "-m", "benchmarks.engine", "--worker", given=text)))
        theirs.append(json.loads(output_of(python, "-m", "benchmarks.engine_openfisca", given=text)))
    if faults := disagreements(job, ours[0], theirs[0]):
        sys.exit("\n".join(faults))

    print(f"Python {platform.python_version()}, openfisca-core {version}")
    print(f"{len(job['entries']):,} inputs supplied, {ours[0]['figures']:,} figures on each side")
    print(f"{len(job['wanted']):,} reported figures agree\n")
    worst = print_table(ours, theirs)
    print(f"\nThe target is a ratio under {TARGET} in every row: {'met' if worst < TARGET else 'missed'}.")
    sys.exit(worst >= TARGET)


if __name__ == "__main__":
    main()
