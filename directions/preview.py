"""A draft direction as the decider sees it before it is made."""

from django.http import Http404
from django.urls import reverse

from calculations.engine.evaluation import Unavailable
from calculations.figures import Change, headlines
from directions.effects import Effect, proposed_effect
from directions.models import Kind
from directions.readiness import guards, readiness
from directions.responses import standing_responses
from parties.models import User
from submissions.checks import Check
from submissions.hooks import Panel
from submissions.matter import Matter


class Preview:
    def __init__(self, effect: Effect) -> None:
        case = effect.matter.case
        self.effect, self.draft, self.kind = (
            effect,
            effect.matter.history.proposal,
            effect.matter.procedure.say(str(Kind(effect.kind).label)),
        )
        self.checks: list[Check] = [*guards(effect), *readiness(effect)]
        self.responses = standing_responses(effect.matter.history)
        before, after = (
            reverse(name, args=[case, "-"]).removesuffix("-/") for name in ("case-working", "preview-working")
        )
        self.tables, self.figures_url = effect.tables(), after
        try:
            self.changes: list[Change] = effect.changes(before, after)
            self.directed, self.consequences = effect.directed, effect.consequences
        except Unavailable:
            # A guard above says what is missing.
            self.changes, self.directed, self.consequences = [], [], []
        self.headlines = headlines(self.changes, effect.matter.records.position.regime)


def preview_panel(effect: Effect) -> Panel:
    return Panel("directions/parts/preview.html", {"preview": Preview(effect)})


def effect_for(user: User, matter: Matter) -> Effect:
    """To a filer, a draft does not exist."""
    if not user.is_decider or (effect := proposed_effect(matter)) is None:
        raise Http404
    return effect
