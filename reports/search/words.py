"""Turning text into terms. A record and a query both come through here, so their spellings meet."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

LONGEST_TERM = 64
_POWERS = {"k": 3, "m": 6, "million": 6, "bn": 9, "billion": 9}
_WORD = re.compile(
    r"""
    (?P<number> (?: [0-9]{1,3} (?:,[0-9]{3})+ (?![0-9]) | [0-9]+ ) (?:\.[0-9]+)? )
    (?: (?P<scale> (?a: k | m | bn | [ ]?[mb]illion ) ) (?![^\W_]) )?
    | (?P<letters> [^\W_0-9] [^\W_]* ) (?: ['’]s \b )?
    """,
    re.VERBOSE | re.IGNORECASE,
)
_JOINERS = frozenset("-./_–−\N{HYPHEN}\N{NON-BREAKING HYPHEN}")


@dataclass(frozen=True)
class Word:
    term: str
    start: int
    end: int


def composed(text: str) -> str:
    """An accent that is typed apart from its letter would otherwise split the word."""
    return unicodedata.normalize("NFC", text)


def words_in(text: str) -> Iterator[Word]:
    """Parts of a reference also count in pairs, so that WPA-0001 is not found in “WPA-0002 and EE-0001”."""
    last = None
    for found in _WORD.finditer(text):
        term = _number(found["number"], found["scale"]) if found["number"] else _singular(_folded(found["letters"]))
        word = Word(term[:LONGEST_TERM], *found.span())
        if not term:
            continue
        yield word
        if last and text[last.end : word.start] in _JOINERS and not (last.term + word.term).isalpha():
            yield Word(f"{last.term}-{word.term}", last.start, word.end)
        last = word


def terms_in(text: str) -> list[str]:
    return list(dict.fromkeys(word.term for word in words_in(composed(text))))


def _number(digits: str, scale: str | None) -> str:
    digits = digits.replace(",", "")
    if scale:
        digits = format(Decimal(f"{digits}e{_POWERS[scale.strip().lower()]}"), "f")
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def _folded(letters: str) -> str:
    if letters.isascii():
        return letters.lower()
    return "".join(filter(str.isalnum, unicodedata.normalize("NFD", letters.casefold())))


def _singular(word: str) -> str:
    if len(word) < 4 or not word.endswith("s") or word.endswith("ss"):
        return word
    if word.endswith("ies") and len(word) > 4:
        return f"{word[:-3]}y"
    return word[:-2] if word.endswith(("sses", "xes", "ches", "shes")) else word[:-1]
