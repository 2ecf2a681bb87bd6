"""Measuring JSON before it is parsed, since parsing is what takes the memory."""

import re
from itertools import accumulate

from common import limits

_ESCAPE, _STRING, _NOT_A_BRACKET = re.compile(r"\\."), re.compile(r'"[^"]*"?'), re.compile(r"[^\[\]{}]+")
_TOO_MANY = f"holds more than {limits.JSON_VALUES:,} values"


def check_json_size(text: str) -> None:
    """Raises ValueError, with words that follow 'The file' or 'The body'."""
    unescaped = _ESCAPE.sub("", text)
    # A value has at most a key and a text of its own.
    if unescaped.count('"') > 4 * limits.JSON_VALUES:
        raise ValueError(_TOO_MANY)
    structure = _STRING.sub("", unescaped)
    opened = structure.count("[") + structure.count("{")
    if structure.count(",") >= limits.JSON_VALUES:
        raise ValueError(_TOO_MANY)
    brackets = _NOT_A_BRACKET.sub("", structure, count=2 * limits.JSON_VALUES)[: 2 * limits.JSON_VALUES]
    if any(depth > limits.NESTING for depth in accumulate(1 if mark in "[{" else -1 for mark in brackets)):
        raise ValueError(f"is nested too deeply: more than {limits.NESTING} levels")
    if opened > limits.JSON_VALUES:
        raise ValueError(_TOO_MANY)
