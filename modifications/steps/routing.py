"""The Panel's decision on self-governance, and its timetable (CMP234 1.5 and Annex 2)."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from common import fields
from common.business_days import BusinessDayCount
from common.dates import DAY
from common.formats import long_date
from common.forms import Answers, Row, Section, row
from common.wording import Verbatim
from directions.letter_content import section
from modifications import papers
from modifications.authority import authority_of
from modifications.steps.base import StagedStep
from submissions.checks import Check, flag, refuse
from submissions.forms import CaseForm
from submissions.matter import Matter
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import PLANNED, Progress, Stage
from submissions.steps.base import Step

_CRITERIA = {
    "no_discrimination": "discriminate between different classes of CUSC Parties",
    "customers": "have a material effect on existing or future electricity customers",
    "competition": "have a material effect on competition in generation, distribution or supply, or related commerce",
    "operation": "have a material effect on the operation of the National Electricity Transmission System",
    "sustainability": "have a material effect on sustainable development, safety, security of supply or emergencies",
    "governance": "have a material effect on the CUSC’s governance or modification procedures",
}
_LABELS = {
    "consultation_date": "Consultation to be issued",
    "draft_report_date": "Draft report to be published",
    "vote_date": "Panel to vote",
    "final_report_date": "Final report to be published",
    "implementation_date": "Implementation date",
}
# Business Days from whatever comes before, as CMP234 had them (reading M7).
_USUAL_GAPS = {"consultation_date": 3, "draft_report_date": 21, "vote_date": 6, "final_report_date": 8}
_STATEMENT_POWER = "Section 8.25.1"
_BEFORE_THE_VOTE = (Stage.TO_CONSULT, Stage.CONSULTING, Stage.REPORTING, Stage.VOTING)


def _still_to_come(progress: Progress) -> list[str]:
    happened = (progress.consultation, progress.draft_report, progress.vote, progress.final_report, None)
    return [name for name, event in zip(PLANNED, happened, strict=True) if event is None]


def _usual_plan(progress: Progress, start: date) -> dict[str, date]:
    plan, day = {}, start
    for name in _still_to_come(progress)[:-1]:
        if name == "draft_report_date":
            day = max(day, progress.responses_close or progress.period.after(day))
        plan[name] = day = BusinessDayCount(_USUAL_GAPS[name], progress.calendar).after(day)
    closes = progress.period.after(plan.get("vote_date", day))
    return {**plan, "implementation_date": date(closes.year + (closes.month >= 4), 4, 1)}


class _TimetableForm(CaseForm):
    def ask_dates(self) -> None:
        hint = "The last days for responses and for appeals are counted from these."
        for place, name in enumerate(_still_to_come(Progress.of(self.matter))):
            self.put(name, fields.Date(label=_LABELS[name]), None if place else Section("Timetable", hint))

    def suggested(self) -> Answers:
        progress = Progress.of(self.matter)
        plan = progress.plan or _usual_plan(progress, self.matter.on)
        return {name: long_date(day) for name, day in plan.items() if name in self.fields}


def _order(matter: Matter, after: Progress, answers: Answers) -> Iterator[Check]:
    """Each planned date leaves room for what must come before it."""
    plan, period = after.plan, after.period
    closes = after.responses_close or period.after(plan["consultation_date"])
    voted = plan["vote_date"]
    reported = after.draft_report.effective_date if after.draft_report else plan["draft_report_date"]
    bounds = {
        "consultation_date": (matter.on, ""),
        "draft_report_date": (closes + DAY, f"Responses close on {long_date(closes)}."),
        "vote_date": (reported, "The draft report comes first."),
        "final_report_date": (voted, "The vote comes first."),
        "implementation_date": (voted, "The vote comes first."),
    }
    if after.is_self_governance:
        window = period.after(voted)
        bounds["implementation_date"] = (window + DAY, f"The appeal window closes on {long_date(window)}.")
    for name, (earliest, why) in bounds.items():
        if earliest <= matter.on:
            earliest, why = matter.on, ""
        if name in answers and plan[name] < earliest:
            message = f"{_LABELS[name]}: the date cannot be before {long_date(earliest)}. {why}"
            yield refuse(message.strip(), acts.STATEMENT, name)


class RouteForm(_TimetableForm):
    self_governance = fields.Choice(
        label="Route",
        choices=[
            ("yes", "Self-governance: the Panel determines it, subject to appeal"),
            ("no", "Not self-governance: the Panel recommends, and the Authority decides"),
        ],
    )
    unanimous = fields.YesNo(label="Was the Panel unanimous?")
    reasons = fields.Text(label="The Panel’s reasons", help_text="Everything on this page is published.")

    sections = {"no_discrimination": Section("The self-governance criteria"), "self_governance": Section("Decision")}

    def adapt(self) -> None:
        for name, criterion in _CRITERIA.items():
            self.put(name, fields.YesNo(label=f"Is it unlikely to {criterion}?"))
        self.order_fields(list(_CRITERIA))
        self.ask_dates()


def _findings(form: CaseForm) -> list[Row]:
    return [each for each in form.own_rows() if each["name"] not in PLANNED]


class DecideRoute(StagedStep):
    key = acts.ROUTE
    label, done, button = "Record the Panel’s decision on self-governance", "Route decided", "Record and publish"
    intro = Verbatim("If it is self-governance, a Self-Governance Statement goes to the Authority.")
    form = RouteForm
    stages = (Stage.ACCEPTED, *_BEFORE_THE_VOTE)
    tells_authority = True

    def leads(self, matter: Matter) -> bool:
        return not matter.history.of(self.key)

    def obstacle(self, matter: Matter) -> str:
        waiting = "The record of a vote is waiting to be confirmed or sent back."
        return waiting if matter.history.awaits_approval else super().obstacle(matter)

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        unmet = [name for name in _CRITERIA if answers[name] == "no"]
        if answers["self_governance"] == "yes":
            for name in unmet:
                yield refuse(f"It cannot be self-governance if it may {_CRITERIA[name]}.", self.paragraph, name)
        elif not unmet:
            yield flag("It meets every criterion, but the Panel has not chosen self-governance.", self.paragraph)
        yield from _order(matter, papers.supposing(matter, self.key, answers), answers)

    def title(self, matter: Matter, answers: Answers) -> str:
        is_own = answers["self_governance"] == "yes"
        return "The Panel chose self-governance" if is_own else Verbatim("The Panel left the decision to the Authority")

    def _statement(self, matter: Matter, answers: Answers) -> dict[str, str]:
        if answers["self_governance"] == "no":
            return {}
        authority = authority_of(matter.licence.decider_id)
        addressee = authority.name if authority else "The Authority"
        return {"letter": "Self-Governance Statement", "paragraph": _STATEMENT_POWER, "addressee": addressee}

    def _opening(self, matter: Matter, answers: Answers) -> Row:
        meets = "meets the criteria for" if answers["self_governance"] == "yes" else "should not proceed by"
        how = " unanimously" * (answers["unanimous"] == "yes")
        considered = f"On {long_date(matter.on)} the CUSC Modifications Panel considered {Progress.of(matter).name}"
        return row("Statement", f"{considered}. It decided{how} that the proposal {meets} self-governance.")

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return self._statement(matter, answers)

    def content(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        form = RouteForm(matter, {name: answers[name] for name in RouteForm(matter).fields})
        form.validated()
        dates = papers.timetable_rows(papers.supposing(matter, self.key, answers))
        return {"rows": [self._opening(matter, answers), *_findings(form), *dates]}

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any]:
        after, statement = papers.supposing(matter, self.key, answers), self._statement(matter, answers)
        sections = [section("Decision", [self._opening(matter, answers), *_findings(form)]), papers.dates(after)]
        if not statement:
            return papers.paper(matter, after, "Decision against self-governance", sections)
        paper = papers.paper(matter, after, statement["letter"], sections, power=_STATEMENT_POWER)
        return {**paper, "addressee": statement["addressee"]}


class ReplanForm(_TimetableForm):
    reason = fields.Text(label="Why it has changed", help_text="This is published.", rows=2)

    def adapt(self) -> None:
        self.ask_dates()


class Replan(StagedStep):
    key = acts.REPLAN
    label, done, button = "Revise the timetable", "Timetable revised", "Revise and publish"
    form = ReplanForm
    stages = _BEFORE_THE_VOTE
    is_prominent = False

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        after = papers.supposing(matter, self.key, answers)
        if after.plan == Progress.of(matter).plan:
            yield refuse("No date has been changed.", self.paragraph)
        yield from _order(matter, after, answers)

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any]:
        after = papers.supposing(matter, self.key, answers)
        sections = [section("Why it has changed", [row("", answers["reason"])]), papers.dates(after)]
        return papers.paper(matter, after, "Revised timetable", sections)


def steps() -> list[Step]:
    return [DecideRoute(acts.STATEMENT), Replan(acts.STATEMENT)]
