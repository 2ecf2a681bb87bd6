"""The base of every form that files a case or takes a step in one."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date, datetime
from fractions import Fraction
from typing import Any

from django import forms

from common import fields
from common.formats import LONDON, long_date
from common.forms import AnswerForm, Answers, Row, Section
from common.parsing import parse_date
from submissions.matter import Matter

TRUE_DATE, DATING_REASON = "true_date", "true_date_reason"


def date_claimed(answers: Mapping[str, Any], today: date) -> date:
    """The true date if a usable one was typed. The form itself reports one that is not."""
    if typed := answers.get(TRUE_DATE):
        with suppress(ValueError):
            return min(parse_date(str(typed)), today)
    return today


def amount(answers: Answers, name: str) -> Fraction:
    return Fraction(answers.get(name) or 0)


def day_of(answers: Answers, name: str) -> date:
    return date.fromisoformat(answers[name])


class CaseForm(AnswerForm):
    def __init__(self, matter: Matter, answers: Mapping[str, Any] | None = None) -> None:
        super().__init__(answers)
        self.matter = matter
        self._conditions: list[tuple[str, str, tuple[str, ...], str]] = []
        self._reword(self.fields.values())
        self.adapt()

    def _reword(self, asked: Iterable[forms.Field]) -> None:
        """Before `adapt`, which may put a user's own words into a question."""
        say = self.matter.procedure.say
        for field in asked:
            field.label, field.help_text = say(str(field.label)), say(str(field.help_text))

    def adapt(self) -> None:
        """Fit the questions to the matter."""

    def drop(self, *names: str) -> None:
        for name in names:
            del self.fields[name]

    def offer(self, name: str, choices: list[tuple[str, str]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices

    def put(self, name: str, field: forms.Field, section: Section | None = None) -> None:
        self.fields[name] = field
        if section:
            self.sections = {**self.sections, name: section}

    def needs(self, name: str, *, when: str, among: tuple[str, ...] = (), message: str) -> None:
        """Require an answer once another is given, or is one of those listed."""
        self._conditions.append((name, when, among, message))

    def not_in_future(self, name: str) -> None:
        value = self.cleaned_data.get(name)
        day = value.astimezone(LONDON).date() if isinstance(value, datetime) else value
        if day and day > self.matter.on:
            self.add_error(name, f"{self.fields[name].label} cannot be after {long_date(self.matter.on)}.")

    def ask_true_date(self, *, required: bool) -> None:
        if required:
            label, heading = "Date it was received", Section(self.matter.procedure.say("When it reached the Authority"))
        else:
            label = "Date it really happened"
            heading = Section("Record this under an earlier date", folded=not self.data.get(TRUE_DATE))
        self.put(TRUE_DATE, fields.Date(label=label, required=required, help_text="Clocks run from it."), heading)
        hint = "Both sides see this. For example, it came by post, or before this service was in use."
        reason = fields.Text(label="Why it is being recorded now", help_text=hint, required=required, rows=2)
        self.put(DATING_REASON, reason)

    def _post_clean(self) -> None:
        for name, other, among, message in self._conditions:
            if (answer := self.cleaned_data.get(other)) and (not among or answer in among):
                self.require(name, message)
        if self.cleaned_data.get(DATING_REASON):
            self.require(TRUE_DATE, "Give the date that it really happened, or clear the reason.")
        if TRUE_DATE not in self.fields or not (day := self.cleaned_data.get(TRUE_DATE)):
            return
        if day > self.matter.today:
            self.add_error(TRUE_DATE, f"The date cannot be after today, {long_date(self.matter.today)}.")
        elif day < self.matter.today:
            self.require(DATING_REASON, "Say why it is being recorded under an earlier date.")

    def own_rows(self) -> list[Row]:
        """The answers, less the true date and its reason, which an event keeps apart."""
        return self.rows(without=(TRUE_DATE, DATING_REASON))


class ReasonForm(CaseForm):
    reason = fields.Text(label="Reason", rows=3)
