"""Filling a table from a file on a page that has no draft. The form, shown again with the rows, is the preview."""

from dataclasses import dataclass, field

from django.http import FileResponse, HttpRequest

from common.errors import Invalid, Problem
from common.formats import count
from common.forms import AnswerForm, Answers
from submissions.uploads import blanks
from submissions.uploads.parts import tables_of
from submissions.uploads.reading import content_of, read_whole

# Every form already shows itself again, and does nothing else, for a button with this name.
_BUTTON = "more"


@dataclass
class Filled:
    answers: Answers
    # Whether the user asked for a file to be read, in which case the form must not be acted on.
    was_asked: bool = False
    problems: list[Problem] = field(default_factory=list)
    # By table.
    notes: dict[str, list[str]] = field(default_factory=dict)


def template_asked_for(request: HttpRequest, form: AnswerForm, answers: Answers, title: str) -> FileResponse | None:
    kind, _, name = request.POST.get(_BUTTON, "").partition(":")
    return blanks.download(title, tables_of(form), answers, kind=kind, only=name) if kind in blanks.KINDS else None


def fill_tables(request: HttpRequest, form: AnswerForm, answers: Answers) -> Filled:
    """If any file has a fault, every table stays as it was typed."""
    filled = Filled(answers)
    read: Answers = {}
    for part in tables_of(form):
        box = f"file_for_{part.name}"
        # A form that is not sent as multipart carries only the name of a chosen file.
        is_only_named = bool(request.POST.get(box))
        if not is_only_named and box not in request.FILES and request.POST.get(_BUTTON) != f"read:{part.name}":
            continue
        filled.was_asked = True
        try:
            if is_only_named:
                raise Invalid("The file was not read. Choose it again, and press ‘Read the file’.")
            reading = read_whole(content_of(request.FILES.get(box)), [part])
        except Invalid as rejection:
            filled.problems += [Problem(problem.message, part.name) for problem in rejection.problems]
            continue
        read |= form.normalise(reading.answers)
        rows = count(len(read[part.name]), "row")
        filled.notes[part.name] = [f"{rows} read from the file. Check below: nothing is stored yet.", *reading.notes]
    if filled.problems:
        filled.notes = {}
    else:
        filled.answers = {**answers, **read}
    return filled
