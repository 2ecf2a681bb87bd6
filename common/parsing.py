"""Numbers and dates as people type them. Each function raises ValueError with words fit to show."""

import re
from datetime import UTC, date, datetime, time
from decimal import Decimal

from common.amounts import NOT_A_NUMBER, POINT, Written, plain_characters
from common.formats import LONDON

EARLIEST_YEAR, LATEST_YEAR = 1900, 2200

_LONGEST = 100
_MIDNIGHT = re.compile(r"[ t]0?0:00(:00(\.0+)?)?(z|\+00:00)?$")
_MOMENT = re.compile(
    r"(?P<date>.+?)(?:,? at |,? |t)(?P<hour>[01]?[0-9]|2[0-3])[:.](?P<minute>[0-5][0-9])(?::00(?:\.0+)?)?"
    r" ?(?P<zone>gmt|bst|utc|z|[-+](?:0[0-9]|1[0-4]):?[0-5][0-9])?"
)
_OFFSETS = {"gmt": "+00:00", "utc": "+00:00", "z": "+00:00", "bst": "+01:00"}
_DATE_LAYOUTS = ("%Y %m %d", "%d %m %Y", "%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y")


def parse_number(text: str) -> Decimal:
    """Read 1234.5, £1,234.50, -£500 or (500). A comma that does not mark thousands is refused."""
    written = Written.of(text)
    if POINT not in written.values or written.scale or written.has_exponent:
        raise ValueError(NOT_A_NUMBER)
    return written.value(POINT)


def _tidied(text: str) -> str:
    """Text far too long to be a date is not searched for one."""
    return plain_characters(text) if len(text.strip()) <= _LONGEST else ""


def parse_date(text: str) -> date:
    """Read 30 June 2027, 30/06/2027 or 2027-06-30. The day comes before a numbered month."""
    words = re.sub(r"(?<=[0-9])(st|nd|rd|th)\b", "", _MIDNIGHT.sub("", _tidied(text)))
    words = " ".join(re.sub(r"[-/.,]", " ", re.sub(r"\bsept\b", "sep", words)).split())
    for layout in _DATE_LAYOUTS:
        try:
            day = datetime.strptime(words, layout).date()  # noqa: DTZ007
        except ValueError:
            continue
        if EARLIEST_YEAR <= day.year <= LATEST_YEAR:
            return day
    raise ValueError("must be a real date with a four-figure year, such as 30 June 2027")


def parse_moment(text: str) -> datetime:
    """Read 30 June 2027 14:30, in London unless a zone follows. Returns UTC, in which spans are true."""
    found = _MOMENT.fullmatch(_tidied(text))
    if not found:
        raise ValueError("must be a date and a 24-hour time, such as 30 June 2027 14:30")
    day, clock = parse_date(found["date"]), time(int(found["hour"]), int(found["minute"]))
    if zone := found["zone"]:
        return datetime.fromisoformat(f"{day}T{clock}{_OFFSETS.get(zone, zone)}").astimezone(UTC)
    first, second = (datetime.combine(day, clock.replace(fold=fold), LONDON).astimezone(UTC) for fold in (0, 1))
    if first < second:
        raise ValueError("is a time that happened twice, as the clocks went back that night: add BST or GMT")
    if first > second:
        raise ValueError("is a time that the clocks skipped when they went forward that night: check it")
    return first
