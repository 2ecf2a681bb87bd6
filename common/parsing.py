"""Numbers and dates as people type them. Each function raises ValueError with words fit to show."""

import re
from datetime import UTC, date, datetime, time
from decimal import Decimal

from common.formats import LONDON

MAX_WHOLE_DIGITS = 15
EARLIEST_YEAR, LATEST_YEAR = 1900, 2200

_DIGITS = re.compile(r"([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+|[1-9][0-9]{0,2}( [0-9]{3})+)?(\.[0-9]+)?")
_SIGN_AND_CURRENCY = re.compile(r"(?:([-+−–]) ?£?|£ ?([-+−–])?)? ?")
_MOMENT = re.compile(
    r"(?P<date>.+?)(?:,? at |,? |t)(?P<hour>[01]?[0-9]|2[0-3])[:.](?P<minute>[0-5][0-9])(?::00)?"
    r" ?(?P<zone>gmt|bst|utc|z|[-+](?:0[0-9]|1[0-4]):[0-5][0-9])?"
)
_OFFSETS = {"gmt": "+00:00", "utc": "+00:00", "z": "+00:00", "bst": "+01:00"}
_DATE_LAYOUTS = ("%Y %m %d", "%d %m %Y", "%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y")


def parse_number(text: str) -> Decimal:
    """Read 1234.5, £1,234.50, -£500 or (500). A comma that does not mark thousands is refused."""
    body = " ".join(text.split())
    bracketed = body.startswith("(") and body.endswith(")")
    body = body[1:-1].strip() if bracketed else body
    prefix = _SIGN_AND_CURRENCY.match(body)
    assert prefix is not None
    sign, digits = prefix[1] or prefix[2], body[prefix.end() :]
    if not digits or not _DIGITS.fullmatch(digits) or (bracketed and sign):
        raise ValueError("must be a number in figures, such as 1,234.50 or -500")
    value = Decimal(re.sub("[, ]", "", digits))
    if value.adjusted() >= MAX_WHOLE_DIGITS:
        raise ValueError(f"must have no more than {MAX_WHOLE_DIGITS} digits before the decimal point")
    return value.copy_negate() if value and (bracketed or sign not in (None, "+")) else value


def parse_date(text: str) -> date:
    """Read 30 June 2027, 30/06/2027 or 2027-06-30. The day comes before a numbered month."""
    words = re.sub(r"(?<=[0-9])(st|nd|rd|th)\b", "", text.lower())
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
    found = _MOMENT.fullmatch(" ".join(text.lower().split()))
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
