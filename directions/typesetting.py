"""A letter's content as a tagged PDF (PDF/UA-1)."""

import json
import re
from typing import Any

import typst
from django.conf import settings

_TEMPLATE = settings.CODE_DIR / "templates" / "letters" / "letter.typ"
# PDF/UA refuses a character that no font can draw, and a letter must still issue. Each try keeps fewer.
_SPELLED_OUT = (
    re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]"),
    re.compile(r"[^\n\t -~¡-¬®-ſΑ-ΡΣ-ωА-я–—‘’“”…€−]"),  # noqa: RUF001
    re.compile(r"[^\n -~£−’]"),
)


def typeset(content: dict[str, Any]) -> bytes:
    *tries, last_resort = _SPELLED_OUT
    for pattern in tries:
        try:
            return _compile(_spell_out(content, pattern))
        except typst.TypstError:
            continue
    return _compile(_spell_out(content, last_resort))


def _compile(content: dict[str, Any]) -> bytes:
    # The text goes in as data, so nothing that a user typed is ever read as markup.
    pdf = typst.compile(
        str(_TEMPLATE),
        sys_inputs={"letter": json.dumps(content)},
        pdf_standards=["ua-1"],
        ignore_system_fonts=True,
    )
    assert isinstance(pdf, bytes)
    return pdf


def _spell_out(value: Any, pattern: re.Pattern[str]) -> Any:
    if isinstance(value, str):
        return pattern.sub(lambda found: f"[U+{ord(found[0]):04X}]", value)
    if isinstance(value, list):
        return [_spell_out(item, pattern) for item in value]
    if isinstance(value, dict):
        return {key: _spell_out(item, pattern) for key, item in value.items()}
    return value
