"""An agreement to work on, with figures that are easy to check by hand.

400 MW in zone 1, signed on 1 June 2024, to be charged from 31 October 2029, so its Trigger Date is 1 April 2026.
Its one component comes to 2,400,000 × 0.5 ÷ 400 = £3,000/MW, of which half is spent until October 2028.

    Financial Year      2026/27  2027/28  2028/29  2029/30
    Zonal Unit Amount     4,000    5,000    6,000    7,000   (the last two are forecasts)
    Profile                0.25      0.5     0.75        1

42% is secured until the Key Consents and 10% after. VAT is 20%, and Base Rate 3.65%, which is 0.01% a day.
"""

from datetime import date

from agreements.keeping import create_agreement
from agreements.methodology import ensure_methodology, record_settings
from calculations.bank_rates import import_bank_rate
from reports.demo.company import wider_statement
from tests.world import World

BAY = {"name": "Bay", "cost": 2_400_000, "reuse_factor": "0.5", "strategic_factor": 1, "distance_factor": 1}
AGREEMENT = {
    "code": "WIND",
    "name": "Moor Wind",
    "user": "Demo Generation Ltd",
    "category": "a",
    "capacity_mw": 400,
    "zone": 1,
    "agreement_date": "2024-06-01",
    "charging_date": "2029-10-31",
    "works": [BAY],
    "spend": [{"period": "2024-04-01", "share": 50}, {"period": "2028-10-01", "share": 100}],
}
ACCEPTED = {"outcome": "accepted", "reasons": "It is in order."}


def world_of(people, licence, wall_clock, today):
    staff = (people[who] for who in ("generator", "company-officer", "company-approver"))
    return World(licence, *staff, date.min, people, wall_clock).on(today)


def set_up_company(people, wall_clock, today="2027-05-17"):
    """The Company's own cases, with VAT, Base Rate and two wider statements."""
    officer, day = people["company-officer"], date(2027, 1, 11)
    company = world_of(people, ensure_methodology(officer.organisation, day), wall_clock, day)
    record_settings(user=officer, answers={"vat_rate": 20, "vat_from": "2011-01-04"}, today=day)
    import_bank_rate(content=b"Date Changed,Rate\n01 Jan 20,3.65\n", user=None, today=day)
    wider_statement(company, 2026, {1: [4_000], 2: [1_000]})
    wider_statement(company, 2027, {1: [5_000, 6_000, 7_000], 2: [1_000]})
    return company.on(today)


def add_agreement(company, **changes):
    licence = create_agreement(user=company.officer, answers=AGREEMENT | changes, today=company.today)
    return world_of(company.people, licence, company.wall_clock, company.today)
