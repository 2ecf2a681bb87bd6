"""The attributable works, on the fixed basis and the actual one (Part Two 3.6, 3.7 and 5.5)."""

from datetime import date

from calculations.engine.expressions import Constant, Expression, equal, given, total, when
from calculations.engine.terms import term
from calculations.engine.units import FLAG, POUNDS, POUNDS_PER_MW
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.occasions import Programme, Span
from calculations.regimes.user_commitment.periods import Named, SecurityPeriod, financial_year
from calculations.regimes.user_commitment.programme import QUARTER, programmed_charging_date

WHOLE_AGREEMENT = Named("", "")


def is_category(code: int) -> Expression:
    return equal(i.category, Constant(code, i.CATEGORY))


@term("Whether this User pays the attributable component", FLAG, "Part One 2", "U6")
def pays_attributable(_: Named) -> Expression:
    return when(is_category(i.B), when(i.associated_distribution_agreement, 0, 1), 1)


@term("Whether this User pays the wider component", FLAG, "Part One 9", "U6")
def pays_wider(_: Named) -> Expression:
    return when(is_category(i.C), when(i.generation_has_bega, 0, 1), 1)


@term("Cost of the component, after its factors", POUNDS, "Part Two 3.6.2")
def factored_cost(w: Named) -> Expression:
    return i.cost(w) * (1 - i.reuse_factor(w)) * i.strategic_factor(w) * i.distance_factor(w)


@term("Attributable Works Cancellation Amount", POUNDS_PER_MW, "Part Two 3.6.2")
def cancellation_amount(p: Programme) -> Expression:
    return when(i.components > 0, total(map(factored_cost, p.shape.components)) / i.capacity_mw, 0)


@term("Most that the Pre Trigger Amount can be", POUNDS_PER_MW, "Part Two 3.9", "U3")
def pre_trigger_limit(p: Programme) -> Expression:
    zonal = p.shape.for_year(i.zonal_unit_amount, financial_year(programmed_charging_date(p)) - 3, or_earlier=True)
    return when(
        pays_wider(WHOLE_AGREEMENT), QUARTER * (cancellation_amount(p) + zonal), QUARTER * cancellation_amount(p)
    )


def _spent_by(s: Span) -> Expression:
    """A profile need list only the periods in which it moves."""
    listed = max((key for key in s.shape.keys(i.spent_share) if key <= s.key), default=s.key)
    return i.spent_share(SecurityPeriod(date.fromisoformat(f"{listed}-01")))


@term("Estimate of the actual charge", POUNDS_PER_MW, "Part Two 5.5", "U5")
def estimate(s: Span) -> Expression:
    return when(i.components > 0, cancellation_amount(s.shape.programmes[0]) * _spent_by(s), 0)


@term("Estimate of the actual charge, with shared works prorated", POUNDS_PER_MW, "Part Two 5.5")
def prorated_estimate(s: Span) -> Expression:
    return when(i.components > 0, total(map(prorated_cost, s.shape.components)) / i.capacity_mw * _spent_by(s), 0)


@term("This User’s part of the component", POUNDS, "Part Two 5.5")
def prorated_cost(w: Named) -> Expression:
    return when(given(i.sharing_mw(w)), factored_cost(w) * i.own_mw(w) / i.sharing_mw(w), factored_cost(w))
