"""What a user can start on a licence today and for which periods, and what its filings have logged."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.http import Http404

from common.errors import Problem
from parties.models import Licence
from submissions.checks import Window, refusals
from submissions.history import History
from submissions.matter import Matter, Records
from submissions.procedures.declaration import Procedure


@dataclass(frozen=True)
class Opening:
    # None for a procedure that is not about a period.
    period: Any
    window: Window | None
    bars: list[Problem]
    cases: list[History]
    is_shut: bool
    is_early: bool


def openings(licence: Licence, procedure: Procedure, today: date) -> list[Opening]:
    """The latest period first."""
    blank = Matter(Records(licence), procedure, "", today, today)
    keys = (
        [each.key for each in procedure.periods(blank) if each.start <= today or procedure.lists_future_periods]
        if procedure.periods
        else [""]
    )
    found = []
    for key in reversed(keys):
        matter = blank.but(period_key=key)
        bars = refusals(procedure.bars(matter))
        window = None if bars else procedure.window_of(matter)
        is_shut = window is not None and window.is_shut_for_good(today)
        is_early = window is not None and window.opens is not None and today < window.opens
        found.append(Opening(matter.period, window, bars, matter.others(period=key), is_shut, is_early))
    return found


def log_of(licence: Licence, procedure: Procedure, today: date) -> list[tuple[History, dict[str, str]]]:
    if (log := procedure.log) is None:
        raise Http404
    rows = log.rows(Matter(Records(licence), procedure, "", today, today))
    return [(history, dict(zip(log.columns, cells, strict=True))) for history, cells in rows]
