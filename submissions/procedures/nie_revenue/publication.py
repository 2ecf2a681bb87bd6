"""The licensee's duties to publish a return itself (13.18, 13.23)."""

from collections.abc import Iterator

from django.core.validators import URLValidator

from common import fields
from common.formats import listing, long_date
from common.forms import Answers
from parties.roles import FILING_ROLES, Side
from submissions.forms import CaseForm
from submissions.history import History
from submissions.matter import Matter
from submissions.procedures.declaration import Duty, Kind
from submissions.steps.base import Step

RIGS, DATA = "13.18", "13.23"
_WHAT = {RIGS: "the RIGs information", DATA: "the data used to calculate the revenue"}
_REDACT, _RECORD = "specify-redactions", "record-publication"


def _unpublished(history: History) -> list[str]:
    """New redactions mean that what was published under 13.18 must be published again."""
    since = {RIGS: history.last(_REDACT), DATA: None}
    return [
        paragraph
        for paragraph in (() if history.is_void else _WHAT)
        if not any(paragraph in event.answers["what"] for event in history.of(_RECORD, after=since[paragraph]))
    ]


def duties_to_publish(matter: Matter) -> Iterator[Duty]:
    history = matter.history
    redactions = history.last(_REDACT)
    notes = {
        RIGS: f"With the redactions specified on {long_date(redactions.effective_date)}."
        if redactions
        else "On your website. Only the Authority can allow redactions.",
        DATA: "On your website and in your accounting statements.",
    }
    # While the return is under review, these must not pass the turn to the licensee.
    kind = Kind.REPLY if history.is_open else Kind.DUTY
    for paragraph in _unpublished(history):
        title = f"Publish {_WHAT[paragraph]} for {matter.period.label}"
        yield Duty(f"publish-{paragraph}", Side.FILER, title, paragraph, note=notes[paragraph], kind=kind, step=_RECORD)


class PublicationForm(CaseForm):
    what = fields.Choices(label="What you have published")
    address = fields.Line(
        label="Its address on your website", max_length=500, validators=[URLValidator(["http", "https"])]
    )
    published = fields.Date(label="Date it was published")
    statements = fields.Line(
        label="Accounting statements that hold the data",
        help_text="Needed for paragraph 13.23. For example, the regulatory accounts for the year, note 4.",
        required=False,
    )

    def adapt(self) -> None:
        outstanding = _unpublished(self.matter.history)
        self.offer("what", [(each, f"{_WHAT[each][0].upper()}{_WHAT[each][1:]} ({each})") for each in outstanding])

    def clean(self) -> None:
        self.not_in_future("published")
        year = self.matter.period
        if (day := self.cleaned_data.get("published")) and day <= year.end:
            self.add_error("published", f"The date must be after the year ended, on {long_date(year.end)}.")
        if DATA in self.cleaned_data.get("what", ()):
            self.require("statements", "Say which accounting statements hold the data (13.23).")


class RecordPublication(Step):
    key = _RECORD
    label, done, button = "Record that you have published it", "Publication recorded", "Record"
    intro = "The Annex has the licensee publish on its own website. This records that it has, and publishes nothing."
    form = PublicationForm
    side, roles = Side.FILER, FILING_ROLES
    after_closing = is_prominent = True

    def obstacle(self, matter: Matter) -> str:
        return "" if _unpublished(matter.history) else "Nothing in this return is waiting to be published."

    def title(self, matter: Matter, answers: Answers) -> str:
        return f"Publication recorded under {listing(answers['what'])}"


class RedactionsForm(CaseForm):
    redactions = fields.Text(
        label="The least redactions that are necessary",
        help_text="Only to protect commercially sensitive information. They replace any specified before.",
    )


class SpecifyRedactions(Step):
    key = _REDACT
    label, done = "Specify redactions", "Redactions specified"
    intro = "The licensee must then publish the RIGs information with these, even if it has published it already."
    form = RedactionsForm
    letter = "Redactions for publication"
    after_closing = True

    def obstacle(self, matter: Matter) -> str:
        return "This version of the return no longer stands." if matter.history.is_void else ""
