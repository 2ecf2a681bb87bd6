"""The ICF Methodology (SC10.13-14, reading C14)."""

from collections.abc import Iterator
from datetime import date

from calculations.engine.units import YEARS
from calculations.regimes.cap_and_floor import inputs as i
from common import fields
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, Fact, refuse
from submissions.clocks import actions
from submissions.forms import CaseForm, amount
from submissions.history import History
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Duty, Procedure, Questions
from submissions.procedures.north_sea_link import licence, restatement


class MethodologyForm(CaseForm):
    timescales = fields.Text(label="The payment timescales of the CUSC that apply", help_text="SC10.14(a).")
    method = fields.Text(label="How the Operational Discount Rate is applied to them", help_text="SC10.14(b).", rows=6)
    lag = fields.Quantity(
        label="Proposed payment lag",
        help_text="ICF is compounded at the Operational Discount Rate for this long (reading C14).",
        suffix="years",
        places=4,
        maximum=10,
    )


def _checks(matter: Matter) -> Iterator[Check]:
    for other in matter.others():
        if other.is_open:
            yield refuse(f"{other.case} is still open.", "SC10.13")


class DirectionForm(DecisionForm):
    # The methodology is the licensee's. The Authority approves it or does not.
    outcomes, variable = (Outcome.ACCEPTED, Outcome.REFUSED), ()


def _place(history: History) -> tuple[date, int]:
    return history.of(actions.DIRECT)[0].effective_date, history.case.pk


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    """The lag of the latest direction prevails, so correcting an old approval would bring its lag back."""
    if not matter.history.decision or answers["outcome"] == Outcome.REFUSED:
        return
    for other in matter.others():
        if other.is_granted and _place(other) > _place(matter.history):
            yield refuse(f"The methodology of {other.case} has since been approved in its place.", "SC10.13")


def _duties(matter: Matter) -> Iterator[Duty]:
    if not matter.evaluation.has(i.payment_lag) and not licence.live_cases(matter):
        yield Duty(
            "establish",
            Side.FILER,
            "Establish the ICF Methodology",
            "SC10.13",
            note="As soon as practicable.",
        )


ICF_METHODOLOGY = Procedure(
    key="icf-methodology",
    code="ICF",
    name="ICF Methodology",
    noun="methodology",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="SC10.13-14",
    purpose="Have the method approved by which payments are uplifted for the time that they take.",
    form=MethodologyForm,
    headline=lambda matter: f"A payment lag of {YEARS.show(amount(matter.answers, 'lag'))}",
    guidance=lambda matter: [Fact.of(matter.evaluation, each) for each in (i.ODR, i.payment_lag)],
    checks=_checks,
    guards=("One open at a time.", "Once a later one is approved, a correction cannot approve an earlier one."),
    result="The payment lag for every year, in place of any earlier one.",
    questions=Questions("SC10.13"),
    decision=Decision(
        "SC10.13",
        DirectionForm,
        values=lambda matter, answers: {i.payment_lag: matter.answers["lag"]},
        checks=_direction_checks,
        consequences=lambda matter, answers: restatement.restatements(matter, {i.payment_lag: matter.answers["lag"]}),
    ),
    duties=_duties,
)
