"""A file as answers to a form, with every fault in it named by its cell."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from django import forms
from django.core.files.uploadedfile import UploadedFile

from calculations.published.cells import Cell, Row, Unreadable
from calculations.published.spelling import Spelling
from calculations.published.text import read_sheets
from common import fields, limits
from common.errors import Invalid, Problem
from common.forms import Answers
from submissions.uploads.finding import Given, find
from submissions.uploads.parts import Part
from submissions.uploads.values import Reader

FILE = "file"
MOST_FAULTS = 500


@dataclass
class Entry:
    row: Row
    answers: Answers = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)
    is_faulty: bool = False


@dataclass
class Reading:
    parts: list[tuple[Part, list[Entry]]]
    faults: list[str]
    # What was assumed or passed over.
    notes: list[str]

    @property
    def answers(self) -> Answers:
        answers: Answers = {}
        for part, entries in self.parts:
            blank = dict.fromkeys((question.name for question in part.questions), "")
            answers |= {part.name: [blank | each.answers for each in entries]} if part.entry else entries[0].answers
        return answers


def refusal(reasons: Iterable[str]) -> Invalid:
    listed = list(dict.fromkeys(reasons))
    more = [f"There are {len(listed) - MOST_FAULTS:,} more faults."] if listed[MOST_FAULTS:] else []
    return Invalid(Problem(reason, FILE) for reason in (*listed[:MOST_FAULTS], *more))


def content_of(upload: UploadedFile | None) -> bytes:
    if upload is None:
        raise refusal(["Choose an xlsx or CSV file."])
    if (upload.size or 0) > limits.FILE_BYTES:
        raise refusal([f"The file is larger than {limits.megabytes(limits.FILE_BYTES)}."])
    return upload.read()


def read_whole(content: bytes, parts: Sequence[Part]) -> Reading:
    """Raises Invalid, with all the faults, unless there are none."""
    reading = read(content, parts)
    if reading.faults:
        raise refusal(reading.faults)
    return reading


def read(content: bytes, parts: Sequence[Part]) -> Reading:
    """Raises Invalid only if no cell can be read."""
    try:
        sheets = read_sheets(content)
        found, notes = find(sheets, parts)
    except Unreadable as error:
        raise refusal(error.reasons) from None
    given = [each for part in found for _, entry in part.entries for each in entry]
    numbers = (each.cell for each in given if isinstance(each.question.field, fields.Quantity))
    dates = (each.cell for each in given if isinstance(each.question.field, fields.Date | fields.Moment))
    spelling = Spelling(numbers, dates, sheets[0].separator)
    reader, reading = Reader(spelling, is_csv=bool(sheets[0].separator)), Reading([], [], notes)
    for each in found:
        reading.faults += each.faults
        reading.notes += each.notes
        entries = [_entry(row, cells, each.part, reader, reading.faults) for row, cells in each.entries]
        reading.parts.append((each.part, entries))
    if not reading.faults and not any(each.cell.text for each in given):
        raise refusal(["The file has headings but no answers."])
    if cell := spelling.assumed_day_first:
        reading.notes.append(f"Dates such as {cell.quoted}, in cell {cell.address}, are read with the day first.")
    reading.notes = list(dict.fromkeys([*reading.notes, *reader.notes]))
    return reading


def _entry(row: Row, cells: list[Given], part: Part, reader: Reader, faults: list[str]) -> Entry:
    entry = Entry(row)
    for given in cells:
        question, cell = given.question, given.cell
        entry.cells[question.name] = cell
        try:
            if cell.fault:
                raise forms.ValidationError(f"{question.label} {cell.fault}.")
            answer = reader.answer(given)
            # A draft may be left unfinished, but a row of a table may not.
            if cell.text or part.entry:
                question.field.clean(answer)
            entry.answers[question.name] = answer
            continue
        except ValueError as error:
            fault = f"{question.label} {cell.quoted} {error}."
        except forms.ValidationError as error:
            fault = _worded(error, question.label)
        faults.append(f"{cell.place}: {fault}")
        entry.is_faulty = True
    return entry


def _worded(error: forms.ValidationError, label: str) -> str:
    code = error.error_list[0].code
    return f"{label} is empty." if code == "required" else f"{f'{label}: ' if code else ''}{' '.join(error.messages)}"
