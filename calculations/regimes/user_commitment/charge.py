"""The Cancellation Charge (Part Two 3) and the amount of it that is secured (Part Three 3)."""

from collections.abc import Callable, Iterator
from datetime import date

from calculations.engine.expressions import (
    Constant,
    Expression,
    day,
    equal,
    given,
    looked_up,
    maximum,
    minimum,
    number,
    total,
    when,
)
from calculations.engine.terms import Reference, term
from calculations.engine.units import DATE, FACTOR, FLAG, MW, POUNDS, POUNDS_PER_MW, RATE, Value
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment import programme as p
from calculations.regimes.user_commitment import works as w
from calculations.regimes.user_commitment.occasions import Occasion, Span
from calculations.regimes.user_commitment.periods import SecurityPeriod, financial_year

PRE_TRIGGER, POST_TRIGGER, POST_CHARGING = (Constant(code, i.STAGE) for code in range(3))
YEARLY_STEP = Constant(1000, POUNDS_PER_MW)


def _at(o: Occasion, wanted: Expression) -> Expression:
    return equal(stage(o), wanted)


@term("Charging Date", DATE, "Part Two 2.4")
def charging_date_in_force(o: Occasion) -> Expression:
    return o.programme(p.programmed_charging_date)


@term("Trigger Date", DATE, "Part Two 2.2, 2.4", "U2")
def trigger_date(o: Occasion) -> Expression:
    return o.programme(p.programmed_trigger_date)


@term("Stage", i.STAGE, "Part Two 3.2", "U1")
def stage(o: Occasion) -> Expression:
    before_charging = when(o.effective < trigger_date(o), PRE_TRIGGER, POST_TRIGGER)
    by_the_dates = when(o.effective >= charging_date_in_force(o), POST_CHARGING, before_charging)
    if not o.shape.evaluation.has(i.connected_by):
        return by_the_dates
    return when(o.effective >= i.connected_by, POST_CHARGING, by_the_dates)


@term("Whether the fixed basis applies", FLAG, "Part Two 5.4, 6")
def is_fixed(o: Occasion) -> Expression:
    return when(given(i.election_date), when(i.election_date <= o.notice, 1, 0), 0)


@term("Capacity held", MW, "Part Two 3.1")
def capacity_held(o: Occasion) -> Expression:
    gone = [when(r.effective <= o.effective, i.reduction_mw(r), 0) for r in o.shape.reductions if r.key != o.key]
    return i.capacity_mw - total(gone) if gone else i.capacity_mw


@term("Cancellation Charge Profile", FACTOR, "Part Two 3.10, 3.11", "U1", "U4")
def profile(o: Occasion) -> Expression:
    years = financial_year(o.effective) - financial_year(o.notice)
    by_notice = when(equal(years, 0), 1, when(equal(years, 1), when(i.zero_profile(o), 0, number("0.75")), 0))
    by_programme = maximum(p.profile_on(o.effective, charging_date_in_force(o)), o.programme(p.held_profile))
    return when(_at(o, POST_CHARGING), by_notice, by_programme)


@term("Pre Trigger Amount", POUNDS_PER_MW, "Part Two 3.9", "U3")
def pre_trigger_amount(o: Occasion) -> Expression:
    t = financial_year(o.effective) - financial_year(i.agreement_date) + 1
    return minimum(YEARLY_STEP * minimum(t, 3), _frozen(i.elected_limit, w.pre_trigger_limit(o.shape.programmes[0])))


def _frozen(elected: Reference, otherwise: Expression) -> Expression:
    return when(given(elected), elected, otherwise)


def _for_period(o: Occasion, name: str, choose: Callable[[Span], Reference]) -> Expression:
    if o.shape.evaluation.has(i.actual_estimate):
        return i.actual_estimate / i.capacity_mw

    def for_day(ordinal: Value) -> Reference:
        return choose(Span(o.shape, SecurityPeriod.holding(date.fromordinal(int(ordinal)))))

    def changes() -> Iterator[Expression]:
        spent, stated = (
            [date.fromisoformat(f"{key}-01") for key in o.shape.keys(s)] for s in (i.spent_share, i.stated_estimate)
        )
        return map(day, sorted({*spent, *stated, *(SecurityPeriod(start).next.start for start in stated)}))

    return looked_up(name, o.effective, for_day, changes)


@term("Attributable charge for each MW", POUNDS_PER_MW, "Part Two 3.6, 3.7", "U5", "U6")
def attributable_rate(o: Occasion) -> Expression:
    def as_stated(s: Span) -> Reference:
        return i.stated_estimate(s) if s.key in o.shape.keys(i.stated_estimate) else w.estimate(s)

    amount = _frozen(i.elected_amount, w.cancellation_amount(o.shape.programmes[0]))
    fixed = when(_at(o, PRE_TRIGGER), pre_trigger_amount(o), amount * profile(o))
    payable = when(is_fixed(o), fixed, _for_period(o, "estimate", as_stated))
    return when(_at(o, POST_CHARGING), 0, when(w.pays_attributable(w.WHOLE_AGREEMENT), payable, 0))


def _wider_rate(o: Occasion, notice: Expression) -> Expression:
    profiled = o.shape.for_year(i.zonal_unit_amount, financial_year(notice)) * profile(o)
    before_charging = when(w.pays_wider(w.WHOLE_AGREEMENT), maximum(profiled, o.programme(p.held_wider)), 0)
    after_charging = when(w.is_category(i.C), 0, when(equal(profile(o), 0), 0, profiled))
    return when(_at(o, PRE_TRIGGER), 0, when(_at(o, POST_TRIGGER), before_charging, after_charging))


@term("Wider charge for each MW", POUNDS_PER_MW, "Part Two 3.8", "U1", "U6")
def wider_rate(o: Occasion) -> Expression:
    return _wider_rate(o, o.notice)


def _reduced(o: Occasion, rate: Reference) -> Expression:
    return when(capacity_held(o) > 0, rate * capacity_held(o), 0) if o.mw is None else rate * o.mw


@term("Attributable Works Cancellation Charge", POUNDS, "Part Two 3.5")
def attributable(o: Occasion) -> Expression:
    return _reduced(o, attributable_rate(o))


@term("Wider Cancellation Charge", POUNDS, "Part Two 3.8")
def wider(o: Occasion) -> Expression:
    return _reduced(o, wider_rate(o))


@term("Cancellation Charge", POUNDS, "Part Two 3.3, 3.4, 3.11")
def cancellation_charge(o: Occasion) -> Expression:
    return attributable(o) + wider(o)


@term("VAT", POUNDS, "Part Two 1.2")
def vat(o: Occasion) -> Expression:
    return cancellation_charge(o) * o.shape.for_day(i.vat_rate, o.effective)


@term("Cancellation Charge with VAT", POUNDS, "Part Two 1.2")
def charge_with_vat(o: Occasion) -> Expression:
    return cancellation_charge(o) + vat(o)


@term("Share of the charge that is secured", RATE, "Part Three 3.1-2", "U7")
def secured_share(o: Occasion) -> Expression:
    year = financial_year(o.effective)
    before, after = (o.shape.for_year(share, year, or_earlier=True) for share in (i.share_before, i.share_after))
    by_consents = when(given(i.key_consents_date), when(o.effective <= i.key_consents_date, before, after), before)
    return when(_at(o, PRE_TRIGGER), 1, by_consents)


@term("Attributable charge to be secured for each MW", POUNDS_PER_MW, "Part Two 5.5")
def secured_attributable_rate(o: Occasion) -> Expression:
    prorated = when(w.pays_attributable(w.WHOLE_AGREEMENT), _for_period(o, "prorated_estimate", w.prorated_estimate), 0)
    return when(is_fixed(o), attributable_rate(o), prorated)


@term("Wider charge to be secured for each MW", POUNDS_PER_MW, "Part Two 3.8", "U7")
def secured_wider_rate(o: Occasion) -> Expression:
    return _wider_rate(o, o.effective)


@term("Cancellation Charge Secured Amount", POUNDS, "Part Three 3", "U7")
def secured_amount(o: Occasion) -> Expression:
    whole = (secured_attributable_rate(o) + secured_wider_rate(o)) * capacity_held(o) * secured_share(o)
    return when(_at(o, POST_CHARGING), 0, when(capacity_held(o) > 0, whole, 0))


@term("Highest Cancellation Charge in the period", POUNDS, "Part Two 5.2.1, 7.2")
def highest_charge(s: Span) -> Expression:
    return maximum(*(cancellation_charge(s.shape.termination(each)) for each in s.days))


@term("Cancellation Charge Secured Amount for the period", POUNDS, "Part Two 7.2")
def highest_secured_amount(s: Span) -> Expression:
    return maximum(*(secured_amount(s.shape.termination(each)) for each in s.days))
