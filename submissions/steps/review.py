"""Steps that a procedure adds when its paragraph has them."""

from typing import Any

from common import fields
from common.forms import Answers
from submissions.clocks import actions
from submissions.forms import CaseForm
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.steps.base import Step

_ITEMS_OPEN = "Items of information are outstanding. Wait for the answers, or withdraw the items."


class CommentForm(CaseForm):
    comment = fields.Text(label="Comment to the licensee", required=False, rows=3)


class CloseReview(Step):
    key = actions.CLOSE
    label, done = "Close the review", "Review closed"
    intro = "This says that the Authority has no more questions. It is not a direction, and changes no figure."
    form = CommentForm
    comes_last = is_prominent = True

    def obstacle(self, matter: Matter) -> str:
        return _ITEMS_OPEN if matter.history.open_items else ""

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"outcome": Outcome.REVIEWED.value}


def is_confirmed_complete(matter: Matter) -> bool:
    last = matter.history.last(actions.CONFIRM, actions.REQUEST)
    return last is not None and last.action == actions.CONFIRM


class ConfirmComplete(Step):
    key = actions.CONFIRM
    label, done = "Confirm that the information is complete", "Information confirmed complete"
    intro = "This starts the Authority’s twelve months, or resumes them after a request for information."
    button = "Confirm"
    form = CommentForm
    letter = "Notification that the information is complete"
    comes_last = is_prominent = True

    def obstacle(self, matter: Matter) -> str:
        if matter.history.open_items:
            return _ITEMS_OPEN
        return "It has been confirmed, and nothing has been asked since." if is_confirmed_complete(matter) else ""


class InsufficiencyForm(CaseForm):
    reason = fields.Text(label="Why the analysis or information is insufficient")


class NotifyInsufficient(Step):
    key = actions.INSUFFICIENT
    label, done, button = "Give notice of insufficiency", "Notice of insufficiency given", "Give notice"
    intro = "If the time then runs out with no determination, the value is zero, not the one proposed."
    form = InsufficiencyForm
    letter = "Notice of insufficiency"

    def obstacle(self, matter: Matter) -> str:
        return "Notice of insufficiency has already been given." if matter.history.of(self.key) else ""
