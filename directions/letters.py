"""Keeping each notice, direction and statement as a letter that never changes."""

import hashlib
from typing import Any

from django.core.files.base import ContentFile
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from common.jobs import DurableTask
from directions.letter_content import letter_of
from directions.models import Letter, LetterFile
from directions.typesetting import typeset
from parties.models import User
from submissions.access import case_for
from submissions.matter import Matter
from submissions.models import Case, Event


def write_letter(matter: Matter, event: Event) -> None:
    if event.data.get("letter"):
        keep(event, letter_of(matter, event))


def keep(event: Event, content: dict[str, Any], *, is_published_version: bool = False) -> Letter:
    content = {**content, "marks": [list(mark) for mark in event.marks]}
    letter = Letter.objects.create(
        case=event.case, event=event, content=content, is_published_version=is_published_version
    )
    set_letter.defer(letter_id=letter.pk)
    return letter


def ensure_pdf(letter: Letter) -> LetterFile:
    """Someone who asks before the worker has got to it does not have to wait. The first copy stored stands."""
    if stored := LetterFile.objects.filter(letter=letter).first():
        return stored
    pdf = typeset(letter.content)
    sha256 = hashlib.sha256(pdf).hexdigest()
    made = LetterFile(letter=letter, file=ContentFile(pdf, f"{sha256}.pdf"), sha256=sha256)
    try:
        with transaction.atomic():
            made.save()
    except IntegrityError:
        first = LetterFile.objects.get(letter=letter)
        # In a bucket, two writers can be given the same name.
        if made.file.name != first.file.name:
            made.file.delete(save=False)
        return first
    return made


@DurableTask
def set_letter(letter_id: int) -> None:
    ensure_pdf(Letter.objects.get(pk=letter_id))


def letters_of(case: Case) -> QuerySet[Letter]:
    """No private event has a letter, so both sides see them all."""
    return case.letters.select_related("pdf", "event")


def letter_for(user: User, reference: str, letter_id: int) -> Letter:
    return get_object_or_404(letters_of(case_for(user, reference)), pk=letter_id)


def file_name(letter: Letter) -> str:
    return f"{letter.content['reference']} {letter}.pdf"
