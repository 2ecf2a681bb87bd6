"""Adds `Idempotency-Key` to every write in the OpenAPI schema."""

from typing import Any

from parties.idempotency import HEADER, KEPT_HOURS, KEY_PATTERN, REPLAY_HEADER

_PARAMETER = {
    "in": "header",
    "name": HEADER,
    "schema": {"type": "string", "pattern": KEY_PATTERN, "minLength": 1, "maxLength": 255},
    "description": (
        f"Makes it safe to send again. For {KEPT_HOURS} hours the same request with the same key gets the first "
        f"answer, with the header {REPLAY_HEADER}. A different request with that key gets 422."
    ),
}


def add_key_to_writes(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    for operations in result["paths"].values():
        for method in operations.keys() & {"post", "put", "patch", "delete"}:
            operations[method].setdefault("parameters", []).append(_PARAMETER.copy())
    return result
