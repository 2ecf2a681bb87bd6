"""Figures as they are stored and shown: values without their working, and the difference between two sets."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from calculations.engine.evaluation import Figure
from calculations.engine.regime import Regime
from calculations.engine.terms import Term, split_key
from calculations.engine.units import Value
from calculations.ledger import Position


def slug_of(key: str) -> str:
    """A figure's key as it appears in an address: CL[2] is CL-2, and SLTR[2026/27] is SLTR-2026-27."""
    return "-".join(filter(None, split_key(key))).replace("/", "-")


@dataclass(frozen=True)
class Stated:
    key: str
    term: Term
    period_label: str
    value: str | None
    provisional: tuple[str, ...]
    missing: str
    # The address under which its working is found.
    base_url: str = ""

    @classmethod
    def of(cls, figure: Figure, base_url: str = "") -> "Stated":
        reference = figure.reference
        value = None if figure.value is None else reference.term.unit.write(figure.value)
        reasons = tuple(sorted(figure.provisional)) if value is not None else ()
        return cls(reference.key, reference.term, reference.period_label, value, reasons, figure.missing, base_url)

    @classmethod
    def load(cls, stored: Mapping[str, Any], regime: Regime, base_url: str) -> "Stated":
        term = regime.terms[split_key(stored["key"])[0]]
        reasons, missing = tuple(stored.get("provisional", ())), stored.get("missing", "")
        return cls(stored["key"], term, stored.get("period", ""), stored.get("value"), reasons, missing, base_url)

    def stored(self) -> dict[str, Any]:
        parts = {
            "key": self.key,
            "period": self.period_label,
            "value": self.value,
            "provisional": list(self.provisional),
            "missing": self.missing,
        }
        return {name: part for name, part in parts.items() if part}

    @property
    def exact(self) -> Value | None:
        return None if self.value is None else self.term.unit.read(self.value)

    @property
    def shown(self) -> str:
        return "not available" if self.exact is None else self.term.unit.show(self.exact)

    @property
    def period(self) -> str:
        return split_key(self.key)[1]

    @property
    def url(self) -> str:
        return f"{self.base_url}{slug_of(self.key)}/" if self.base_url else ""


Figures = dict[str, Stated]


def state(position: Position, base_url: str = "") -> Figures:
    figures = position.regime.figures(position.evaluation)
    return {figure.reference.key: Stated.of(figure, base_url) for figure in figures}


@dataclass(frozen=True)
class Change:
    before: Stated | None
    after: Stated | None

    @property
    def figure(self) -> Stated:
        figure = self.after or self.before
        assert figure is not None
        return figure

    @property
    def difference(self) -> Value | None:
        before, after = (side.exact if side else None for side in (self.before, self.after))
        if before is None or after is None or not self.figure.term.unit.subtractable:
            return None
        return after - before

    @property
    def is_from_none_to_nil(self) -> bool:
        return self.before is None and self.after is not None and self.after.value == "0"

    @property
    def shown_difference(self) -> str:
        if not self.difference:
            return ""
        return f"{'+' if self.difference > 0 else ''}{self.figure.term.unit.show(self.difference)}"


def compare(before: Figures, after: Figures) -> list[Change]:
    """Every figure whose value differs, or that only one side has."""
    changes = (Change(before.get(key), after.get(key)) for key in after | before)
    return [change for change in changes if _value(change.before) != _value(change.after)]


def _value(figure: Stated | None) -> str | None:
    return figure.value if figure else None


def headlines(changes: Iterable[Change], regime: Regime) -> list[Change]:
    return [change for change in changes if change.figure.term.symbol in regime.headlines]
