"""A form as a spreadsheet lays it out: its single answers down one sheet, and each table on a sheet of its own."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from django import forms

from calculations.published.headings import Unit, split_heading, unit_in
from calculations.published.tables import folded
from common import fields
from common.forms import AnswerForm

ANSWERS = "answers"
_LAST_BRACKETS = re.compile(r"(.+?) ?[(\[]([^()\[\]]+)[)\]]")


@dataclass(frozen=True)
class Question:
    name: str
    field: forms.Field
    # What the template calls it.
    heading: str

    @property
    def label(self) -> str:
        return str(self.field.label)

    @cached_property
    def unit(self) -> Unit:
        """What the form takes a number to be in."""
        own = getattr(self.field, "prefix", "") or getattr(self.field, "suffix", "")
        return (unit_in(own) if own else split_heading(self.label)[1]) or Unit(own.lower(), 0, own, "")

    @property
    def other_names(self) -> set[str]:
        """'Firmness Costs (FC)' also goes by either half."""
        halves = _LAST_BRACKETS.fullmatch(self.label)
        names = (self.label, self.name, *(halves.groups() if halves else ()))
        return {*map(folded, names), *(split_heading(name)[0] for name in (self.heading, self.label))}


@dataclass(frozen=True)
class Part:
    name: str
    title: str
    questions: Sequence[Question]
    # What a row is, if it is a table.
    entry: str = ""
    # What the form says above a question, by its name.
    prefaces: Mapping[str, str] | None = None

    @cached_property
    def _by_name(self) -> dict[str, Question]:
        shared = Counter(name for question in self.questions for name in question.other_names)
        others = {name: each for each in self.questions for name in each.other_names if shared[name] == 1}
        return {name: each for name, each in (others | {folded(q.heading): q for q in self.questions}).items() if name}

    def asked_by(self, text: str, place: str = "") -> tuple[Question | None, Unit | None]:
        """The question that a heading names, and any unit that it adds."""
        words, unit = split_heading(text, place)
        if (whole := self._by_name.get(folded(text))) and self._by_name.get(words) is not whole:
            return whole, None
        question = self._by_name.get(words)
        # A label may end with something that looks like a unit and is not its own.
        if question and unit and unit.measure != question.unit.measure and text.lower() == question.heading.lower():
            return question, None
        return question, unit

    def nearly_asked_by(self, text: str) -> Question | None:
        """For a heading that ends with something in brackets that is not a known unit."""
        halves = _LAST_BRACKETS.fullmatch(text[:400])
        return self.asked_by(halves[1])[0] if halves else None


def questions_of(asked: Mapping[str, forms.Field], headings: Mapping[str, str] | None = None) -> list[Question]:
    def heading(name: str, field: forms.Field) -> str:
        label, suffix = (headings or {}).get(name, str(field.label)), getattr(field, "suffix", "")
        return f"{label} ({suffix})" if suffix and unit_in(suffix) else label

    written = {name: heading(name, field) for name, field in asked.items()}
    times = Counter(map(folded, written.values()))
    return [
        Question(name, asked[name], text if times[folded(text)] == 1 else f"{asked[name].label} [{name}]")
        for name, text in written.items()
    ]


def tables_of(form: AnswerForm) -> list[Part]:
    return [
        Part(name, str(field.label), questions_of(field.columns, field.headings), field.entry)
        for name, field in form.fields.items()
        if isinstance(field, fields.Table)
    ]


def parts_of(form: AnswerForm) -> list[Part]:
    single = {name: field for name, field in form.fields.items() if not isinstance(field, fields.Table)}
    prefaces = {name: f"{section.heading}: {section.hint}" for name, section in form.sections.items() if section.hint}
    return [*([Part(ANSWERS, "Answers", questions_of(single), prefaces=prefaces)] if single else []), *tables_of(form)]
