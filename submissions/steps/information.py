"""Asking for information item by item, answering, and confirming that it is complete."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from common import fields
from common.formats import listing, long_date
from common.forms import Answers, row
from parties.roles import FILING_ROLES, Side
from submissions.checks import Check, refuse
from submissions.clocks import actions
from submissions.forms import TRUE_DATE, CaseForm
from submissions.matter import Matter
from submissions.steps.base import Step


class RequestForm(CaseForm):
    items = fields.TextList(
        label="What you need", help_text="One item in each box. The licensee answers them one by one."
    )
    answer_by = fields.Date(label="Date to answer by", help_text="The licence sets none.", required=False)

    def adapt(self) -> None:
        questions = self.matter.procedure.questions
        if questions and questions.time_to_answer:
            self.drop("answer_by")

    def clean_answer_by(self) -> date | None:
        day: date | None = self.cleaned_data["answer_by"]
        if day and day <= self.matter.on:
            self.add_error("answer_by", f"The date to answer by must be after {long_date(self.matter.on)}.")
        return day


class RequestInformation(Step):
    key = actions.REQUEST
    label, done, button = "Request information", "Information requested", "Send request"
    intro = "The licensee is emailed at once. The case page shows what the request does to each clock."
    form = RequestForm
    letter = "Request for information"
    takes_files = is_prominent = True

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        number = len(matter.history.of(actions.REQUEST)) + 1
        return {"request": number, "refs": [f"{number}.{n}" for n in range(1, len(answers["items"]) + 1)]}

    def content(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        refs = self.data(matter, answers)["refs"]
        rows = [row(f"Item {ref}", question) for ref, question in zip(refs, answers["items"], strict=True)]
        questions = matter.procedure.questions
        if questions and questions.time_to_answer:
            rows.append(row("Date to answer by", long_date(questions.time_to_answer.after(matter.on))))
        elif answers["answer_by"]:
            rows.append(row("Date to answer by", long_date(date.fromisoformat(answers["answer_by"]))))
        return {"rows": rows}


class AnswerItemsForm(CaseForm):
    def adapt(self) -> None:
        # An item that a colleague has just answered stays on the form, so that what was typed is not lost.
        self.asked = [item for item in self.matter.history.items if not item.reply or self.data.get(item.field)]
        for item in self.asked:
            self.put(item.field, fields.Text(label=f"Item {item.ref}", help_text=item.question, required=False))

    def clean(self) -> None:
        answered = [item for item in self.asked if self.cleaned_data.get(item.field)]
        if not answered and not self.errors:
            self.add_error(self.asked[0].field if self.asked else None, "Answer at least one item.")
        for item in answered:
            if item.reply:
                self.add_error(item.field, f"Item {item.ref} has already been dealt with. Clear this box.")


class _ClosesItems(Step):
    def refs(self, matter: Matter, answers: Answers) -> list[str]:
        return [item.ref for item in matter.history.open_items if answers.get(item.field)]

    def obstacle(self, matter: Matter) -> str:
        return "" if matter.history.open_items else "No item of information is outstanding."

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        refs = self.refs(matter, answers)
        for item in matter.history.open_items:
            if item.ref in refs and matter.on < (asked := item.request.effective_date):
                yield refuse(f"Item {item.ref} was not requested until {long_date(asked)}.", self.paragraph, TRUE_DATE)

    def title(self, matter: Matter, answers: Answers) -> str:
        refs = self.refs(matter, answers)
        named = f"{len(refs)} items" if refs[6:] else f"Item{'s' * bool(refs[1:])} {listing(refs)}"
        return f"{named} {self.done}"

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"refs": self.refs(matter, answers)}


class ProvideInformation(_ClosesItems):
    key = actions.PROVIDE
    label, done, button = "Answer the Authority’s questions", "answered", "Send answers"
    intro = "Answer any or all of the items. Those that you leave blank stay open."
    form = AnswerItemsForm
    side, roles = Side.FILER, FILING_ROLES
    takes_files = is_prominent = True


class WithdrawItemsForm(CaseForm):
    items = fields.Choices(label="Items that are no longer needed")
    reason = fields.Text(label="Reason", rows=2)

    def adapt(self) -> None:
        self.offer("items", [(item.ref, f"{item.ref} {item.question}") for item in self.matter.history.open_items])


class WithdrawItems(_ClosesItems):
    key = actions.DROP_ITEMS
    label, done = "Withdraw items of information", "withdrawn"
    intro = "For the clocks, an item that is withdrawn counts as received."
    form = WithdrawItemsForm

    def refs(self, matter: Matter, answers: Answers) -> list[str]:
        return [item.ref for item in matter.history.open_items if item.ref in answers["items"]]
