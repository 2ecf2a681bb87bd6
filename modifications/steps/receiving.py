"""The Panel Secretary accepts or rejects the form, and the Panel reviews a rejection (CMP234 Annex 1)."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Max

from common import fields
from common.formats import long_date
from common.forms import Answers
from common.locks import take_named_lock
from modifications import papers
from modifications.models import Numbered
from modifications.steps.base import StagedStep
from submissions.checks import Check, refuse
from submissions.forms import CaseForm, day_of
from submissions.matter import Matter
from submissions.models import Event
from submissions.outcomes import Outcome
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Stage
from submissions.steps.base import Step


class AcceptanceForm(CaseForm):
    number = fields.Quantity(
        label="Modification Proposal number", help_text="234 for CMP234.", places=0, minimum=1, maximum=99_999
    )
    panel_date = fields.Date(label="Date the Panel will consider it")

    def suggested(self) -> Answers:
        given = Numbered.objects.filter(company=self.matter.licence.decider_id)
        return {"number": str((given.aggregate(last=Max("number"))["last"] or 0) + 1)}


class Accept(StagedStep):
    key = acts.ACCEPT
    label, done, button = "Accept the form", "Form accepted", "Accept and publish"
    intro = "The proposal gets its number and is published with its files. Its contacts’ details are left out."
    letter = "Acceptance of a Modification Proposal"
    form = AcceptanceForm
    stages = (Stage.RECEIVED,)
    alternatives = (acts.REJECT,)

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        # Each proposer's cases have a lock of their own, but they share the numbers.
        take_named_lock("modification numbers")
        if Numbered.objects.filter(company=matter.licence.decider_id, number=answers["number"]).exists():
            yield refuse(f"CMP{answers['number']} is already in use.", self.paragraph, "number")
        if day_of(answers, "panel_date") < matter.on:
            yield refuse(f"The Panel’s meeting cannot be before {long_date(matter.on)}.", self.paragraph, "panel_date")

    def title(self, matter: Matter, answers: Answers) -> str:
        return f"Form accepted as CMP{answers['number']}"

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"paragraph": papers.POWER}

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any]:
        after = papers.supposing(matter, self.key, answers)
        sections = [papers.proposal(after), papers.dates(after)]
        return papers.paper(matter, after, "Modification Proposal", sections, files=matter.history.filing.files)

    def afterwards(self, matter: Matter, event: Event) -> None:
        Numbered.objects.create(case=matter.case, company=matter.licence.decider, number=event.answers["number"])


class RejectionForm(CaseForm):
    missing = fields.Text(label="The information that the form fails to provide")


class Reject(StagedStep):
    key = acts.REJECT
    label, done, button = "Reject the form as incomplete", "Form rejected by the Panel Secretary", "Reject"
    intro = "The proposer is told. The Panel discusses it at its next meeting, and can reverse it."
    letter = "Rejection of a Modification Proposal"
    form = RejectionForm
    stages = (Stage.RECEIVED,)
    is_prominent = False

    def obstacle(self, matter: Matter) -> str:
        is_reversed = matter.history.of(acts.REVIEW_REJECTION)
        return "The Panel has already reversed a rejection of this form." if is_reversed else super().obstacle(matter)

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"paragraph": papers.POWER}


class ReviewForm(CaseForm):
    review = fields.Choice(
        label="The Panel’s decision",
        choices=[("reversed", "Rejection reversed: the proposal goes on"), ("upheld", "Rejection upheld: it ends")],
    )
    reasons = fields.Text(label="The Panel’s reasons")


class ReviewRejection(StagedStep):
    key = acts.REVIEW_REJECTION
    label, done, button = "Record the Panel’s review of the rejection", "Rejection reviewed", "Record"
    letter = "The Panel’s review of a rejection"
    form = ReviewForm
    stages = (Stage.FORM_REJECTED,)

    def title(self, matter: Matter, answers: Answers) -> str:
        return f"The Panel {answers['review']} the rejection"

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        ending = {"outcome": Outcome.REFUSED.value} if answers["review"] == "upheld" else {}
        return {"paragraph": papers.POWER, **ending}

    def leads_to(self, matter: Matter) -> str:
        return acts.ACCEPT if matter.history.is_open else ""


def steps() -> list[Step]:
    return [Accept(acts.FORM), Reject(acts.FORM), ReviewRejection(acts.FORM)]
