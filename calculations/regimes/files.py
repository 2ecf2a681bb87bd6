"""Reading scenario and timeline files strictly: exact numbers, and no key passed over."""

import json
import re
from collections.abc import Collection, Mapping
from datetime import date
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from calculations.engine.inputs import InputEntry, Source
from calculations.published.text import Unreadable, check_json_escapes, decode, read_file
from common.formats import listing
from common.json_size import check_json_size
from common.limits import DECIMAL_PLACES, WHOLE_DIGITS
from common.parsing import parse_date, parse_number

_WITH_EXPONENT = re.compile(r"[-+]?[0-9]+(\.[0-9]+)?[eE][-+]?[0-9]{1,4}")
_WORDING = {
    "extra_forbidden": "is not a known key",
    "missing": "is required",
    "model_type": "must be an object",
    "dict_type": "must be an object",
    "list_type": "must be a list",
    "string_type": "must be text",
}


def _exact_number(value: Any) -> Decimal:
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
        raise ValueError("must be a number")
    typed = isinstance(value, str) and not _WITH_EXPONENT.fullmatch(value)
    number = parse_number(str(value)) if typed else Decimal(value)
    if not number.is_finite():
        raise ValueError("must be a finite number")
    if number.adjusted() >= WHOLE_DIGITS or int(number.as_tuple().exponent) < -DECIMAL_PLACES:
        raise ValueError(f"must have at most {WHOLE_DIGITS} whole digits and {DECIMAL_PLACES} decimals")
    return number


def _whole_number(value: Any) -> int:
    number = _exact_number(value)
    if number != int(number):
        raise ValueError("must be a whole number")
    return int(number)


def _iso_date(value: Any) -> date:
    # A file may come from anywhere, so 01/02/2024 is not taken to be British.
    if not isinstance(value, str) or not re.fullmatch("[0-9]{4}-[0-9]{2}-[0-9]{2}", value.strip()):
        raise ValueError("must be a date written as 2027-06-30")
    return parse_date(value)


Exact = Annotated[Decimal, BeforeValidator(_exact_number)]
Whole = Annotated[int, BeforeValidator(_whole_number)]
NotNegative = Annotated[Exact, Field(ge=0)]
Positive = Annotated[Exact, Field(gt=0)]
IsoDate = Annotated[date, BeforeValidator(_iso_date)]


def one_of(keys: Collection[str]) -> AfterValidator:
    def check(text: str) -> str:
        if text not in keys:
            raise ValueError(f"must be {listing(keys, 'or')}")
        return text

    return AfterValidator(check)


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


M = TypeVar("M", bound=Strict)


FILE = Source("scenario", "Scenario file")


def entries_from(values: Mapping[str, Any], period: str = "", source: Source = FILE) -> list[InputEntry]:
    return [InputEntry(symbol, period, str(value), source) for symbol, value in values.items() if value is not None]


def load_json(path: Path) -> dict[str, Any]:
    text = decode(read_file(path))
    check_json_escapes(text)
    try:
        check_json_size(text)
    except ValueError as error:
        raise Unreadable(f"The file {error}.") from None
    try:
        content = json.loads(
            text,
            parse_float=Decimal,
            parse_int=Decimal,
            parse_constant=Decimal,
            object_pairs_hook=_without_repeats,
        )
    except json.JSONDecodeError as error:
        raise Unreadable(
            f"Not valid JSON at line {error.lineno}, column {error.colno}: {_json_fault(error)}."
        ) from None
    except InvalidOperation:
        raise Unreadable("The file holds a number far too large.") from None
    if not isinstance(content, dict):
        raise Unreadable("The file must hold one JSON object.")
    return content


def _json_fault(error: json.JSONDecodeError) -> str:
    """The parser says what it expected, which does not name the commonest slips."""
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if before.endswith(",") and rest.startswith(("}", "]")):
        return f"remove the comma before {rest[0]}"
    if rest.startswith(("//", "/*", "#")):
        return "JSON does not allow comments"
    if rest.startswith("```"):
        return "remove the ``` lines around the content"
    if rest.startswith(("'", "“", "”")):
        return "text needs straight double quotation marks"
    return error.msg.removesuffix(" at").removesuffix(" starting") if rest else "the file ends too soon"


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content: dict[str, Any] = {}
    for key, value in pairs:
        if key in content:
            raise Unreadable(f"{key}: appears twice in one object.")
        content[key] = value
    return content


def validate(model: type[M], content: Mapping[str, Any]) -> M:
    try:
        return model.model_validate(content)
    except ValidationError as error:
        raise Unreadable(*(_reason(fault) for fault in error.errors())) from None


def _reason(fault: Mapping[str, Any]) -> str:
    place = ".".join(str(part) for part in fault["loc"] if part != "[key]")
    stock = fault["msg"].removeprefix("Value error, ").replace("Input should", "must")
    return f"{place}: {_WORDING.get(fault['type'], stock)}."
