"""Ending a case without a direction."""

from collections.abc import Sequence
from typing import Any

from calculations.engine.inputs import InputEntry, Source
from common.formats import listing
from common.forms import Answers
from parties.roles import Role, Side
from submissions.clocks import actions
from submissions.forms import ReasonForm
from submissions.matter import Matter
from submissions.models import Event
from submissions.outcomes import Outcome
from submissions.recording import FILING
from submissions.steps.base import Step
from submissions.versions import reinstate


class Withdraw(Step):
    key = actions.WITHDRAW
    label, done = "Withdraw", "Withdrawn"
    intro = "This closes the case and cannot be undone. Any figures that it supplied stop counting."
    form = ReasonForm
    side, roles = Side.FILER, (Role.SIGNATORY,)
    comes_last = after_closing = True

    def obstacle(self, matter: Matter) -> str:
        history = matter.history
        if matter.started_by != self.side:
            return "Only the side that started a case can withdraw it."
        if paragraph := matter.procedure.irreversible_under:
            return f"It cannot be taken back ({paragraph})."
        # A notice that was merely recorded can be taken back. Anything that was acted on cannot.
        if history.outcome not in ("", Outcome.RECORDED):
            return f"The case is closed: {str(Outcome(history.outcome).label).lower()}."
        if resting := [each.case.reference for each in matter.procedure.relied_on_by(matter)]:
            return f"It cannot be withdrawn, because {listing(resting)} rests on it."
        return matter.procedure.withdrawal_obstacle(matter)

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"outcome": Outcome.WITHDRAWN.value}

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        source = Source(FILING, f"{matter.case} was withdrawn", effective_date=matter.on)
        return matter.records.position.retractions(matter.case.reference, source)

    def audience(self, matter: Matter, event: Event) -> list[Side]:
        return list(Side)

    def afterwards(self, matter: Matter, event: Event) -> None:
        if earlier := matter.history.filing.data.get("supersedes"):
            reinstate(earlier, after=matter)


class Discontinue(Withdraw):
    """The same, for a case that the decider started."""

    key = "discontinue"
    label, done = "Discontinue", "Discontinued"
    side, roles = Side.DECIDER, (Role.OFFICER,)

    def action(self) -> str:
        return actions.WITHDRAW
