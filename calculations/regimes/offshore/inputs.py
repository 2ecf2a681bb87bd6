"""What the tariffs stand on, and which years those inputs describe."""

from collections.abc import Callable
from datetime import date
from itertools import count

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Reference, fixed_input, periodic_input, split_key
from calculations.engine.units import DATE, FACTOR, MONTHS, MW, POUNDS, RATE, one_of
from calculations.regimes.offshore.periods import Category, ChargingYear, Forecast, Setting, TariffYear
from calculations.regimes.offshore.units import KM, KW, MWKM, POUNDS_PER_KW, POUNDS_PER_MWKM
from calculations.regimes.user_commitment.periods import year_of

DISCOUNT_BASE_YEAR = ChargingYear(2010)

# The network.
connection_date = fixed_input("connection_date", "Date of connection", DATE, "14.15.60", "O4")
kept_from = fixed_input(
    "kept_from", "Date from which tariffs are kept here", DATE, "14.15.63", absent="They are kept from connection."
)
L = fixed_input("L", "Circuit length", KM, "14.15.60")
CircRat = fixed_input("CircRat", "Continuous rating of the circuit", MW, "14.15.60")
transformer_rating = fixed_input("transformer_rating", "Rating of the transformers", KW, "14.15.84")
switchgear_rating = fixed_input("switchgear_rating", "Rating of the switchgear", KW, "14.15.84")
base_discount = fixed_input("base_discount", "Civil engineering discount for 2010/11", POUNDS_PER_KW, "14.15.86")
information_months = fixed_input("information_months", "Notice of the owner’s information", MONTHS, "14.15.59", "O7")
tariff_months = fixed_input("tariff_months", "Notice of the tariffs", MONTHS, "14.15.63", "O7")

# The owner's information.
setting = periodic_input(
    "setting", "Kind of year", one_of("kind of year", tuple(each.value for each in Setting)), "14.15.63", "O4"
)
revenue = periodic_input(
    "revenue", "Revenue", POUNDS, "14.15.59, 14.15.84", "O1", absent="No revenue has been given for the {period}."
)
overheads = periodic_input("overheads", "Overheads", POUNDS, "14.15.85", "O5")
cost = periodic_input("cost", "Cost", POUNDS, "14.15.85", "O5", absent="No cost has been given for the {period}.")
one_off = periodic_input("one_off", "One-Off Charges", POUNDS, "14.15.62", "O5", default=0, absent="There were none.")
other_cost = periodic_input(
    "other_cost", "Cost of other assets", POUNDS, "14.15.85", "O5", default=0, absent="There are none."
)
indexed_share = periodic_input(
    "indexed_share",
    "Indexed share of revenue",
    RATE,
    "14.15.63",
    "O1",
    absent="The indexed share of revenue in {period} is needed wherever no rate of indexation is published.",
)
published_indexation = periodic_input(
    "published_indexation",
    "Published indexation of revenue",
    FACTOR,
    "14.15.63",
    "O1",
    absent="None was published for {period}.",
)

# The Company's own.
RPI = periodic_input(
    "RPI", "Indexation of the expansion constant", FACTOR, "14.15.63", "O1", absent="There is no RPI for {period}."
)
review_constant = periodic_input(
    "review_constant",
    "Expansion constant at the review",
    POUNDS_PER_MWKM,
    "14.15.60-61",
    absent="There is no expansion constant for {period}.",
)
marginal_mwkm = periodic_input(
    "marginal_mwkm", "Marginal MWkm", MWKM, "CMP234 3.3", absent="There is no Marginal MWkm for {period}."
)
security_factor = periodic_input(
    "security_factor",
    "Local Security Factor",
    FACTOR,
    "CMP234 3.3",
    absent="There is no Local Security Factor for {period}.",
)
rpi_since_2010 = periodic_input(
    "rpi_since_2010",
    "RPI since 2010/11",
    FACTOR,
    "14.15.86",
    "O6",
    absent="There is no RPI from 2010/11 to {period}.",
)
reviewed_discount = periodic_input(
    "reviewed_discount",
    "Civil engineering discount as reviewed",
    POUNDS_PER_KW,
    "14.15.86",
    "O6",
    absent="No new discount was stated for {period}.",
)
Gen = periodic_input("Gen", "Generation connected", KW, "14.15.88", absent="No generation is recorded for {period}.")


def first_year(evaluation: Evaluation) -> tuple[ChargingYear, Setting]:
    """The first whose tariffs are kept here. Unless the network connected in it, it is a review year."""
    connected, kept = (
        year_of(date.fromordinal(int(evaluation.value(each if evaluation.has(each) else connection_date))))
        for each in (connection_date, kept_from)
    )
    return ChargingYear(kept), Setting.CONNECTION if kept == connected else Setting.REVIEW


def years_set(evaluation: Evaluation) -> list[TariffYear]:
    """In order. An indexed year counts only if the year before it does."""
    if not isinstance(evaluation.shape, list):
        keys = (period for symbol, period in map(split_key, evaluation.inputs) if symbol == setting.term.symbol)
        found: dict[int, TariffYear] = {}
        for year in map(ChargingYear.named, sorted(keys)):
            made = _described(evaluation, year, found.get(year.number - 1))
            if made.previous or not made.is_indexed:
                found[year.number] = made
        evaluation.shape = list(found.values())
    return evaluation.shape


def _described(evaluation: Evaluation, year: ChargingYear, previous: TariffYear | None) -> TariffYear:
    def years_given(series: Callable[[Forecast], Reference], category: Category | None = None) -> int:
        return next(ahead for ahead in count() if not evaluation.has(series(Forecast(year, ahead, category))))

    return TariffYear(
        year.number,
        Setting(evaluation.figure(setting(year)).shown),
        previous,
        # At least one, so that a category with none is reported as missing.
        {category: max(years_given(revenue, category), 1) for category in Category},
        years_given(overheads),
    )


def setting_due(evaluation: Evaluation, year: ChargingYear) -> Setting | None:
    """How a year is to be set, given those before it. None until the year before has been."""
    first, opening = first_year(evaluation)
    if year.number == first.number:
        return opening
    previous = next((each for each in years_set(evaluation) if each.number == year.number - 1), None)
    if previous is None:
        return None
    return Setting.INDEXED if year.number <= previous.last_averaged.number else Setting.REVIEW
