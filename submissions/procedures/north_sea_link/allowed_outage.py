"""Having an outage specified as an Allowed Outage (SC4.32)."""

from collections.abc import Iterator

from calculations.engine.units import MWH, Value
from calculations.regimes.cap_and_floor import inputs as i
from common import fields
from common.forms import Answers
from submissions.checks import Check, Fact, must
from submissions.forms import CaseForm, amount
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Procedure, Questions
from submissions.procedures.north_sea_link import licence, outage_log
from submissions.procedures.north_sea_link.year_figures import outage_checks


class RequestForm(CaseForm):
    outage = fields.Choice(label="Outage", help_text="From the outage log. If it is not listed, log it first.")
    operator = fields.Choice(
        label="Who caused it",
        help_text="Only an outage caused by a system operator can be allowed. SC4.32(a).",
        choices=[("gb", "The GB System Operator"), ("norway", "The Norwegian System Operator")],
    )
    action = fields.Choice(
        label="What they did",
        choices=[
            ("de-energisation", "De-energised the interconnector, wholly or in part"),
            ("disconnection", "Disconnected it"),
            ("curtailment", "Curtailed it"),
        ],
    )
    value = fields.Quantity(label="Proposed Allowed Outage", suffix="MWh")
    evidence = fields.Text(label="Evidence", help_text="Name the operator’s instructions, and attach them.")

    def adapt(self) -> None:
        self.offer("outage", outage_log.choices(self.matter))


def _room(matter: Matter, *, pending: bool) -> Value:
    reference = matter.answers["outage"]
    room = outage_log.unallowed_mwh(matter, [reference], pending=pending)
    for claim in matter.others(*outage_log.EVENT_CLAIMS, period=matter.period_key):
        if claim.is_granted and reference in outage_log.picked(claim):
            held = outage_log.unallowed_mwh(matter, outage_log.picked(claim), pending=pending)
            room = min(room, max(held - claim.value("value"), 0))
    return room


def _within_outage(matter: Matter, value: Value, *, pending: bool) -> Check:
    room = MWH.show(most := _room(matter, pending=pending))
    return must(
        0 < value <= most,
        "SC4.32",
        met=f"{MWH.show(value)} is within the {room} of this outage that no other case counts.",
        otherwise=f"The value must be above zero and at most the {room} of this outage that no other case counts.",
        field="value",
    )


def _guidance(matter: Matter) -> Iterator[Fact]:
    yield Fact.of(matter.evaluation, i.allowed_outage_mwh(matter.period), "Allowed Outage specified for this year")


class DirectionForm(DecisionForm):
    findings, variable = ("caused_by_operator",), ("value",)

    caused_by_operator = fields.YesNo(label="Was it caused by a system operator?", help_text="SC4.32(a).")


def _values(matter: Matter, answers: Answers) -> Values:
    return {i.allowed_outage_mwh(matter.period): answers["value"]}


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] != Outcome.REFUSED:
        yield _within_outage(matter, amount(answers, "value"), pending=False)
        yield from outage_checks(matter.supposing(_values(matter, answers)), "value")


ALLOWED_OUTAGE = Procedure(
    key="allowed-outage",
    code="ALO",
    name="Allowed Outage",
    noun="request",
    regime=licence.REGIME,
    group=licence.AVAILABILITY,
    paragraph="SC4.32",
    purpose="Have an outage that a system operator caused left out of Actual Availability.",
    form=RequestForm,
    headline=lambda matter: f"{MWH.show(amount(matter.answers, 'value'))} of {matter.answers['outage']}",
    periods=licence.relevant_years,
    bars=licence.once_begun,
    guidance=_guidance,
    checks=lambda matter: [_within_outage(matter, amount(matter.answers, "value"), pending=True)],
    guards=(
        "Only a logged outage, caused by the GB or the Norwegian System Operator (SC4.32(a)).",
        "Refused if it is more than the outage lost that year, less what other cases count (reading C4).",
    ),
    result="MWh of Allowed Outage for the year.",
    questions=Questions("SC4.32"),
    decision=Decision("SC4.32(b)", DirectionForm, values=_values, checks=_direction_checks),
)
