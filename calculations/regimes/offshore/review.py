"""Inputs that cannot be true, and ones that are open to question."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from calculations.engine.evaluation import Evaluation
from calculations.engine.regime import Finding
from calculations.engine.terms import Reference
from calculations.regimes.offshore import inputs as i
from calculations.regimes.offshore.periods import Asset, Category, Setting, TariffYear
from calculations.regimes.offshore.revenues import asset_value, average_overheads, total_value
from calculations.regimes.offshore.tariffs import KW_IN_MW, substation_tariff
from calculations.regimes.offshore.units import KW
from common.formats import long_date, number

MOST_SECURITY = Fraction("1.8")
# Beyond these, a year's factor is a percentage or a rate that was typed in its place.
LEAST_FACTOR, MOST_FACTOR = Fraction("0.5"), Fraction(2)
USUAL_FACTORS = Fraction("0.95"), Fraction("1.15")
AS_A_FACTOR = f"must be a factor from {number(LEAST_FACTOR)} to {number(MOST_FACTOR)}, such as 1.03 for a rise of 3%"


def review(evaluation: Evaluation) -> Iterator[Finding]:
    yield from _network(evaluation)
    for t in i.years_set(evaluation):
        yield from _factors(evaluation, t)
        yield from _generation(evaluation, t)
        yield from _place_in_price_control(t) if t.is_indexed else _at_review(evaluation, t)


def _network(evaluation: Evaluation) -> Iterator[Finding]:
    def value(reference: Reference) -> Fraction | int | None:
        return evaluation.figure(reference).value

    for size in (i.L, i.CircRat, i.transformer_rating, i.switchgear_rating):
        if value(size) == 0:
            yield Finding.about(size, f"{size.term.name} must be above zero.", impossible=True)
    connected, kept = value(i.connection_date), value(i.kept_from)
    if connected and kept and kept < connected:
        message = (
            f"Tariffs cannot be kept from before the connection, on {long_date(date.fromordinal(int(connected)))}."
        )
        yield Finding.about(i.kept_from, message, impossible=True)
    elif connected and i.first_year(evaluation)[0].number < i.DISCOUNT_BASE_YEAR.number:
        message = f"The first charging year that can be set is {i.DISCOUNT_BASE_YEAR.label}."
        yield Finding.about(i.kept_from if kept else i.connection_date, message, impossible=True)
    if (value(i.information_months) or 0) < (value(i.tariff_months) or 0):
        message = "The owner’s information cannot be due later than the tariffs that are made from it."
        yield Finding.about(i.information_months, message, impossible=True)


def _factors(evaluation: Evaluation, t: TariffYear) -> Iterator[Finding]:
    for factor in filter(evaluation.has, (i.RPI(t), i.published_indexation(t))):
        value, name = evaluation.value(factor), f"{factor.term.name} for {t.label}"
        if not LEAST_FACTOR <= value <= MOST_FACTOR:
            yield Finding.about(factor, f"{name} {AS_A_FACTOR}.", impossible=True)
        elif not USUAL_FACTORS[0] <= value <= USUAL_FACTORS[1]:
            yield Finding.about(factor, f"{name} is a change of {number((value - 1) * 100, 4)}% in one year.")


def _generation(evaluation: Evaluation, t: TariffYear) -> Iterator[Finding]:
    if not evaluation.has(i.Gen(t)):
        return
    ratings = {"circuit": (i.CircRat, KW_IN_MW), "transformers": (i.transformer_rating, 1)}
    for name, (rating, scale) in {**ratings, "switchgear": (i.switchgear_rating, 1)}.items():
        if evaluation.has(rating) and evaluation.value(i.Gen(t)) > (most := evaluation.value(rating) * scale):
            yield Finding.about(
                i.Gen(t), f"Generation in {t.label} is above the rating of the {name}, {KW.show(most)}."
            )


def _place_in_price_control(t: TariffYear) -> Iterator[Finding]:
    if t.number == t.last_averaged.number + 1:
        if t.review.setting is Setting.CONNECTION:
            reason = f"only the revenue of {t.review.label} was given, as for a first year of connection"
        else:
            reason = f"the revenues that were averaged end with {t.last_averaged.label}"
        yield Finding.about(i.setting(t), f"{t.label} is indexed, but a review was due: {reason}.")


def _at_review(evaluation: Evaluation, t: TariffYear) -> Iterator[Finding]:
    def value(reference: Reference) -> Fraction | int | None:
        return evaluation.figure(reference).value

    for needed in (i.review_constant(t), i.security_factor(t), i.rpi_since_2010(t)):
        if value(needed) == 0:
            yield Finding.about(needed, f"{needed.term.name} must be above zero.", impossible=True)
    security = value(i.security_factor(t))
    if security and security > MOST_SECURITY:
        message = f"The Local Security Factor cannot be above {number(MOST_SECURITY)}."
        yield Finding.about(i.security_factor(t), message, impossible=True)
    elif security and security < 1:
        yield Finding.about(
            i.security_factor(t), f"The Local Security Factor for {t.label} is below 1, which is no security."
        )
    for asset in (Asset(t, category) for category in Category):
        if (value(asset_value(asset)) or 0) < 0:
            message = f"One-Off Charges for the {asset.category} cannot be more than its cost."
            yield Finding.about(i.one_off(asset), message, impossible=True)
    if value(average_overheads(t)) and value(total_value(t)) == 0:
        message = "There are overheads, but no asset has any value to spread them by."
        yield Finding.about(total_value(t), message, impossible=True)
    if len({*t.revenue_years.values(), *filter(None, [t.overhead_years])}) > 1:
        yield Finding.about(
            i.setting(t), f"The revenues given for {t.label} do not all cover the same number of years."
        )
    if (value(substation_tariff(t)) or 0) < 0:
        yield Finding.about(
            substation_tariff(t), f"In {t.label} the discount is more than the substation’s components."
        )
