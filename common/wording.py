"""Each legal text has its own names for the two sides and for what is decided.

Shared steps and pages are written in a licence's terms, and pass their own words through `say`. What a user typed
never goes through it.
"""

import re

from django.db import models


class Family(models.TextChoices):
    LICENCE = "licence", "Licences, under the Authority"
    CUSC = "cusc", "CUSC agreements, with The Company"


_CUSC_TERMS = {
    "the Authority": "The Company",
    "The Authority": "The Company",
    "Authority": "The Company",
    "licensee": "User",
    "Licensee": "User",
    "in the licence": "in the CUSC",
    "The licence sets": "The CUSC sets",
    "a licence": "an agreement",
    "licence": "agreement",
    "Licence": "Agreement",
    "direction": "decision",
    "Direction": "Decision",
    "directs": "decides",
    "directed": "decided",
    "Directed": "Decided",
}
_TERM = re.compile(rf"\b({'|'.join(_CUSC_TERMS)})(?=s?\b)")


class Verbatim(str):
    """Words that `say` leaves alone, for the few places where the CUSC means the Authority itself."""

    def __str__(self) -> str:
        return self


def say(family: str, text: str) -> str:
    if isinstance(text, Verbatim):
        return text
    return _TERM.sub(lambda found: _CUSC_TERMS[found[1]], text) if family == Family.CUSC else text
