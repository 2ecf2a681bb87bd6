"""From entries, some of which correct others, to the one value of each input."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from calculations.engine.terms import Input, Term, figure_key
from calculations.engine.units import Value


class Basis(StrEnum):
    """How firm a value is, weakest first."""

    FORECAST = "forecast"
    ILLUSTRATIVE = "illustrative"
    ACTUAL = "actual"


_FIRMNESS = {basis: rank for rank, basis in enumerate(Basis)}


@dataclass(frozen=True, slots=True)
class Source:
    kind: str
    label: str
    # The case or release. A source's later entry for a term and period replaces its earlier one.
    reference: str = ""
    effective_date: date = date.min


@dataclass(frozen=True, slots=True)
class InputEntry:
    symbol: str
    period: str
    # Exact text. Empty says that there is no value; None takes back the source's earlier entry.
    value: str | None
    source: Source
    basis: Basis = Basis.ACTUAL
    id: int | None = None

    @property
    def key(self) -> str:
        return figure_key(self.symbol, self.period)


@dataclass(frozen=True, slots=True)
class Supplied:
    value: Value
    entries: tuple[InputEntry, ...]


Inputs = Mapping[str, Supplied]


def standing(entries: Iterable[InputEntry]) -> list[InputEntry]:
    """Each source's last word on each input, in the order recorded."""
    latest: dict[tuple[str, str, str], InputEntry] = {}
    for entry in entries:
        slot = (entry.symbol, entry.period, entry.source.reference)
        latest.pop(slot, None)
        if entry.value is not None:
            latest[slot] = entry
    return list(latest.values())


def resolve(entries: Iterable[InputEntry], terms: Mapping[str, Term]) -> dict[str, Supplied]:
    """Additive inputs sum their sources. For the rest the firmest prevails, and then the most recent."""
    rivals: dict[str, list[InputEntry]] = {}
    for entry in standing(entries):
        rivals.setdefault(entry.key, []).append(entry)
    inputs = {}
    for key, candidates in rivals.items():
        term = terms.get(candidates[0].symbol)
        if not isinstance(term, Input):
            continue
        if len(candidates) > 1 and not term.additive:
            candidates = [max(reversed(candidates), key=_precedence)]
        if values := [term.unit.read(entry.value) for entry in candidates if entry.value]:
            inputs[key] = Supplied(sum(values[1:], values[0]), tuple(candidates))
    return inputs


def _precedence(entry: InputEntry) -> tuple[int, date]:
    return _FIRMNESS[entry.basis], entry.source.effective_date
