"""The cap and floor regime as a traced OpenFisca model: the peer that benchmarks/engine.py starts.

It runs in OpenFisca's own environment and imports nothing from the product. Relevant Year n is the
OpenFisca year 2020 + n, and a period's terms belong to its last year.

Choices use Python's `if`, not numpy.where. That works only for one licence at a time, and it spares
OpenFisca the branch not taken, as the engine is spared it.
"""

import json
import sys
from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Any

import numpy
from openfisca_core import periods
from openfisca_core.entities import build_entity
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

from benchmarks.stopwatch import time_runs

# Takes the population, which gives a variable when called, and the number of the Relevant Year.
Formula = Callable[[Any, int], Any]

LICENCE = build_entity("licence", "licences", "Licence", is_person=True)
# Made once, so that no run pays for parsing or shifting a period.
EVER = periods.period("eternity")
Y = {n: periods.period(2020 + n) for n in range(1, 26)}
_ALL_MONTHS = [periods.period(f"{year}-{month:02}") for year in range(2021, 2046) for month in range(1, 13)]
MONTHS = {n: _ALL_MONTHS[0 if n == 1 else 12 * n - 9 : 12 * n + 3] for n in Y}
START = {n: date(2020 + n, 1 if n == 1 else 4, 1).toordinal() for n in Y}
END = {n: (date(2045, 12, 31) if n == 25 else date(2021 + n, 3, 31)).toordinal() for n in Y}
ZERO, ONE = numpy.zeros(1, numpy.float32), numpy.ones(1, numpy.float32)

# Inputs that the benchmark may leave out, so that OpenFisca gives them its default of zero.
OPTIONAL = {"cap_start_date": "eternity"} | dict.fromkeys(
    ("ARV", "IAT", "DCC", "DCF", "WPA", "TRU", "determined_NCOC"), "year"
)


def summed(p: Any, n: int, *names: str) -> Any:
    first, *rest = (p(name, Y[n]) for name in names)
    return sum(rest, first)


def uplifted(name: str) -> Formula:
    return lambda p, n: sum(p(name, Y[k]) * p("UF", Y[k]) for k in range(n - 4, n + 1))


def rolled_forward(cumulative: str, yearly: str) -> Formula:
    def formula(p: Any, n: int) -> Any:
        if n % 5 == 1:
            return p(yearly, Y[n])
        return p(cumulative, Y[n - 1]) * (1 + p("NODR", Y[n])) + p(yearly, Y[n])

    return formula


def reassessed(name: str) -> Formula:
    return lambda p, n: p(name, EVER) if 0 < p("opex_direction_date", EVER)[0] < START[n] else ZERO


def at_least_zero(value: Any) -> Any:
    return numpy.maximum(value, 0)


def real_floor(p: Any, n: int) -> Any:
    return p("PFL", EVER) + p("PCAF", EVER) + p("ORAF", Y[n]) + p("DCF", Y[n])


def shortfall(p: Any, n: int) -> Any:
    return p("FLN_pap", Y[n]) - p("ARN_floor_pap", Y[n]) - p("WPAN_pap", Y[n])


def excess(p: Any, n: int) -> Any:
    return p("ARN_pap", Y[n]) + p("WPAN_pap", Y[n]) - p("CLN_pap", Y[n])


def ndc(p: Any, n: int) -> Any:
    earlier = p("cap_start_date", EVER)
    return END[n] - (earlier if earlier[0] else p("regime_start_date", EVER)) + 1


def pyc(p: Any, n: int) -> Any:
    if n == 1:
        return p("NDC", Y[1]) / 365.25
    return 1 + (365.25 - p("NDC", Y[1])) / 365.25 if n == 25 else ONE


def pyf(p: Any, n: int) -> Any:
    start = p("floor_start_date", EVER)[0]
    if not 0 < start <= END[n]:
        return ZERO
    if n > 1 and start <= START[n]:
        return p("PYC", Y[n]) if n == 25 else ONE
    return p("NDF", Y[n]) / 365.25


def nodr(p: Any, n: int) -> Any:
    if p("literal_discount_rate", EVER)[0]:
        return (1 + p("ODR", EVER)) * (1 + p("RPI", Y[n])) - 1
    return (1 + p("ODR", EVER)) * p("RPI", Y[n]) / p("RPI", Y[n - 1]) - 1


def uf(p: Any, n: int) -> Any:
    factor = ONE
    for later in range(n + 1, n + 1 + -n % 5):
        factor = factor * (1 + p("NODR", Y[later]))
    return factor


def aic(p: Any, n: int) -> Any:
    band = p("incentive_band", EVER)
    return numpy.minimum(numpy.maximum(p("APC", Y[n]), 1 - band), 1 + band)


def cfa(p: Any, n: int) -> Any:
    if (over := p("REC", Y[n]))[0] > 0:
        return -over - p("WPAN", Y[n])
    return p("RSF", Y[n]) - p("WPAN", Y[n])


def ncoc(p: Any, n: int) -> Any:
    if (determined := p("determined_NCOC", Y[n]))[0]:
        return determined
    return p("DNCOC", Y[n]) if p("ONCOC", Y[n])[0] else ZERO


def wpan_pap(p: Any, n: int) -> Any:
    return ZERO if n % 5 == 1 else summed(p, n - 1, "WPAN_pap", "WPA") * (1 + p("NODR", Y[n]))


FORMULAS: dict[str, Formula] = {
    "RPI": lambda p, n: sum(p("CHAW", month) for month in MONTHS[n]) / len(MONTHS[n]) / p("base_index", EVER),
    "NDC": ndc,
    "NDF": lambda p, n: END[n] - p("floor_start_date", EVER) + 1,
    "PYC": pyc,
    "PYF": pyf,
    "NODR": nodr,
    "UF": uf,
    "IO": lambda p, n: p("outage_mwh", Y[n]) - p("allowed_outage_mwh", Y[n]),
    "MPA": lambda p, n: 8766 * p("RC", EVER) * p("PYC", Y[n]),
    "AT": lambda p, n: 8766 * p("RC", EVER) * p("target_share", EVER) * p("PYC", Y[n]),
    "AA": lambda p, n: p("MPA", Y[n]) - p("IO", Y[n]) + p("ARV", Y[n]),
    "APC": lambda p, n: p("AA", Y[n]) / p("AT", Y[n]),
    "AIC": aic,
    "MPA_floor": lambda p, n: 8766 * p("RC", EVER) * p("PYF", Y[n]),
    "MAT": lambda p, n: 8766 * p("RC", EVER) * p("minimum_share", EVER) * p("PYF", Y[n]),
    "AA_floor": lambda p, n: summed(p, n, "MPA_floor", "outage_before_floor_mwh", "ARV") - p("IO", Y[n]),
    "APF": lambda p, n: p("AA_floor", Y[n]) / p("MAT", Y[n]),
    "AIF": lambda p, n: ONE if p("PYF", Y[n])[0] and p("APF", Y[n])[0] >= 1 else ZERO,
    "ORAC": reassessed("directed_ORAC"),
    "ORAF": reassessed("directed_ORAF"),
    "CL": lambda p, n: (
        p("PYC", Y[n])
        * (p("PCL", EVER) + p("PCAC", EVER) + p("ORAC", Y[n]) + p("DCC", Y[n]))
        * p("AIC", Y[n])
        * p("RPI", Y[n])
    ),
    "FL": lambda p, n: p("PYF", Y[n]) * real_floor(p, n) * p("AIF", Y[n]) * p("RPI", Y[n]),
    "NFL": lambda p, n: p("PYF", Y[n]) * real_floor(p, n) * p("RPI", Y[n]),
    "IAE_threshold": lambda p, n: p("event_share", EVER) * p("NFL", Y[n]),
    "CMR": lambda p, n: at_least_zero(p("capacity_market_revenue", Y[n]) - p("capacity_market_penalties", Y[n])),
    "GR": lambda p, n: summed(p, n, "CAR", "ASRGB", "ASRN", "CMR", "RI", "CPGB", "CPN", "ADR"),
    "MRC": lambda p, n: summed(p, n, "EAC", "FC", "TCC"),
    "NAR": lambda p, n: p("GR", Y[n]) - p("MRC", Y[n]) - p("IAT", Y[n]),
    "AR": lambda p, n: at_least_zero(p("NAR", Y[n])),
    "NSAR": lambda p, n: p("AR", Y[n]) - p("NFL", Y[n]),
    "SAR": lambda p, n: at_least_zero(p("NSAR", Y[n])),
    "AR_floor": lambda p, n: p("AR" if p("FL", Y[n])[0] else "SAR", Y[n]),
    "ARN": uplifted("AR"),
    "ARN_floor": uplifted("AR_floor"),
    "CLN": uplifted("CL"),
    "FLN": uplifted("FL"),
    "WPAN": uplifted("WPA"),
    "PTA": uplifted("NCOC"),
    "RRAC": lambda p, n: p("ARN", Y[n]) - p("CLN", Y[n]),
    "REC": lambda p, n: at_least_zero(p("RRAC", Y[n])),
    "RRAF": lambda p, n: p("FLN", Y[n]) - p("ARN_floor", Y[n]),
    "RSF": lambda p, n: at_least_zero(p("RRAF", Y[n])),
    "CFA": cfa,
    "ARN_pap": rolled_forward("ARN_pap", "AR"),
    "ARN_floor_pap": rolled_forward("ARN_floor_pap", "AR_floor"),
    "CLN_pap": rolled_forward("CLN_pap", "CL"),
    "FLN_pap": rolled_forward("FLN_pap", "FL"),
    "WPAN_pap": wpan_pap,
    "WPA_shortfall": lambda p, n: at_least_zero(shortfall(p, n)),
    "WPA_excess": lambda p, n: at_least_zero(excess(p, n)),
    "WPA_shortfall_left": lambda p, n: at_least_zero(shortfall(p, n) - p("WPA", Y[n])),
    "WPA_excess_left": lambda p, n: at_least_zero(excess(p, n) + p("WPA", Y[n])),
    "BNCOC": lambda p, n: p("BNCOA", EVER) * p("RPI", Y[n]),
    "DNCOC": lambda p, n: p("ONCOC", Y[n]) - p("BNCOC", Y[n]),
    "NCOC": ncoc,
    "ICF": lambda p, n: summed(p, n, "WPA", "TRU") if n % 5 else summed(p, n, "CFA", "PTA", "TRU"),
    "ICF_payable": lambda p, n: p("ICF", Y[n]) * (1 + p("ODR", EVER)) ** p("payment_lag", EVER),
}


def period_of(key: str) -> Any:
    if key.startswith("ap"):
        return Y[5 * int(key[2:])]
    return Y[int(key)] if key.isdigit() else periods.period(key or "eternity")


def build_system(inputs: dict[str, str]) -> Any:
    def add(name: str, unit: str, **members: Any) -> None:
        members |= {"value_type": float, "entity": LICENCE, "definition_period": periods.DateUnit(unit)}
        system.add_variable(type(name, (Variable,), members))

    def by_period(formula: Formula) -> Callable[[Any, Any], Any]:
        return lambda population, period: formula(population, period.start.year - 2020)

    system = TaxBenefitSystem([LICENCE])
    for name, unit in inputs.items():
        add(name, unit)
    for name, formula in FORMULAS.items():
        add(name, "year", formula=by_period(formula))
    return system


def load(system: Any, inputs: list[tuple[str, Any, Any]]) -> Any:
    simulation = SimulationBuilder().build_default_simulation(system, count=1)
    simulation.trace = True
    for name, period, value in inputs:
        simulation.set_input(name, period, value)
    return simulation


def calculate(wanted: list[tuple[str, Any]], simulation: Any) -> list[Any]:
    return [simulation.calculate(name, period) for name, period in wanted]


def render(simulation: Any) -> str:
    """As OpenFisca's web API gives a trace. Its other text form, the computation log, is slower."""
    return json.dumps(simulation.tracer.get_serialized_flat_trace())


def main() -> None:
    job = json.load(sys.stdin)
    inputs = [(name, period_of(key), numpy.float32([value])) for name, key, value in job["numbers"]]
    wanted = [(name, period_of(key)) for name, key in job["wanted"]]
    system = build_system(OPTIONAL | {name: period.unit for name, period, _ in inputs})
    timings = time_runs(partial(load, system, inputs), partial(calculate, wanted), render, job["runs"])
    simulation = load(system, inputs)
    values = [float(array[0]) for array in calculate(wanted, simulation)]
    figures = len(simulation.tracer.get_flat_trace())
    json.dump({"timings": timings, "values": values, "figures": figures}, sys.stdout)


if __name__ == "__main__":
    main()
