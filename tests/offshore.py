"""An offshore network with figures that are easy to check by hand.

Its circuit is 100 km at 500 MW, and the site's Marginal MWkm is 100, so each £1m of circuit revenue is £2/kW at a
security factor of 1. Its transformers are rated at 500,000 kW and its switchgear, and so its platform, at 400,000 kW.

    Category      Revenue   Cost   One-Off   Value   Overheads of £1m   Chargeable
    circuit         £10m   £100m     £20m     £80m        £400,000      £8,400,000
    transformer      £1m    £20m              £20m        £100,000      £1,100,000   £2.20/kW
    switchgear     £0.5m    £20m              £20m        £100,000        £600,000   £1.50/kW
    platform         £4m    £60m              £60m        £300,000      £4,300,000  £10.75/kW
    other                   £20m              £20m

RPI has doubled since 2010/11, so the discount is £0.69118/kW, and the tariffs are £16.80 and £13.75882 a kW.
"""

from datetime import date

from reports.demo.offshore import TARIFFS, office_of_network
from tests.world import World

NETWORK = {
    "name": "Shoal Link",
    "code": "SHOAL",
    "connection_date": "2023-09-01",
    "L": 100,
    "CircRat": 500,
    "transformer_rating": 500_000,
    "switchgear_rating": 400_000,
}
COSTS = {
    "circuit_cost": 100_000_000,
    "circuit_one_off": 20_000_000,
    "transformer_cost": 20_000_000,
    "switchgear_cost": 20_000_000,
    "platform_cost": 60_000_000,
    "other_cost": 20_000_000,
}
OWN = {"review_constant": 16, "marginal_mwkm": 100, "security_factor": 1, "Gen": 400_000}
ACCEPTED = {"outcome": "accepted", "reasons": "It is in order."}


def revenues(first, *circuit_millions):
    rest = {"transformer": 1_000_000, "switchgear": 500_000, "platform": 4_000_000, "overheads": 1_000_000}
    return [
        {"year": f"{year}/{year - 1999}", "circuit": millions * 10**6, **rest}
        for year, millions in enumerate(circuit_millions, first)
    ]


def new_network(people, wall_clock, today, **changes):
    office = office_of_network(people, date.fromisoformat(today), **NETWORK | changes)
    return World(**vars(office), people=people, wall_clock=wall_clock).on(today)


def file_review(world, year, *circuit_millions, **changes):
    answers = {"revenues": revenues(year, *circuit_millions), "indexed_share": 60, "source": "Our model.", **COSTS}
    return world.file(TARIFFS, year, **answers | changes)
