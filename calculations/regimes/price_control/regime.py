"""Which figures a price control's result holds, in the order that they are read."""

from collections.abc import Iterator

from calculations.engine.evaluation import Evaluation
from calculations.engine.regime import Regime
from calculations.engine.terms import Reference, terms_in
from calculations.regimes.price_control import assets, indexation, inputs, limits, reporting, revenue
from calculations.regimes.price_control.bases import BASES, PerBase
from calculations.regimes.price_control.periods import BASE_YEAR, DISPOSAL_YEARS, REPORTING_YEARS, RP5, TariffYear
from calculations.regimes.price_control.presets import PRESETS
from calculations.regimes.price_control.review import review
from calculations.regimes.price_control.scenario import read_scenario

_MODULES = (inputs, indexation, assets, revenue, limits)
_PER_BASE = [value for module in _MODULES for value in vars(module).values() if isinstance(value, PerBase)]
_EVERY_YEAR = (
    revenue.opening_RAB,
    revenue.closing_RAB,
    revenue.DEP,
    revenue.AVWACC,
    revenue.RET,
    revenue.PTOE,
    revenue.AO,
    revenue.AOO,
    revenue.OI,
    revenue.O,
    revenue.P,
    revenue.COI,
    revenue.INT,
    revenue.TAX,
    revenue.K,
    revenue.RP5R,
)


def _revenue(evaluation: Evaluation) -> Iterator[Reference]:
    """Every year up to the last one with a return, and what has been determined for later years."""
    last = max((t.number for t in REPORTING_YEARS if evaluation.has(inputs.QOE(t))), default=0)
    yield from inputs.CONSTANTS
    for t in REPORTING_YEARS:
        if t.number > last:
            yield from filter(evaluation.has, inputs.determined(t))
            continue
        yield from [indexation.RPI(BASE_YEAR)] if t.is_first else [indexation.I(t), inputs.RP4CI(t)]
        yield from (indexation.RPI(t), *inputs.returned(t), *inputs.determined(t))
        yield from (each(x, t) for x in BASES for each in assets.ROLL_FORWARD)
        yield from (each(t) for each in _EVERY_YEAR)
        if evaluation.has(inputs.ARP5(t)):
            yield from (inputs.ARP5(t), revenue.under_recovery(t))
        if not t.is_first:
            yield revenue.RP5T(TariffYear(t.number - 1))
    yield from filter(evaluation.value, (inputs.OCD(x, t) for t in DISPOSAL_YEARS for x in BASES))


def _outside_the_restriction(evaluation: Evaluation) -> Iterator[Reference]:
    for t in REPORTING_YEARS:
        if evaluation.value(inputs.excluded_revenue(t)):
            yield inputs.excluded_revenue(t)
        if any(evaluation.value(each(t)) for each in inputs.SECURITY):
            yield from (each(t) for each in (*inputs.SECURITY, revenue.security_balance))


def _against_the_limits(evaluation: Evaluation) -> Iterator[Reference]:
    if any(evaluation.has(inputs.CLD(x, t)) for x in BASES for t in REPORTING_YEARS):
        yield limits.legacy_capex(RP5)
    if any(evaluation.has(inputs.OLD(t)) for t in REPORTING_YEARS):
        yield limits.legacy_opex(RP5)
    for item in limits.ITEMS.values():
        if any(evaluation.has(limits.item_amount(limits.ItemYear(item, t))) for t in REPORTING_YEARS):
            yield from (limits.item_limit(item), limits.item_total(item), limits.item_headroom(item))


def reported(evaluation: Evaluation) -> Iterator[Reference]:
    yield from _revenue(evaluation)
    yield from _outside_the_restriction(evaluation)
    yield from _against_the_limits(evaluation)
    yield from reporting.reported(evaluation)


PRICE_CONTROL = Regime(
    key="transmission-price-control",
    name="Transmission price control",
    terms={
        **terms_in(*_MODULES),
        **reporting.TERMS,
        **{term.symbol: term for each in _PER_BASE for term in each.terms},
        **{constant.term.symbol: constant.term for constant in inputs.CONSTANTS},
    },
    presets=PRESETS,
    series=(inputs.CHAW.term.symbol,),
    headlines=("closing_RAB", "K", "RP5R", "RP5T", "security_balance"),
    reported=reported,
    review=review,
    read_scenario=read_scenario,
)
