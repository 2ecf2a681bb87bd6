"""What a run of bad input came to: its counts, and one example of each fault."""

import traceback
from collections import Counter
from contextlib import contextmanager

from tests.bad_input.watchdog import Hang, watchdog


class Findings:
    def __init__(self, subject):
        self.subject, self.counts, self.faults = subject, Counter(), {}

    @contextmanager
    def watching(self, given):
        try:
            with watchdog():
                yield
        except (Exception, Hang) as error:
            self.crashed(error, given)

    def crashed(self, error, given):
        frames = traceback.extract_tb(error.__traceback__)
        ours = [frame for frame in frames if "site-packages" not in frame.filename][-4:]
        trace = "".join(traceback.format_list(ours))
        self.fault((type(error), ours[-1].filename, ours[-1].lineno), f"{error!a:.300}\n{trace}", given)

    def fault(self, kind, description, given):
        self.counts["faults"] += 1
        self.faults.setdefault(kind, f"{description}\nGiven {given!a:.1500}")

    def assert_none(self):
        """The counts are shown by pytest's -rP or -s."""
        print(f"{self.subject}: {', '.join(f'{count:,} {name}' for name, count in sorted(self.counts.items()))}")
        assert not self.faults, "\n\n".join(self.faults.values())
