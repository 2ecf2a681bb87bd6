"""The days on which a deadline's reminders fall due (reading T3)."""

from dataclasses import dataclass
from datetime import date

from common.business_days import BusinessDays
from common.dates import DAY
from submissions.procedures.declaration import Kind

DAYS_AHEAD: dict[str, tuple[int, ...]] = {
    Kind.DUTY: (28, 14, 7, 1),
    Kind.REPLY: (14, 7, 1),
    Kind.DEEMING: (28, 14, 7, 3, 1),
    Kind.CHANCE: (7, 1),
}
ESCALATE_WITHIN_DAYS = 14
RAISED, MISSED = "raised", "missed"


@dataclass(frozen=True)
class Stage:
    name: str
    on: date


def stages(calendar: BusinessDays, kind: str, due: date | None) -> list[Stage]:
    if due is None:
        return []
    # Two stages that roll back to the same working day are one.
    ahead = {calendar.on_or_before(due - days * DAY): str(days) for days in DAYS_AHEAD[kind]}
    return [*(Stage(name, on) for on, name in ahead.items()), Stage(MISSED, due + DAY)]


def stage_reached(calendar: BusinessDays, kind: str, due: date | None, today: date) -> str:
    """After days with no sweep, only the latest stage is worth sending."""
    return next((stage.name for stage in reversed(stages(calendar, kind, due)) if stage.on <= today), RAISED)


def next_reminder_date(calendar: BusinessDays, kind: str, due: date | None, today: date) -> date | None:
    return next((stage.on for stage in stages(calendar, kind, due) if stage.on > today), None)
