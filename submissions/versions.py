"""One case taking the place of another, and giving it back."""

from submissions.clocks import actions
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.catalogue import matter_of
from submissions.recording import record_event


def _earlier(reference: str, later: Matter) -> Matter:
    earlier = matter_of(later.licence.cases.get(reference=reference), later.today)
    return earlier.but(on=later.history.events[-1].effective_date)


def supersede(reference: str, *, by: Matter) -> None:
    earlier = _earlier(reference, by)
    record_event(
        earlier,
        earlier.case,
        action=actions.SUPERSEDE,
        title=f"Superseded by {by.case}",
        data={"outcome": Outcome.SUPERSEDED.value, "was": earlier.history.outcome, "by": by.case.reference},
    )


def reinstate(reference: str, *, after: Matter) -> None:
    earlier = _earlier(reference, after)
    superseding = earlier.history.last(actions.SUPERSEDE)
    assert superseding is not None
    record_event(
        earlier,
        earlier.case,
        action=actions.REINSTATE,
        title=f"Reinstated, because {after.case} no longer stands",
        data={"outcome": superseding.data["was"], "undoes": superseding.number},
    )
