"""One form class validates a page's POST and the API's JSON alike, inside the service that both call."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.forms.utils import ErrorDict
from django.http import QueryDict

from common.errors import Invalid, Problem
from common.formats import listing, plain

Answers = dict[str, Any]
Row = dict[str, str]

# PostgreSQL stores neither a NUL nor half of a surrogate pair.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def storable_text(text: str) -> str:
    return _UNSTORABLE.sub("\ufffd", text)


def row(label: str, text: str, name: str = "") -> Row:
    return {"name": name, "label": label, "text": text}


@dataclass(frozen=True)
class Section:
    """A heading, placed above the field that it starts at."""

    heading: str
    hint: str = ""
    folded: bool = False


class AnswerForm(forms.Form):
    use_required_attribute = False
    sections: Mapping[str, Section] = {}
    # Set by a page that can fill its tables from files: what to say of each table that has just been filled.
    upload_notes: Mapping[str, list[str]] | None = None

    def __init__(self, answers: Mapping[str, Any] | None = None) -> None:
        super().__init__(data=dict(answers or {}))
        self.sections = dict(self.sections)

    def typed(self, post: QueryDict) -> Answers:
        """What a browser sent for this form's fields, valid or not."""
        values = {name: field.widget.value_from_datadict(post, {}, name) for name, field in self.fields.items()}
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
        return self.valid_so_far()

    def valid_so_far(self) -> Answers:
        self.is_valid()
        return {name: _recorded(self.cleaned_data[name]) for name in self.fields if name in self.cleaned_data}

    def require(self, name: str, message: str) -> None:
        """For `clean`: insist on an answer that only other answers make necessary."""
        answer = self.cleaned_data.get(name)
        # Zero is an answer, although it equals False.
        if name not in self.errors and (answer is False or answer in (None, "", [])):
            self.add_error(name, message)

    def rows(self, without: Collection[str] = ()) -> list[Row]:
        """Each question answered, with its answer as people read it."""
        values = getattr(self, "cleaned_data", {})
        return [
            row(str(field.label), getattr(field, "display", str)(values[name]), name)
            for name, field in self.fields.items()
            if name not in without and values.get(name) not in (None, "", [])
        ]

    @property
    def has_table(self) -> bool:
        return any(hasattr(field, "columns") for field in self.fields.values())

    def suggested(self) -> Answers:
        """The answers that a new form starts with."""
        return {}

    def differences(self, saved: Answers, typed: Answers) -> list[Problem]:
        """For a conflict: what is now saved, wherever the user has something else."""
        return [
            Problem(f"{field.label}: the saved answer is now {_quoted(saved.get(name), field)}.", name)
            for name, field in self.fields.items()
            if name in typed and (saved.get(name) or None) != (typed[name] or None)
        ]

    def showing(self, problems: Iterable[Problem] = ()) -> "AnswerForm":
        """Prepare to be drawn with these problems and no others."""
        self._errors, self.cleaned_data = ErrorDict(), {}
        for problem in problems:
            self.add_error(problem.field if problem.field in self.fields else None, str(problem))
        return self


def _quoted(value: Any, field: forms.Field) -> str:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list) and value:
        return ", ".join(_quoted(item, field) for item in value)
    labels = dict(getattr(field, "choices", ()))
    return "ticked" if value is True else f"“{labels.get(value, value)}”" if value else "blank"


def _as_typed(field: forms.Field, value: Any) -> Any:
    if columns := getattr(field, "columns", None):
        lines = [] if value is None else value
        if not isinstance(lines, list) or not all(isinstance(e, dict) and e.keys() <= columns.keys() for e in lines):
            raise TypeError(f"a list of objects with the keys {listing(columns)}")
        return [{name: _as_text(line.get(name)) for name in columns} for line in lines]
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
    if isinstance(value, list):
        return [_recorded(item) for item in value]
    if isinstance(value, dict):
        return {name: _recorded(item) for name, item in value.items()}
    if isinstance(value, Decimal):
        return plain(value)
    return value.isoformat() if isinstance(value, date) else value
