"""A modification's dates, each with why it is what it is."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from common.formats import long_date
from submissions.clocks.rules import ClockRule
from submissions.models import Event
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress

DONE, COUNTED, PLANNED = "done", "counted", "planned"
NAMES = {
    "consultation_date": "Consultation issued",
    "draft_report_date": "Draft report published",
    "vote_date": "Panel’s vote",
    "final_report_date": "Final report published",
    "implementation_date": "Implementation date",
}


@dataclass(frozen=True)
class Milestone:
    key: str
    name: str
    day: date
    # A date that is counted from a planned one is itself only planned.
    status: str
    working: str
    paragraph: str
    readings: tuple[str, ...] = ()


def timetable(progress: Progress) -> list[Milestone]:
    """In the order of the procedure. Once a case has ended, it has no plans."""
    history = progress.history
    ended = history.ending.effective_date if history.ending else date.max
    return [
        each
        for each in _milestones(progress)
        if each and (history.is_open or each.status == DONE or (each.status == COUNTED and each.day <= ended))
    ]


def _milestones(progress: Progress) -> Iterator[Milestone | None]:
    history = progress.history
    yield _done("submitted", "Proposal submitted", history.filing, acts.FORM)
    if route := history.last(acts.ROUTE):
        yield _done("panel_date", "Panel decides the route", route, acts.STATEMENT)
    elif acceptance := history.last(acts.ACCEPT):
        day, working = date.fromisoformat(acceptance.answers["panel_date"]), "Given by the Panel Secretary."
        yield Milestone("panel_date", "Panel decides the route", day, PLANNED, working, acts.FORM)
    yield (issue := _done_or_planned(progress, "consultation_date", progress.consultation))
    yield _counted(progress, "responses_close", "Responses close, at 5pm", issue, acts.CONSULTATION)
    yield _done_or_planned(progress, "draft_report_date", progress.draft_report)
    yield (vote := _done_or_planned(progress, "vote_date", progress.vote))
    yield _done_or_planned(progress, "final_report_date", progress.final_report)
    if progress.is_self_governance:
        yield _counted(progress, "appeals_close", "Appeal window closes", vote, acts.APPEAL_WINDOW)
    for appeal in progress.appeals:
        yield _done(f"appeal_{appeal.notice.number}", "Appeal made", appeal.notice, acts.APPEALS)
        if appeal.result:
            yield _done(f"result_{appeal.notice.number}", appeal.result.title, appeal.result, acts.APPEALS)
    if decision := history.last(acts.AUTHORITY_DECISION):
        yield _done("authority_decision", decision.title, decision, acts.STATEMENT)
    if progress.is_approved is not False:
        yield _done_or_planned(progress, "implementation_date", history.last(acts.IMPLEMENT))


def _done(key: str, name: str, event: Event, paragraph: str) -> Milestone:
    return Milestone(key, name, event.effective_date, DONE, "", paragraph)


def _done_or_planned(progress: Progress, key: str, event: Event | None) -> Milestone | None:
    if event:
        return _done(key, NAMES[key], event, acts.STATEMENT)
    if key not in progress.plan:
        return None
    day, working = progress.plan[key], "As last set."
    closes = progress.appeals_close if key == "implementation_date" else progress.responses_close
    if closes and day <= closes:
        period = "appeal window" if key == "implementation_date" else "consultation"
        working = f"As last set. It cannot be met, because the {period} runs to {long_date(closes)}."
    return Milestone(key, NAMES[key], day, PLANNED, working, acts.STATEMENT, ("M7",))


def _counted(progress: Progress, key: str, name: str, start: Milestone | None, rule: ClockRule) -> Milestone | None:
    if start is None:
        return None
    period, status = progress.period, COUNTED if start.status == DONE else PLANNED
    working = period.working(start.day)
    return Milestone(key, name, period.after(start.day), status, working, rule.paragraph, rule.readings)
