"""The one place where a file's bytes become text, or sheets of rows."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from calculations.published.cells import Sheet, Tally, Unreadable, sheet_of, tidied
from calculations.published.xlsx import is_workbook, read_workbook
from common import limits

MAX_FILE_BYTES = limits.FILE_BYTES

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_RIVALS_OF_THE_COMMA = ";\t|"
# A first line that tells Excel the separator, and that Excel does not show as a row.
_SEPARATOR_LINE = re.compile(r'"?sep=([,;\t|])"?[,;\t| ]*(?=[\r\n])', re.IGNORECASE)
# What UTF-8, and what another alphabet, look like when they are read as Windows-1252.
_NOT_WINDOWS_1252 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}|([\x80-\xff])(?!\1)[\x80-\x9f\xa1-\xff]{3}")
_JSON_ESCAPE = re.compile(
    r"\\(?:\\|ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|(?P<unstorable>u0000|ud[89a-f][0-9a-f]{2}))", re.IGNORECASE
)
_SAMPLE_CHARACTERS, _SAMPLE_LINES = 100_000, 200
# Decoded text never holds this character.
_END_MARK = "\x00"


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise Unreadable(f"Cannot open {path}: {getattr(error, 'strerror', error)}.") from None


def _check_size(content: bytes) -> None:
    if len(content) > MAX_FILE_BYTES:
        raise Unreadable(f"The file is larger than {limits.megabytes(MAX_FILE_BYTES)}.")


def decode(content: bytes) -> str:
    """By byte-order mark, then UTF-8, then Windows-1252. Guessing further misreads short files with £."""
    _check_size(content)
    if is_workbook(content):
        raise Unreadable("The file is a workbook or an archive, not text.")
    marked = [encoding for mark, encoding in _BYTE_ORDER_MARKS if content.startswith(mark)]
    for encoding in marked[:1] or _unmarked_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\x00" in text:
            continue
        if encoding == "cp1252" and (found := _NOT_WINDOWS_1252.search(content)):
            line = content.count(b"\n", 0, found.start()) + 1
            raise Unreadable(f"Line {line} has letters in a mixed or unknown encoding. Save the file as UTF-8.")
        text = text.lstrip("\ufeff").rstrip("\x1a")
        if not text.strip():
            raise Unreadable("The file is empty.")
        return text
    raise Unreadable("The file is not text in UTF-8, UTF-16 or Windows-1252.")


def check_json_escapes(text: str) -> None:
    """JSON can spell what `decode` refuses: a NUL, or half of a surrogate pair. Neither can be stored or printed."""
    for found in _JSON_ESCAPE.finditer(text):
        if found["unstorable"]:
            line = text.count("\n", 0, found.start()) + 1
            raise Unreadable(f"Line {line} has the code U+{found[0][2:].upper()}, which is not a character of text.")


def _unmarked_encodings(content: bytes) -> list[str]:
    if b"\x00" in content[:2]:
        return ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    return ["utf-8", "cp1252"]


def read_sheets(content: bytes) -> list[Sheet]:
    """The visible sheets of a workbook that hold anything, or a CSV file as one sheet."""
    _check_size(content)
    sheets = read_workbook(content) if is_workbook(content) else [_read_csv(decode(content))]
    if not (filled := [sheet for sheet in sheets if sheet.rows]):
        raise Unreadable("The file is empty.")
    return filled


def _read_csv(text: str) -> Sheet:
    if max(text.count("\n"), text.count("\r")) > limits.LAST_ROW:
        raise Unreadable(f"The file has more than {limits.LAST_ROW:,} lines.")
    stated = _SEPARATOR_LINE.match(text)
    separator = stated[1] if stated else _separator(text)
    content = f"{text[stated.end() if stated else 0 :]}\n{_END_MARK}".encode()
    # It is measured first, so that nothing of a file that is too large is kept.
    tally, hidden = Tally(), 1 if stated else 0
    for _, number, cells in _records(content, separator):
        tally.add(number - hidden, {column: cell for column, cell in enumerate(cells) if cell})
    rows = [
        (line, number - hidden, len(cells), {place: tidy for place, cell in enumerate(cells) if (tidy := tidied(cell))})
        for line, number, cells in _records(content, separator)
    ]
    return sheet_of(rows, separator=separator)


def _separator(text: str) -> str:
    sample = re.sub(r'"[^"]*"', '""', text[:_SAMPLE_CHARACTERS]).splitlines()
    lines = [line for line in sample if line.strip()][:_SAMPLE_LINES]

    def lines_with(mark: str) -> int:
        return sum(mark in line for line in lines)

    rival = max(_RIVALS_OF_THE_COMMA, key=lines_with)
    if not lines_with(rival):
        return ","
    # Titles and decimal commas can put a comma on more lines than the true separator is on.
    table = lines[next(place for place, line in enumerate(lines) if rival in line) :]
    is_regular = len(table) > 1 and len({line.count(rival) for line in table}) == 1
    is_more_regular = is_regular and len({line.count(",") for line in table}) > 1
    return rival if is_more_regular or lines_with(rival) >= lines_with(",") else ","


def _lines(content: bytes, separator: str) -> Iterator[str]:
    for number, line in enumerate(io.TextIOWrapper(io.BytesIO(content), "utf-8"), 1):
        if len(line) >= limits.LAST_COLUMN and line.count(separator) >= limits.LAST_COLUMN:
            raise Unreadable(f"Line {number} has more than {limits.LAST_COLUMN:,} columns.")
        yield line


def _records(content: bytes, separator: str) -> Iterator[tuple[int, int, list[str]]]:
    """Each with the line that it ends on, and its row in a spreadsheet."""
    # The csv module closes a quotation left open at the end, which would turn a cut-off "377.8" into 37.
    # Its strict mode refuses harmless padding too, so look for a last line that such a cell would swallow.
    reader = csv.reader(_lines(content, separator), delimiter=separator, skipinitialspace=True)
    ended = 0
    try:
        for number, cells in enumerate(reader, 1):
            if cells == [_END_MARK]:
                return
            if any(cells):
                if cells[-1].endswith(_END_MARK):
                    break
                yield reader.line_num, number, cells
            ended = reader.line_num
    except csv.Error:
        raise Unreadable(
            f"Line {ended + 1} is not valid CSV: it has a cell of more than {limits.CELL_CHARACTERS:,} characters, "
            "or a quotation that is never closed."
        ) from None
    raise Unreadable(f"Line {ended + 1} opens a quotation that is never closed. The file may have been cut short.")
