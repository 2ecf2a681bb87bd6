"""Finding each part of a form in a file, and the cell that answers each question."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from calculations.published.cells import Cell, Row, Sheet, Unreadable
from calculations.published.headings import Unit, scale_in_title, split_heading, unit_in
from calculations.published.tables import ROWS_ABOVE_HEADINGS, folded
from common import fields, limits
from common.amounts import COMMA
from common.formats import listing
from submissions.uploads.parts import Part, Question

QUESTION, ANSWER, GUIDANCE = "Question", "Answer", "Guidance"
_QUESTION_HEADINGS = {"question", "item", "term", "field", "name", "symbol", "description"}
_ANSWER_HEADINGS = {"answer", "value", "amount"}
_TOTALS = {"total", "totals", "grandtotal", "subtotal", "sum", "totalt"}
_MOST_ROWS_OF_ANSWERS = 2_000


@dataclass(frozen=True)
class Given:
    question: Question
    cell: Cell
    # From its own row or heading, if either has one.
    unit: Unit | None
    # From a title, and so only for sums of money.
    scale: Unit | None


@dataclass
class Found:
    part: Part
    # Single answers are all one entry.
    entries: list[tuple[Row, list[Given]]] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Headings:
    part: Part
    sheet: Sheet
    index: int
    # How many of the part's headings it has, and whether the sheet is named or titled after the part.
    likeness: tuple[int, bool]

    @property
    def row(self) -> Row:
        return self.sheet.rows[self.index]

    @property
    def below(self) -> list[Row]:
        return self.sheet.rows[self.index + 1 :]

    @property
    def scale(self) -> Unit | None:
        titles = (row.cell(index) for row in self.sheet.rows[: self.index] for index in range(len(row.cells)))
        return next((unit for cell in titles if (unit := scale_in_title(cell.text, f"cell {cell.address}"))), None)


def find(sheets: Sequence[Sheet], parts: Sequence[Part]) -> tuple[list[Found], list[str]]:
    """Also notes the sheets that hold no part. Raises Unreadable."""
    placed: dict[str, _Headings] = {}
    notes = []
    for sheet in sheets:
        if (headings := _headings_in(sheet, parts)) is None:
            notes.append(f"The sheet ‘{sheet.name}’ was not read.")
        elif (first := placed.setdefault(headings.part.name, headings)) is not headings:
            both = f"‘{first.sheet.name}’ and ‘{sheet.name}’"
            raise Unreadable(f"The sheets {both} both have the headings of ‘{first.part.title}’. Hide or delete one.")
    if not placed:
        layouts = (listing([q.heading for q in part.questions] if part.entry else (QUESTION, ANSWER)) for part in parts)
        raise Unreadable(f"The file has no row of headings like the template’s: {'; or '.join(layouts)}.")
    return [(_table if each.part.entry else _answers)(each) for each in placed.values()], notes


def _headings_in(sheet: Sheet, parts: Sequence[Part]) -> _Headings | None:
    candidates = []
    for part in parts:
        counts = [_headings_of(part, row) for row in sheet.rows[:ROWS_ABOVE_HEADINGS]]
        if max(counts) >= (min(2, len(part.questions)) if part.entry else 2):
            index = counts.index(max(counts))
            titles = {folded(text) for text in (sheet.name, *(c for row in sheet.rows[:index] for c in row.cells))}
            candidates.append(_Headings(part, sheet, index, (max(counts), folded(part.title) in titles)))
    best = max(candidates, key=lambda each: (each.likeness, bool(each.part.entry)), default=None)
    rivals = [
        f"‘{each.part.title}’" for each in candidates if best and each.part.entry and each.likeness == best.likeness
    ]
    if len(rivals) > 1:
        raise Unreadable(f"The headings could be those of {listing(rivals, 'or')}. Put its title above them.")
    return best


def _headings_of(part: Part, row: Row) -> int:
    if part.entry:
        return len({question.name for text in row.cells if text and (question := part.asked_by(text)[0])})
    words = {split_heading(text)[0] for text in row.cells if text}
    return bool(words & _QUESTION_HEADINGS) + bool(words & _ANSWER_HEADINGS)


def _cells(row: Row) -> Iterator[tuple[int, Cell]]:
    return ((index, row.cell(index)) for index, text in enumerate(row.cells) if text)


def _split_fault(row: Row, headings: _Headings, given: Sequence[tuple[int, Question]]) -> str:
    """A comma left bare in 6,100 moves every later cell along. Rows that merely stop short are let through."""
    is_split = row.spills_past(headings.row)
    if headings.sheet.separator == COMMA and row.width != headings.row.width:
        is_split |= any(
            isinstance(question.field, fields.Quantity)
            and question.field.places > 0
            and re.fullmatch(r"[-(£]*[0-9]+,[0-9]{1,3}(\.[0-9]+)?\)?", ",".join(row.cells[index : index + 2]))
            for index, question in given
        )
    advice = "Put quotation marks round any value that has the separator in it"
    return f"{row.place} does not have one cell for each heading. {advice}." if is_split else ""


def _is_total(row: Row) -> bool:
    """The word, with nothing but figures beside it."""
    words = [text for text in row.cells if re.search("[A-Za-z:/]", text)]
    return len(words) == 1 and folded(words[0]) in _TOTALS


def _table(headings: _Headings) -> Found:
    found, rows, scale = Found(headings.part), headings.below, headings.scale
    columns = _columns(headings, found)
    if found.faults:
        return found
    if rows and (units := _units_row(rows[0])) is not None:
        columns = {index: (question, units.get(index, unit)) for index, (question, unit) in columns.items()}
        rows = rows[1:]
    asked = [(index, question) for index, (question, _) in columns.items()]
    for count, row in enumerate(rows):
        if count == 2 * limits.ENTRIES or len(found.entries) > limits.ENTRIES:
            break
        if not any(row.cell(index).text for index in columns):
            found.notes.append(f"{row.place} has nothing under the headings, and was not read.")
        elif _is_total(row):
            found.notes.append(f"{row.place} is a total, and was not read.")
        elif fault := _split_fault(row, headings, asked):
            found.faults.append(fault)
        else:
            given = [Given(question, row.cell(index), unit, scale) for index, (question, unit) in columns.items()]
            found.entries.append((row, given))
    if len(found.entries) > limits.ENTRIES or len(rows) > 2 * limits.ENTRIES:
        raise Unreadable(
            f"‘{headings.part.title}’ has more than {limits.ENTRIES} rows, which is the most that it takes."
        )
    return found


def _columns(headings: _Headings, found: Found) -> dict[int, tuple[Question, Unit | None]]:
    part, columns, named = headings.part, {}, set()
    for index, cell in _cells(headings.row):
        question, unit = part.asked_by(cell.text, f"cell {cell.address}")
        if question and question.name in named:
            found.faults.append(f"{cell.place}: an earlier column is also headed {question.label}.")
        elif question:
            columns[index] = (question, unit)
        elif question := part.nearly_asked_by(cell.text):
            found.faults.append(f"{cell.place}: {cell.quoted} ends with no known unit. Head it ‘{question.heading}’.")
        else:
            found.notes.append(f"The column headed {cell.quoted}, in cell {cell.address}, was not read.")
        named |= {question.name} if question else set()
    if absent := [each.heading for each in part.questions if each.field.required and each.name not in named]:
        found.faults.append(f"{headings.row.place}: there is no column headed {listing(absent, 'or')}.")
    return columns


def _units_row(row: Row) -> dict[int, Unit] | None:
    """A row under the headings that holds only units."""
    units = {index: unit_in(cell.text, f"cell {cell.address}") for index, cell in _cells(row) if cell.text != "-"}
    # 1000 is a figure, although it can end a heading as a scale.
    known = {index: unit for index, unit in units.items() if unit and "1" not in unit.text}
    return known if len(known) == len(units) else None


def _answers(headings: _Headings) -> Found:
    found, scale = Found(headings.part), headings.scale
    heads = {index: split_heading(cell.text, f"cell {cell.address}") for index, cell in _cells(headings.row)}
    asking, answering, measuring = (
        [index for index, (words, _) in heads.items() if words in names]
        for names in (_QUESTION_HEADINGS, _ANSWER_HEADINGS, {"unit", "units"})
    )
    if len(answering) > 1:
        raise Unreadable(f"{headings.row.place}: more than one column could hold the answers. Keep only one.")
    if len(headings.below) > _MOST_ROWS_OF_ANSWERS:
        raise Unreadable(f"There are more than {_MOST_ROWS_OF_ANSWERS:,} rows of answers.")
    given: dict[str, Given] = {}
    rows, scale = headings.below, heads[answering[0]][1] or scale
    if rows and (units := _units_row(rows[0])) is not None:
        rows, scale = rows[1:], units.get(answering[0], scale)
    for row in rows:
        labels, cell = [row.cell(index) for index in asking], row.cell(answering[0])
        matches = (headings.part.asked_by(label.text, f"cell {label.address}") for label in labels)
        question, unit = next((match for match in matches if match[0]), (None, None))
        if question is None:
            if cell.text and _is_total(row):
                found.notes.append(f"{row.place} is a total, and was not read.")
            elif cell.text:
                label = next((each for each in labels if each.text), labels[0])
                found.faults.append(f"{label.place}: there is no question {label.quoted} for {cell.quoted} to answer.")
        elif question.name in given:
            found.faults.append(f"{row.place}: {question.label} is also on row {given[question.name].cell.row}.")
        elif fault := _split_fault(row, headings, [(answering[0], question)]):
            found.faults.append(fault)
        else:
            for stated in (row.cell(index) for index in measuring if row.cell(index).text not in ("", "-")):
                place = f"cell {stated.address}"
                unit = unit_in(stated.text, place) or Unit(stated.text.lower(), 0, stated.text, place)
            # One heading stands over sums of money and other answers alike.
            given[question.name] = Given(question, cell, unit, scale)
    found.entries.append((headings.row, list(given.values())))
    return found
