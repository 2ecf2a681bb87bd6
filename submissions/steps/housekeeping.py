"""The decider's own record-keeping."""

from typing import Any

from common import fields
from common.forms import Answers
from parties.access import members
from parties.roles import DECIDING_ROLES, Role
from submissions.clocks import actions
from submissions.forms import CaseForm
from submissions.matter import Matter
from submissions.models import Event
from submissions.notifications import announce
from submissions.steps.base import Step

NOBODY = "nobody"


class NoteForm(CaseForm):
    text = fields.Text(label="Note", rows=6)


class AddNote(Step):
    key = actions.NOTE
    label, done, button = "Add a private note", "Private note", "Save note"
    intro = "Only the Authority’s staff can read it."
    form = NoteForm
    roles = DECIDING_ROLES
    is_private = takes_files = ignores_version = after_closing = True


class AssignForm(CaseForm):
    assignee = fields.Choice(label="Case officer", help_text="Reminders go to them, or to every officer.")

    def adapt(self) -> None:
        officers = members(self.matter.licence.decider_id, Role.OFFICER)
        self.offer("assignee", [*((str(officer.pk), officer.name) for officer in officers), (NOBODY, "Nobody")])

    def suggested(self) -> Answers:
        return {"assignee": str(self.matter.history.assignee_id or NOBODY)}


class Assign(Step):
    key = actions.ASSIGN
    label, done = "Assign", "Assignment changed"
    form = AssignForm
    roles = DECIDING_ROLES
    is_private = ignores_version = True

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"assignee": None if answers["assignee"] == NOBODY else int(answers["assignee"])}

    def afterwards(self, matter: Matter, event: Event) -> None:
        if (assignee := matter.case.assignee_id) not in (None, event.actor_id):
            officers = members(matter.licence.decider_id, Role.OFFICER)
            announce(matter, event, [officer.email for officer in officers if officer.pk == assignee])


class FinishEntering(Step):
    key = actions.FINISH_ENTERING
    label, done = "Finish entering this old case", "The old case has been entered in full"
    intro = (
        "Do this once every past step has been recorded under its true date. From then on the clocks count "
        "as they stand: reminders go out, and any deemed outcome takes effect."
    )
    is_prominent = True

    def is_dated(self) -> bool:
        return False

    def obstacle(self, matter: Matter) -> str:
        return "" if matter.history.is_being_entered else "This is not an old case that is being entered."
