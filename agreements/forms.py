"""The form that creates an agreement, and that completes or corrects it later."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.core.validators import RegexValidator

from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.occasions import component
from calculations.regimes.user_commitment.periods import SecurityPeriod
from calculations.regimes.user_commitment.steps import LONGEST_YEARS
from common import fields
from common.formats import long_date, plain
from common.forms import AnswerForm, Answers, Section
from submissions.matter import Values
from submissions.procedures.cusc.wider_form import HIGHEST_ZONE

CATEGORIES = {
    "a": "(a) A directly connected Power Station",
    "b": "(b) An Embedded Power Station with a Bilateral Embedded Generation Agreement",
    "c": "(c) A Distribution System with Distributed Generation",
    "d": "(d) An Interconnector",
}
_FACTORS = ("reuse_factor", "strategic_factor", "distance_factor")
_FLAGS = {"associated_distribution_agreement": "b", "generation_has_bega": "c"}
ELECTION = ("election_date", "elected_amount", "elected_limit")
_PLAIN = ("category", "capacity_mw", "zone", "agreement_date", "charging_date", "connected_by", *ELECTION)


def _factor(label: str) -> fields.Quantity:
    return fields.Quantity(label=label, places=6, maximum=1)


class AgreementForm(AnswerForm):
    name = fields.Line(label="Project")
    site = fields.Line(label="Connection site", required=False)
    category = fields.Choice(label="Category", help_text="Part One 2.", choices=list(CATEGORIES.items()))
    associated_distribution_agreement = fields.YesNo(
        label="For (b): does The Company have an associated agreement with the distributor?", required=False
    )
    generation_has_bega = fields.YesNo(
        label="For (c): does the generation have a Bilateral Embedded Generation Agreement?", required=False
    )
    capacity_mw = fields.Quantity(label="Capacity agreed", suffix="MW", help_text="Before any reduction made here.")
    stages = fields.Table(
        label="Stages in which the capacity comes",
        help_text="They are shown, but the charge is worked out on one capacity and one Charging Date.",
        entry="Stage",
        required=False,
        columns={
            "effective": fields.Date(label="From", required=False),
            "mw": fields.Quantity(label="Total MW by then"),
        },
    )
    zone = fields.Quantity(label="Generation Zone", places=0, minimum=1, maximum=HIGHEST_ZONE, required=False)
    agreement_date = fields.Date(
        label="Date of the Construction Agreement", help_text="For an Offer, the date expected.", required=False
    )
    charging_date = fields.Date(
        label="Charging Date, as first agreed", help_text="A later delay is a case.", required=False
    )
    connected_by = fields.Date(
        label="A date by which it was connected",
        help_text="Only if the Charging Date is long past and not known.",
        required=False,
    )
    works = fields.Table(
        label="Attributable works",
        help_text="Factors are from 0 to 1. Give a shared component the same shared name in every agreement.",
        entry="Component",
        required=False,
        columns={
            "name": fields.Line(label="Name"),
            "cost": fields.Money(label="Estimated capital cost", minimum=0),
            "reuse_factor": _factor("Local Asset Reuse Factor"),
            "strategic_factor": _factor("Strategic Investment Factor"),
            "distance_factor": _factor("Distance Factor"),
            "shared": fields.Line(label="Shared name, if shared", required=False),
        },
    )
    has_no_works = fields.Tick(label="There are no attributable works", required=False)
    spend = fields.Table(
        label="Profile of spend",
        help_text="For the actual basis. List each six-month period in which it rises. Part Two 5.1, 5.5.",
        entry="Period",
        required=False,
        columns={
            "period": fields.Date(label="Period starting"),
            "share": fields.Quantity(label="Per cent spent by its end", suffix="%", maximum=100),
        },
    )
    election_date = fields.Date(label="Date of the election", required=False)
    elected_amount = fields.Quantity(label="Attributable Works Cancellation Amount, £/MW", places=6, required=False)
    elected_limit = fields.Quantity(label="Most that the Pre Trigger Amount can be, £/MW", places=6, required=False)
    company_delay_resets = fields.Tick(
        label="A delay by The Company releases a level that a User’s delay has held",
        help_text="Reading U4.",
        required=False,
    )

    sections = {
        "zone": Section("Zone and dates", "Leave blank what is not known. It is shown as missing, and never guessed."),
        "works": Section("Works"),
        "election_date": Section(
            "It is already on the fixed basis",
            "For an election made before this service was in use. Once recorded it cannot be changed.",
            folded=True,
        ),
        "company_delay_resets": Section("Setting"),
    }

    def clean(self) -> None:
        data = self.cleaned_data
        if any(data.get(name) is not None for name in ELECTION):
            for name in ELECTION:
                self.require(name, f"{self.fields[name].label}: an election needs all three answers.")
        if not self.errors:
            for name, fault in list(self._faults()):
                self.add_error(name, fault)

    def _faults(self) -> Iterator[tuple[str, str]]:
        data = self.cleaned_data
        signed, charging = data["agreement_date"], data["charging_date"]
        if not data["capacity_mw"]:
            yield "capacity_mw", "The capacity must be more than zero."
        if signed and charging and not (signed < charging and charging.year <= signed.year + LONGEST_YEARS):
            yield (
                "charging_date",
                f"The Charging Date must be after the agreement, and within {LONGEST_YEARS} years of it.",
            )
        if data["connected_by"] and charging:
            yield "connected_by", "Leave this blank, since the Charging Date is known."
        if data["has_no_works"] and data["works"]:
            yield "has_no_works", "Clear this, or remove the components."
        starts = [line["period"] for line in data["spend"]]
        for number, start in enumerate(starts, 1):
            if SecurityPeriod.holding(start).start != start or starts.count(start) > 1:
                yield "spend", f"Period {number} must start on 1 April or 1 October, and be listed once."
        shares = [line["share"] for line in sorted(data["spend"], key=lambda line: line["period"])]
        if shares != sorted(shares):
            yield "spend", "The share spent is cumulative, so it cannot fall."
        if signed and starts and min(starts) > signed:
            yield (
                "spend",
                f"Start with the period of the agreement, from {long_date(SecurityPeriod.holding(signed).start)}.",
            )


class NewAgreementForm(AgreementForm):
    code = fields.Line(
        label="Short code",
        help_text="It starts every case reference, and cannot be changed.",
        validators=[RegexValidator(r"\A[A-Za-z][A-Za-z0-9]{1,11}\Z", "use 2 to 12 letters or digits, a letter first.")],
    )
    user = fields.Line(label="User", help_text="Its name. One that is not yet known is added.")

    field_order = ["name", "code", "user"]


class CorrectionForm(AgreementForm):
    reason = fields.Text(
        label="Reason for the change", help_text="The User is told, and sees it beside each value.", rows=2
    )

    sections = {**AgreementForm.sections, "reason": Section("Why")}


def values_from(answers: Answers) -> Values:
    """Only what is known. A missing value has no entry."""
    values = {getattr(i, name): answers[name] for name in _PLAIN if answers.get(name)}
    for name, category in _FLAGS.items():
        if answers.get(name) and answers["category"] == category:
            values[getattr(i, name)] = str(int(answers[name] == "yes"))
    if answers.get("company_delay_resets"):
        values[i.company_delay_resets] = "1"
    if answers.get("works") or answers.get("has_no_works"):
        values[i.components] = str(len(answers["works"]))
    for number, work in enumerate(answers.get("works", ()), 1):
        values |= {getattr(i, name)(component(number)): work[name] for name in ("cost", *_FACTORS)}
    for line in answers.get("spend", ()):
        values[i.spent_share(SecurityPeriod(date.fromisoformat(line["period"])))] = plain(Decimal(line["share"]) / 100)
    return values


def as_typed(details: Answers) -> Answers:
    """An agreement's stored answers, with dates as people write them."""

    def shown(value: object) -> object:
        if isinstance(value, list):
            return [{name: shown(cell) for name, cell in line.items()} for line in value]
        if isinstance(value, str) and re.fullmatch("[0-9]{4}-[0-9]{2}-[0-9]{2}", value):
            return long_date(date.fromisoformat(value))
        return "" if value is None else value

    kept = {name: details[name] for name in AgreementForm.base_fields if details.get(name) is not None}
    return {name: value if name in ("name", "site") else shown(value) for name, value in kept.items()}
