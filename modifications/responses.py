"""Responses to a modification's consultation (CMP234 7.2 to 7.4)."""

from datetime import date
from typing import Any

from django.urls import reverse

from common import fields
from common.errors import Refused
from common.formats import count, long_date
from common.forms import AnswerForm, Answers, Row, Section, row
from common.mail import queue_email
from common.today import recording_time
from directions.models import OutsideResponse, Publication
from directions.outsiders import Confirmable, Intake
from modifications.authority import addresses_of_authority, authority_of
from modifications.models import ConfidentialResponse
from submissions.deadlines import review_duties
from submissions.matter import Matter
from submissions.models import Event
from submissions.procedures.catalogue import matter_of
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress
from submissions.recording import record_event

QUESTIONS = ("better", "approach", "route", "comments")
_VIEWS = [("yes", "Yes"), ("no", "No"), ("none", "No view")]


class ResponseQuestions(AnswerForm):
    name = fields.Line(label="Name")
    organisation = fields.Line(label="Organisation", required=False)
    better = fields.Choice(
        label="1. Do you believe that the proposal better facilitates the Applicable CUSC Objectives?", choices=_VIEWS
    )
    reasoning = fields.Text(label="Your reasoning", rows=8)
    approach = fields.Choice(label="2. Do you support the proposed implementation approach?", choices=_VIEWS)
    route = fields.Choice(label="3. Do you agree with the Panel’s decision on self-governance?", choices=_VIEWS)
    comments = fields.Text(label="4. Do you have any other comments?", required=False, rows=6)
    confidential = fields.Tick(
        label="Private & Confidential",
        help_text=(
            "Then only the Authority can read it, so it may influence the Panel less. If not, it is published by "
            "name, whatever its text says. To keep only a part confidential, send that as a second response."
        ),
        required=False,
    )

    sections = {"better": Section("The questions"), "confidential": Section("Publication")}


class PublicResponseForm(Confirmable, ResponseQuestions):
    pass


def respondent(response: Event) -> str:
    who = ", ".join(filter(None, (response.answers["name"], response.answers["organisation"])))
    return f"{who}, {long_date(response.effective_date)}"


def answer_rows(response: Event) -> list[Row]:
    return [each for each in response.rows if each["name"] in (*QUESTIONS, "reasoning")]


def tally(progress: Progress) -> str:
    total, confidential = len(progress.responses), progress.confidential_count
    withheld = f", of which {confidential} {'is' if confidential == 1 else 'are'} confidential" * bool(confidential)
    return f"{count(total, 'response')}{withheld}."


def take_response(matter: Matter, answers: Answers, rows: list[Row]) -> dict[str, Any]:
    """What the case's next event may say about it. A confidential one is put away, and the event has none of it."""
    if not answers["confidential"]:
        return {"title": "Response received", "side": "", "answers": answers, "rows": rows}
    kept = ConfidentialResponse.objects.create(
        case=matter.case, event_number=len(matter.history.events) + 1, received_date=matter.on, rows=rows
    )
    queue_email(
        key=f"confidential:{kept.pk}",
        recipients=addresses_of_authority(matter.licence.decider_id),
        subject=f"Confidential response on {Progress.of(matter).number}",
        template="modification.txt",
        context={"text": "Sign in to read it. Nobody else can.", "path": reverse("confidential-responses")},
        today=matter.today,
    )
    review_duties(matter.records, matter.today)
    return {"title": "Confidential response received", "side": "", "answers": {"confidential": True}, "rows": []}


class ModificationIntake(Intake):
    """It reads the closing date from the case, so a holiday counts from the moment that it is added."""

    form = PublicResponseForm

    def _progress(self, publication: Publication, today: date) -> Progress:
        return Progress.of(matter_of(publication.case, today))

    def is_open(self, publication: Publication, today: date) -> bool:
        if publication.closes_date is None:
            return False
        progress = self._progress(publication, today)
        return progress.history.is_open and progress.is_in_time(recording_time(today))

    def closing(self, publication: Publication, today: date) -> str:
        closes = publication.closes_date and self._progress(publication, today).responses_close
        return f"5pm on {long_date(closes)}" if closes else ""

    def refusal(self, publication: Publication, today: date) -> str:
        if publication.closes_date is None:
            return super().refusal(publication, today)
        if not publication.case.is_open:
            return "This is not open for responses. The proposal has ended."
        return f"This is not open for responses. It closed at {self.closing(publication, today)}."

    def reader(self, response: OutsideResponse) -> str:
        return "the Authority" if response.answers["confidential"] else "the Code Administrator"

    def fate(self, response: OutsideResponse) -> str:
        if not response.answers["confidential"]:
            return "It will be published in the report to the Panel."
        if authority_of(response.publication.case.licence.decider_id):
            return "Only the Authority can read it."
        return "It is being kept for the Authority, which has yet to be given access. Nobody else can read it."

    def shown(self, response: OutsideResponse) -> list[Row]:
        # A mistyped address would hand the link to a stranger.
        withheld = [row("Private & Confidential", "It is not repeated here, in case someone else has this link.")]
        return withheld if response.answers["confidential"] else super().shown(response)

    def receive(self, matter: Matter, response: OutsideResponse) -> Matter:
        if not matter.history.is_open or Progress.of(matter).vote:
            raise Refused("The Panel has voted, or the proposal has ended, since you sent your response.")
        content = take_response(matter, response.answers, response.rows)
        return record_event(matter, matter.case, action=acts.RESPONSE, **content)
