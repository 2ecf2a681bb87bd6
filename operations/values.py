"""Column values as JSON that is the same from either database."""

import json
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any
from uuid import UUID


def _plain(value: object) -> str:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat()
    if isinstance(value, date | Decimal | UUID):
        return str(value)
    raise TypeError(f"A value of type {type(value).__name__} cannot be written.")


def as_json(value: Any, *, sort_keys: bool = False) -> bytes:
    return json.dumps(value, default=_plain, sort_keys=sort_keys, separators=(",", ":")).encode()
