"""How one file writes its numbers and dates. The cells that can be read only one way settle those that cannot."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal

from calculations.published.cells import Cell, Stored, Unreadable
from common.amounts import COMMA, POINT, Written, plain_characters
from common.formats import long_date
from common.parsing import parse_date, parse_moment

_MARKS = {POINT: "point", COMMA: "comma"}
# A British slip could give these as well as a decimal comma.
_LIKE_THOUSANDS = re.compile(r"[1-9][0-9]*,[0-9]{3}")
_LIKE_A_SLIP = re.compile(r"[1-9][0-9]{0,2},[0-9]{2,}")
_NUMBERED_DATE = re.compile(r"([0-9]{1,2})[-/. ]([0-9]{1,2})[-/. ]([0-9]{4}|[0-9]{2})(?![0-9:])")
_UNPADDED = re.compile(r"([1-9]/[0-9]{1,2}|[0-9]{1,2}/[1-9])/")
_SHORT_YEAR = re.compile(r"^([0-9]{1,2}[-/. ](?:[0-9]{1,2}|[a-z]+)[-/. ])([0-9]{2})(?![0-9:])")
_TWELVE_HOURS = re.compile(r"\b(0?[1-9]|1[0-2])([:.][0-9]{2}(?::[0-9]{2})?) ?([ap])m\b")
_FIRST_SHORT_YEAR = 75
_MONTHS = 12


class Ambiguous(ValueError):
    """A cell can be read in two ways, and the file does not say which is meant."""


def as_written(text: str) -> Written:
    """Accounting systems export −500 as 500-."""
    return Written.of(f"-{text[:-1]}" if text.endswith("-") and text[-2:-1].isdigit() else text)


class Spelling:
    """Its methods raise ValueError, with words that follow the cell's contents."""

    def __init__(self, numbers: Iterable[Cell], dates: Iterable[Cell], separator: str) -> None:
        self._separator = separator
        # The first cell to show each decimal mark.
        self._marks: dict[str, Cell] = {}
        # One slip, such as 12,34, must not turn every 150,000 in a British file into 150.
        self._is_comma_certain = separator not in ("", COMMA)
        for cell in numbers:
            if cell.text and not isinstance(cell.text, Stored):
                with suppress(ValueError):
                    self._note_mark(cell)
        self._month_first: Cell | None = None
        # A date that is taken as day first only because that is the British way.
        self.assumed_day_first: Cell | None = None
        self._looks_american: Cell | None = None
        shows_day_first = False
        for cell in dates:
            first, second = _day_and_month(cell)
            shows_day_first |= second <= _MONTHS < first
            if first <= _MONTHS < second:
                self._month_first = self._month_first or cell
            elif first != second:
                self.assumed_day_first = self.assumed_day_first or cell
                if _UNPADDED.match(cell.text):
                    self._looks_american = self._looks_american or cell
        if shows_day_first:
            self.assumed_day_first = self._looks_american = None

    def refuse_american_dates(self) -> None:
        """For a file whose dates nobody will check. Only an American spreadsheet leaves out the leading zeros."""
        if (cell := self._looks_american) and not self._month_first:
            raise Unreadable(
                f"{cell.place}: {cell.quoted} could have the day or the month first, and no other date shows which. "
                "Save the dates as 30/06/2027 or 30 June 2027."
            )

    def _note_mark(self, cell: Cell) -> None:
        written = as_written(re.sub(r"(?<=[0-9]) ?(%|[kKMG]Wh?)$", "", cell.text))
        if len(written.values) == 1 and not _LIKE_THOUSANDS.fullmatch(written.figures):
            [mark] = written.values
            self._marks.setdefault(mark, cell)
            self._is_comma_certain |= mark == COMMA and not _LIKE_A_SLIP.fullmatch(written.figures)

    def number(self, cell: Cell, *, is_money: bool = False, power: int = 0, places: int = 3) -> Decimal:
        """`power` is the scale that a heading gives. `places` is how many the answer can have, once scaled."""
        written = as_written(cell.text)
        if written.scale and not is_money:
            raise ValueError("must be written out in full")
        if isinstance(cell.text, Stored):
            return written.value(POINT, power)
        return written.value(self._mark_for(written, places + (written.scale or power)), power)

    def _mark_for(self, written: Written, places: int) -> str:
        values, shown = written.values, self._marks
        if len(values) > 1 and values[POINT] == values[COMMA]:
            return POINT
        if len(shown) == 1 and (mark := next(iter(shown))) in values:
            if mark == POINT or len(values) == 1 or self._is_comma_certain:
                return mark
            raise Ambiguous(
                f"{_doubt(written)}, and cell {shown[COMMA].address}, {shown[COMMA].quoted}, could be a slip"
            )
        if list(values) == [POINT] or (written.is_plainly_continental and not _LIKE_A_SLIP.fullmatch(written.figures)):
            return next(iter(values))
        if not shown and POINT in values and self._is_british(written, places):
            return POINT
        signs = [f"cell {cell.address} has a decimal {_MARKS[mark]}" for mark, cell in shown.items()]
        raise Ambiguous(f"{_doubt(written)}, and {' and '.join(signs) or 'nothing else in the file shows which'}")

    def _is_british(self, written: Written, places: int) -> bool:
        """Where commas mark decimals, spreadsheets do not put them between cells, nor a pound sign first."""
        if POINT in written.figures:
            return self._separator == COMMA
        return places < 3 and (self._separator == COMMA or written.has_pound_sign)

    def day(self, cell: Cell) -> date:
        return parse_date(self._day_first(cell))

    def moment(self, cell: Cell, zone: str = "") -> datetime:
        """In London, unless the cell or its heading names a zone."""
        text = _TWELVE_HOURS.sub(lambda at: f"{int(at[1]) % 12 + 12 * (at[3] == 'p')}{at[2]}", self._day_first(cell))
        with suppress(ValueError):
            return parse_moment(f"{text} {zone}")
        return parse_moment(text)

    def _day_first(self, cell: Cell) -> str:
        text, (first, second) = plain_characters(cell.text), _day_and_month(cell)
        if re.fullmatch(r"[0-9]{5}([.,][0-9]+)?", text):
            raise ValueError("is a spreadsheet’s serial number. Format the cell as a date, and save the file again")
        text = _SHORT_YEAR.sub(lambda on: f"{on[1]}{19 if int(on[2]) >= _FIRST_SHORT_YEAR else 20}{on[2]}", text)
        if first <= _MONTHS < second:
            return _NUMBERED_DATE.sub(r"\2/\1/\3", text, count=1)
        if (other := self._month_first) and first != second and first <= _MONTHS and (on := _NUMBERED_DATE.match(text)):
            days = (long_date(parse_date(on.expand(order))) for order in (r"\1/\2/\3", r"\2/\1/\3"))
            raise Ambiguous(
                f"could be {' or '.join(days)}, because cell {other.address}, {other.quoted}, has the month before "
                "the day. Write the months as words, or every date with the day first"
            )
        return text


def _day_and_month(cell: Cell) -> tuple[int, int]:
    """As they would be in Britain. Zeros unless the date is all in figures with the year last."""
    found = _NUMBERED_DATE.match(plain_characters(cell.text[:20]))
    return (int(found[1]), int(found[2])) if found else (0, 0)


def _doubt(written: Written) -> str:
    mark = COMMA if COMMA in written.figures else POINT
    whole, decimal = written.figures.replace(mark, ""), written.figures.replace(mark, POINT)
    # A fourth decimal place cannot be taken for thousands.
    decimal += "0" * (decimal[-4:-3] == POINT)
    return f"must be written as {whole} or as {decimal}, since its {_MARKS[mark]} could mark thousands or decimals"
