"""The ZIP archive of XML parts that a workbook is, read as a stream and within the limits."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from xml.parsers import expat

from calculations.published.cells import Unreadable, too_many
from common import limits

DAMAGED = "The file is a workbook or an archive that is damaged, or is not xlsx. Save it again as xlsx or CSV."
_CHUNK = limits.MB
_DIRECTORY_ENTRY = b"PK\x01\x02"

Attributes = dict[str, str]


def _has_too_long_a_text(chunk: bytes) -> bool:
    # Any such text must cross one of these places.
    for place in range(0, len(chunk), limits.CELL_CHARACTERS):
        start, end = chunk.rfind(b">", 0, place) + 1, chunk.find(b"<", place)
        text = chunk[start : len(chunk) if end < 0 else end].decode(errors="ignore")
        if len(re.sub("&[#a-z0-9A-F]{2,8};", "&", text)) > limits.CELL_CHARACTERS:
            return True
    return False


class Package:
    def __init__(self, content: bytes) -> None:
        # Opening an archive loads its whole directory.
        if content.count(_DIRECTORY_ENTRY) > limits.PARTS:
            raise Unreadable(f"The workbook has more than {limits.PARTS:,} parts.")
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise Unreadable(DAMAGED) from None
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._archive.infolist()}
        # No part is unpacked beyond the size that it declares.
        if sum(part.file_size for part in self._archive.infolist()) > limits.UNPACKED_BYTES:
            raise Unreadable(f"The workbook unpacks to more than {limits.megabytes(limits.UNPACKED_BYTES)}.")
        self._tags = self._values = self._rows = 0
        self._measured: set[str] = set()

    def _chunks(self, name: str) -> Iterator[bytes]:
        part = self._parts.get(name.lower())
        # Other methods of compression cannot be unpacked a little at a time.
        if part is None or part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Unreadable(DAMAGED)
        try:
            with self._archive.open(part) as stream:
                while chunk := stream.read(_CHUNK):
                    yield chunk
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
            raise Unreadable(DAMAGED) from None

    def measure(self, name: str) -> None:
        """Counting bytes is far quicker than parsing them. It can count too few, so the cells are counted again."""
        if name in self._measured:
            return
        self._measured.add(name)
        for chunk in self._chunks(name):
            self._tags += chunk.count(b"<")
            self._values += chunk.count(b"</v>") + chunk.count(b"</is>")
            self._rows += chunk.count(b"</v></c></row>") + chunk.count(b"</is></c></row>")
            if _has_too_long_a_text(chunk):
                raise Unreadable(f"The workbook has a cell of more than {limits.CELL_CHARACTERS:,} characters.")
            if self._rows > limits.ROWS:
                raise too_many(limits.ROWS, "rows")
            if self._values > limits.CELLS:
                raise too_many(limits.CELLS, "cells")
            if self._tags > limits.TAGS:
                raise too_many(limits.TAGS, "XML tags")

    def walk(self, name: str, start: Callable[[str, Attributes], None], end: Callable[[str, str], None]) -> None:
        """Tells of each element by its name without a prefix. `end` is given the text since the last tag."""
        self.measure(name)
        depth, text = 0, list[str]()

        def started(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            if (depth := depth + 1) > limits.NESTING:
                raise Unreadable(f"The workbook is nested too deeply: more than {limits.NESTING} levels.")
            text.clear()
            start(tag.rpartition(":")[2], attributes)

        def ended(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(tag.rpartition(":")[2], "".join(text))
            text.clear()

        def refuse_entities(*_: object) -> None:
            raise Unreadable(DAMAGED)

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = started, ended, text.append
        parser.StartDoctypeDeclHandler = refuse_entities
        try:
            for chunk in self._chunks(name):
                parser.Parse(chunk)
            parser.Parse(b"", True)
        except Unreadable:
            raise
        except (expat.ExpatError, ValueError, LookupError, ArithmeticError):
            raise Unreadable(DAMAGED) from None

    def elements(self, name: str, *paths: str) -> dict[str, list[Attributes]]:
        """The attributes of the elements at each path, which is written parent/child."""
        found: dict[str, list[Attributes]] = {path: [] for path in paths}
        open_tags = [""]

        def start(tag: str, attributes: Attributes) -> None:
            if (kept := found.get(f"{open_tags[-1]}/{tag}")) is not None:
                if len(kept) == limits.STYLES:
                    raise too_many(limits.STYLES, "styles or links")
                kept.append({key.rpartition(":")[2]: value for key, value in attributes.items()})
            open_tags.append(tag)

        def end(tag: str, text: str) -> None:
            open_tags.pop()

        self.walk(name, start, end)
        return found
