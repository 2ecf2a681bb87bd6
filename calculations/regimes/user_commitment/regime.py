"""Which figures an agreement's result holds, and those of The Company's own statements."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from calculations.engine.evaluation import Evaluation, Figure
from calculations.engine.regime import Finding, Regime
from calculations.engine.terms import Formula, Reference, terms_in
from calculations.regimes.user_commitment import charge, programme, reconciliation, wider, works
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.occasions import Occasion, Shape, reduction
from calculations.regimes.user_commitment.scenario import read_charge, read_reconciliation
from calculations.regimes.user_commitment.steps import step_days

_OF_A_REDUCTION = (charge.stage, charge.attributable, charge.wider, charge.cancellation_charge, charge.vat)
_OF_A_STEP = (charge.capacity_held, charge.cancellation_charge, charge.secured_amount)
_OF_AN_ACCOUNT = (
    reconciliation.actual_charge,
    reconciliation.paid,
    reconciliation.balance,
    reconciliation.interest,
    reconciliation.settlement,
)
# Where a scenario file gives each input that it need not always have.
_FIELDS = {
    "components": "works",
    "zonal_unit_amount": "zonal_unit_amounts",
    "share_before": "secured_shares",
    "share_after": "secured_shares",
    "base_rate": "base_rates",
}


def _with_foundations(evaluation: Evaluation, references: Iterable[Reference]) -> Iterator[Reference]:
    """A scenario shows every term that it used, and none that it had no need of."""
    beneath = (used.reference for reference in references for used in evaluation.figure(reference).foundations())
    yield from {each.key: each for each in beneath if isinstance(each.term, Formula)}.values()


def _lacking(evaluation: Evaluation, references: Iterable[Reference]) -> Iterator[Finding]:
    """What a scenario needs and has left out, under the name of its field."""
    used = {key: figure for reference in references for key, figure in evaluation.figure(reference).uses.items()}
    for figure in used.values():
        term = figure.reference.term
        if figure.missing and term.symbol in _FIELDS:
            yield Finding(figure.missing, term.paragraph, _FIELDS[term.symbol], impossible=True)


def _is_scenario(shape: Shape) -> bool:
    return shape.keys(i.reduction_mw) == [""]


def _agreement(evaluation: Evaluation) -> Iterator[Reference]:
    shape = Shape(evaluation)
    if _is_scenario(shape):
        wanted = (charge.trigger_date, *_OF_A_REDUCTION, charge.charge_with_vat, charge.secured_amount)
        yield from _with_foundations(evaluation, (series(shape.reductions[0]) for series in wanted))
        return
    now = shape.programmes[-1]
    yield from filter(evaluation.has, (i.capacity_mw, i.election_date, i.elected_amount, i.key_consents_date))
    if evaluation.has(i.charging_date):
        yield from (programme.programmed_charging_date(now), programme.programmed_trigger_date(now))
    for each in shape.reductions:
        yield from (series(each) for series in (i.reduction_mw, *_OF_A_REDUCTION, charge.charge_with_vat))
    for key in shape.keys(i.settled_on):
        yield from (series(reconciliation.Account(shape, key, reduction(key).label)) for series in _OF_AN_ACCOUNT)
    for day in step_days(shape):
        yield from (series(shape.termination(day)) for series in _OF_A_STEP)


def straddles_charging_date(evaluation: Evaluation, occasion: Occasion) -> bool:
    """Notice is given before the Charging Date, for a reduction that takes effect after it (reading U1)."""
    charging = evaluation.figure(charge.charging_date_in_force(occasion))
    if charging.value is None:
        return False
    # A scope of its own keeps these dates out of the Charging Date's working.
    scope = Figure(evaluation, charging.reference)
    notice, effective = (each.evaluate(scope) for each in (occasion.notice, occasion.effective))
    return notice < charging.value <= effective


def _review(evaluation: Evaluation) -> Iterator[Finding]:
    shape = Shape(evaluation)
    if _is_scenario(shape):
        yield from _lacking(evaluation, _agreement(evaluation))
    for each in shape.reductions:
        if straddles_charging_date(evaluation, each):
            message = (
                "Notice came before the Charging Date and takes effect after it, so no attributable charge is due."
            )
            yield Finding(message, "Part Two 3.11", "reduction")
    for each_programme in shape.programmes[1:]:
        assert each_programme.previous is not None
        was, now = (
            shape.day_of(programme.programmed_charging_date(p)) for p in (each_programme.previous, each_programme)
        )
        if was and now and not each_programme.since < was < now:
            message = f"In {each_programme.label}, the Charging Date had already come, or does not move later."
            yield Finding(message, "Part Two 2.4", "delays")


def _account(evaluation: Evaluation) -> Iterator[Reference]:
    account = reconciliation.Account(Shape(evaluation), "", "")
    return _with_foundations(evaluation, (series(account) for series in _OF_AN_ACCOUNT))


AGREEMENT = Regime(
    key="cancellation-charge",
    name="CUSC user commitment",
    terms=terms_in(i, programme, works, charge, reconciliation),
    presets={},
    series=(),
    headlines=(
        *("reduction_mw", "cancellation_charge", "charge_with_vat", "secured_amount"),
        *("programmed_trigger_date", "programmed_charging_date", "balance", "interest"),
    ),
    reported=_agreement,
    review=_review,
    read_scenario=read_charge,
)

RECONCILIATION = replace(
    AGREEMENT,
    key="cancellation-reconciliation",
    reported=_account,
    review=lambda evaluation: _lacking(evaluation, _account(evaluation)),
    read_scenario=read_reconciliation,
)

METHODOLOGY = Regime(
    key="user-commitment",
    name="The Company’s statements",
    terms={**terms_in(wider), **{each.term.symbol: each.term for each in (i.vat_rate, i.interconnectors_from)}},
    presets={},
    series=(),
    headlines=("zonal_amount",),
    reported=lambda evaluation: map(wider.zonal_amount, wider.zones_of(Shape(evaluation))),
    review=lambda evaluation: (),
    read_scenario=None,
)
