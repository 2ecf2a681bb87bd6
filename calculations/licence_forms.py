"""The forms that set a licence up from a preset, and correct its values later."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.core.validators import RegexValidator

from calculations.engine import units
from calculations.engine.terms import Reference
from common import fields
from common.formats import long_date, plain
from common.forms import AnswerForm, Answers, Section
from common.parsing import parse_date
from common.wording import Family
from parties.models import Organisation


def field_for(reference: Any, hint: str = "", **options: Any) -> forms.Field:
    """The question that asks for an input, worded from the term's own declaration."""
    field = _question(reference, hint, options)
    vars(field)["reference"] = reference
    return field


def _question(reference: Any, hint: str, options: dict[str, Any]) -> forms.Field:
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
        case units.INDEX | units.FACTOR:
            return fields.Quantity(**{"places": 6, **options})
    return fields.Quantity(suffix=term.unit.name, **options)


class ValuesForm(AnswerForm):
    """Each question made by `field_for`, and named after its input, becomes an entry in the ledger."""

    @classmethod
    def inputs(cls) -> dict[str, Reference]:
        return {name: vars(field)["reference"] for name, field in cls.base_fields.items() if "reference" in vars(field)}

    @classmethod
    def answers_from(cls, values: Mapping[str, str]) -> Answers:
        """Ledger text as the form shows it."""
        inputs = cls.inputs()
        return {symbol: _as_typed(inputs[symbol], text) for symbol, text in values.items() if symbol in inputs}

    @classmethod
    def values_from(cls, answers: Answers) -> dict[str, str]:
        """Valid answers as ledger text, in which empty means that there is no value."""
        values = {}
        for symbol, reference in cls.inputs().items():
            answer = answers[symbol]
            if reference.term.unit is units.RATE and answer:
                answer = plain(Decimal(answer) / 100)
            values[symbol] = "1" if answer is True else answer or ""
        return values


def _as_typed(reference: Reference, text: str) -> str | bool:
    match reference.term.unit:
        case units.DATE:
            return long_date(parse_date(text))
        case units.FLAG:
            return text == "1"
        case unit:
            return f"{Decimal(plain(Decimal(text) * (100 if unit is units.RATE else 1))):,f}"


class SetUpForm(ValuesForm):
    name = fields.Line(label="Name")
    code = fields.Line(
        label="Short code",
        help_text="It starts every case reference, as in NSL-WPA-0001, and cannot be changed.",
        validators=[RegexValidator(r"\A[A-Za-z][A-Za-z0-9]{1,9}\Z", "use 2 to 10 letters or digits, a letter first.")],
    )
    licensee = forms.ChoiceField(label="Licensee", required=False)
    new_licensee = fields.Line(label="Name of the new licensee", required=False)
    holder = fields.Line(label="Held by", help_text="The organisation’s name. One that is not yet known is added.")
    reason = fields.Text(
        label="Where these values come from",
        help_text="Name the decisions or letters. Both sides see this beside each value.",
        required=False,
        rows=2,
    )

    def __init__(self, decider: Organisation, answers: Mapping[str, Any] | None = None) -> None:
        super().__init__(answers)
        self.sections = {**self.sections, "reason": Section("Source")}
        if decider.family == Family.CUSC:
            # The Company has too many Users to list.
            del self.fields["licensee"], self.fields["new_licensee"]
        else:
            del self.fields["holder"]
            choices = [(str(filer.pk), filer.name) for filer in decider.sponsored.all()]
            self.fields["licensee"] = fields.Choice(label="Licensee", choices=[*choices, ("new", "A new licensee")])
        self.order_fields(["name", "code", "licensee", "new_licensee", "holder", *self.inputs()])

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.get("licensee") == "new":
            self.require("new_licensee", "Give the name of the new licensee, or choose one that is listed.")
        elif self.cleaned_data.get("licensee") and self.cleaned_data.get("new_licensee"):
            self.add_error("new_licensee", "Clear this name, or choose 'A new licensee'.")


class CorrectionForm(ValuesForm):
    reason = fields.Text(
        label="Reason for the change",
        help_text="Name the decision or letter. The other side is told, and sees this beside each changed value.",
        rows=2,
    )

    def __init__(self, answers: Mapping[str, Any] | None = None) -> None:
        super().__init__(answers)
        self.sections = {**self.sections, "reason": Section("Why")}
