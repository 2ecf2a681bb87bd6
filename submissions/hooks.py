"""Where the packages above this one join in. They add to these lists when Django starts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from parties.models import Licence, User
    from submissions.matter import Matter, Records
    from submissions.models import Case, Event
    from submissions.procedures.declaration import Duty, Procedure
    from submissions.steps.base import Step


@dataclass(frozen=True)
class Panel:
    template: str
    context: Mapping[str, Any]
    # On a case page it goes after the filing, not at the top.
    is_appendix: bool = False


STEPS: list[Callable[[Procedure], Iterable[Step]]] = []
PANELS: list[Callable[[Matter, User], Iterable[Panel]]] = []
FOLLOW_UPS: list[Callable[[Matter], Iterable[Duty]]] = []
# Called in the transaction that records an event, with the case as the event leaves it.
ON_EVENT: list[Callable[[Matter, Event], None]] = []
# Duties that belong to no procedure.
DUTIES: list[Callable[[Records, date], Iterable[Duty]]] = []
# Called when a licence has been locked, before any guard reads it.
ON_LOCK: list[Callable[[Licence, date], object]] = []
# Called whenever a licence's duties have been worked out.
ON_REVIEW: list[Callable[[Records, date], None]] = []
# Called with the licence locked, for a case whose deeming clock has run out.
ON_EXPIRY: list[Callable[[Case, date], None]] = []
