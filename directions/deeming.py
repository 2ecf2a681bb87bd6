"""An outcome that the licence gives when the decider's time runs out (SC7.24, reading C8)."""

from datetime import date

from common.formats import long_date
from common.forms import row
from directions.effects import Effect
from directions.models import Kind
from submissions.clocks import actions
from submissions.models import Case
from submissions.outcomes import Outcome
from submissions.procedures.catalogue import matter_of
from submissions.recording import record_event
from submissions.standing import doubts, expired_deeming_clock


def settle(case: Case, today: date) -> None:
    """The caller holds the licence's lock. However late this runs, the outcome is dated at the expiry."""
    matter = matter_of(case, today)
    expired = expired_deeming_clock(matter, today)
    if not expired or not expired.due or not matter.history.is_open or matter.history.is_being_entered:
        return
    matter, outcome = matter.but(on=expired.due), Outcome(str(expired.outcome))
    approved = outcome is Outcome.DEEMED_APPROVED
    effect = Effect(
        matter, Kind.DEEMED, {"outcome": outcome.value, "value": matter.answers["value"] if approved else "0"}
    )
    why = f"The Authority made no determination by {long_date(expired.due)}"
    why += (
        ", so the value that the licensee proposed applies."
        if approved
        else ", having given notice of insufficiency, so the value is zero."
    )
    record_event(
        matter,
        case,
        action=actions.DEEM,
        title=f"Time ran out: {outcome.label.lower()}",
        answers={**effect.answers, "reasons": why},
        rows=[row("Outcome", str(outcome.label), "outcome"), row("Reasons", why, "reasons")],
        data={
            **effect.stated(),
            "paragraph": expired.rule.paragraph,
            "letter": "Statement of a deemed outcome",
        },
        checks=doubts(matter) if approved else (),
        entries=effect.entries,
    )
