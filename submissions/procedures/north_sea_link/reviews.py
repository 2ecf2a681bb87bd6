"""What the Post Construction Review and the Opex Reassessment share (reading C10)."""

from collections.abc import Iterator
from fractions import Fraction

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Reference
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.partial_periods import WPA_excess, WPA_shortfall
from calculations.regimes.cap_and_floor.payments import ICF_payable
from common.dates import Months
from common.formats import money
from parties.roles import Side
from submissions.checks import Check, Fact, must
from submissions.clocks import actions
from submissions.clocks.rules import ClockRule, OnRequest
from submissions.matter import Matter, Values
from submissions.procedures.declaration import Duty
from submissions.procedures.north_sea_link import licence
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


def restatements(matter: Matter, values: Values) -> Iterator[Fact]:
    """What new levels do to adjustments and assessments that have already been directed."""
    before, after = matter.evaluation, matter.supposing(values).evaluation
    assessed = {each.case.period: each for each in matter.others("period-assessment") if each.is_granted}
    for year in licence.relevant_years(matter):
        if year.closes_period and (assessment := assessed.get(year.period.key)):
            was, now = _both(before, after, ICF_payable(year))
            if was != now:
                label = f"Assessment of {year.period.label} ({assessment.case})"
                yield Fact(label, f"{was} becomes {now}", "SC10.4", "The assessment will need to be corrected.")
        if adjustment := after.value(i.WPA(year)):
            series = WPA_shortfall if adjustment > 0 else WPA_excess
            was, now = _both(before, after, series(year))
            limit = after.figure(series(year)).value
            if was != now and limit is not None:
                over = abs(Fraction(adjustment)) - limit
                verdict = f"now exceeds it by {money(over)}" if over > 0 else "is still within it"
                yield Fact(
                    f"Within Period Adjustment of {money(adjustment)} for {year.label}",
                    f"Its limit of {was} becomes {now}",
                    "SC6.8(b), SC3.4",
                    f"The adjustment {verdict}. It stands, and the end of period assessment settles the difference.",
                )


def _both(before: Evaluation, after: Evaluation, reference: Reference) -> tuple[str, str]:
    return before.figure(reference).shown, after.figure(reference).shown
