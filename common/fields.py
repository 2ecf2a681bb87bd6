"""Form fields that read what people type, and can say it back to them."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from django import forms

from common import formats, limits
from common.amounts import parse_amount
from common.parsing import parse_date, parse_moment

LONGEST_TEXT = limits.CELL_CHARACTERS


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
            return self._within_bounds(parse_amount(text, is_money=self.prefix == "£"))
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


class Moment(forms.Field):
    example = "UK time, for example 30 June 2027 14:30."

    def to_python(self, value: Any) -> datetime | None:
        if value is None or not str(value).strip():
            return None
        try:
            return parse_moment(str(value))
        except ValueError as error:
            raise forms.ValidationError(f"{self.label} {error}.") from None

    def display(self, value: datetime) -> str:
        return formats.long_moment(value)


class Choice(forms.ChoiceField):
    widget = forms.RadioSelect

    def display(self, value: Any) -> str:
        labels = {str(key): str(label) for key, label in self.widget.choices}
        return "\n".join(labels[key] for key in (value if isinstance(value, list) else [value]))


class YesNo(Choice):
    def __init__(self, **options: Any) -> None:
        super().__init__(choices=[("yes", "Yes"), ("no", "No")], **options)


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


class Grid(forms.Widget):
    """Each column's cells share a name, so a browser sends them in order."""

    def __init__(self, columns: Iterable[str]) -> None:
        super().__init__()
        self.columns = list(columns)

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        if not hasattr(data, "getlist"):
            return data.get(name)
        cells = zip_longest(*(data.getlist(f"{name}-{column}") for column in self.columns), fillvalue="")
        return [dict(zip(self.columns, line, strict=True)) for line in cells if "".join(line).strip()]


class Table(forms.Field):
    """Several entries, each of which answers the same short questions."""

    most = limits.ENTRIES

    def __init__(
        self,
        *,
        columns: Mapping[str, forms.Field],
        entry: str,
        headings: Mapping[str, str] | None = None,
        **options: Any,
    ) -> None:
        """`headings` are what a spreadsheet calls those columns whose labels would not be clear there."""
        self.columns, self.entry, self.headings = columns, entry, headings or {}
        super().__init__(widget=Grid(columns), **options)

    def to_python(self, value: Any) -> list[dict[str, Any]]:
        if len(value or []) > self.most:
            raise forms.ValidationError(f"Give at most {self.most} entries.")
        lines: list[dict[str, Any]] = []
        faults = []
        for number, line in enumerate(value or [], 1):
            lines.append({})
            for name, column in self.columns.items():
                try:
                    lines[-1][name] = column.clean(line.get(name))
                except forms.ValidationError as error:
                    named = f"{column.label}: " if error.error_list[0].code else ""
                    faults.append(f"{self.entry} {number}: {named}{' '.join(error.messages)}")
        if faults:
            raise forms.ValidationError(faults)
        return lines

    def display(self, value: list[dict[str, Any]]) -> str:
        def cells(line: dict[str, Any]) -> Iterable[str]:
            for name, column in self.columns.items():
                if line[name] not in (None, ""):
                    yield f"{column.label}: {getattr(column, 'display', str)(line[name])}"

        return "\n".join(f"{number}. {'; '.join(cells(line))}" for number, line in enumerate(value, 1))
