"""Form fields that read what people type, and can say it back to them."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms

from common import formats
from common.parsing import parse_date, parse_number

LONGEST_TEXT = 50_000


class Line(forms.CharField):
    def __init__(self, *, max_length: int = 200, **options: Any) -> None:
        super().__init__(max_length=max_length, **options)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        # With `maxlength` a browser silently cuts pasted text; an error loses nothing.
        return {}

    def to_python(self, value: Any) -> str:
        return " ".join((super().to_python(value) or "").split())


class Text(Line):
    def __init__(self, *, rows: int = 4, **options: Any) -> None:
        super().__init__(max_length=LONGEST_TEXT, widget=forms.Textarea({"rows": rows}), **options)

    def to_python(self, value: Any) -> str:
        return (forms.CharField.to_python(self, value) or "").replace("\r\n", "\n")


class Quantity(forms.Field):
    prefix = ""
    example = ""

    def __init__(
        self,
        *,
        suffix: str = "",
        places: int = 3,
        minimum: int | None = 0,
        maximum: int | None = None,
        blank_is_zero: bool = False,
        **options: Any,
    ) -> None:
        self.suffix, self.places, self.minimum, self.maximum = suffix, places, minimum, maximum
        self.blank_is_zero = blank_is_zero
        options.setdefault("required", not blank_is_zero)
        super().__init__(widget=forms.TextInput({"spellcheck": "false", "autocomplete": "off"}), **options)

    def to_python(self, value: Any) -> Decimal | None:
        text = "" if value is None else str(value).strip().removesuffix(self.suffix).strip()
        if not text:
            return Decimal(0) if self.blank_is_zero else None
        try:
            return self._within_bounds(parse_number(text))
        except ValueError as error:
            raise forms.ValidationError(f"{self.label} {error}.") from None

    def _within_bounds(self, number: Decimal) -> Decimal:
        if number != round(number, self.places):
            limit = f"have at most {formats.count(self.places, 'decimal place')}"
            raise ValueError(f"must {limit if self.places else 'be a whole number'}")
        if self.minimum is not None and number < self.minimum:
            raise ValueError(f"must be {self.minimum} or more")
        if self.maximum is not None and number > self.maximum:
            raise ValueError(f"must be {self.maximum:,} or less")
        return number

    def display(self, value: Decimal) -> str:
        return f"{formats.number(value)}{'' if self.suffix == '%' else ' '}{self.suffix}".strip()


class Money(Quantity):
    prefix = "£"

    def __init__(self, *, minimum: int | None = None, **options: Any) -> None:
        super().__init__(places=2, minimum=minimum, **options)

    def display(self, value: Decimal) -> str:
        return formats.money(value)


class Date(forms.Field):
    example = "For example, 30 June 2027."

    def to_python(self, value: Any) -> date | None:
        if value is None or not str(value).strip():
            return None
        try:
            return parse_date(str(value))
        except ValueError as error:
            raise forms.ValidationError(f"{self.label} {error}.") from None

    def display(self, value: date) -> str:
        return formats.long_date(value)


class Choice(forms.ChoiceField):
    widget = forms.RadioSelect

    def display(self, value: Any) -> str:
        labels = {str(key): str(label) for key, label in self.widget.choices}
        return "\n".join(labels[key] for key in (value if isinstance(value, list) else [value]))


class Choices(Choice, forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple


class Tick(forms.BooleanField):
    def display(self, value: bool) -> str:
        return "Yes" if value else "No"


class RepeatedTextarea(forms.Widget):
    allow_multiple_selected = True

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        return data.getlist(name) if hasattr(data, "getlist") else data.get(name)


class TextList(forms.Field):
    """Several passages of text, each in its own box. Empty boxes are dropped."""

    widget = RepeatedTextarea
    most = 100

    def to_python(self, value: Any) -> list[str]:
        passages = [Text(required=False).clean(passage) for passage in value or []]
        passages = [passage for passage in passages if passage]
        if len(passages) > self.most:
            raise forms.ValidationError(f"Give at most {self.most} items at a time.")
        return passages

    def display(self, value: list[str]) -> str:
        return "\n".join(f"{number}. {passage}" for number, passage in enumerate(value, 1))
