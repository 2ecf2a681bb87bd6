"""Which figures an offshore network's result holds, in the order that they are read."""

from collections.abc import Iterator

from calculations.engine.evaluation import Evaluation
from calculations.engine.regime import Regime
from calculations.engine.terms import Reference, terms_in
from calculations.regimes.offshore import indexation, inputs, revenues, tariffs
from calculations.regimes.offshore.periods import SUBSTATION, Asset, Category, Setting, TariffYear
from calculations.regimes.offshore.presets import OFFSHORE_NETWORK
from calculations.regimes.offshore.review import review
from calculations.regimes.offshore.scenario import read_scenario

_BY_CATEGORY = (
    revenues.average_revenue,
    revenues.one_off_revenue,
    revenues.overhead_share,
    revenues.chargeable_revenue,
)
_EVERY_YEAR = (
    indexation.expansion_constant,
    tariffs.expansion_factor,
    tariffs.circuit_tariff,
    indexation.civil_discount,
    tariffs.substation_tariff,
    inputs.Gen,
    tariffs.SLTR,
    tariffs.local_charge,
    tariffs.plain_circuit_tariff,
    tariffs.plain_substation_tariff,
    tariffs.plain_charge,
    tariffs.difference,
)


def reported(evaluation: Evaluation) -> Iterator[Reference]:
    yield from (inputs.L, inputs.CircRat, inputs.transformer_rating, inputs.switchgear_rating)
    for t in inputs.years_set(evaluation):
        yield from filter(evaluation.has, (inputs.RPI(t), inputs.indexed_share(t)))
        yield from (indexation.OFTORevInd(t), indexation.OFTOInd(t)) if t.is_indexed else _from_revenues(t)
        yield from (series(t) for series in _EVERY_YEAR)


def _from_revenues(t: TariffYear) -> Iterator[Reference]:
    yield from (series(Asset(t, category)) for category in Category for series in _BY_CATEGORY)
    yield revenues.CRevOFTO1(t) if t.setting is Setting.CONNECTION else revenues.AvCRevOFTO(t)
    yield from (series(Asset(t, category)) for category in SUBSTATION for series in (tariffs.rating, tariffs.component))
    yield from (inputs.marginal_mwkm(t), inputs.security_factor(t))


OFFSHORE = Regime(
    key="offshore-tariff",
    name="Offshore local tariffs",
    terms=terms_in(inputs, revenues, indexation, tariffs),
    presets={OFFSHORE_NETWORK.key: OFFSHORE_NETWORK},
    series=(),
    headlines=("circuit_tariff", "substation_tariff", "SLTR"),
    reported=reported,
    review=review,
    read_scenario=read_scenario,
)
