"""A Connection Site to work on, with figures that are easy to check by hand.

Its TEC is 500 MW and one unit of 100 MW stays on, so 400 MW are affected, which is 200 MWh a Settlement Period.

    System Buy Price   £100/MWh                                   £20,000 a period
    Market Price        £50/MWh                                   £10,000 a period
    Average rate        £730m ÷ 100,000 MW ÷ 365 = £20/MW a day
    Actual rate         £10.95/kW × 1,000 ÷ 365  = £30/MW a day   £12,000 a day
"""

from datetime import date

from calculations.licences import set_up_licence
from calculations.prices import import_prices
from tests.cusc import world_of

CLAIM = "interruption-claim"
TNUOS = [
    {"year": "2026/27", "generator_income": 730_000_000, "system_tec_mw": 100_000},
    {"year": "2027/28", "tariff_per_kw": "10.95"},
]
# Periods 21 to 25 of 10 May 2027: 3 × £20,000 + 2 × £10,000.
TRIP = {
    "kind": "other",
    "start": "10 May 2027 10:10",
    "end": "10 May 2027 12:10",
    "account": "Both circuits tripped.",
    "units": [{"name": "T_BAY-2", "cec_mw": 100}],
}
ACCEPT = {"is_relevant": "yes", "outcome": "accepted", "reasons": "It agrees with our log."}
VARY, REFUSE = ACCEPT | {"outcome": "varied"}, ACCEPT | {"outcome": "refused"}
SYSTEM_HEADINGS = (
    "Settlement Date,Settlement Period,System Sell Price(GBP/MWh),System Buy Price(GBP/MWh),Net Imbalance Volume(MWh)"
)
INDEX_HEADINGS = (
    "Settlement Date,Settlement Period,Market Index Data Provider Id,Market Index Volume (MWh),"
    "Market Index Price (£/MWh)"
)


def system_file(days=(10,), price=100, **periods):
    """For days of May 2027. A period of every day can be overridden, as in p21=110."""
    rows = [f"{day:02}/05/2027,{n},1,{periods.get(f'p{n}', price)},0" for day in days for n in range(1, 49)]
    return "\n".join([SYSTEM_HEADINGS, *rows, ""]).encode()


def index_file(days=(10,), price=50, **periods):
    rows = [
        f"{day} May 2027,{n},{quote}"
        for day in days
        for n in range(1, 49)
        for quote in (f"APXMIDP ,900,{periods.get(f'p{n}', price)}", "N2EXMIDP,0,0")
    ]
    return "\r\n".join([INDEX_HEADINGS, *rows, ""]).encode("cp1252")


def load(content, today=date(2027, 5, 17), **options):
    return import_prices(content=content, name="prices.csv", user=None, today=today, **options)


def load_prices(*days):
    load(system_file(days))
    load(index_file(days))


def add_site(people, wall_clock, today="2027-05-17", **values):
    answers = {"code": "BAY", "name": "Bay Power", "holder": "Demo Generation Ltd", "tec_mw": 500, **values}
    site = set_up_licence(
        user=people["company-admin"], preset_key="connection-site", answers=answers, today=date.fromisoformat(today)
    )
    return world_of(people, site, wall_clock, today)


def claim(site, **changes):
    return site.file(CLAIM, **TRIP | changes)
