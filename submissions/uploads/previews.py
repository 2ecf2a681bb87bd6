"""What a file would do to a draft or a form. Nothing is stored: the user sends the answers back to keep them."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from common.errors import Problem
from common.forms import Answers
from parties.models import User
from submissions import drafts
from submissions.checks import Check, Fact
from submissions.models import Draft
from submissions.procedures.catalogue import PROCEDURES
from submissions.showing import showing
from submissions.uploads.parts import Part, parts_of
from submissions.uploads.reading import Entry, Reading, content_of, read_whole


@dataclass(frozen=True)
class Change:
    name: str
    label: str
    cell: str
    before: str
    after: str


@dataclass(frozen=True)
class Listed:
    """A table as it was read."""

    title: str
    columns: list[str]
    # Each row's number in the file, and its cells by column.
    rows: list[tuple[int, list[tuple[str, str]]]]
    replaces: int


@dataclass(frozen=True)
class DraftPreview:
    version: int
    answers: Answers
    changes: list[Change]
    tables: list[Listed]
    notes: list[str]
    # The draft as it would then stand.
    problems: list[Problem]
    checks: list[Check]
    guidance: list[Fact]


def title_of(draft: Draft) -> str:
    return ", ".join(filter(None, (PROCEDURES[draft.procedure].name, draft.licence.code, draft.period_label)))


def shown(field: forms.Field, answer: Any) -> str:
    if answer in (None, "", [], False):
        return ""
    with suppress(forms.ValidationError):
        if (value := field.clean(answer)) is not None:
            return getattr(field, "display", str)(value)
    return ", ".join(answer) if isinstance(answer, list) else str(answer)


def _listed(part: Part, entries: list[Entry], before: Answers) -> Listed:
    rows = [
        (entry.row.number, [(each.label, shown(each.field, entry.answers.get(each.name))) for each in part.questions])
        for entry in entries
    ]
    return Listed(part.title, [each.label for each in part.questions], rows, len(before.get(part.name) or ()))


def _changes(reading: Reading, before: Answers) -> list[Change]:
    return [
        Change(each.name, each.label, entry.cells[each.name].address, was, will_be)
        for part, entries in reading.parts
        if not part.entry
        for entry in entries
        for each in part.questions
        if each.name in entry.answers
        for was, will_be in [(shown(each.field, before.get(each.name)), shown(each.field, entry.answers[each.name]))]
        if was or will_be
    ]


def preview_draft(*, user: User, draft_id: int, upload: UploadedFile | None, today: date) -> DraftPreview:
    draft = drafts.changeable_draft(user, draft_id)
    form = drafts.form_of(draft, draft.answers, today)
    reading = read_whole(content_of(upload), parts_of(form))
    answers = form.normalise(reading.answers)
    found = drafts.review_form(drafts.form_of(draft, {**draft.answers, **answers}, today))
    tables = [_listed(part, entries, draft.answers) for part, entries in reading.parts if part.entry]
    return DraftPreview(
        draft.version,
        answers,
        _changes(reading, draft.answers),
        [table for table in tables if table.rows or table.replaces],
        reading.notes,
        found.problems,
        found.checks,
        showing(found.matter).facts,
    )
