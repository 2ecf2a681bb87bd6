"""What the Post Construction Review and the Opex Reassessment share (reading C10)."""

from collections.abc import Iterator

from common.dates import Months
from parties.roles import Side
from submissions.checks import Check, must
from submissions.clocks import actions
from submissions.clocks.rules import ClockRule, OnRequest
from submissions.matter import Matter
from submissions.procedures.declaration import Duty
from submissions.steps.review import is_confirmed_complete


def review_clocks(*, determine: str, confirm: str) -> tuple[ClockRule, ...]:
    return (
        ClockRule(
            "decision",
            "Determine the values",
            Months(12),
            determine,
            ("C10",),
            starts_on=actions.CONFIRM,
            on_request=OnRequest.PAUSE_UNTIL_CONFIRMED,
        ),
        ClockRule(
            "completeness",
            "Say whether the information is complete",
            Months(3),
            confirm,
            stops_on=actions.ENDINGS | {actions.CONFIRM, actions.REQUEST},
        ),
    )


def confirmed_first(matter: Matter, paragraph: str) -> Check:
    return must(
        is_confirmed_complete(matter),
        paragraph,
        met="The Authority has confirmed that it has all the information.",
        otherwise="The Authority must first confirm that it has all the information.",
    )


def confirmation_owed(matter: Matter, paragraph: str) -> Iterator[Duty]:
    """Once its questions are answered no clock runs against the Authority, so nothing else would prompt it."""
    history = matter.history
    if history.is_open and history.items and not history.open_items and not is_confirmed_complete(matter):
        title = "Say whether the information is now complete"
        yield Duty("confirm-again", Side.DECIDER, title, paragraph, step=actions.CONFIRM)
