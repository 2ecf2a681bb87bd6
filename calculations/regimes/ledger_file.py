"""A scenario given as its inputs, by the keys that its working uses. Any result of any regime can be saved as one."""

from collections.abc import Mapping
from typing import Any

from calculations.engine.evaluation import Evaluation
from calculations.engine.inputs import Basis, InputEntry, Source, Supplied
from calculations.engine.regime import Regime
from calculations.engine.terms import Input, split_key
from calculations.engine.units import DATE, Unit, exact
from calculations.published.text import Unreadable
from calculations.regimes.files import FILE, Exact, IsoDate, Strict, validate
from common.formats import listing


class LedgerFile(Strict):
    regime: str
    about: str = ""
    inputs: dict[str, Any]
    # Those that are forecasts, each with what it came from.
    forecasts: dict[str, str] = {}


class _Number(Strict):
    value: Exact


class _Date(Strict):
    value: IsoDate


def as_ledger_file(regime: Regime, evaluation: Evaluation, about: str) -> dict[str, Any]:
    regime.figures(evaluation)
    kept = {
        key: supplied
        for key, supplied in evaluation.inputs.items()
        if split_key(key)[0] not in regime.series or key in evaluation.figures
    }
    forecasts = {key: e.source.label for key, each in kept.items() for e in each.entries if e.basis is Basis.FORECAST}
    return {
        "regime": regime.key,
        "about": about,
        "inputs": {key: _written(regime.terms[split_key(key)[0]].unit, supplied) for key, supplied in kept.items()},
        **({"forecasts": forecasts} if forecasts else {}),
    }


def _written(unit: Unit, supplied: Supplied) -> str | None:
    """One entry's own text, since writing a value out again would round it to 40 figures."""
    return supplied.entries[0].value if len(supplied.entries) == 1 else unit.write(supplied.value)


def read_ledger_file(regime: Regime, content: Mapping[str, Any]) -> list[InputEntry]:
    file = validate(LedgerFile, content)
    entries, faults = [], [f"forecasts.{key}: is not among the inputs." for key in file.forecasts.keys() - file.inputs]
    for key, value in file.inputs.items():
        symbol, period = split_key(key)
        term = regime.terms.get(symbol)
        try:
            if not isinstance(term, Input):
                raise Unreadable(f"value: is not an input of {regime.key}.")
            text = _read(term.unit, value)
        except Unreadable as error:
            faults += [f"inputs.{key}{reason.removeprefix('value')}" for reason in error.reasons]
        else:
            label = file.forecasts.get(key)
            source, basis = (FILE, Basis.ACTUAL) if label is None else (Source(FILE.kind, label), Basis.FORECAST)
            entries.append(InputEntry(symbol, period, text, source, basis))
    if faults:
        raise Unreadable(*faults)
    return entries


def _read(unit: Unit, value: Any) -> str:
    if unit.choices and value not in unit.choices:
        raise Unreadable(f"value: must be {listing(unit.choices, 'or')}.")
    if unit.choices:
        return str(value)
    if unit is DATE or unit.read is exact:
        return str(validate(_Date if unit is DATE else _Number, {"value": value}).value)  # type: ignore[attr-defined]
    try:
        unit.read(str(value))
    except (ValueError, ArithmeticError):
        raise Unreadable(f"value: cannot be read as a {unit.name}.") from None
    return str(value)
