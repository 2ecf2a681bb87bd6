"""The templates that people download, with the answers so far. A user's text is never written as a formula."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

import xlsxwriter
from django import forms
from django.http import FileResponse
from django.utils.text import slugify

from common import fields, limits
from common.downloads import XLSX
from common.errors import Invalid
from common.formats import listing, plain
from common.forms import Answers
from submissions.uploads.finding import ANSWER, GUIDANCE, QUESTION
from submissions.uploads.parts import Part, Question
from submissions.uploads.values import FORMULA_START, labels_of

KINDS = {"xlsx": XLSX, "csv": "text/csv; charset=utf-8"}
# Excel's own limits.
_LONGEST_CELL, _LONGEST_NAME, _LONGEST_LIST, _LONGEST_TIP, _FIGURES = 32_767, 31, 255, 255, 15
_HEADINGS_ROW = 3

Value = str | Decimal


def download(title: str, parts: Sequence[Part], answers: Answers, *, kind: str, only: str = "") -> FileResponse:
    """A CSV file holds one part: the one named, or else the first."""
    if kind not in KINDS:
        raise Invalid(f"A template comes as {listing(KINDS, 'or')}.", field="as")
    if not (chosen := [part for part in parts if only in ("", part.name)]):
        names = listing((part.name for part in parts), "or")
        raise Invalid(f"The part must be {names}." if parts else "There is nothing here to fill in.", field="part")
    content = as_xlsx(title, chosen, answers) if kind == "xlsx" else as_csv(title, chosen[0], answers)
    name = slugify(f"{title} {only}".replace("/", "-"))[:100]
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=f"{name}.{kind}", content_type=KINDS[kind])


def _value(field: forms.Field, answer: Any) -> Value:
    if isinstance(field, forms.BooleanField):
        return "Yes" if answer else ""
    if isinstance(field, forms.ChoiceField):
        labels = labels_of(field)
        return "\n".join(labels.get(key, key) for key in (answer if isinstance(answer, list) else [answer or ""]))
    if isinstance(answer, list):
        return "\n\n".join(answer)
    if answer not in (None, "") and isinstance(field, fields.Quantity | fields.Date | fields.Moment):
        # What cannot be read is given back as it was typed.
        with suppress(forms.ValidationError):
            value: Any = field.to_python(answer)
            return "" if value is None else value if isinstance(value, Decimal) else field.display(value)
    return "" if answer is None else str(answer)


def _guidance(field: forms.Field) -> str:
    if isinstance(field, forms.BooleanField | fields.YesNo):
        kind = "Yes or No."
    elif isinstance(field, forms.ChoiceField):
        many = "Any of these, each on a new line" if isinstance(field, fields.Choices) else "One of these"
        kind = f"{many}: {'; '.join(labels_of(field).values())}."
    elif isinstance(field, fields.TextList):
        kind = "Leave an empty line between items."
    else:
        kind = "In pounds." if isinstance(field, fields.Money) else getattr(field, "example", "")
    return " ".join(filter(None, ("Required." * field.required, kind, str(field.help_text))))


def _rows(part: Part, answers: Answers) -> Iterator[list[Value]]:
    if part.entry:
        yield [question.heading for question in part.questions]
        for line in answers.get(part.name) or ():
            yield [_value(question.field, line.get(question.name)) for question in part.questions]
        return
    yield [QUESTION, ANSWER, GUIDANCE]
    for question in _that_fit(part, answers):
        guidance = f"{(part.prefaces or {}).get(question.name, '')} {_guidance(question.field)}".strip()
        yield [question.heading, _value(question.field, answers.get(question.name)), guidance]


def _that_fit(part: Part, answers: Answers) -> list[Question]:
    """An answer that a cell would cut short is left out, and so an upload leaves it alone."""
    return [q for q in part.questions if len(str(_value(q.field, answers.get(q.name)))) <= _LONGEST_CELL]


def as_csv(title: str, part: Part, answers: Answers) -> bytes:
    def written(value: Value) -> str:
        return plain(value) if isinstance(value, Decimal) else "'" * bool(FORMULA_START.match(value)) + value

    rows, text = list(_rows(part, answers)), io.StringIO()
    titles: list[list[Value]] = [[line, *[""] * (len(rows[0]) - 1)] for line in (title, part.title, "")]
    csv.writer(text).writerows([written(value) for value in row] for row in titles + rows)
    # Without the byte-order mark, Excel shows £ as Â£.
    return text.getvalue().encode("utf-8-sig")


def as_xlsx(title: str, parts: Sequence[Part], answers: Answers) -> bytes:
    content, names = io.BytesIO(), set[str]()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        # Left on, it would make a formula that the user adds, and that comes to zero, look never calculated.
        book.calc_on_load = False
        for number, part in enumerate(parts, 1):
            name = re.sub(r"[\[\]:*?/\\']", " ", part.title if len(part.title) <= _LONGEST_NAME else part.entry)
            name = f"Table {number}" if name.lower() in names or len(name) > _LONGEST_NAME else name
            names.add(name.lower())
            _SheetWriter(book, name).write(title, part, answers)
    return content.getvalue()


class _SheetWriter:
    def __init__(self, book: Any, name: str) -> None:
        self._book, self._sheet = book, book.add_worksheet(name)

    def _style(self, **options: Any) -> Any:
        return self._book.add_format({"valign": "top", "text_wrap": True, **options})

    def _input_style(self, field: forms.Field, **options: Any) -> Any:
        """Text is formatted as text, so that a spreadsheet turns nothing typed there into a date or a formula."""
        formats = ((fields.Money, "#,##0.00####"), (fields.Quantity, "General"), (fields.Date, "d mmmm yyyy"))
        shown = next(
            (code for kind, code in (*formats, (fields.Moment, "d mmmm yyyy hh:mm")) if isinstance(field, kind)), "@"
        )
        return self._style(num_format=shown, font_color="#0000C0", **options)

    def _put(self, row: int, column: int, value: Value, style: Any) -> None:
        if isinstance(value, Decimal) and len(plain(abs(value)).replace(".", "").strip("0")) <= _FIGURES:
            self._sheet.write_number(row, column, float(value), style)
        elif value == "":
            self._sheet.write_blank(row, column, None, style)
        else:
            self._sheet.write_string(row, column, plain(value) if isinstance(value, Decimal) else value, style)

    def _offer(self, field: forms.Field, first: int, last: int, column: int, tip: str = "") -> None:
        labels = ["Yes", "No"] if isinstance(field, forms.BooleanField) else []
        if isinstance(field, forms.ChoiceField) and not isinstance(field, fields.Choices):
            labels = list(labels_of(field).values())
        is_listable = labels and len(",".join(labels)) <= _LONGEST_LIST and not re.search('[,"]', "".join(labels))
        rule = {"validate": "list", "source": labels} if is_listable else {"validate": "any"}
        if is_listable or tip:
            self._sheet.data_validation(first, column, last, column, {**rule, "input_message": tip[:_LONGEST_TIP]})

    def write(self, title: str, part: Part, answers: Answers) -> None:
        sheet, first = self._sheet, _HEADINGS_ROW + 1
        headings, *rows = _rows(part, answers)
        sheet.write_string(0, 0, title, self._book.add_format({"bold": True, "font_size": 14}))
        sheet.write_string(1, 0, part.title, self._book.add_format({"bold": True}))
        for column, heading in enumerate(headings):
            self._put(_HEADINGS_ROW, column, heading, self._style(bold=True, font_color="white", bg_color="#12304F"))
        sheet.freeze_panes(first, 0)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        if part.entry:
            sheet.set_row(_HEADINGS_ROW, 48)
            for column, question in enumerate(part.questions):
                style = self._input_style(question.field)
                sheet.set_column(column, column, 36 if isinstance(question.field, fields.Line) else 25, style)
                self._offer(question.field, first, first + limits.ENTRIES - 1, column, _guidance(question.field))
                for number, row in enumerate(rows, first):
                    self._put(number, column, row[column], style)
            return
        for column, width in enumerate((58, 32, 80)):
            sheet.set_column(column, column, width)
        label, hint = self._style(), self._style(font_color="#505A62", indent=1)
        for number, (question, row) in enumerate(zip(_that_fit(part, answers), rows, strict=True), first):
            box = self._input_style(question.field, bg_color="#FFF8E3", border=1, border_color="#C8CED3")
            for column, style in enumerate((label, box, hint)):
                self._put(number, column, row[column], style)
            self._offer(question.field, number, number, 1)
