"""Inputs that cannot be true, and ones that are only open to question."""

from collections.abc import Iterator
from fractions import Fraction

from calculations.engine.evaluation import Evaluation
from calculations.engine.regime import Finding
from calculations.engine.terms import Reference
from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control import limits
from calculations.regimes.price_control.assets import PTCE
from calculations.regimes.price_control.bases import BASES
from calculations.regimes.price_control.indexation import I
from calculations.regimes.price_control.periods import REPORTING_YEARS, RP5, ReportingYear
from calculations.regimes.price_control.revenue import PTOE, security_balance
from common.formats import money

# Bank Rate has never passed 17%, so a higher figure is probably a percentage typed as a fraction.
HIGHEST_LIKELY_RATE = Fraction(1, 5)


def review(evaluation: Evaluation) -> Iterator[Finding]:
    yield from _constants(evaluation)
    for t in REPORTING_YEARS:
        yield from parts_beyond_wholes(evaluation, t)
        yield from doubtful_inputs(evaluation, t)
    yield from _beyond_limits(evaluation)
    if (balance := evaluation.value(security_balance(REPORTING_YEARS[-1]))) < 0:
        message = f"{money(-balance)} more has been recovered for security costs than has been allowed."
        yield Finding(message, "15.5", i.security_charged.term.symbol)


def _constants(evaluation: Evaluation) -> Iterator[Finding]:
    for rate in i.DEPR.values():
        if evaluation.has(rate) and not 0 < evaluation.value(rate) <= 1:
            yield Finding.about(rate, "A depreciation rate must be more than 0% and at most 100%.", impossible=True)
    for share in (i.VWACC, i.G, i.NCOD, i.capex_share, i.opex_share):
        if evaluation.has(share) and not 0 <= evaluation.value(share) <= 1:
            yield Finding.about(share, f"{share.term.name} must be from 0% to 100%.", impossible=True)
    for opening in i.OE_2010.values():
        if evaluation.has(opening) and evaluation.value(opening) < 0:
            yield Finding.about(opening, "An opening value cannot be negative.", impossible=True)


def _parts_and_wholes(t: ReportingYear) -> list[tuple[Reference, Reference]]:
    """Each inefficient amount, with the expenditure that it is a part of."""
    capex = [(part(x, t), whole(x, t)) for x in BASES for part, whole in ((i.DIQCE, i.QCE), (i.DIPTCE, PTCE))]
    return [*capex, (i.DIQOE(t), i.QOE(t)), (i.DIPTOE(t), PTOE(t))]


def parts_beyond_wholes(evaluation: Evaluation, t: ReportingYear) -> Iterator[Finding]:
    for part, whole in _parts_and_wholes(t):
        if not (inefficient := evaluation.value(part)):
            continue
        if (spent := evaluation.figure(whole).value) is not None and inefficient > spent:
            sizes = f"{part.term.symbol} of {money(inefficient)} is more than {whole.term.symbol} of {money(spent)}"
            yield Finding.about(part, f"In {t.label}, {sizes}, of which it is a part.", impossible=True)


def doubtful_inputs(evaluation: Evaluation, t: ReportingYear) -> Iterator[Finding]:
    capex = (each(x, t) for x in BASES for each in (i.QCE, i.CLD, i.ACIA, i.ACTS))
    for reference in (*capex, *(each(t) for each in (i.QOE, i.OLF, i.OLD, i.IA, i.RR, i.CA, i.ARP5))):
        if evaluation.has(reference) and evaluation.value(reference) < 0:
            yield Finding.about(reference, f"{reference.term.symbol} is negative in {t.label}. Check its sign.")
    if t.is_first:
        if evaluation.value(i.RP4CI(t)):
            yield Finding.about(i.RP4CI(t), f"RP4CI has no effect in {t.label}, whose correction factor is KRP4.")
    elif (rate := evaluation.figure(I(t))).value is not None and rate.value > HIGHEST_LIKELY_RATE:
        yield Finding.about(I(t), f"The Average Specified Rate for {t.label} is {rate.shown}. Check it.")


def _beyond_limits(evaluation: Evaluation) -> Iterator[Finding]:
    tables = (("CLD", limits.legacy_capex, limits.LEGACY_CAPEX), ("OLD", limits.legacy_opex, limits.LEGACY_OPEX))
    for symbol, series, items in tables:
        if spent := evaluation.figure(series(RP5)).value:
            limit = sum(evaluation.value(limits.item_limit(item)) for item in items)
            if spent > limit:
                beyond = f"more than the {money(limit)} that {items[0].table} allows for all its items"
                yield Finding(f"{symbol} comes to {money(spent)} in 2010 prices, {beyond}.", items[0].paragraph, symbol)
    for item in limits.ITEMS.values():
        left = evaluation.figure(limits.item_headroom(item)).value
        if left is not None and left < 0 and not evaluation.value(limits.item_reassessed(item)):
            message = f"{item.label} is {money(-left)} over its figure in {item.table}, in 2010 prices."
            yield Finding(message, item.paragraph, limits.item_amount.term.symbol)
