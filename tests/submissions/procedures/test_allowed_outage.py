from common.errors import Invalid
from tests.submissions.procedures.outages import ALLOW, OPERATOR, allow, ask_to_allow, claim, decide, log
from tests.submissions.procedures.walking import case_pages, draft_pages
from tests.world import FLOOR, refused

KEY = "allowed-outage"
REFUSE = {"caused_by_operator": "no", "outcome": "refused", "reasons": "No instruction was given."}


def test_a_direction_raises_availability_and_a_correction_replaces_it(world):
    outage = log(world)
    world.year_return(outage=3_360_000)
    case = ask_to_allow(world, outage, 1_000_000)
    assert world.figure("FL[6]") == 0
    assert "Decide the request" in world.duties("decider")
    world.direct(case, **ALLOW)
    # 12,272,400 − (3,360,000 − 1,000,000)
    assert (world.figure("AA[6]"), world.figure("FL[6]")) == (9_912_400, FLOOR)
    assert "Decide the request" not in world.duties("decider")
    world.direct(case, "draft-correction", **ALLOW | {"outcome": "varied"}, value=3_360_000, correction="All of it.")
    assert world.figure("AA[6]") == 12_272_400
    world.direct(case, "draft-correction", **REFUSE, correction="None of it.")
    assert world.figure("AA[6]") == 8_912_400


def test_an_outage_is_divided_at_midnight_in_london_between_two_years(world):
    outage = log(world, "27 March 2027 00:00", "2 April 2027 00:00", 100)
    # 27 to 31 March is 5 × 24 hours, less one for the clocks going forward. 1 April is 24.
    for year, most in [(6, 11_900), (7, 2_400)]:
        with refused(f"{most:,} MWh", "SC4.32"):
            ask_to_allow(world, outage, f"{most}.001", year)
        assert ask_to_allow(world, outage, most, year).is_open
    with refused("Outage", error=Invalid):
        ask_to_allow(world, outage, 1, 5)
    with refused("does not begin until 1 April 2028"):
        world.draft(KEY, 8)


def test_other_requests_use_up_the_outage(world):
    outage = log(world)
    first = ask_to_allow(world, outage, 3_000_000)
    for value in (0, "360000.001"):
        with refused("above zero and at most the 360,000 MWh"):
            ask_to_allow(world, outage, value)
    world.direct(first, **REFUSE)
    allow(world, outage, 360_001)
    with refused("2,999,999 MWh"):
        world.step(first, "draft-correction", **ALLOW, correction="It was instructed after all.")


def test_what_an_exceptional_event_counts_cannot_be_allowed_too(world):
    outage = log(world)
    world.year_return(revenue=1, outage=3_360_000)
    decide(world, claim(world, outage, 3_000_000))
    with refused("360,000 MWh"):
        ask_to_allow(world, outage, "360000.001")
    allow(world, outage, 360_000)
    assert world.figure("AA[6]") == 12_272_400


def test_a_direction_needs_the_finding_and_must_fit_the_return(world):
    case = ask_to_allow(world, log(world), 1_001)
    world.year_return(outage=1_000)
    with refused("Nothing can be granted", error=Invalid):
        world.step(case, "draft-direction", **ALLOW | {"caused_by_operator": "no"})
    with refused("more than the total outage of 1,000 MWh", "SC4.18"):
        world.step(case, "draft-direction", **ALLOW)
    world.direct(case, **ALLOW | {"outcome": "varied"}, value=1_000)
    assert world.figure("IO[6]") == 0


def test_its_pages(world):
    assert "log it first" in draft_pages(world, world.draft(KEY, 6))
    draft = world.draft(KEY, 6, outage=log(world).reference, value=500, **OPERATOR)
    assert "3,360,000 MWh in this year" in draft_pages(world, draft)
    case = world.submit(draft)
    assert "Proposed: 500 MWh" in case_pages(world, case)["draft-direction"]
    world.propose(case, **ALLOW)
    assert "500 MWh" in case_pages(world, case, ["approver"])["approve-direction"]
    world.step(case, "approve-direction")
    assert "What was wrong" in case_pages(world, case, ["officer"])["draft-correction"]
