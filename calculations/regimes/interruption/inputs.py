"""What a Connection Site and its claims put in the ledger."""

from datetime import UTC, datetime

from calculations.engine.terms import fixed_input, periodic_input
from calculations.engine.units import DATE, DAYS, FLAG, MW, MWH, POUNDS, Unit, Value, one_of
from calculations.regimes.interruption.periods import Kind
from common import formats
from common.parsing import EARLIEST_YEAR, LATEST_YEAR

DEFINITION = "Interruption Payment"
PARAGRAPH_1, PARAGRAPHS_2_3, PARAGRAPH_4 = f"{DEFINITION} 1", f"{DEFINITION} 2, 3", f"{DEFINITION} 4"
PROVISO, PERIOD = f"{DEFINITION}, proviso", "Interruption Period"
LOOK_BACK_DAYS = 7


def moment_of(seconds: Value) -> datetime:
    return datetime.fromtimestamp(int(seconds), UTC)


def _seconds_in(text: str) -> int:
    moment = datetime.fromisoformat(text)
    # A year's grace at each end, for a time zone. Every day between two times is listed.
    if not EARLIEST_YEAR - 1 <= moment.year <= LATEST_YEAR + 1:
        raise ValueError(f"The year must be from {EARLIEST_YEAR} to {LATEST_YEAR}.")
    return int(moment.timestamp())


def _pounds_per(unit: str, places: int) -> Unit:
    """Prices are published to more than a penny, and a revision may be smaller than one."""

    def show(value: Value) -> str:
        digits = formats.number(value, places)
        whole, _, fraction = digits.removeprefix(formats.MINUS).partition(".")
        return f"{formats.MINUS * digits.startswith(formats.MINUS)}£{whole}.{fraction:0<2}/{unit}"

    return Unit(f"£/{unit}", show)


PRICE, TARIFF, DAILY_RATE = _pounds_per("MWh", 5), _pounds_per("kW", 6), _pounds_per("MW", 4)
KIND = one_of("kind of interruption", tuple(kind.value for kind in Kind))
MOMENT = Unit(
    "time",
    show=lambda value: formats.long_moment(moment_of(value)),
    read=_seconds_in,
    write=lambda value: moment_of(value).isoformat(),
    subtractable=False,
)

tec_mw = fixed_input("tec_mw", "Transmission Entry Capacity", MW, DEFINITION)
interconnector = fixed_input("interconnector", "The User is an Interconnector Owner", FLAG, DEFINITION, default=0)
claim_days = fixed_input("claim_days", "Days allowed for a claim", DAYS, "The Company’s guidance", "I8")

kind = periodic_input("kind", "Kind of Relevant Interruption", KIND, DEFINITION)
start = periodic_input("start", "Start of the Interruption Period", MOMENT, PERIOD)
end = periodic_input("end", "End of the Interruption Period", MOMENT, PERIOD)
claim_tec_mw = periodic_input("claim_tec_mw", "Transmission Entry Capacity at the time", MW, DEFINITION)
is_interconnector = periodic_input("is_interconnector", "Paid as an Interconnector Owner", FLAG, DEFINITION)
unaffected_cec_mw = periodic_input(
    "unaffected_cec_mw", "Connection Entry Capacity of an unaffected BM Unit", MW, DEFINITION
)

generator_income = periodic_input(
    "generator_income",
    "TNUoS income derived from generators",
    POUNDS,
    DEFINITION,
    absent="The TNUoS income derived from generators (generator_income) is needed for {period}.",
)
system_tec_mw = periodic_input(
    "system_tec_mw",
    "Total system Transmission Entry Capacity",
    MW,
    DEFINITION,
    absent="The total system Transmission Entry Capacity (system_tec_mw) is needed for {period}.",
)
tariff_per_kw = periodic_input(
    "tariff_per_kw",
    "The site’s TNUoS tariff",
    TARIFF,
    DEFINITION,
    absent="The site’s TNUoS tariff (tariff_per_kw) is needed for {period}.",
)

system_buy_price = periodic_input(
    "system_buy_price",
    "System Buy Price",
    PRICE,
    PARAGRAPHS_2_3,
    "I6",
    absent="There is no System Buy Price for {period}.",
)
index_price = periodic_input("index_price", "Market Index Price", PRICE, "BSC T4.3A", "I6")
index_volume = periodic_input("index_volume", "Market Index Volume", MWH, "BSC T4.3A", "I6")
stated_market_price = periodic_input(
    "stated_market_price",
    "Market Price, as a scenario states it",
    PRICE,
    PARAGRAPHS_2_3,
    absent="There is no Market Price for {period}.",
)
# Never given: it stands at the end of the search for a positive price, to say why nothing was found.
distant_price = periodic_input(
    "distant_price",
    "A positive Market Price from long before",
    PRICE,
    PARAGRAPH_4,
    "I4",
    absent=f"A zero Market Price cannot be replaced: none is positive in the {LOOK_BACK_DAYS} days before {{period}}.",
)

paid_elsewhere = periodic_input("paid_elsewhere", "Paid under another claim", FLAG, PROVISO, "I7")
approved = periodic_input(
    "approved", "Sum approved", POUNDS, DEFINITION, "I9", default=0, absent="No approval of {period} stands."
)
payment_made = periodic_input("payment_made", "Paid to the User", POUNDS, DEFINITION)
paid_on = periodic_input("paid_on", "Date paid", DATE, DEFINITION)
