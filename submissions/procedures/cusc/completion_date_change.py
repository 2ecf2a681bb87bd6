"""A delay to the Completion Date, and so to the Charging Date (Part Two 2.4)."""

from collections.abc import Iterator
from datetime import date
from math import inf

from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment import programme as p
from calculations.regimes.user_commitment.periods import Named
from calculations.regimes.user_commitment.steps import LONGEST_YEARS
from common import fields
from common.formats import long_date
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, Fact, must, refuse
from submissions.clocks import actions
from submissions.forms import CaseForm, day_of
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.cusc import agreement
from submissions.procedures.cusc.agreement import shape_of
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Questions

USER = "user"


class ChangeForm(CaseForm):
    cause = fields.Choice(
        label="Who caused it",
        help_text="After the Trigger Date, a User’s delay holds the charge at its level. Part Two 2.4.2-3.",
        choices=[(USER, "The User asked for it"), ("company", "The Company exercised its rights under the agreement")],
    )
    completion = fields.Date(label="Proposed Completion Date")
    charging = fields.Date(label="Proposed Charging Date")
    reason = fields.Text(label="What has changed in the Construction Programme, and why")


def _programme(matter: Matter) -> Iterator[Fact]:
    now = shape_of(matter).programmes[-1]
    held = (p.held_profile, p.held_wider) if matter.evaluation.figure(p.is_held(now)).value else ()
    yield from (
        Fact.of(matter.evaluation, s(now)) for s in (p.programmed_charging_date, p.programmed_trigger_date, *held)
    )


def _is_a_delay(matter: Matter, answers: Answers, on: date) -> Iterator[Check]:
    shape, new = shape_of(matter), day_of(answers, "charging")
    # Delays of one day count in the order of their cases.
    place = (on, matter.case.number if matter.existing else inf)
    later = [each for each in shape.programmes if (each.since, int(each.key[1:])) > place]
    before = shape.programmes[-len(later) - 1]
    was, signed = shape.day_of(p.programmed_charging_date(before)), agreement.signed_on(matter)
    if was is None or signed is None or not signed <= on < was:
        yield refuse("A delay must be made from the agreement’s date and before the Charging Date.", "Part Two 2.4")
        return
    yield must(
        was < new and new.year <= signed.year + LONGEST_YEARS,
        "Part Two 2.4",
        met=f"The Charging Date moves from {long_date(was)} to {long_date(new)}.",
        otherwise=f"The Charging Date must move later than {long_date(was)}, within {LONGEST_YEARS} years of signing.",
        field="charging",
    )
    if later and (following := shape.day_of(p.programmed_charging_date(later[0]))) and new >= following:
        message = f"It must stay before {long_date(following)}, the Charging Date set by {later[0].label}."
        yield refuse(message, "Part Two 2.4", "charging")


def _checks(matter: Matter) -> Iterator[Check]:
    yield from (refuse(f"{each.case} is still open.", "Part Two 2.4") for each in matter.others() if each.is_open)
    yield from _is_a_delay(matter, matter.answers, matter.on)


class AgreementForm(DecisionForm):
    variable = ("cause", "completion", "charging")


def _changed_on(matter: Matter) -> date:
    """A correction does not move the day of the delay."""
    first = next((each for each in matter.history.of(actions.DIRECT) if each.data["directed"]), None)
    return first.effective_date if first else matter.on


def _values(matter: Matter, answers: Answers) -> Values:
    delay = Named(f"d{matter.case.number}", "")
    return {
        i.delay_date(delay): _changed_on(matter).isoformat(),
        i.delay_by_user(delay): str(int(answers["cause"] == USER)),
        i.delayed_charging_date(delay): answers["charging"],
    }


def _decision_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] != Outcome.REFUSED:
        yield from _is_a_delay(matter, answers, _changed_on(matter))


COMPLETION_DATE_CHANGE = agreement.procedure(
    key="completion-date-change",
    code="CDC",
    name="Delay to the Completion Date",
    noun="change",
    group=agreement.CHARGES,
    paragraph="Part Two 2.4",
    purpose="Move the Completion Date and the Charging Date later. Who caused it decides what happens to the charge.",
    form=ChangeForm,
    headline=lambda matter: f"Charging Date of {long_date(day_of(matter.answers, 'charging'))} proposed",
    started_by=(Side.FILER, Side.DECIDER),
    bars=agreement.before_charging,
    guidance=_programme,
    checks=_checks,
    guards=(
        "Refused unless it is made before the Charging Date and moves it later. One is open at a time.",
        "One that is back-dated or corrected cannot overtake a later delay.",
    ),
    result="From the day of the decision, a new Trigger Date, or a charge held at its level (reading U4).",
    questions=Questions("Part Two 2.4"),
    decision=Decision(
        "Part Two 2.4",
        AgreementForm,
        values=_values,
        checks=_decision_checks,
        consequences=lambda matter, answers: _programme(matter.supposing(_values(matter, answers))),
    ),
)
