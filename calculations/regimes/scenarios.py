"""A scenario's figures, by the same code that serves live cases."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calculations.engine.evaluation import Figure
from calculations.engine.regime import Finding
from calculations.published.text import Unreadable
from calculations.regimes import REGIMES
from common.formats import listing


@dataclass(frozen=True)
class Calculation:
    figures: list[Figure]
    warnings: list[str]


def calculate(content: Mapping[str, Any], *, folder: Path | None = None) -> Calculation:
    """Without a folder the scenario may name no other file. Raises Unreadable."""
    name = content.get("regime")
    readers = {key: regime.read_scenario for key, regime in REGIMES.items() if regime.read_scenario}
    if not isinstance(name, str) or name not in readers:
        raise Unreadable(f"regime: must be {listing(readers, 'or')}.")
    regime = REGIMES[name]
    evaluation = regime.evaluation(readers[name](content, folder))
    findings = list(regime.review(evaluation))
    if impossible := [_located(finding) for finding in findings if finding.impossible]:
        raise Unreadable(*impossible)
    figures = regime.figures(evaluation)
    if missing := dict.fromkeys(figure.missing for figure in figures if figure.value is None):
        raise Unreadable(*missing)
    return Calculation(figures, [_located(finding) for finding in findings])


def _located(finding: Finding) -> str:
    place = f"years.{finding.period}.{finding.symbol}" if finding.period else finding.symbol
    return f"{place}: {finding}"
