"""Drafting a direction, a correction of one, or a revocation."""

from collections.abc import Iterable, Mapping
from typing import Any

from common import fields
from common.errors import Problem
from common.forms import Answers, Section
from directions.effects import Effect, decision_of
from directions.models import Kind
from directions.readiness import guards
from submissions.checks import Check, refusals
from submissions.clocks import actions
from submissions.forms import DATING_REASON, TRUE_DATE, CaseForm
from submissions.hooks import Panel
from submissions.matter import Matter
from submissions.models import Event
from submissions.outcomes import Outcome
from submissions.procedures.declaration import Revocation
from submissions.showing import showing
from submissions.steps.base import Step
from submissions.steps.consent import Consent


class DraftDirection(Step):
    key = actions.DRAFT_DIRECTION
    label, done, button = "Draft the direction", "Direction drafted", "Save and see its effect"
    intro = "Only the Authority can see a draft. Someone else must approve it."
    kind = Kind.DIRECTION
    is_private = comes_last = is_prominent = True

    def action(self) -> str:
        return actions.DRAFT_DIRECTION

    def is_dated(self) -> bool:
        return True

    def leads(self, matter: Matter) -> bool:
        return self.is_prominent and matter.history.proposal is None

    def blocker(self, matter: Matter) -> Problem | None:
        return super().blocker(matter) or next(iter(refusals(decision_of(matter).bars(matter))), None)

    def build_form(self, matter: Matter, answers: Mapping[str, Any] | None = None) -> CaseForm:
        return decision_of(matter).form(matter, answers)

    def suggested(self, form: CaseForm) -> Answers:
        history = form.matter.history
        draft = history.proposal
        if draft and draft.data["kind"] == self.kind:
            dating = {TRUE_DATE: str(draft.effective_date), DATING_REASON: draft.dating_reason}
            return {**_retyped(draft, form), **(dating if draft.data["is_back_dated"] else {})}
        if history.decision and self.kind == Kind.CORRECTION:
            return {**_retyped(history.decision, form), "correction": ""}
        return form.suggested()

    def panels(self, matter: Matter) -> Iterable[Panel]:
        return [Panel("submissions/parts/bearing.html", showing(matter).context)]

    def checks(self, matter: Matter, answers: Answers) -> Iterable[Check]:
        return guards(Effect(matter, self.kind, answers))

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"kind": self.kind.value, "is_back_dated": matter.on < matter.today}

    def leads_to(self, matter: Matter) -> str:
        return actions.SEND_FOR_APPROVAL


def _retyped(event: Event, form: CaseForm) -> Answers:
    """Values that were only carried over from the filing are not put back as if they had been typed."""
    carried = getattr(form, "variable", ()) if event.answers.get("outcome") != Outcome.VARIED else ()
    return {name: answer for name, answer in event.answers.items() if name in form.fields and name not in carried}


class DraftCorrection(DraftDirection):
    key = "draft-correction"
    label, done = "Draft a correction", "Correction drafted"
    intro = (
        "The direction stays on record, and a new one replaces it. Changing anything but the reasons needs the "
        "same consultation as the direction did."
    )
    kind = Kind.CORRECTION
    after_closing, is_prominent = True, False

    def obstacle(self, matter: Matter) -> str:
        history = matter.history
        made = history.decision is not None and history.decision.action == actions.DIRECT
        return (
            ""
            if made and not history.is_void and history.outcome != Outcome.REVOKED
            else "There is no direction to correct."
        )

    def build_form(self, matter: Matter, answers: Mapping[str, Any] | None = None) -> CaseForm:
        form = super().build_form(matter, answers)
        form.put(
            "correction",
            fields.Text(label="What was wrong with it", rows=3),
            Section("Correction"),
        )
        return form


class RevocationForm(CaseForm):
    reasons = fields.Text(label="Reasons", help_text="The licensee reads these.", rows=8)


class DraftRevocation(DraftDirection):
    key = "draft-revocation"
    done = "Revocation drafted"
    intro = "Once someone else approves this, what the direction gave stops counting."
    kind = Kind.REVOCATION
    after_closing, is_prominent = True, False

    def __init__(self, revocation: Revocation) -> None:
        super().__init__(revocation.paragraph)
        self.label = revocation.label

    def obstacle(self, matter: Matter) -> str:
        return "" if matter.history.is_granted else "Nothing has been granted, so there is nothing to revoke."

    def build_form(self, matter: Matter, answers: Mapping[str, Any] | None = None) -> CaseForm:
        return RevocationForm(matter, answers)


class ConsentToRevocation(Consent):
    label, done = "Consent to revocation", "The licensee consents to revocation"
    intro = "This lets the Authority revoke or change the approved value, once it has consulted."
    after_closing = True

    def obstacle(self, matter: Matter) -> str:
        return super().obstacle(matter) if matter.history.is_granted else "No value has been approved."


class DiscardDraft(Step):
    key = actions.DISCARD_DIRECTION
    label, done = "Discard the draft", "Draft discarded"
    intro = "Its text stays in the history, where only the Authority can see it."
    is_private = after_closing = True

    def obstacle(self, matter: Matter) -> str:
        return "" if matter.history.proposal else "There is no draft."
