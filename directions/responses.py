"""The responses to a case's consultations, as its events record them."""

from dataclasses import dataclass

from parties.roles import Side
from submissions.history import History
from submissions.models import Event

RESPOND, WITHDRAW_RESPONSE, CONSIDER = "respond", "withdraw-response", "consider-responses"


@dataclass(frozen=True)
class Response:
    event: Event
    is_withdrawn: bool
    consideration: str

    @property
    def key(self) -> str:
        return f"response_{self.event.number}"

    @property
    def is_licensees(self) -> bool:
        return self.event.side == Side.FILER

    @property
    def respondent(self) -> str:
        answers = self.event.answers
        return "Licensee" if self.is_licensees else ", ".join(filter(None, (answers["name"], answers["organisation"])))

    @property
    def text(self) -> str:
        return str(self.event.answers["text"])

    @property
    def is_confidential(self) -> bool:
        return bool(self.event.answers["confidential"])


def responses_in(history: History) -> list[Response]:
    withdrawn = {event.answers["response"] for event in history.of(WITHDRAW_RESPONSE)}
    considered = {key: text for event in history.of(CONSIDER) for key, text in event.answers.items() if text}
    return [
        Response(event, key in withdrawn, considered.get(key, ""))
        for event in history.of(RESPOND)
        for key in [f"response_{event.number}"]
    ]


def standing_responses(history: History) -> list[Response]:
    return [response for response in responses_in(history) if not response.is_withdrawn]


def unconsidered(history: History) -> list[Response]:
    return [response for response in standing_responses(history) if not response.consideration]
