"""Marking and ruling on what is confidential, and publishing the rest."""

from collections.abc import Iterator
from typing import Any

from common import fields
from common.formats import listing, long_date
from common.forms import Answers, Row, row
from directions import confidentiality, publications
from directions.confidentiality import REJECTED, UPHELD, claimed, parts_of
from directions.effects import decision_of
from directions.letter_content import response_rows, section
from directions.models import Publication
from directions.responses import standing_responses
from parties.roles import FILING_ROLES, Side
from submissions.checks import Check, refuse
from submissions.confidentiality import FILES_PART, MARKED
from submissions.forms import CaseForm
from submissions.matter import Matter
from submissions.models import Event
from submissions.steps.base import Step

_VALUES, _RESPONSES = "values", "responses"


class _Undated(Step):
    after_closing = True

    def is_dated(self) -> bool:
        return False


class MarkForm(CaseForm):
    confidential = fields.Choices(label="Parts that are confidential")
    confidential_reason = fields.Text(label="Whose interests disclosure would harm, and how")

    def adapt(self) -> None:
        self.offer(MARKED, [(part.name, part.label) for part in parts_of(self.matter.history) if not part.status])


class MarkConfidential(Step):
    key = confidentiality.MARK
    label, done = "Mark parts as confidential", "Parts marked as confidential"
    intro = "Nothing is public unless the Authority publishes it. It must rule on a marked part first."
    form = MarkForm
    side, roles = Side.FILER, FILING_ROLES
    after_closing = True

    def obstacle(self, matter: Matter) -> str:
        if matter.started_by != Side.FILER:
            return "The licensee filed nothing in this case."
        return "" if any(not part.status for part in parts_of(matter.history)) else "Every part has been marked."


class RulingForm(CaseForm):
    reasons = fields.Text(label="Reasons", help_text="Weigh the harm of disclosure against others’ need to assess it.")

    def adapt(self) -> None:
        history = self.matter.history
        asked = [part for part in parts_of(history) if part.status == confidentiality.CLAIMED]
        options = [(UPHELD, "Confidential: withhold it"), (REJECTED, "Not confidential: it may be published")]
        for part in asked:
            self.put(f"part_{part.name}", fields.Choice(label=part.label, help_text=part.text, choices=options))
        self.order_fields([f"part_{part.name}" for part in asked])


class RuleOnConfidentiality(_Undated):
    key = confidentiality.RULE
    label, done, button = "Rule on confidentiality", "Ruling on confidentiality", "Make the ruling"
    intro = "Anything already published that holds a part which you uphold is withdrawn from the register."
    letter = "Ruling on confidentiality"
    form = RulingForm
    is_prominent = True

    def obstacle(self, matter: Matter) -> str:
        return "" if claimed(matter.history) else "No claim of confidentiality is waiting for a ruling."

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        parts = claimed(matter.history)
        upheld = [part for part in parts if answers[f"part_{part.name}"] == UPHELD]
        exposed = [event.number for event in publications.live(matter.history) if publications.exposes(event, upheld)]
        return {
            "rulings": {part.name: answers[f"part_{part.name}"] for part in parts},
            "unpublishes": exposed,
        }


def _subject(matter: Matter) -> Event:
    return matter.history.decision or matter.history.filing


def _publishable(matter: Matter) -> dict[str, tuple[str, list[Row]]]:
    """Each part that may be published, by key: its heading in the published version, and its rows."""
    history, decision = matter.history, matter.history.decision
    parts = parts_of(history)
    withheld = {part.name for part in parts if part.is_withheld}
    found: dict[str, tuple[str, list[Row]]] = {}
    if decision:
        # A direction repeats some of the filing's answers under the same names.
        repeated = withheld & set(decision.answers)
        for each in decision.rows:
            if each["name"] not in (*repeated, "reasons"):
                found[f"direction.{each['name']}"] = ("Findings", [each])
        if decision.data["directed"] and not repeated:
            found[_VALUES] = ("Values directed", decision.data["directed"])
        if open_responses := [each for each in standing_responses(history) if not each.is_confidential]:
            found[_RESPONSES] = ("Responses, and how they were considered", response_rows(open_responses))
    for part in parts:
        if not part.is_withheld:
            found[f"filing.{part.name}"] = (
                f"From the {matter.procedure.noun}",
                [row(part.label, part.text, part.name)],
            )
    return found


class PublishForm(CaseForm):
    parts = fields.Choices(label="What to publish", help_text="Parts ruled confidential are not listed.")
    reasons = fields.Text(
        label="Reasons, as they will be published",
        help_text="Take out anything that reveals a confidential part.",
        rows=8,
    )

    def adapt(self) -> None:
        named = {
            key: heading if "." not in key else f"{heading}: {rows[0]['label']}"
            for key, (heading, rows) in _publishable(self.matter).items()
        }
        self.offer("parts", list(named.items()))
        if not self.matter.history.decision:
            self.drop("reasons")
        else:
            self.fields["parts"].required = False

    def suggested(self) -> Answers:
        decision = self.matter.history.decision
        own = [key for key in _publishable(self.matter) if not key.startswith("filing.")]
        return {"parts": own, "reasons": decision.answers["reasons"]} if decision else {}


def _sections(matter: Matter, answers: Answers) -> list[dict[str, Any]]:
    grouped: dict[str, list[Row]] = {}
    for key, (heading, rows) in _publishable(matter).items():
        if key in answers["parts"]:
            grouped.setdefault(heading, []).extend(rows)
    reasons = [section("Reasons", [row("", answers["reasons"])])] if answers.get("reasons") else []
    decision = matter.history.decision
    operative = [section("Decision", [row("", decision.data["operative"])])] if decision else []
    return [*operative, *(section(heading, rows) for heading, rows in grouped.items()), *reasons]


class Publish(_Undated):
    key = "publish"
    label, done, button = "Publish", "Published in the register", "Publish"
    intro = "Anyone can read what you choose here, without signing in. Nothing else in the case becomes public."
    form = PublishForm

    def leads(self, matter: Matter) -> bool:
        return bool(matter.history.decision and decision_of(matter).published_under)

    def obstacle(self, matter: Matter) -> str:
        history = matter.history
        if history.is_void or not (history.decision or decision_of(matter).published_under):
            return "There is no direction to publish."
        if waiting := claimed(history):
            return f"Rule first on the claim that this is confidential: {listing(part.label for part in waiting)}."
        if publications.is_published(history, _subject(matter)):
            return "It has been published. To change what is public, withdraw that and publish again."
        return ""

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        texts = [each["text"] for group in _sections(matter, answers) for each in group["rows"]]
        yield from publications.leaks(matter, texts)

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any]:
        subject, is_direction = _subject(matter), matter.history.decision is not None
        names = [key.partition(".")[2] for key in answers["parts"] if "." in key]
        if _VALUES in answers["parts"]:
            names += [name for name in subject.answers if name in matter.answers]
        return publications.entry(
            matter,
            Publication.Type.DIRECTION if is_direction else Publication.Type.NOTICE,
            subject.data["letter"] if is_direction else matter.procedure.noun.capitalize(),
            subject.data["paragraph"],
            _sections(matter, answers),
            subject=subject,
            parts=names,
            files=matter.history.filing.files if f"filing.{FILES_PART}" in answers["parts"] else [],
        )


class UnpublishForm(CaseForm):
    publication = fields.Choice(label="Publication")
    reason = fields.Text(label="Reason", rows=2)

    def adapt(self) -> None:
        live = publications.live(self.matter.history)
        self.offer(
            "publication",
            [(str(e.number), f"{e.data['published']['title']}, {long_date(e.effective_date)}") for e in live],
        )


class Unpublish(_Undated):
    key = "withdraw-publication"
    label, done = "Withdraw a publication", "Publication withdrawn"
    intro = "Its page, its letter and its files stop being reachable at once, and it leaves the search and the feed."
    form = UnpublishForm

    def obstacle(self, matter: Matter) -> str:
        return "" if publications.live(matter.history) else "Nothing from this case is in the register."

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        current = matter.history.open_consultation(matter.today)
        if current and str(current.number) == answers["publication"]:
            yield refuse(
                "That consultation is still open. Withdraw the consultation itself.",
                self.paragraph,
                "publication",
            )

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"unpublishes": [int(answers["publication"])]}


STEPS = (RuleOnConfidentiality, Publish, Unpublish, MarkConfidential)
