"""Two Connection Sites and their claims. The story pauses at each date that it yields."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from calculations.licences import set_up_licence
from calculations.prices import import_prices
from calculations.published.settlement import periods_in
from common.formats import plain
from parties.models import User
from reports.demo.company import office_of
from reports.demo.office import Office
from submissions.procedures.interruption.valuation import balance_of

CLAIM = "interruption-claim"
TNUOS = [
    {"year": "2025/26", "generator_income": 1_050_000_000, "system_tec_mw": 80_000},
    {"year": "2026/27", "generator_income": 1_110_000_000, "system_tec_mw": 84_000, "tariff_per_kw": "15.4"},
]
ACCEPTED = {"is_relevant": "yes", "outcome": "accepted", "reasons": "The times agree with the control room’s log."}
_QUIET_PERIODS = (7, 8)


def _import_prices(days: list[date], today: date, uplift: int = 0) -> None:
    """Invented prices that peak at teatime, with no trade for an hour in the night."""
    system = ["Settlement Date,Settlement Period,System Buy Price(GBP/MWh)"]
    index = ["Settlement Date,Settlement Period,Market Index Data Provider Id,Market Index Volume,Market Index Price"]
    for day in days:
        for period in range(1, periods_in(day) + 1):
            price = 125 - 2 * abs(period - 36)
            system.append(f"{day},{period},{price + 18 + uplift}.5")
            index.append(f"{day},{period},APXMIDP,{'0,0' if period in _QUIET_PERIODS else f'1500,{price}.25'}")
    for name, lines in ("system-prices", system), ("market-index", index):
        content = "\n".join([*lines, ""]).encode()
        import_prices(content=content, name=f"illustrative-{name}.csv", user=None, today=today, illustrative=True)


def _site(people: Mapping[str, User], today: date, code: str, name: str, **values: Any) -> Office:
    answers = {"code": code, "name": f"{name} (illustrative)", "holder": people["generator"].organisation.name}
    site = set_up_licence(
        user=people["company-admin"], preset_key="connection-site", answers=answers | values, today=today
    )
    return office_of(people, site, today)


def story(people: Mapping[str, User]) -> Iterator[date]:
    yield (today := date(2026, 11, 3))
    station = _site(people, today, "HAVEN", "Haven Power Station", tec_mw=900)
    link = _site(people, today, "STRAIT", "Strait Interconnector", tec_mw=1_000, interconnector=True)
    # The clocks went back on the second of these days.
    clock_change = [date(2026, 10, 24), date(2026, 10, 25)]
    _import_prices(clock_change, today)
    storm = station.file(
        CLAIM,
        kind="emergency-deenergisation",
        start="24 October 2026 21:40",
        end="27 October 2026 06:15",
        account="Illustrative. Units 1 and 2 were instructed off after storm damage to the substation.",
        units=[{"name": "T_HAVEN-3", "cec_mw": 300}],
        tnuos=TNUOS,
    )
    decided = station.direct(storm, **ACCEPTED)

    yield station.on("2026-11-20").today
    owed = plain(balance_of(decided, decided.history))
    station.step(storm, "record-payment", amount=owed, paid="2026-11-19", reference="Illustrative")

    yield link.on("2027-04-14").today
    works = link.file(
        CLAIM,
        kind="planned-outage",
        start="30 March 2027 07:00",
        end="3 April 2027 18:00",
        account="Illustrative. The converter station was disconnected for work on the busbars.",
        tnuos=TNUOS,
    )
    link.direct(works, **ACCEPTED)

    yield (today := station.on("2027-05-12").today)
    # A later settlement run raises the System Buy Prices, so the first claim must be corrected.
    _import_prices(clock_change, today, uplift=4)
    _import_prices([date(2027, 5, 5)], today)
    station.file(
        CLAIM,
        kind="other",
        start="5 May 2027 01:10",
        end="5 May 2027 06:45",
        account="Illustrative. A protection fault tripped both circuits to the site.",
    )
