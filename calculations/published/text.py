"""The one place where a file's bytes become text and rows."""

import codecs
import csv
import io
from dataclasses import dataclass
from pathlib import Path

MAX_FILE_BYTES = 10 * 1024 * 1024

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = ",;\t|"
# Decoded text never holds this character.
_END_MARK = "\x00"


class Unreadable(ValueError):
    """A file cannot be used. Each reason names a place in it and the cause."""

    def __init__(self, *reasons: str) -> None:
        self.reasons = reasons
        super().__init__(" ".join(reasons))


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise Unreadable(f"Cannot open {path}: {getattr(error, 'strerror', error)}.") from None


def decode(content: bytes) -> str:
    """By byte-order mark, then UTF-8, then Windows-1252. Guessing further misreads short files with £."""
    if len(content) > MAX_FILE_BYTES:
        raise Unreadable(f"The file is larger than {MAX_FILE_BYTES // 2**20} MB.")
    if content.startswith(_WORKBOOK_SIGNATURES):
        raise Unreadable("The file is a workbook or an archive, not text. Save it as CSV and try again.")
    marked = [encoding for mark, encoding in _BYTE_ORDER_MARKS if content.startswith(mark)]
    for encoding in marked[:1] or _unmarked_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\x00" in text:
            continue
        text = text.lstrip("\ufeff").rstrip("\x1a")
        if not text.strip():
            raise Unreadable("The file is empty.")
        return text
    raise Unreadable("The file is not text in UTF-8, UTF-16 or Windows-1252.")


def _unmarked_encodings(content: bytes) -> list[str]:
    if b"\x00" in content[:2]:
        return ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    return ["utf-8", "cp1252"]


def read_rows(content: bytes) -> list[Row]:
    """The rows that hold anything, with cells trimmed and wholly empty columns dropped."""
    text = decode(content)
    sample = text.splitlines()[:200]
    separator = max(_SEPARATORS, key=lambda mark: (sum(mark in line for line in sample), mark != ","))
    # The csv module closes a quotation left open at the end, which would turn a cut-off "377.8" into 37.
    # Its strict mode refuses harmless padding too, so look for a last line that such a cell would swallow.
    lines = io.StringIO(f"{text}\n{_END_MARK}", newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        rows = [Row(reader.line_num, [" ".join(cell.split()) for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise Unreadable(f"Line {reader.line_num} is not valid CSV: {error}.") from None
    if rows.pop().cells != [_END_MARK]:
        raise Unreadable(
            f"Line {rows[-1].line + 1 if rows else 1} opens a quotation that is never closed. "
            "The file may have been cut short."
        )
    used = {column for row in rows for column, cell in enumerate(row.cells) if cell}
    return [
        Row(row.line, [cell for column, cell in enumerate(row.cells) if column in used])
        for row in rows
        if any(row.cells)
    ]
