"""Numbers and dates as people type them. Each function raises ValueError with words fit to show."""

import re
from datetime import date, datetime
from decimal import Decimal

MAX_WHOLE_DIGITS = 15
EARLIEST_YEAR, LATEST_YEAR = 1900, 2200

_DIGITS = re.compile(r"([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+|[1-9][0-9]{0,2}( [0-9]{3})+)?(\.[0-9]+)?")
_SIGN_AND_CURRENCY = re.compile(r"(?:([-+−–]) ?£?|£ ?([-+−–])?)? ?")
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
