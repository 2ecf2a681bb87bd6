import argparse
import shutil
import signal
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from benchmarks.faults import audit, drill
from benchmarks.faults.processes import DrillError


def main() -> int:
    about = "Do casework while every server is killed and restarted, then prove that nothing was lost or doubled."
    parser = argparse.ArgumentParser(prog="python -m benchmarks.faults", description=about)
    parser.add_argument("--short", action="store_true", help=f"{drill.SHORT.actions} actions, and each kill once")
    parser.add_argument("--actions", type=int, metavar="N", help=f"how many writes (default {drill.FULL.actions:,})")
    parser.add_argument("--seed", type=int, default=1, help="chooses the cases and the order of the kills (default 1)")
    options = parser.parse_args()
    form = drill.SHORT if options.short else drill.FULL
    if options.actions is not None:
        if options.actions < drill.SHORT.actions:
            parser.error(f"--actions must be at least {drill.SHORT.actions}, so that every kill meets some work.")
        form = replace(form, actions=options.actions)
    # The servers have sessions of their own, so they stop only if this process lives to stop them.
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)

    folder = Path(tempfile.mkdtemp(prefix="docket-faults-"))
    print(f"{form.actions:,} actions from {form.clients} clients, with seed {options.seed}.", flush=True)
    try:
        breaches = drill.run(form, options.seed, folder)
    except DrillError as error:
        breaches = [str(error)]
    except KeyboardInterrupt:
        breaches = ["It was interrupted."]
    if breaches:
        print(*breaches, f"The drill failed. The logs and the mail journal are in {folder}", sep="\n", file=sys.stderr)
        return 1
    shutil.rmtree(folder)
    print("No action was lost, no direction doubled and no email lost. Every result is current.")
    print(f"docket verify passed, and the audit noticed all {len(audit.DAMAGE)} faults planted in its evidence.")
    return 0


sys.exit(main())
