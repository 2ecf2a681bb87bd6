"""The retail prices index, which every licence reads from the same published series."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator

from calculations.engine.inputs import InputEntry
from calculations.engine.terms import Series, periodic_input
from calculations.engine.units import INDEX
from calculations.published.ons import RPI_SERIES, read_rpi
from calculations.published.text import Unreadable, read_file
from calculations.regimes.files import FILE, Positive


@dataclass(frozen=True)
class Month:
    start: date

    @property
    def key(self) -> str:
        return f"{self.start:%Y-%m}"

    @property
    def label(self) -> str:
        return f"{self.start:%B %Y}"


def index_cited_at(paragraph: str) -> Series[Month]:
    """The series as an input, under the paragraph of the text that reads it."""
    absent = "There is no RPI (series CHAW) for {period}."
    return periodic_input(RPI_SERIES, "Retail prices index", INDEX, paragraph, absent=absent)


def _month_key(text: str) -> str:
    try:
        if Month(date.fromisoformat(f"{text}-01")).key == text:
            return text
    except ValueError:
        pass
    raise ValueError("must be a month written as 2021-01")


IndexByMonth = dict[Annotated[str, AfterValidator(_month_key)], Positive]


def with_index_read(content: Mapping[str, Any], folder: Path | None) -> Mapping[str, Any]:
    """A scenario, with the values of the ONS download in place of its path."""
    if not isinstance(name := content.get("rpi"), str):
        return content
    if folder is None:
        raise Unreadable("rpi: must give the index by month here, not the path of a file.")
    try:
        return {**content, "rpi": read_rpi(read_file(folder / name)).values}
    except Unreadable as error:
        raise Unreadable(*(f"rpi: {reason}" for reason in error.reasons)) from None


def index_entries(index: Mapping[str, Decimal]) -> list[InputEntry]:
    return [InputEntry(RPI_SERIES, month, str(value), FILE) for month, value in index.items()]
