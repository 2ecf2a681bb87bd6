from collections.abc import Iterator
from pathlib import Path
from typing import Any

from calculations.management.file_command import FileCommand, table
from common.formats import long_date
from submissions.clocks.rules import State
from submissions.timelines import Timeline, timeline


class Command(FileCommand[Timeline]):
    help = "Work out the decision clock of timeline files, with no database."

    def work_out(self, content: dict[str, Any], folder: Path) -> Timeline:
        return timeline(content)

    def for_programs(self, result: Timeline) -> dict[str, Any]:
        clock = result.clock
        return {
            "state": clock.state if clock else State.NOT_STARTED,
            "due": clock.due.isoformat() if clock and clock.due else None,
            "outcome": clock.outcome if clock else None,
            "answers_due": {ref: due.isoformat() for ref, due in result.answers_due.items()},
        }

    def for_people(self, result: Timeline) -> Iterator[str]:
        clock = result.clock
        rows = [("Clock", "The text gives the Authority no time limit.")]
        if clock:
            rows = [
                (
                    "Clock",
                    f"{clock.rule.name} ({clock.rule.paragraph}; readings {', '.join(clock.readings)})",
                ),
                ("State", clock.state),
                ("Due", long_date(clock.due) if clock.due else "no date"),
                ("Outcome", clock.outcome or "none"),
                *((long_date(line.on), line.text) for line in clock.working),
            ]
        yield from table([*rows, *((f"Answer {ref} by", long_date(d)) for ref, d in result.answers_due.items())])
