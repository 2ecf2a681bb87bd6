"""The ways an action fails, in a form that pages and the API both show."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    message: str
    field: str = ""
    paragraph: str = ""

    def __str__(self) -> str:
        return f"{self.message} ({self.paragraph})" if self.paragraph else self.message


class Rejected(Exception):
    """The action did not happen and changed nothing."""

    status = 400

    def __init__(self, problems: str | Iterable[Problem], *, field: str = "", paragraph: str = "") -> None:
        self.problems = [Problem(problems, field, paragraph)] if isinstance(problems, str) else list(problems)
        super().__init__(" ".join(map(str, self.problems)))


class Invalid(Rejected):
    """An answer is missing or cannot be read."""


class Forbidden(Rejected):
    """The user may see the thing, but their role may not do this to it."""

    status = 403


class Conflict(Rejected):
    """The thing has changed since the user last saw it."""

    status = 409


class Throttled(Rejected):
    """Too much has come from one place in too short a time."""

    status = 429


class Refused(Rejected):
    """The legal text, or the state of the case, does not allow it."""

    status = 422
