"""A second person approving a direction, or sending it back."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from calculations.engine.inputs import InputEntry
from common import fields
from common.forms import Answers
from directions import publications
from directions.effects import Effect, decision_of, proposed_effect
from directions.models import Kind
from directions.preview import preview_panel
from directions.readiness import guards, readiness
from directions.responses import CONSIDER
from parties.access import members
from parties.models import User
from parties.roles import Role, Side
from submissions.checks import Check, refuse
from submissions.clocks import actions
from submissions.filing import raise_case
from submissions.forms import CaseForm
from submissions.hooks import Panel
from submissions.matter import Matter
from submissions.models import Event
from submissions.notifications import announce
from submissions.outcomes import Outcome
from submissions.steps.base import Step
from submissions.versions import reinstate, supersede


def _effect(matter: Matter) -> Effect:
    effect = proposed_effect(matter)
    assert effect is not None
    return effect


def _drafters(matter: Matter) -> set[int | None]:
    return {event.actor_id for event in matter.history.of(actions.DRAFT_DIRECTION, after=matter.history.ending)}


def _approvers(matter: Matter) -> list[User]:
    drafters = _drafters(matter)
    return [person for person in members(matter.licence.decider_id, Role.APPROVER) if person.pk not in drafters]


def _letter_title(effect: Effect) -> str:
    title = decision_of(effect.matter).title if effect.grants else ""
    if title and effect.kind == Kind.CORRECTION:
        return f"{title}, corrected"
    return title or effect.matter.procedure.say(str(Kind(effect.kind).label))


class _OnTheDraft(Step):
    is_private = after_closing = is_prominent = is_wide = True

    def panels(self, matter: Matter) -> Iterable[Panel]:
        return [preview_panel(effect)] if (effect := proposed_effect(matter)) else []

    def obstacle(self, matter: Matter) -> str:
        return "" if matter.history.awaits_approval else "No direction is waiting for approval."


class SendForApproval(_OnTheDraft):
    key = actions.SEND_FOR_APPROVAL
    label, done, button = "Send the draft for approval", "Sent for approval", "Send for approval"
    alternatives = (actions.DRAFT_DIRECTION, actions.RECORD_CONSULTATION, CONSIDER)

    def obstacle(self, matter: Matter) -> str:
        if matter.history.awaits_approval:
            return "The draft has already been sent for approval."
        return "" if matter.history.proposal else "There is no draft direction."

    def checks(self, matter: Matter, answers: Answers) -> Iterable[Check]:
        effect = _effect(matter)
        yield from (*guards(effect), *readiness(effect))
        if not _approvers(matter):
            yield refuse("Nobody can approve it: an approver who did not draft it is needed.", self.paragraph)

    def afterwards(self, matter: Matter, event: Event) -> None:
        announce(matter, event, [person.email for person in _approvers(matter)])


class SendBackForm(CaseForm):
    comment = fields.Text(label="What should change", rows=4)


class SendBack(_OnTheDraft):
    key = actions.SEND_BACK
    label, done, button = "Send the draft back", "Draft sent back", "Send back"
    form = SendBackForm
    roles = (Role.APPROVER,)
    is_prominent = False

    def audience(self, matter: Matter, event: Event) -> list[Side]:
        return [Side.DECIDER]


class Approve(_OnTheDraft):
    key = actions.DIRECT
    label, button = "Approve the direction", "Approve and issue"
    done = "Direction issued"
    intro = "It takes effect as soon as you approve it, and can then be changed only by another direction."
    roles = (Role.APPROVER,)
    is_private, comes_last = False, True
    alternatives = (actions.SEND_BACK,)

    def is_dated(self) -> bool:
        return False

    def effective_date(self, matter: Matter) -> date:
        return _effect(matter).matter.on

    def personal_obstacle(self, matter: Matter, user: User) -> str:
        return "You drafted this direction, so someone else must approve it." if user.pk in _drafters(matter) else ""

    def checks(self, matter: Matter, answers: Answers) -> Iterable[Check]:
        effect = _effect(matter)
        yield from (*guards(effect), *readiness(effect))
        yield from publications.leaks(matter, [effect.answers[name] or "" for name in decision_of(matter).scheduled])

    def title(self, matter: Matter, answers: Answers) -> str:
        effect = _effect(matter)
        if effect.kind == Kind.REVOCATION:
            return "Revoked by direction"
        outcome = "" if effect.outcome == Outcome.DIRECTED else f": {Outcome(effect.outcome).label.lower()}"
        return f"{Kind(effect.kind).label} issued{outcome}"

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        effect, draft = _effect(matter), matter.history.proposal
        assert draft is not None
        data = {**effect.stated(), "letter": _letter_title(effect), "paragraph": draft.data["paragraph"]}
        if effect.earlier_case and effect.grants and not effect.earlier_case.is_void:
            data["supersedes"] = effect.earlier_case.case.reference
        if effect.earlier_case and effect.restores_earlier_case:
            data["reinstates"] = effect.earlier_case.case.reference
        if decision_of(matter).scheduled and effect.grants:
            data["published"] = publications.schedule_entry(matter, draft)
        if decision_of(matter).publishes_filing and effect.grants:
            data["published"] = publications.filing_entry(matter, data["letter"], data["paragraph"])
        return data

    def content(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        draft = matter.history.proposal
        assert draft is not None
        reason = draft.dating_reason if draft.data["is_back_dated"] else ""
        return {"answers": draft.answers, "rows": draft.rows, "dating_reason": reason}

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        return _effect(matter).entries

    def afterwards(self, matter: Matter, event: Event) -> None:
        if reference := event.data.get("supersedes"):
            supersede(reference, by=matter)
        if reference := event.data.get("reinstates"):
            reinstate(reference, after=matter)
        if (opens := decision_of(matter).opens) and (following := opens(matter)):
            raise_case(matter.records, *following, actor=None, today=matter.today, on=event.effective_date)

    def audience(self, matter: Matter, event: Event) -> list[Side]:
        """Both sides are told by the task that recomputes, so that the email has the figures."""
        return []
