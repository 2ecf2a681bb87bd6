"""A step: who may take it, when, what it asks, and what it does."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from calculations.engine.inputs import InputEntry
from common.errors import Problem
from common.forms import Answers
from parties.models import User
from parties.roles import Role, Side
from submissions.checks import Check
from submissions.forms import CaseForm
from submissions.hooks import Panel
from submissions.matter import Matter
from submissions.models import Event
from submissions.outcomes import Outcome


class Step:
    key: str
    # As an instruction, for its link and its page; and as what happened, for the history.
    label: str
    done: str
    intro = ""
    button = ""
    form: type[CaseForm] = CaseForm
    side = Side.DECIDER
    roles: tuple[Role, ...] = (Role.OFFICER,)
    # Seen only by the decider. It has no legal date, so it cannot be back-dated.
    is_private = False
    takes_files = False
    # It only adds to the file, so it is safe from a page that is out of date.
    ignores_version = False
    # It must be dated no earlier than all that has happened in the case.
    comes_last = False
    # The title of the letter that it is kept as, if it is a notice or a statement.
    letter = ""
    is_prominent = False
    after_closing = False
    # Its page has tables of figures.
    is_wide = False
    # Other steps that its page links to.
    alternatives: tuple[str, ...] = ()

    def __init__(self, paragraph: str = "") -> None:
        self.paragraph = paragraph

    def action(self) -> str:
        return self.key

    def obstacle(self, matter: Matter) -> str:
        """Why the step cannot be taken as things stand, or nothing."""
        return ""

    def personal_obstacle(self, matter: Matter, user: User) -> str:
        """Why this user cannot take it, although their role could."""
        return ""

    def blocker(self, matter: Matter) -> Problem | None:
        history = matter.history
        if history.outcome and not self.after_closing:
            ending = history.ending
            assert ending is not None
            reason = f"The case is closed: {str(Outcome(history.outcome).label).lower()}."
            return Problem(reason, paragraph=ending.data.get("paragraph") or self.paragraph)
        obstacle = self.obstacle(matter)
        return Problem(obstacle, paragraph=self.paragraph) if obstacle else None

    def build_form(self, matter: Matter, answers: Mapping[str, Any] | None = None) -> CaseForm:
        return self.form(matter, answers)

    def is_offered(self, matter: Matter, user: User) -> bool:
        """Whether the case page lists it, given that nothing blocks it."""
        return True

    def leads(self, matter: Matter) -> bool:
        """Whether it is a likely next step, and so is given a button."""
        return self.is_prominent

    def suggested(self, form: CaseForm) -> Answers:
        return form.suggested()

    def is_dated(self) -> bool:
        return not self.is_private

    def effective_date(self, matter: Matter) -> date:
        return matter.on

    def panels(self, matter: Matter) -> Iterable[Panel]:
        """What to show above the form."""
        return ()

    def checks(self, matter: Matter, answers: Answers) -> Iterable[Check]:
        return ()

    def title(self, matter: Matter, answers: Answers) -> str:
        return self.done

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        """What later events and clocks need to know. An `outcome` closes the case."""
        return {}

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any] | None:
        """What it puts in the public register."""
        return None

    def content(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        """Fields of the event that differ from what the form gave."""
        return {}

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        return ()

    def afterwards(self, matter: Matter, event: Event) -> None:
        """Anything else that must commit with the event."""

    def audience(self, matter: Matter, event: Event) -> list[Side]:
        return [] if event.is_private else [self.side.other]

    def leads_to(self, matter: Matter) -> str:
        """The step whose page should come next, if not the case's."""
        return ""
