from collections.abc import Iterator

from calculations.engine.evaluation import Evaluation
from calculations.engine.regime import Finding, Preset, Regime
from calculations.engine.terms import Reference, terms_in
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption import market
from calculations.regimes.interruption import payment as p
from calculations.regimes.interruption.claims import SCENARIO, Claim, claims_in
from calculations.regimes.interruption.scenario import read_scenario
from common.formats import money

TOTALS = (p.affected_mw, p.system_buy_price_part, p.market_price_part, p.daily_part, p.payment)
CONNECTION_SITE = Preset("connection-site", "Connection Site", {"claim_days": "30"})


def _reported(evaluation: Evaluation) -> Iterator[Reference]:
    """A site's results keep only each claim's totals. Its lines are found in their working."""
    for claim in claims_in(evaluation).values():
        if claim.interruption:
            yield from (series(claim) for series in TOTALS)
        if claim.key == SCENARIO:
            yield from _lines(evaluation, claim)
            continue
        yield from (i.approved(claim), p.paid(claim), p.balance(claim))
        yield from (series(claim.payment(n)) for n in claim.payment_numbers for series in (i.payment_made, i.paid_on))


def _lines(evaluation: Evaluation, claim: Claim) -> Iterator[Reference]:
    for period in map(claim.at, claim.interrupted.buy_price_periods):
        yield from (i.system_buy_price(period), p.buy_price_payment(period))
    for period in map(claim.at, claim.interrupted.market_periods):
        yield from (market.market_price(period), p.market_price_payment(period))
    actual = () if evaluation.value(i.is_interconnector(claim)) else (p.actual_daily_rate,)
    for year in map(claim.at, claim.days_by_year):
        yield from (series(year) for series in (p.average_daily_rate, *actual, p.day_payment, p.days_paid))


def _review(evaluation: Evaluation) -> Iterator[Finding]:
    for claim in claims_in(evaluation).values():
        if claim.interruption is None:
            continue
        if evaluation.value(p.affected_mw(claim)) < 0:
            message = "The unaffected BM Units come to more than the Transmission Entry Capacity."
            yield Finding(message, i.DEFINITION, "unaffected_cec_mw", claim.key, impossible=True)
        elif (amount := evaluation.figure(p.payment(claim)).value) is not None and amount < 0:
            subject = " for ".join(filter(None, ("The Interruption Payment", claim.label)))
            yield Finding(f"{subject} is negative: {money(amount)}.", i.DEFINITION, "payment", claim.key)


INTERRUPTION = Regime(
    key="interruption-payment",
    name="Interruption Payment",
    terms=terms_in(i, market, p),
    presets={CONNECTION_SITE.key: CONNECTION_SITE},
    series=(),
    headlines=("payment", "balance"),
    reported=_reported,
    review=_review,
    read_scenario=read_scenario,
)
