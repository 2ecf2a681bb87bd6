"""A letter's content as a tagged PDF (PDF/UA-1)."""

import json
import re
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import typst
from django.conf import settings

_TEMPLATE = settings.CODE_DIR / "templates" / "letters" / "letter.typ"
_PROBE = b'#set document(title: "Probe")\nx#sys.inputs.character'
_UNUSUAL = re.compile("[^\n\t -~£−’‘“”–]")
MOST_PROBES = 300


def typeset(content: dict[str, Any], template: Path = _TEMPLATE) -> bytes:
    """PDF/UA refuses a character that no font can draw, and a letter must still issue. Those are spelled out."""
    unusual = sorted(set(_UNUSUAL.findall("".join(_texts(content)))))
    with suppress(typst.TypstError):
        return _letter(
            content,
            template,
            lacking={each for n, each in enumerate(unusual) if n >= MOST_PROBES or not _is_drawn(each)},
        )
    # Characters that can each be drawn may still fail together.
    return _letter(content, template, lacking=set(unusual))


def _letter(content: dict[str, Any], template: Path, *, lacking: set[str]) -> bytes:
    spelled = _spell_out(content, {ord(each): f"[U+{ord(each):04X}]" for each in lacking})
    # The text goes in as data, so nothing that a user typed is ever read as markup.
    return _compile(str(template), letter=json.dumps({**spelled, "has_spelled_out": bool(lacking)}))


def _compile(source: Any, **inputs: str) -> bytes:
    pdf = typst.compile(source, sys_inputs=inputs, pdf_standards=["ua-1"], ignore_system_fonts=True)
    assert isinstance(pdf, bytes)
    return pdf


@lru_cache(maxsize=4096)
def _is_drawn(character: str) -> bool:
    try:
        return (character.isprintable() or character.isspace()) and bool(_compile(_PROBE, character=character))
    except typst.TypstError:
        return False


def _texts(value: Any) -> list[str]:
    if isinstance(value, list | dict):
        return [text for item in (value.values() if isinstance(value, dict) else value) for text in _texts(item)]
    return [value] if isinstance(value, str) else []


def _spell_out(value: Any, spellings: dict[int, str]) -> Any:
    if isinstance(value, str):
        return value.translate(spellings)
    if isinstance(value, list):
        return [_spell_out(item, spellings) for item in value]
    if isinstance(value, dict):
        return {key: _spell_out(item, spellings) for key, item in value.items()}
    return value
