"""Revenue against its maximum in each Tariff Year, and the two tests of over-recovery (13.12-13.13)."""

from collections.abc import Iterator

from calculations.engine.evaluation import Evaluation
from calculations.engine.expressions import Expression, maximum, total, when
from calculations.engine.terms import Reference, fixed_input, periodic_input, split_key, term
from calculations.engine.units import DATE, FLAG, POUNDS, RATE
from calculations.regimes.price_control.periods import TariffYear
from calculations.regimes.price_control.revenue import RP5T

# The year that begins on 1 October 2016 is the first that is tested, and the last that the Annex gives a maximum.
FIRST_TESTED = LAST_WITH_A_FORMULA = 2017

one_year_percentage = fixed_input("one_year_percentage", "Share of the maximum permitted in one year", RATE, "1.1")
three_year_percentage = fixed_input("three_year_percentage", "Share permitted over three years", RATE, "1.1")
PRESET_VALUES = {one_year_percentage.key: "0.04", three_year_percentage.key: "0.05"}

RTR = periodic_input(
    "RTR",
    "Regulated Transmission Revenue",
    POUNDS,
    "1.1, 13.14",
    absent="No recovery statement gives the revenue for {period}.",
)
stated_maximum = periodic_input(
    "stated_maximum",
    "Maximum revenue, as the licensee states it",
    POUNDS,
    "16.2",
    "N10",
    absent="The Annex gives no maximum for {period}, and none has been stated.",
)
cumulative_recovery = periodic_input(
    "cumulative_recovery", "Cumulative over-recovery, as the licensee estimates it", POUNDS, "13.14(b)"
)
explained_on = periodic_input("explained_on", "Date the over-recovery was explained", DATE, "13.12")
adjust_by = periodic_input("adjust_by", "Date by which charges must be adjusted", DATE, "13.13")


def three_years_to(t: TariffYear) -> list[TariffYear]:
    return [TariffYear(t.number - back) for back in (2, 1, 0)]


@term("Maximum Regulated Transmission Revenue", POUNDS, "3.3, 16.2", "N10")
def MRTR(t: TariffYear) -> Expression:
    return RP5T(t) if t.number <= LAST_WITH_A_FORMULA else stated_maximum(t)


@term("Over-recovery, or under-recovery if negative", POUNDS, "13.12")
def over_recovery(t: TariffYear) -> Expression:
    return RTR(t) - MRTR(t)


@term("Permitted One-Year Percentage", POUNDS, "1.1, 13.12")
def one_year_limit(t: TariffYear) -> Expression:
    return one_year_percentage * MRTR(t)


@term("Over-recovery is more than the Permitted One-Year Percentage", FLAG, "13.12")
def one_year_exceeded(t: TariffYear) -> Expression:
    return when(over_recovery(t) > one_year_limit(t), 1, 0)


@term("Sum of three years’ over-recoveries", POUNDS, "13.13", "N11")
def three_year_excess(t: TariffYear) -> Expression:
    return total(maximum(over_recovery(year), 0) for year in three_years_to(t))


@term("Permitted Three-Year Percentage", POUNDS, "1.1, 13.13")
def three_year_limit(t: TariffYear) -> Expression:
    return three_year_percentage * MRTR(three_years_to(t)[1])


@term("The three years’ sum is more than the Permitted Three-Year Percentage", FLAG, "13.13")
def three_year_exceeded(t: TariffYear) -> Expression:
    return when(three_year_excess(t) > three_year_limit(t), 1, 0)


def has_one_year_test(t: TariffYear) -> bool:
    return t.number >= FIRST_TESTED


def has_three_year_test(t: TariffYear) -> bool:
    return has_one_year_test(three_years_to(t)[0])


def stated_years(evaluation: Evaluation) -> list[TariffYear]:
    keys = (split_key(key) for key in evaluation.inputs)
    return [TariffYear(int(period)) for _, period in sorted(key for key in keys if key[0] == RTR.term.symbol)]


def figures_for(t: TariffYear, *, over_three_years: bool = True) -> Iterator[Reference]:
    yield from (RTR(t), MRTR(t), over_recovery(t))
    if has_one_year_test(t):
        yield from (one_year_limit(t), one_year_exceeded(t))
    if over_three_years and has_three_year_test(t):
        yield from (three_year_excess(t), three_year_limit(t), three_year_exceeded(t))


def reported(evaluation: Evaluation) -> Iterator[Reference]:
    stated = stated_years(evaluation)
    for t in stated:
        # A record has to start somewhere, so its first two years are not reported as lacking earlier ones.
        yield from figures_for(t, over_three_years=stated[0].number <= three_years_to(t)[0].number)
        yield from (each for each in (cumulative_recovery(t), explained_on(t), adjust_by(t)) if evaluation.has(each))
