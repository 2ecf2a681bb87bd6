"""What each stage of a modification calls for, and by when."""

from collections.abc import Iterator
from dataclasses import replace

from parties.roles import Side
from submissions.matter import Matter
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress, Stage
from submissions.procedures.code_modification.timetable import Milestone, timetable
from submissions.procedures.declaration import Duty, Kind

# The step to take, the instruction, and the date in the timetable that it is due by.
_NEXT = {
    Stage.RECEIVED: (acts.ACCEPT, "Check the proposal form", ""),
    Stage.FORM_REJECTED: (acts.REVIEW_REJECTION, "Put the rejection to the Panel’s next meeting", ""),
    Stage.ACCEPTED: (acts.ROUTE, "Record the Panel’s decision on self-governance", "panel_date"),
    Stage.TO_CONSULT: (acts.CONSULT, "Issue the consultation", "consultation_date"),
    Stage.REPORTING: (acts.DRAFT_REPORT, "Publish the draft report, with the responses", "draft_report_date"),
    Stage.VOTING: (acts.VOTE, "Record the Panel’s vote", "vote_date"),
    Stage.APPEALED: (acts.APPEAL_RESULT, "Record the result of the appeal", ""),
    Stage.RECOMMENDED: (acts.AUTHORITY_DECISION, "Record the Authority’s decision", ""),
    Stage.APPROVED: (acts.IMPLEMENT, "Implement the modification", "implementation_date"),
    Stage.NOT_APPROVED: (acts.CLOSE, "Close the proposal as rejected", ""),
}


def duties(matter: Matter) -> Iterator[Duty]:
    if not matter.history.is_open:
        return
    progress = Progress.of(matter)
    dates = {each.key: each for each in timetable(progress)}
    if progress.stage in _NEXT:
        step, title, key = _NEXT[progress.stage]
        duty = _duty(step, title, dates.get(key))
        # While a record of the vote waits to be confirmed, the link is to the case.
        yield replace(duty, step="") if matter.history.awaits_approval else duty
    if progress.stage is Stage.CONSULTING:
        yield from _chances(matter, dates["responses_close"], "Take responses, until 5pm", "Respond, before 5pm")
    if progress.appeals_close and matter.today <= progress.appeals_close:
        yield from _chances(matter, dates["appeals_close"], "Record any appeal", "Make any appeal to the Authority")
    if progress.vote and not progress.final_report:
        yield _duty(acts.FINAL_REPORT, "Publish the final report", dates.get("final_report_date"))


def _duty(step: str, title: str, due: Milestone | None) -> Duty:
    if due:
        basis = f"{due.name}, in the timetable. {due.working}"
        return Duty(step, Side.DECIDER, title, due.paragraph, due.day, step=step, basis=basis)
    paragraph = acts.FORM if step in (acts.ACCEPT, acts.REVIEW_REJECTION) else acts.APPEALS
    return Duty(step, Side.DECIDER, title, paragraph, step=step)


def _chances(matter: Matter, closes: Milestone, companys: str, proposers: str) -> Iterator[Duty]:
    duty = Duty(
        closes.key, Side.DECIDER, companys, closes.paragraph, closes.day, kind=Kind.CHANCE, basis=closes.working
    )
    yield duty
    if matter.licence.filer_id != matter.licence.decider_id:
        yield replace(duty, key=f"{closes.key}-proposer", side=Side.FILER, title=proposers)
