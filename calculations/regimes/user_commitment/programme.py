"""The Trigger Date, and what each delay does to it (Part Two 2)."""

from calculations.engine.expressions import Expression, maximum, minimum, number, when
from calculations.engine.terms import term
from calculations.engine.units import DATE, FACTOR, FLAG, POUNDS_PER_MW
from calculations.regimes.user_commitment.inputs import (
    agreement_date,
    charging_date,
    company_delay_resets,
    delay_by_user,
    delay_date,
    delayed_charging_date,
    zonal_unit_amount,
)
from calculations.regimes.user_commitment.occasions import Programme
from calculations.regimes.user_commitment.periods import financial_year, first_of_april

NIL, QUARTER = number("0"), number("0.25")


def profile_on(day: Expression, charging: Expression) -> Expression:
    """1 in the year of the Charging Date, and a quarter less for each year before it (Part Two 3.10)."""
    return maximum(0, minimum(1, 1 - QUARTER * (financial_year(charging) - financial_year(day))))


@term("Charging Date", DATE, "Part Two 2.4")
def programmed_charging_date(p: Programme) -> Expression:
    return delayed_charging_date(p) if p.previous else charging_date


@term("Whether the charge is held at an earlier level", FLAG, "Part Two 2.4.3(ii)", "U4")
def is_held(p: Programme) -> Expression:
    if p.previous is None:
        return NIL
    after_trigger = when(delay_date(p) >= programmed_trigger_date(p.previous), 1, 0)
    return when(delay_by_user(p), after_trigger, when(company_delay_resets, 0, is_held(p.previous)))


@term("Trigger Date", DATE, "Part Two 2.2, 2.4", "U2")
def programmed_trigger_date(p: Programme) -> Expression:
    revised = maximum(first_of_april(financial_year(programmed_charging_date(p)) - 3), agreement_date)
    return when(is_held(p), programmed_trigger_date(p.previous), revised) if p.previous else revised


@term("Level at which the profile is held", FACTOR, "Part Two 2.4.3(ii)", "U4")
def held_profile(p: Programme) -> Expression:
    if p.previous is None:
        return NIL
    that_day = maximum(held_profile(p.previous), profile_on(delay_date(p), programmed_charging_date(p.previous)))
    return when(is_held(p), when(delay_by_user(p), that_day, held_profile(p.previous)), 0)


@term("Level at which the wider charge is held", POUNDS_PER_MW, "Part Two 2.4.3(ii)", "U4")
def held_wider(p: Programme) -> Expression:
    if p.previous is None:
        return NIL
    that_day = p.shape.for_year(zonal_unit_amount, financial_year(delay_date(p))) * held_profile(p)
    return when(
        is_held(p), when(delay_by_user(p), maximum(held_wider(p.previous), that_day), held_wider(p.previous)), 0
    )
