"""Outages and claims on the settled licence.

In a whole year the Maximum Possible Availability is 8,766 × 1,400 = 12,272,400 MWh and the minimum is 80% of that,
9,817,920 MWh. So a year can lose 2,454,480 MWh and still meet it. A whole day's outage is 24 × 1,400 = 33,600 MWh.
"""

from datetime import timedelta

EVENT, MODIFICATION = "exceptional-event", "exceptional-event-modification"
ALLOWANCE = 2_454_480
NOTICE = {"cause": "An anchor cut the cable.", "exceptional": "yes", "impact": "No flow.", "interim_work": "Repair."}
CLAIM = {"event": "An anchor.", "causation": "Survey.", "mitigation": "A ship was sent.", "target_met": "See the log."}
OPERATOR = {"operator": "gb", "action": "curtailment", "evidence": "The operator's instruction."}
FOUND = {"force_majeure": "yes", "mitigated": "yes", "obligations_met": "yes"}
ALLOW = {"caused_by_operator": "yes", "outcome": "accepted", "reasons": "It was instructed."}
PAPER = {"true_date_reason": "It came by post."}


def log(world, started="1 June 2026 00:00", ended="9 September 2026 00:00", mw=1400, **more):
    """By default, 100 days × 33,600 = 3,360,000 MWh in year 6."""
    return world.file("outage-notice", started=started, ended=ended, mw=mw, **NOTICE | more)


def claim(world, outage, value=3_360_000, year=6, **more):
    return world.file(EVENT, year, outages=[outage.reference], value=value, **CLAIM, **more)


def ask_to_allow(world, outage, value, year=6):
    return world.file("allowed-outage", year, outage=outage.reference, value=value, **OPERATOR)


def allow(world, outage, value, year=6):
    case = ask_to_allow(world, outage, value, year)
    world.direct(case, **ALLOW)
    return case


def give_notice(world, case):
    """Runs the 14 days of SC4.24 out."""
    closes = world.today + timedelta(14)
    world.step(case, "open-consultation", proposal="As asked.", reasons="It is shown.", closes=closes)
    world.on(closes + timedelta(1))


def decide(world, case, outcome="accepted", key="draft-direction", **more):
    give_notice(world, case)
    return world.direct(case, key, **FOUND, outcome=outcome, reasons="The survey shows it.", **more)
