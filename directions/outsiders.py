"""Responses from people with no account: taken, confirmed by email, and limited in number."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from django import forms
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac

from common.errors import Refused, Throttled
from common.formats import long_date
from common.forms import AnswerForm, Row
from common.locks import take_named_lock
from common.wording import say
from directions import register
from directions.models import OutsideResponse, Publication
from directions.responses import RESPOND
from directions.steps.responding import OutsiderQuestions, outsiders_event
from parties import emailed_links
from parties.roles import Side
from parties.tokens import hash_of, new_secret
from submissions.matter import Matter
from submissions.notifications import announce, recipients
from submissions.procedures.catalogue import matter_of
from submissions.recording import record_event, take_licence

HOURS_TO_CONFIRM = 48
MOST_AN_HOUR_FOR_AN_ADDRESS, MOST_AN_HOUR_FROM_A_SENDER = 3, 10


class Confirmable(AnswerForm):
    email = forms.EmailField(
        label="Email address",
        help_text="We send a link to confirm it. It is not shown to anyone.",
        max_length=254,
    )

    field_order = ["name", "organisation", "email"]


class PublicResponseForm(Confirmable, OutsiderQuestions):
    pass


class Intake:
    """What a procedure's public consultations ask, when they close, and where a response goes."""

    form: type[Confirmable] = PublicResponseForm

    def is_open(self, publication: Publication, today: date) -> bool:
        return publication.takes_responses_on(today)

    def closing(self, publication: Publication, today: date) -> str:
        """When it closes, or closed. Nothing if it is not a consultation."""
        return f"the end of {long_date(publication.closes_date)}" if publication.closes_date else ""

    def refusal(self, publication: Publication, today: date) -> str:
        closed = f" It closed on {long_date(publication.closes_date)}." if publication.closes_date else ""
        return f"This is not open for responses.{closed}"

    def reader(self, response: OutsideResponse) -> str:
        return say(response.publication.case.licence.family, "the Authority")

    def fate(self, response: OutsideResponse) -> str:
        return say(response.publication.case.licence.family, "The Authority must consider it before it decides.")

    def shown(self, response: OutsideResponse) -> list[Row]:
        """To whoever holds the link in the email."""
        return list(response.rows)

    def receive(self, matter: Matter, response: OutsideResponse) -> Matter:
        """Add a confirmed response to its case, which is locked."""
        if not matter.history.open_consultation(response.sent_date):
            raise Refused("The case has ended since you sent your response, so it can no longer be considered.")
        content = {**outsiders_event(response.answers), "answers": response.answers, "rows": response.rows}
        return record_event(matter, matter.case, action=RESPOND, **content)


# By procedure. The packages above this one add to it when Django starts.
INTAKES: dict[str, Intake] = {}


def intake_of(publication: Publication) -> Intake:
    return INTAKES.get(publication.case.procedure, Intake())


@transaction.atomic
def respond(*, slug: str, answers: Mapping[str, Any], sender: str, today: date) -> OutsideResponse:
    """`sender` is the network address, of which only a keyed hash is kept."""
    publication = register.publication(slug)
    intake = intake_of(publication)
    if not intake.is_open(publication, today):
        raise Refused(intake.refusal(publication, today))
    form = intake.form(answers)
    valid = form.validated()
    email, sender_hash = (
        valid.pop("email").lower(),
        salted_hmac("response sender", sender, algorithm="sha256").hexdigest(),
    )
    take_named_lock("outside responses")
    recent = OutsideResponse.objects.filter(sent_at__gt=timezone.now() - timedelta(hours=1))
    if (
        recent.filter(email=email).count() >= MOST_AN_HOUR_FOR_AN_ADDRESS
        or recent.filter(sender_hash=sender_hash).count() >= MOST_AN_HOUR_FROM_A_SENDER
    ):
        raise Throttled("Too many responses have come from you in the last hour. Keep a copy, and send it again later.")
    secret = new_secret()
    response = OutsideResponse.objects.create(
        publication=publication,
        email=email,
        answers=valid,
        rows=form.rows(without=["email"]),
        token_hash=hash_of(secret),
        sender_hash=sender_hash,
        sent_date=today,
        sent_at=timezone.now(),
    )
    # The email repeats nothing that was typed, so it cannot carry a stranger's words to someone else.
    emailed_links.send(
        token_hash=response.token_hash,
        expires_at=response.sent_at + timedelta(hours=HOURS_TO_CONFIRM),
        key=f"response:{response.pk}",
        recipient=email,
        subject="Confirm your response to a consultation",
        template="confirm_response.txt",
        context={
            "publication": publication,
            "path": reverse("confirm-response", args=[secret]),
            "hours": HOURS_TO_CONFIRM,
        },
        today=today,
    )
    return response


def response_with(secret: str) -> OutsideResponse:
    responses = OutsideResponse.objects.filter(publication__withdrawn_date=None)
    return get_object_or_404(responses.select_related("publication__case__licence"), token_hash=hash_of(secret))


@transaction.atomic
def confirm(*, secret: str, today: date) -> OutsideResponse:
    """A response that was sent in time is in time, even if the period has closed before it is confirmed."""
    take_licence(response_with(secret).publication.case.licence, today)
    response = response_with(secret)
    if response.event_id:
        return response
    if timezone.now() > response.sent_at + timedelta(hours=HOURS_TO_CONFIRM):
        raise Refused(
            f"The link worked for {HOURS_TO_CONFIRM} hours. If the consultation is open, send your response again."
        )
    matter = matter_of(response.publication.case, today).but(on=response.sent_date)
    after = intake_of(response.publication).receive(matter, response)
    response.event = event = after.history.events[-1]
    response.save(update_fields=["event"])
    announce(after, event, recipients(after.licence, Side.DECIDER, after.case))
    return response
