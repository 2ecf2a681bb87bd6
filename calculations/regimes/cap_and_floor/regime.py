"""Which figures a cap and floor result holds, in the order that they are read."""

from collections.abc import Iterator

from calculations.engine.evaluation import Evaluation
from calculations.engine.regime import Regime
from calculations.engine.terms import Formula, Reference, Series, terms_in
from calculations.regimes.cap_and_floor import (
    assessment,
    availability,
    indexation,
    inputs,
    levels,
    partial_periods,
    payments,
    revenue,
)
from calculations.regimes.cap_and_floor.presets import PRESETS
from calculations.regimes.cap_and_floor.review import review
from calculations.regimes.cap_and_floor.scenario import read_scenario


def _formulas_of(*modules: object) -> list[Series]:
    """Those that the modules define themselves, not those they import."""
    return [
        value
        for module in modules
        for value in vars(module).values()
        if isinstance(value, Series)
        and isinstance(value.term, Formula)
        and value.term.build.__module__ == vars(module)["__name__"]
    ]


_FIXED = (inputs.PCL, inputs.PFL, inputs.PCAC, inputs.PCAF, inputs.BNCOA, inputs.ODR, inputs.RC)
_EVERY_YEAR = (
    *inputs.RETURNED,
    *inputs.DIRECTED,
    indexation.RPI,
    indexation.NDF,
    indexation.PYC,
    indexation.PYF,
    *_formulas_of(availability, levels, revenue),
    payments.BNCOC,
    payments.DNCOC,
    payments.NCOC,
)
_PARTIAL_PERIOD = _formulas_of(partial_periods)
_PERIOD = (*_formulas_of(assessment), payments.PTA)


def reported(evaluation: Evaluation) -> Iterator[Reference]:
    """Every year up to the last one with a return or a forecast, each period complete by then, and what
    has been directed for later years.
    """
    years = inputs.calendar_of(evaluation).years
    last = max((t.number for t in years if evaluation.has(inputs.CAR(t))), default=0)
    yield from _FIXED
    yield from filter(evaluation.has, (inputs.directed_ORAC, inputs.directed_ORAF, inputs.payment_lag))
    for t in years[:last]:
        if t.is_first:
            yield indexation.NDC(t)
        yield from (series(t) for series in _EVERY_YEAR)
        if evaluation.has(inputs.ONCOC(t)):
            yield inputs.ONCOC(t)
        if not t.is_first:
            yield indexation.NODR(t)
        if t.closes_period:
            yield from (indexation.UF(year) for year in t.period.years)
            yield from (series(t.period) for series in _PERIOD)
        else:
            yield from (series(t) for series in _PARTIAL_PERIOD)
        yield from (payments.ICF(t), payments.ICF_payable(t))
    for t in years[last:]:
        yield from (series(t) for series in inputs.DIRECTED if evaluation.has(series(t)))


CAP_AND_FLOOR = Regime(
    key="cap-and-floor",
    name="Cap and floor",
    terms=terms_in(inputs, indexation, availability, levels, revenue, assessment, partial_periods, payments),
    presets=PRESETS,
    series=(inputs.CHAW.term.symbol,),
    headlines=("AR", "CL", "FL", "IAT", "WPA", "WPA_shortfall", "WPA_excess", "CFA", "PTA", "ICF"),
    reported=reported,
    review=review,
    read_scenario=read_scenario,
)
