"""What a modification adds to its case's page."""

from collections.abc import Iterator

from modifications.authority import authority_of
from modifications.listing import Modification
from parties.models import User
from submissions.hooks import Panel
from submissions.matter import Matter
from submissions.procedures.code_modification.procedure import CODE_MODIFICATION
from submissions.procedures.code_modification.progress import Progress


def case_panels(matter: Matter, user: User) -> Iterator[Panel]:
    if matter.procedure is not CODE_MODIFICATION:
        return
    context = {"modification": Modification(Progress.of(matter)), "authority": authority_of(matter.licence.decider_id)}
    yield Panel("modifications/parts/case.html", context)
