"""Whether the product slows down as its record grows, what one action costs, and fifty users at once.

    DATABASE_URL=postgres://... python -m benchmarks.scale [--keep]

Exits with status 1 if a target is missed. docs/scale.md gives the method.
"""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from statistics import median, quantiles
from typing import Any
from urllib.parse import urlencode

from benchmarks.scale import crowd, sites
from benchmarks.scale.shape import CASES_IN_A_LICENCE, EVENTS_IN_A_CASE, MOST_LICENCES, code_of
from benchmarks.scale.sites import Process

STEADY, IN_STEP = 1.5, CASES_IN_A_LICENCE["large"] / CASES_IN_A_LICENCE["small"]
MOST_QUERIES, USERS, CROWDED_LICENCES, TURNS = 12, 50, 5, 4
WARM_UPS, SWEPT = 2, 5
PARTS = ("pages", "sweeps", "reports", "actions", "crowd")
SETTINGS = ("server_version", "shared_buffers", "work_mem", "fsync", "synchronous_commit", "autovacuum", "jit")

# Given a site and the number of the round, what to ask the site.
Call = Callable[[Process, int], tuple[Any, ...]]


def _row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def _table(*headings: str) -> None:
    print()
    _row(*headings)
    _row("---", *["---:"] * len(headings[1:]))


def _verdict(is_met: bool) -> str:
    return "met" if is_met else "missed"


def _page(path: str, expected: str, user: str = "officer") -> Call:
    return lambda site, turn: ("page", user, path, expected)


class Run:
    def __init__(self, small: Process, large: Process, options: argparse.Namespace) -> None:
        self.small, self.large, self.options = small, large, options
        self.turns = range(WARM_UPS + options.rounds)

    def describe(self) -> None:
        small, large = self.small.ask("contents"), self.large.ask("contents")
        _table("Rows", "Small", "Large")
        for name in small:
            _row(name, f"{small[name]:,}", f"{large[name]:,}")
        assert all(small[name] == large[name] for name in ("Licences", "Open cases", "Open deadlines"))
        for found, cases in zip((small, large), CASES_IN_A_LICENCE.values(), strict=True):
            assert found["Events"] == found["Cases"] * EVENTS_IN_A_CASE == found["Search rows"]
            assert found["Cases"] == cases * self.options.licences

    def _compare(self, heading: str, calls: dict[str, Call], most: float) -> Iterator[bool]:
        _table(heading, "Small (ms)", "Large (ms)", "Ratio", f"At most {most:g}")
        for name, call in calls.items():
            taken: dict[Process, list[float]] = {self.small: [], self.large: []}
            for turn in self.turns:
                # In turn, and each first as often, so that a busy spell on the machine falls on both.
                for site in list(taken)[:: -1 if turn % 2 else 1]:
                    taken[site].append(site.ask(*call(site, turn))[0])
            small, large = (median(each[WARM_UPS:]) for each in taken.values())
            _row(name, f"{small:.1f}", f"{large:.1f}", f"{large / small:.2f}", _verdict(large <= most * small))
            yield large <= most * small

    def _copy(self, number: int) -> int:
        return 1 + number % (self.options.licences - 1)

    def pages(self) -> Iterator[bool]:
        def case(place: int) -> Call:
            return lambda site, turn: (
                ("page", "officer", f"/cases/{site.ask('open_cases', self._copy(turn))[place]}/", "Private note")
            )

        def search(words: str, expected: str = "<mark ", user: str = "officer") -> Call:
            return _page(f"/search/?{urlencode({'q': words})}", expected, user)

        code = code_of(3)
        calls = {
            "Home page": _page("/", "Directions waiting for approval"),
            "Home page of a licensee": _page("/", f"{code}-IAE-", code),
            "Queue": _page("/cases/", "-IAE-"),
            "Queue of a licensee": _page("/cases/", f"{code}-WPA-", code),
            "Case page": case(0),
            "Case page, under a deeming clock": case(2),
            "Search for a common word": search("cable"),
            "Search for a word that was common years ago": search("commissioning"),
            "Search for an uncommon word": search("transformer"),
            "Search for a rare word": search("anchor"),
            "Search for a reference": search(f"{code}-RET-0003"),
            "Search for a word that is nowhere": search("zeppelin", "zeppelin"),
            "Search for two common words that never meet": search("cable invoices", "cable invoices"),
            "Search by a licensee": search("invoices", user=code),
        }
        return self._compare("Page", calls, STEADY)

    def sweeps(self) -> Iterator[bool]:
        small, large = (site.ask("seal_copies")[0] / 1000 for site in (self.small, self.large))
        print(f"\nSealed the small database in {small:.0f} s, and the large one in {large:.0f} s.")
        calls: dict[str, Call] = {
            "With nothing due": lambda site, turn: ("idle_sweep",),
            f"Reviewing and reminding {SWEPT} licences": lambda site, turn: (
                ("busy_sweep", [self._copy(SWEPT * turn + each) for each in range(SWEPT)])
            ),
        }
        return self._compare("Sweep", calls, STEADY)

    def reports(self) -> Iterator[bool]:
        calls = {"Queue of all cases": _page("/cases/?status=all&sort=newest", "-IAE-")}
        for title, key in self.small.ask("reports").items():
            calls[title] = _page(f"/reports/{key}/", "Total")
            calls[f"{title}: its list"] = _page(f"/reports/{key}/cases/", 'href="/cases/L')
        return self._compare("Report", calls, IN_STEP)

    def actions(self) -> Iterator[bool]:
        ours: dict[str, list[Any]] = {}
        theirs: dict[str, list[Any]] = {}
        with sites.peer(sites.peer_python(self.options.peer_venv), self.large) as peer:
            for copy in map(self._copy, self.turns):
                for name in self.large.ask("actions", copy):
                    ours.setdefault(name, []).append(self.large.ask("action", copy, name))
                    theirs.setdefault(name, []).append(peer.ask("task"))
            peer_ms, peer_queries = _summary([each for runs in theirs.values() for each in runs[WARM_UPS:]])
            _table("Action", "Queries", f"At most {MOST_QUERIES}", "ms", "Ratio to viewflow", "At most 1")
            _row(f"django-viewflow {peer.ask('version')}", peer_queries, "", f"{peer_ms:.1f}", "", "")
        for name, runs in ours.items():
            ms, queries = _summary(runs[WARM_UPS:])
            is_few, is_quick = queries <= MOST_QUERIES, ms <= peer_ms
            _row(name, queries, _verdict(is_few), f"{ms:.1f}", f"{ms / peer_ms:.2f}", _verdict(is_quick))
            yield is_few and is_quick

    def crowd(self) -> Iterator[bool]:
        copies = [self._copy(-1 - each) for each in range(CROWDED_LICENCES)]
        accounts, before = self.large.ask("visitors", copies, USERS // len(copies) // 2), self.large.ask("events")
        visitors, seconds = crowd.run(self.large.env, accounts, TURNS)
        waits, errors = [each for v in visitors for each in v.seconds], [each for v in visitors for each in v.errors]
        acknowledged, stored = sum(each.events_recorded for each in visitors), self.large.ask("events") - before
        _table("Users", "Requests", "Errors", "Actions", "Stored", "Requests a second", "Median (s)", "95% within (s)")
        timing = (f"{len(waits) / seconds:.0f}", f"{median(waits):.2f}", f"{quantiles(waits, n=20)[-1]:.2f}")
        _row(len(visitors), f"{len(waits):,}", len(errors), acknowledged, stored, *timing)
        for error in errors[:10]:
            print(error, file=sys.stderr)
        yield not errors and acknowledged == stored


def _summary(runs: list[Any]) -> tuple[float, int]:
    return median(ms for ms, _ in runs), max(queries for _, queries in runs)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scale", description=__doc__.splitlines()[0])
    parser.add_argument("--keep", action="store_true", help="keep the loaded databases; a later run will use them")
    parser.add_argument("--licences", type=int, default=1000, help="each has 10 cases, or 100 in the large database")
    parser.add_argument("--rounds", type=int, default=21, help="timings behind each median")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--peer-venv", type=Path, metavar="FOLDER", help="an environment with django-viewflow")
    options = parser.parse_args()
    if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
        parser.error("set DATABASE_URL to a PostgreSQL server on which databases can be created")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    # Each round's actions, and the crowd, need licences that nobody has yet worked on.
    if not (least := WARM_UPS + options.rounds + CROWDED_LICENCES + 1) <= options.licences <= MOST_LICENCES:
        parser.error(f"for {options.rounds} rounds, --licences must be from {least} to {MOST_LICENCES}")
    return options


def main() -> None:
    options = _options()
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        server, both = sites.Server(os.environ["DATABASE_URL"], Path(folder)), []
        for size, cases in CASES_IN_A_LICENCE.items():
            database = f"docket_scale_{size}_{cases * options.licences}"
            if not server.has(database):
                server.load(database, options.licences, is_long=size == "large")
            both.append(stack.enter_context(server.site(database, keep=options.keep)))
        settings = ", ".join(f"{name} {server.sql(f'SHOW {name}')[0][0]}" for name in SETTINGS)
        print(f"Python {platform.python_version()}, {os.cpu_count()} cores. PostgreSQL: {settings}.")
        run = Run(both[0], both[1], options)
        run.describe()
        results = [is_met for part in PARTS if part in options.only for is_met in getattr(run, part)()]
    print(f"\n{sum(results)} of {len(results)} rows meet their targets.")
    sys.exit(not all(results))


if __name__ == "__main__":
    main()
