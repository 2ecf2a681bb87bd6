"""Responses to a consultation, and the decider's consideration of each."""

from collections.abc import Iterator
from typing import Any

from django.utils.text import Truncator

from common import fields
from common.formats import long_date
from common.forms import AnswerForm, Answers
from directions import responses
from directions.responses import Response, standing_responses
from parties.models import User
from parties.roles import FILING_ROLES, Role, Side
from submissions.checks import Check, refuse
from submissions.forms import TRUE_DATE, CaseForm
from submissions.matter import Matter
from submissions.steps.base import Step


class ResponseForm(CaseForm):
    text = fields.Text(label="Representations or objections", rows=8)
    confidential = fields.Tick(
        label="This response is confidential", help_text="It will never be published.", required=False
    )


class _Responding(Step):
    takes_files = after_closing = ignores_version = True

    def action(self) -> str:
        return responses.RESPOND

    def obstacle(self, matter: Matter) -> str:
        history = matter.history
        since = history.ending.number if history.ending else 0
        held = [each for each in history.consultations if each.number > since and not each.withdrawal]
        return "" if held else "There is no consultation to respond to."

    def is_offered(self, matter: Matter, user: User) -> bool:
        if self.side == Side.FILER and matter.licence.filer_id == matter.licence.decider_id:
            return False
        # After the last day, an officer can still record a letter that came in time.
        return user.is_decider or matter.history.open_consultation(matter.today) is not None

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        if not matter.history.open_consultation(matter.on):
            last = matter.history.consultations[-1]
            ran = f"from {long_date(last.notice.effective_date)} to {long_date(last.closes)}"
            yield refuse(f"Responses were due {ran}.", self.paragraph, TRUE_DATE)


class Respond(_Responding):
    key = responses.RESPOND
    label, done, button = "Respond to the consultation", "The licensee responded", "Send response"
    form = ResponseForm
    side, roles = Side.FILER, FILING_ROLES
    is_prominent = True


class OutsiderQuestions(AnswerForm):
    name = fields.Line(label="Name")
    organisation = fields.Line(label="Organisation", required=False)
    text = fields.Text(label="Response", rows=10)
    confidential = fields.Tick(
        label="This response is confidential",
        help_text="Then only the deciding body sees it. If not, the parties do too, and it may be published by name.",
        required=False,
    )


class OutsiderForm(CaseForm, OutsiderQuestions):
    pass


def outsiders_event(answers: Answers) -> dict[str, Any]:
    return {"title": "Response from an outside party", "side": "", "is_private": answers["confidential"]}


class RecordResponse(_Responding):
    key = "record-response"
    label, done, button = "Record an outside party’s response", "Response recorded", "Record"
    form = OutsiderForm

    def content(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return outsiders_event(answers)


def _described(response: Response) -> str:
    return f"{response.respondent}, {long_date(response.event.effective_date)}"


class ConsiderForm(CaseForm):
    def adapt(self) -> None:
        for response in standing_responses(self.matter.history):
            label = f"How the response was considered ({_described(response)})"
            self.put(response.key, fields.Text(label=label, help_text=response.text, required=False))

    def suggested(self) -> Answers:
        return {response.key: response.consideration for response in standing_responses(self.matter.history)}

    def clean(self) -> None:
        keys = [response.key for response in standing_responses(self.matter.history)]
        if keys and not self.errors and not any(self.cleaned_data[key] for key in keys):
            self.add_error(keys[0], "Say how at least one response was considered.")


class ConsiderResponses(Step):
    key = responses.CONSIDER
    label, done, button = "Consider the responses", "Responses considered", "Save"
    intro = "The direction sets out each response with your answer, except an outside party’s confidential one."
    form = ConsiderForm
    is_private = after_closing = True

    def leads(self, matter: Matter) -> bool:
        return bool(responses.unconsidered(matter.history))

    def obstacle(self, matter: Matter) -> str:
        ending = matter.history.ending
        waiting = [
            each for each in standing_responses(matter.history) if not ending or each.event.number > ending.number
        ]
        return "" if waiting or responses.unconsidered(matter.history) else "There is no response to consider."


def _withdrawable(matter: Matter, *, own: bool) -> list[Response]:
    ending = matter.history.ending
    current = (each for each in standing_responses(matter.history) if not ending or each.event.number > ending.number)
    return [each for each in current if each.is_licensees == own]


class WithdrawOwnForm(CaseForm):
    own = True

    response = fields.Choice(label="Response")
    reason = fields.Text(label="Reason", rows=2)

    def adapt(self) -> None:
        listed = _withdrawable(self.matter, own=self.own)
        self.offer(
            "response",
            [(each.key, f"{_described(each)}: {Truncator(each.text).chars(60)}") for each in listed],
        )


class WithdrawOwnResponse(Step):
    key = responses.WITHDRAW_RESPONSE
    label, done = "Withdraw a response", "The licensee withdrew a response"
    form: type[WithdrawOwnForm] = WithdrawOwnForm
    side = Side.FILER
    roles: tuple[Role, ...] = FILING_ROLES
    after_closing = True

    def action(self) -> str:
        return responses.WITHDRAW_RESPONSE

    def obstacle(self, matter: Matter) -> str:
        return "" if _withdrawable(matter, own=self.form.own) else "There is no response to withdraw."


class WithdrawOutsideForm(WithdrawOwnForm):
    own = False


class WithdrawOutsideResponse(WithdrawOwnResponse):
    key = "withdraw-outside-response"
    label, done = "Record that an outside party withdrew", "An outside party withdrew a response"
    form = WithdrawOutsideForm
    side, roles = Step.side, Step.roles
    is_private = True
