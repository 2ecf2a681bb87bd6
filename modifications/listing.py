"""A modification as its pages and the API show it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from common.models import Holiday
from common.today import recording_time
from directions import register
from directions.models import Publication
from modifications.responses import answer_rows, respondent, tally
from submissions.history import History
from submissions.models import Case, Event
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress
from submissions.procedures.code_modification.timetable import DONE, Milestone, timetable

_ROUTES = {None: "Not yet decided", True: "Self-governance", False: "Decision by the Authority"}


@dataclass(frozen=True)
class Modification:
    progress: Progress

    @property
    def case(self) -> Case:
        return self.progress.history.case

    @property
    def route(self) -> str:
        return _ROUTES[self.progress.is_self_governance]

    @cached_property
    def timetable(self) -> list[Milestone]:
        return timetable(self.progress)

    @property
    def next_date(self) -> Milestone | None:
        ahead = (each for each in self.timetable if each.status != DONE and each.day >= self.progress.today)
        return min(ahead, key=lambda each: each.day, default=None)

    @property
    def tally(self) -> str:
        return tally(self.progress)

    @cached_property
    def papers(self) -> list[Publication]:
        return list(register.publications().filter(case=self.case).select_related("event").order_by("pk"))

    @property
    def notice(self) -> Publication | None:
        return next((each for each in self.papers if each.type == Publication.Type.CONSULTATION), None)

    @property
    def takes_responses(self) -> bool:
        progress = self.progress
        return progress.history.is_open and progress.is_in_time(recording_time(progress.today)) and bool(self.notice)

    @property
    def received(self) -> list[dict[str, Any]]:
        """For the case's own parties, who do not wait for the report."""
        return _shown(self.progress.open_responses)

    @property
    def published(self) -> list[dict[str, Any]]:
        """Those in a report that is still in the register."""
        reports = (each.event for each in self.papers if each.event.action in (acts.DRAFT_REPORT, acts.FINAL_REPORT))
        latest = max((report.number for report in reports), default=0)
        return _shown(each for each in self.progress.open_responses if each.number < latest)


def _shown(responses: Iterable[Event]) -> list[dict[str, Any]]:
    return [{"respondent": respondent(each), "rows": answer_rows(each)} for each in responses]


def listed(cases: Iterable[Case], today: date) -> list[Modification]:
    calendar = Holiday.calendar()
    return [Modification(Progress(History(case, list(case.events.all())), calendar, today)) for case in cases]
