"""Implementing a modification, or closing one that was not approved (CMP234 4.1)."""

from collections.abc import Iterator
from typing import Any

from common import fields
from common.formats import count, long_date
from common.forms import Answers, row
from directions.letter_content import section
from modifications import papers
from modifications.steps.base import StagedStep
from submissions.checks import Check, flag, must, refuse
from submissions.forms import CaseForm
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress, Stage
from submissions.steps.base import Step


class EndingForm(CaseForm):
    note = fields.Text(label="Note", help_text="This is published.", required=False, rows=3)


class _Ending(StagedStep):
    form = EndingForm
    outcome: Outcome
    heading: str

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        progress = Progress.of(matter)
        if closes := progress.appeals_close:
            yield must(
                matter.on > closes,
                self.paragraph,
                met=f"The appeal window closed on {long_date(closes)}, and no appeal is outstanding.",
                otherwise=f"The appeal window was open until the end of {long_date(closes)}.",
            )
        if not progress.final_report:
            yield flag("The final report has not been published.", acts.STATEMENT)

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"outcome": self.outcome.value}

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any]:
        sections = [section("Particulars", [row(self.done, long_date(matter.on)), *form.own_rows()])]
        return papers.paper(matter, Progress.of(matter), self.heading, sections)


class Implement(_Ending):
    key = acts.IMPLEMENT
    label, done, button = "Record its implementation", "Implemented", "Record and publish"
    intro = "Do this on the implementation date, or afterwards. It closes the case, and changes no tariff by itself."
    heading = "Notice of implementation"
    stages = (Stage.APPROVED,)
    outcome = Outcome.IMPLEMENTED

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        yield from super().checks(matter, answers)
        due = Progress.of(matter).plan["implementation_date"]
        if matter.on < due:
            yield refuse(f"The implementation date is {long_date(due)}.", self.paragraph)
        elif matter.on > due:
            yield flag(
                f"Late by {count((matter.on - due).days, 'day')}: it was due on {long_date(due)}.", self.paragraph
            )

    def tells_parties(self, matter: Matter) -> bool:
        return True


class CloseAsRejected(_Ending):
    key = acts.CLOSE
    label, done, button = "Close it as rejected", "Closed as rejected", "Close and publish"
    heading = "Notice of rejection"
    stages = (Stage.NOT_APPROVED,)
    outcome = Outcome.REFUSED


def steps() -> list[Step]:
    return [Implement(acts.APPEALS), CloseAsRejected(acts.APPEALS)]
