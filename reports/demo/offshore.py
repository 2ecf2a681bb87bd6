"""An offshore network whose owner bid to index 60% of its revenue. Every figure is invented."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from calculations.licences import set_up_licence
from calculations.regimes.offshore.periods import ChargingYear
from calculations.regimes.offshore.presets import OFFSHORE_NETWORK
from parties.models import User
from reports.demo.office import Office

TARIFFS = "offshore-tariff-setting"

_NETWORK = {
    "name": "Sandbank Link (illustrative)",
    "code": "SAND",
    "connection_date": "2023-09-01",
    "L": 120,
    "CircRat": 500,
    "transformer_rating": 520_000,
    "switchgear_rating": 500_000,
}
_COSTS = {
    "circuit_cost": 240_000_000,
    "circuit_one_off": 12_000_000,
    "transformer_cost": 14_000_000,
    "switchgear_cost": 6_000_000,
    "platform_cost": 82_000_000,
    "other_cost": 20_000_000,
}
_REVENUES = {"circuit": 16_800_000, "transformer": 980_000, "switchgear": 420_000, "platform": 5_740_000}
_SOURCE = "Illustrative. The revenue model, and the Statement of Basis of Transmission Charges."
_ACCEPTED = {"outcome": "accepted", "reasons": "Illustrative. The figures agree with the owner’s statement."}
_SITE: dict[str, Any] = {"marginal_mwkm": 120, "security_factor": 1, "Gen": 480_000}


def office_of_network(people: Mapping[str, User], today: date, **values: Any) -> Office:
    owner = people["offshore-owner"]
    answers = {"holder": owner.organisation.name, **values}
    network = set_up_licence(
        user=people["company-admin"], preset_key=OFFSHORE_NETWORK.key, answers=answers, today=today
    )
    return Office(network, owner, people["company-officer"], people["company-approver"], today)


def _revenues(first: int, *per_cents: int) -> list[dict[str, Any]]:
    """Each year's, as a percentage of the first year of connection's."""
    return [
        {"year": ChargingYear(first + ahead).key}
        | {name: amount * per_cent // 100 for name, amount in {**_REVENUES, "overheads": 1_400_000}.items()}
        for ahead, per_cent in enumerate(per_cents)
    ]


def story(people: Mapping[str, User]) -> Iterator[date]:
    yield (today := date(2023, 9, 4))
    office = office_of_network(people, today, **_NETWORK, reason="Illustrative.")
    connection = office.file(TARIFFS, 2023, revenues=_revenues(2023, 100), source=_SOURCE, **_COSTS)
    office.direct(connection, review_constant="16.75", rpi_since_2010="1.66", **_SITE, **_ACCEPTED)

    def review(year: int, per_cents: tuple[int, ...], share: int, **own: str) -> None:
        case = office.file(TARIFFS, year, revenues=_revenues(year, *per_cents), indexed_share=share, source=_SOURCE)
        office.direct(case, covers_price_control="yes", **own, **_SITE, **_ACCEPTED)

    yield office.on("2023-11-20").today
    review(2024, (103, 102), 61, review_constant="17.59", RPI="1.05")
    yield office.on("2024-11-18").today
    office.direct(office.file(TARIFFS, 2025, source=_SOURCE), RPI="1.036", Gen=_SITE["Gen"], **_ACCEPTED)
    yield office.on("2025-11-17").today
    review(2026, (108, 107, 106, 105, 104), 64, review_constant="18.9", RPI="1.037")
    yield office.on("2026-11-16").today
    office.direct(office.file(TARIFFS, 2027, source=_SOURCE), RPI="1.034", Gen=_SITE["Gen"], **_ACCEPTED)

    yield office.on("2027-05-12").today
    correction = "Illustrative. The rate since published differs from the one that was worked out."
    office.file(TARIFFS, 2027, published_indexation="1.0205", source=correction)
