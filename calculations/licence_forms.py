"""The forms that set a licence up from a preset, and correct its values later."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.core.validators import RegexValidator

from calculations.engine import units
from calculations.engine.terms import Reference
from calculations.regimes.cap_and_floor import inputs as i
from common import fields
from common.formats import long_date, plain
from common.forms import AnswerForm, Answers, Section
from common.parsing import parse_date
from parties.models import Organisation


def field_for(reference: Any, hint: str = "", **options: Any) -> forms.Field:
    """The question that asks for an input, worded from the term's own declaration."""
    term = reference.term
    label = f"{term.name} ({term.symbol})" if term.symbol.isupper() else term.name
    options = {"label": label, "help_text": f"{hint} {term.paragraph}.".strip(), **options}
    match term.unit:
        case units.POUNDS | units.REAL_POUNDS:
            return fields.Money(**options)
        case units.DATE:
            return fields.Date(**options)
        case units.FLAG:
            return fields.Tick(**options)
        case units.RATE:
            return fields.Quantity(suffix="%", places=6, maximum=100, **options)
        case units.INDEX:
            return fields.Quantity(**{"places": 6, **options})
    return fields.Quantity(suffix=term.unit.name, **options)


class ValuesForm(AnswerForm):
    """Each field that is named after an input becomes an entry in the ledger."""

    floor_start_date = field_for(i.floor_start_date, "Until it is given there is no floor.", required=False)
    full_commissioning_date = field_for(i.full_commissioning_date, required=False)
    cap_start_date = field_for(i.cap_start_date, "Only if specified in writing.", required=False)
    PCAC = field_for(i.PCAC, "In base-year prices. Enter 0 if it was determined as nil.", required=False)
    PCAF = field_for(i.PCAF, "In base-year prices.", required=False)
    BNCOA = field_for(i.BNCOA, "In base-year prices.", required=False, minimum=0)

    return_due_months = field_for(
        i.return_due_months, help_text="From the end of each Relevant Year.", places=0, minimum=1, maximum=24
    )
    payment_lag = field_for(i.payment_lag, "From the approved ICF Methodology.", required=False, maximum=10)
    literal_discount_rate = field_for(
        i.literal_discount_rate,
        "This gives discount rates well over 100% (reading C2).",
        label="Read the discount rate formula literally",
        required=False,
    )

    regime_start_date = field_for(i.regime_start_date)
    PCL = field_for(i.PCL, "A year, in base-year prices.")
    PFL = field_for(i.PFL, "A year, in base-year prices.")
    base_index = field_for(i.base_index)
    ODR = field_for(i.ODR)
    RC = field_for(i.RC)
    target_share = field_for(i.target_share)
    minimum_share = field_for(i.minimum_share)
    incentive_band = field_for(i.incentive_band)
    event_share = field_for(i.event_share)

    sections = {
        "floor_start_date": Section(
            "Values already determined",
            "Leave blank what the Authority has not determined. Figures that need it are marked provisional.",
        ),
        "return_due_months": Section("Settings"),
        "regime_start_date": Section(
            "Constants stated in the licence", "Change these only if the licence says otherwise.", folded=True
        ),
    }


VALUES: dict[str, Reference] = {name: getattr(i, name) for name in ValuesForm.base_fields}


def answers_from(values: Mapping[str, str]) -> Answers:
    """Ledger text as a form shows it."""
    answers: Answers = {}
    for symbol, text in values.items():
        match VALUES[symbol].term.unit:
            case units.DATE:
                answers[symbol] = long_date(parse_date(text))
            case units.FLAG:
                answers[symbol] = text == "1"
            case unit:
                number = Decimal(text) * (100 if unit is units.RATE else 1)
                answers[symbol] = f"{Decimal(plain(number)):,f}"
    return answers


def values_from(answers: Answers) -> dict[str, str]:
    """Valid answers as ledger text, in which empty means that there is no value."""
    values = {}
    for symbol, reference in VALUES.items():
        answer = answers[symbol]
        if reference.term.unit is units.RATE:
            answer = plain(Decimal(answer) / 100)
        values[symbol] = "1" if answer is True else answer or ""
    return values


class SetUpForm(ValuesForm):
    name = fields.Line(label="Name of the licence")
    code = fields.Line(
        label="Short code",
        help_text="It starts every case reference, as in NSL-WPA-0001, and cannot be changed.",
        validators=[RegexValidator(r"\A[A-Za-z][A-Za-z0-9]{1,9}\Z", "use 2 to 10 letters or digits, a letter first.")],
    )
    licensee = forms.ChoiceField(label="Licensee", required=False)
    new_licensee = fields.Line(label="Name of the new licensee", required=False)
    reason = fields.Text(
        label="Where these values come from",
        help_text="Name the decisions or letters. The licensee sees this beside each value.",
        required=False,
        rows=2,
    )

    field_order = ["name", "code", "licensee", "new_licensee", *list(VALUES)[:6], "reason"]

    def __init__(self, decider: Organisation, answers: Mapping[str, Any] | None = None) -> None:
        super().__init__(answers)
        choices = [(str(filer.pk), filer.name) for filer in decider.sponsored.all()]
        self.fields["licensee"] = fields.Choice(label="Licensee", choices=[*choices, ("new", "A new licensee")])

    def clean(self) -> None:
        if self.cleaned_data.get("licensee") == "new":
            self.require("new_licensee", "Give the name of the new licensee, or choose one that is listed.")
        elif self.cleaned_data.get("licensee") and self.cleaned_data.get("new_licensee"):
            self.add_error("new_licensee", "Clear this name, or choose 'A new licensee'.")


class CorrectionForm(ValuesForm):
    reason = fields.Text(
        label="Reason for the change",
        help_text="Name the decision or letter. The licensee is told, and sees this beside each changed value.",
        rows=2,
    )

    sections = {**ValuesForm.sections, "reason": Section("Why")}
