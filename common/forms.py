"""One form class validates a page's POST and the API's JSON alike, inside the service that both call."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.forms.utils import ErrorDict
from django.http import QueryDict

from common.errors import Invalid, Problem
from common.formats import plain

Answers = dict[str, Any]

# PostgreSQL stores neither a NUL nor half of a surrogate pair.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def storable_text(text: str) -> str:
    return _UNSTORABLE.sub("\ufffd", text)


@dataclass(frozen=True)
class Section:
    """A heading, placed above the field that it starts at."""

    heading: str
    hint: str = ""
    folded: bool = False


class AnswerForm(forms.Form):
    use_required_attribute = False
    sections: Mapping[str, Section] = {}

    def __init__(self, answers: Mapping[str, Any] | None = None) -> None:
        super().__init__(data=dict(answers or {}))
        self.sections = dict(self.sections)

    def typed(self, post: QueryDict) -> Answers:
        """What a browser sent for this form's fields, valid or not."""
        values = {
            name: field.widget.value_from_datadict(post, {}, name) for name, field in self.fields.items()
        }
        return self.normalise({name: value for name, value in values.items() if value is not None})

    def normalise(self, answers: Mapping[str, Any]) -> Answers:
        """Answers as text that can be stored. Raises Invalid for an unknown key or the wrong JSON type."""
        known = {**self.base_fields, **self.fields}
        normal: Answers = {}
        problems = []
        for name, value in answers.items():
            if name not in known:
                name = storable_text(name)
                problems.append(Problem(f"There is no question called '{name}'.", name))
                continue
            try:
                normal[name] = _as_typed(known[name], value)
            except TypeError as error:
                problems.append(Problem(f"{known[name].label} must be {error}.", name))
        if problems:
            raise Invalid(problems)
        return normal

    def problems(self) -> list[Problem]:
        order = {name: place for place, name in enumerate(self.fields)}
        return [
            Problem(self._worded(name, error), name if name in self.fields else "")
            for name, errors in sorted(self.errors.as_data().items(), key=lambda item: order.get(item[0], -1))
            for error in errors
        ]

    def _worded(self, name: str, error: forms.ValidationError) -> str:
        """Django's stock messages do not say which field they mean, and an error summary must."""
        field = self.fields.get(name)
        if field and error.code == "required":
            return f"{field.label}: {'make a choice' if hasattr(field, 'choices') else 'this is required'}."
        if field and error.code:
            return f"{field.label}: {' '.join(error.messages)}"
        return " ".join(error.messages)

    def validated(self) -> Answers:
        """The answers in the form that is recorded: decimals and dates as exact text. Raises Invalid."""
        self.data = self.normalise(self.data)
        if not self.is_valid():
            raise Invalid(self.problems())
        return {name: _recorded(self.cleaned_data[name]) for name in self.fields}

    def require(self, name: str, message: str) -> None:
        """For `clean`: insist on an answer that only other answers make necessary."""
        if name not in self.errors and self.cleaned_data.get(name) in (None, "", [], False):
            self.add_error(name, message)

    def rows(self) -> list[list[str]]:
        """Each question answered, with its answer as people read it."""
        values = getattr(self, "cleaned_data", {})
        return [
            [str(field.label), getattr(field, "display", str)(values[name])]
            for name, field in self.fields.items()
            if values.get(name) not in (None, "", [])
        ]

    def showing(self, problems: Iterable[Problem] = ()) -> "AnswerForm":
        """Prepare to be drawn with these problems and no others."""
        self._errors, self.cleaned_data = ErrorDict(), {}
        for problem in problems:
            self.add_error(problem.field if problem.field in self.fields else None, str(problem))
        return self


def _as_typed(field: forms.Field, value: Any) -> Any:
    if getattr(field.widget, "allow_multiple_selected", False):
        if value is not None and not isinstance(value, list):
            raise TypeError("a list")
        return [_as_text(item) for item in value or []]
    if isinstance(field, forms.BooleanField):
        if value is not None and not isinstance(value, bool):
            raise TypeError("true or false")
        return bool(value)
    return _as_text(value)


def _as_text(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal | date | None):
        raise TypeError("text or a number")
    return "" if value is None else storable_text(str(value))


def _recorded(value: Any) -> Any:
    if isinstance(value, Decimal):
        return plain(value)
    return value.isoformat() if isinstance(value, date) else value
