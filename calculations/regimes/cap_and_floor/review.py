"""Inputs that cannot be true, and inputs that a case's guards would question."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from functools import partial

from calculations.engine.evaluation import Evaluation, Unavailable
from calculations.engine.regime import Finding
from calculations.engine.terms import Reference
from calculations.engine.units import DATE, MWH, Value
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.availability import MAT, MPA, AA_floor
from calculations.regimes.cap_and_floor.indexation import PYC
from calculations.regimes.cap_and_floor.levels import CL, NFL, IAE_threshold
from calculations.regimes.cap_and_floor.partial_periods import WPA_excess, WPA_shortfall
from calculations.regimes.cap_and_floor.periods import RelevantYear
from calculations.regimes.cap_and_floor.revenue import AR
from common.dates import add_months
from common.formats import long_date, money

YEARS_BEFORE_OPEX_REASSESSMENT = 10
# A span of days that holds the autumn clock change is an hour longer.
_CLOCK_CHANGE_HOURS = 1


def review(evaluation: Evaluation) -> Iterator[Finding]:
    yield from review_constants(evaluation)
    for t in i.calendar_of(evaluation).years:
        if evaluation.has(i.CAR(t)):
            for check in (review_outages, _review_levels, _review_adjustment, _review_events, _review_costs):
                # A figure that lacks an input says so itself.
                with suppress(Unavailable):
                    yield from check(evaluation, t)


def _finding(reference: Reference, message: str, paragraph: str, *, impossible: bool = False) -> Finding:
    period = reference.period.key if reference.period else ""
    return Finding(message, paragraph, reference.term.symbol, period, impossible)


_impossible = partial(_finding, impossible=True)


def review_constants(evaluation: Evaluation) -> Iterator[Finding]:
    value, has = evaluation.value, evaluation.has
    start = date.fromordinal(int(value(i.regime_start_date)))
    regime_start = f"the Regime Start Date, {long_date(start)}"
    if start.day != 1:
        yield _impossible(i.regime_start_date, "The regime must start on the first day of a month.", "SC2.18")
    for positive in (i.PCL, i.PFL, i.base_index, i.RC, i.target_share, i.minimum_share):
        if value(positive) <= 0:
            term = positive.term
            yield _impossible(positive, f"{term.name} must be more than zero.", term.paragraph)
    for share in (i.ODR, i.target_share, i.minimum_share, i.incentive_band, i.event_share):
        if not 0 <= value(share) <= 1:
            yield _impossible(share, f"{share.term.name} must be from 0% to 100%.", share.term.paragraph)
    if value(i.PFL) > value(i.PCL):
        yield _impossible(i.PFL, "The Preliminary Floor Level cannot be above the cap.", "SC2.11")
    if has(i.cap_start_date) and value(i.cap_start_date) > start.toordinal():
        yield _impossible(i.cap_start_date, f"The Cap Start Date cannot be after {regime_start}.", "SC2.5(a)")
    if has(i.floor_start_date) and value(i.floor_start_date) < start.toordinal():
        yield _impossible(i.floor_start_date, f"The Floor Start Date cannot be before {regime_start}.", "SC2.6")
    if has(i.cap_start_date) and value(PYC(i.calendar_of(evaluation).years[-1])) <= 0:
        message = "The Cap Start Date is so early that the last Relevant Year has no Cap Level above zero."
        yield _finding(i.cap_start_date, message, "SC2.20")
    earliest = add_months(start, 12 * YEARS_BEFORE_OPEX_REASSESSMENT)
    if has(i.opex_direction_date) and value(i.opex_direction_date) < earliest.toordinal():
        message = f"An Opex Reassessment cannot be determined before {long_date(earliest)}."
        yield _finding(i.opex_direction_date, message, "SC9.2")


def review_outages(evaluation: Evaluation, t: RelevantYear) -> Iterator[Finding]:
    value = evaluation.value
    parts = (i.allowed_outage_mwh(t), i.outage_before_floor_mwh(t), i.ARV(t))
    whole = value(i.outage_mwh(t))
    first = value(i.cap_start_date) if t.is_first and evaluation.has(i.cap_start_date) else t.start.toordinal()
    after_last = t.end.toordinal() + 1

    def capacity(until: Value) -> Value:
        days = min(until, after_last) - first
        return value(i.RC) * (24 * days + _CLOCK_CHANGE_HOURS) if days > 0 else 0

    if whole > (most := max(capacity(after_last), value(MPA(t)))):
        message = f"The outage is more than the {MWH.show(most)} that could flow in {t.label}."
        yield _impossible(i.outage_mwh(t), message, "SC4.32")
    if (parts_total := sum(map(value, parts))) > whole:
        message = (
            "Allowed Outage, outage before the Floor Start Date and any Availability Reduction Value come "
            f"to {MWH.show(parts_total)}, more than the total outage of {MWH.show(whole)} in {t.label}."
        )
        yield _impossible(max(parts, key=value), message, "SC4.18")
    if not evaluation.has(i.floor_start_date):
        return
    floor_start, before = value(i.floor_start_date), value(i.outage_before_floor_mwh(t))
    if before > capacity(floor_start):
        message = (
            f"At most {MWH.show(capacity(floor_start))} could be lost in {t.label} before the Floor Start "
            f"Date, {DATE.show(floor_start)}."
        )
        yield _impossible(i.outage_before_floor_mwh(t), message, "SC4.31")
    elif first < floor_start < after_last and value(AA_floor(t)) < 0:
        message = (
            f"More outage is counted against the floor in {t.label} than could flow once it was in force. "
            "Check the outage before the Floor Start Date."
        )
        yield _finding(i.outage_before_floor_mwh(t), message, "SC4.31")


def _review_levels(evaluation: Evaluation, t: RelevantYear) -> Iterator[Finding]:
    """A floor above the cap can give a period both an excess and a shortfall, and SC3.4 two answers."""
    floor, cap = evaluation.value(NFL(t)), evaluation.value(CL(t))
    if not 0 <= floor <= cap:
        message = (
            f"The Notional Floor Level for {t.label}, {money(floor)}, is not between zero and the Cap Level, "
            f"{money(cap)}. Check the adjustments to both."
        )
        yield _finding(NFL(t), message, "SC2.4")


def _review_adjustment(evaluation: Evaluation, t: RelevantYear) -> Iterator[Finding]:
    adjustment = evaluation.value(i.WPA(t))
    if adjustment and t.closes_period:
        message = f"{t.label} ends a period, so no Within Period Adjustment can relate to it."
        yield _finding(i.WPA(t), message, "SC1.5")
    elif adjustment:
        name, limit = ("shortfall", WPA_shortfall) if adjustment > 0 else ("excess", WPA_excess)
        if max(adjustment, -adjustment) > (most := evaluation.value(limit(t))):
            message = (
                f"The Within Period Adjustment of {money(adjustment)} for {t.label} is larger than the "
                f"cumulative {name}, {money(most)}."
            )
            yield _finding(i.WPA(t), message, "SC6.8(b)")


def _review_events(evaluation: Evaluation, t: RelevantYear) -> Iterator[Finding]:
    value = evaluation.value
    if (event := value(i.IAT(t))) and max(event, -event) <= value(IAE_threshold(t)):
        message = f"IAT for {t.label} does not exceed the threshold of {money(value(IAE_threshold(t)))}."
        yield _finding(i.IAT(t), message, "SC7.17(b)")
    if restored := value(i.ARV(t)):
        if not value(AA_floor(t)) - restored < value(MAT(t)) <= value(AA_floor(t)):
            message = f"The Availability Reduction Value does not decide whether {t.label} meets the minimum."
            yield _finding(i.ARV(t), message, "SC4.21(c)")
        if value(AR(t)) >= value(NFL(t)):
            message = f"Assessed Revenue for {t.label} is not below the Notional Floor Level."
            yield _finding(i.ARV(t), message, "SC4.21(a)")


def _review_costs(evaluation: Evaluation, t: RelevantYear) -> Iterator[Finding]:
    if evaluation.has(i.ONCOC(t)) and not evaluation.has(i.BNCOA):
        message = f"BNCOA is not determined, so all the outturn costs of {t.label} count as a difference."
        yield _finding(i.ONCOC(t), message, "SC7.14")
    if evaluation.has(i.determined_NCOC(t)) and not evaluation.has(i.ONCOC(t)):
        yield _finding(i.ONCOC(t), f"NCOC is determined for {t.label}, but no outturn is reported.", "SC7.8")
