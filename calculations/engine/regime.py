"""What the rest of the product needs to know about one legal text's calculation."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calculations.engine.evaluation import Evaluation, Figure
from calculations.engine.inputs import InputEntry, resolve
from calculations.engine.terms import Reference, Term


@dataclass(frozen=True)
class Preset:
    """The constants of one licence, as exact text by symbol."""

    key: str
    name: str
    values: Mapping[str, str]


@dataclass(frozen=True)
class Finding:
    """Something wrong with the inputs: impossible, or only open to question."""

    message: str
    paragraph: str
    symbol: str
    period: str = ""
    impossible: bool = False

    @classmethod
    def about(cls, reference: Reference, message: str, *, impossible: bool = False) -> "Finding":
        period = reference.period.key if reference.period else ""
        return cls(message, reference.term.paragraph, reference.term.symbol, period, impossible)

    def __str__(self) -> str:
        return f"{self.message} ({self.paragraph})"


@dataclass(frozen=True)
class Regime:
    key: str
    name: str
    terms: Mapping[str, Term]
    presets: Mapping[str, Preset]
    # Published series, shared by all licences, that the formulas read.
    series: tuple[str, ...]
    # The few terms that an email quotes when they move.
    headlines: tuple[str, ...]
    reported: Callable[[Evaluation], Iterable[Reference]]
    review: Callable[[Evaluation], Iterable[Finding]]
    # Takes a scenario file's content, and the folder for its paths or None if it may name none.
    read_scenario: Callable[[Mapping[str, Any], Path | None], list[InputEntry]] | None

    def evaluation(self, entries: Iterable[InputEntry]) -> Evaluation:
        return Evaluation(resolve(entries, self.terms))

    def figures(self, evaluation: Evaluation) -> list[Figure]:
        return evaluation.report(self.reported(evaluation))
