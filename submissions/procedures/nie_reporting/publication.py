"""The licensee's duty to publish a forecast (13.10) or a tax report (13.36), recorded as it is for a return."""

from collections.abc import Iterator

from common.formats import long_date
from common.forms import Answers
from parties.roles import Side
from submissions.matter import Matter
from submissions.procedures.declaration import Duty, Kind
from submissions.procedures.nie_revenue import publication
from submissions.procedures.nie_revenue.publication import RecordPublication


class SpecifyRedactions(publication.SpecifyRedactions):
    intro = "The licensee must then publish the reconciliation with these, even if it has published it already."

    def obstacle(self, matter: Matter) -> str:
        return "This version of the report no longer stands." if matter.history.is_void else ""


class PublicationForm(publication.PublicationForm):
    def adapt(self) -> None:
        self.drop("what", "statements")

    def clean(self) -> None:
        self.not_in_future("published")
        if (day := self.cleaned_data.get("published")) and day < self.matter.received:
            self.add_error("published", f"The date cannot be before it was sent, {long_date(self.matter.received)}.")


class RecordPublished(RecordPublication):
    form = PublicationForm

    def __init__(self, paragraph: str, what: str) -> None:
        super().__init__(paragraph)
        self.what = what

    def obstacle(self, matter: Matter) -> str:
        history = matter.history
        is_published = history.of(self.key, after=history.last(SpecifyRedactions.key))
        return "Nothing in this case is waiting to be published." if is_published or history.is_void else ""

    def title(self, matter: Matter, answers: Answers) -> str:
        return f"Publication recorded under {self.paragraph}"

    def duties(self, matter: Matter) -> Iterator[Duty]:
        if not self.obstacle(matter):
            # While the case is under review, this must not pass the turn to the licensee.
            kind = Kind.REPLY if matter.history.is_open else Kind.DUTY
            title = f"Publish {self.what} for {matter.period.label}"
            yield Duty("publish", Side.FILER, title, self.paragraph, note="On your website.", kind=kind, step=self.key)
