"""A scenario's figures, by the same code that serves live cases."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calculations.engine.evaluation import Evaluation, Figure, Unavailable
from calculations.engine.regime import Finding, Regime
from calculations.engine.workbook.model import Model
from calculations.published.text import Unreadable
from calculations.regimes import REGIMES
from calculations.regimes.ledger_file import read_ledger_file
from common.formats import listing

# What a formula raises if its inputs contradict one another in a way that no form would have let through.
INCOHERENT = (ValueError, LookupError, ArithmeticError, AssertionError, RecursionError)


@dataclass(frozen=True)
class Calculation:
    regime: Regime
    evaluation: Evaluation
    figures: list[Figure]
    warnings: list[str]
    # Inputs for a period that no formula reaches, which may be slips of typing.
    unused: tuple[str, ...] = ()


def calculate(content: Mapping[str, Any], *, folder: Path | None = None) -> Calculation:
    """Without a folder the scenario may name no other file. Raises Unreadable."""
    name = content.get("regime")
    if "inputs" in content and isinstance(name, str) and name in REGIMES:
        return _reproduce(REGIMES[name], content)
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
    return Calculation(regime, evaluation, figures, [_located(finding) for finding in findings])


def _reproduce(regime: Regime, content: Mapping[str, Any]) -> Calculation:
    """A stored result may have gaps and warnings, so here they are reported and not refused."""
    evaluation = regime.evaluation(read_ledger_file(regime, content))
    try:
        figures, findings = regime.figures(evaluation), list(regime.review(evaluation))
        reached = Model(evaluation, (figure.reference for figure in figures)).references
    except (*INCOHERENT, Unavailable) as error:
        raise Unreadable(f"inputs: they do not fit together. {error}") from None
    unused = tuple(key for key in evaluation.inputs if "[" in key and key not in reached)
    return Calculation(regime, evaluation, figures, [str(finding) for finding in findings], unused)


def _located(finding: Finding) -> str:
    place = f"years.{finding.period}.{finding.symbol}" if finding.period else finding.symbol
    return f"{place}: {finding}"
