import pytest

from common.errors import Invalid
from tests.submissions.procedures.outages import (
    ALLOWANCE,
    CLAIM,
    EVENT,
    FOUND,
    MODIFICATION,
    PAPER,
    allow,
    ask_to_allow,
    claim,
    decide,
    give_notice,
    log,
)
from tests.submissions.procedures.walking import case_pages, draft_pages
from tests.world import FLOOR, refused

ACCEPT = {**FOUND, "outcome": "accepted", "reasons": "The survey shows it."}
CORRECT = {"key": "draft-correction", "correction": "The survey was misread."}


@pytest.fixture
def outage(world):
    """Availability of 12,272,400 − 3,400,000 = 8,872,400 MWh, which is 945,520 short of the minimum."""
    logged = log(world)
    world.year_return(revenue=40_000_000, outage=3_400_000)
    return logged


@pytest.fixture
def directed(world, outage):
    """An Availability Reduction Value of 3,360,000 MWh, directed on 1 June 2027."""
    case = claim(world, outage)
    decide(world, case)
    return case


def modify(world, value, **more):
    return world.file(MODIFICATION, 6, value=value, change="A second survey.", **more)


def test_a_direction_restores_the_floor(world, outage):
    case = claim(world, outage)
    assert (world.flags(case), world.figure("FL[6]")) == ([], 0)
    assert "Decide the request" in world.duties("decider")
    decide(world, case)
    # 8,872,400 + 3,360,000
    assert world.figure("AA_floor[6]") == world.figure("AA[6]") == 12_232_400
    assert world.figure("FL[6]") == FLOOR
    assert "Decide the request" not in world.duties("decider")


def test_a_varied_value_restores_the_floor_only_if_it_is_enough(world, outage):
    case = claim(world, outage)
    decide(world, case, "varied", value="945519.999")
    assert world.figure("FL[6]") == 0
    decide(world, case, "varied", value=945_520, **CORRECT)
    assert (world.figure("ARV[6]"), world.figure("FL[6]")) == (945_520, FLOOR)


def test_availability_must_be_below_the_minimum(world):
    outage = log(world)
    world.year_return(revenue=1, outage=ALLOWANCE)
    with refused("9,817,920 MWh is not below", "SC1.5"):
        claim(world, outage, 1)
    world.year_return(revenue=1, outage=ALLOWANCE + 1, correction="Outage was understated.")
    assert world.flags(claim(world, outage, 1)) == []


def test_the_tests_that_rest_on_the_licensees_opinion_are_flagged(world, outage):
    for revenue, value, flags in [
        ("61079999.99", 945_520, []),
        (FLOOR, "945519.999", ["SC4.21(a)", "SC4.21(c)"]),
    ]:
        world.year_return(revenue=revenue, outage=3_400_000, correction="Revenue was understated.")
        case = claim(world, outage, value)
        assert world.flags(case) == flags
        world.step(case, "withdraw", reason="To be filed again.")


def test_a_missing_return_or_index_is_flagged(new_world):
    world = new_world(index_until="2027-01", today="2027-05-17", floor_start_date="2021-01-01")
    outage = log(world)
    case = claim(world, outage)
    assert world.flags(case) == ["SC4.21"]
    assert "no annual return" in case_pages(world, case, ["signatory"])["case"]
    world.step(case, "withdraw", reason="To be filed again.")
    world.year_return(revenue=1, outage=3_400_000)
    assert world.flags(claim(world, outage)) == ["SC4.21(a)"]


def test_there_is_no_claim_without_a_floor(new_world):
    world = new_world(index_until="2027-03", today="2027-05-17")
    outage = log(world)
    with refused("floor is not in force"):
        claim(world, outage)
    world.year_return(revenue=1, outage=3_400_000)
    draft = world.draft(EVENT, 6, outages=[outage.reference], value=1, **CLAIM)
    assert "floor is not in force" in draft_pages(world, draft)


def test_only_outage_from_the_floor_start_date_can_be_claimed(new_world):
    world = new_world(index_until="2027-03", today="2027-05-17", floor_start_date="2026-09-01")
    outage = log(world)
    # 1 to 8 September: 8 × 33,600
    with refused("268,800 MWh", "SC4.22(a)"):
        claim(world, outage, "268800.001")
    assert claim(world, outage, 268_800).is_open


def test_no_outage_is_claimed_twice(world, outage):
    ask_to_allow(world, outage, 60_000)
    for value in (0, "3300000.001"):
        with refused("above zero and at most the 3,300,000 MWh"):
            claim(world, outage, value)
    first = claim(world, outage, 3_300_000)
    with refused(f"{first} already claims for {outage}"):
        claim(world, outage, 1)


def test_the_limit_is_checked_again_at_approval(world, outage):
    case = claim(world, outage)
    give_notice(world, case)
    world.propose(case, **ACCEPT)
    allow(world, outage, 1)
    with refused("3,359,999 MWh"):
        world.step(case, "approve-direction")


def test_no_direction_without_notice_and_an_answer_to_representations(world, outage):
    case = claim(world, outage)
    for finding in FOUND:
        with refused("Nothing can be granted", error=Invalid):
            world.step(case, "draft-direction", **ACCEPT | {finding: "no"})
    with refused("at least 14 days", "SC4.24"):
        world.propose(case, **ACCEPT)
    notice = {"proposal": "As asked.", "reasons": "It is shown."}
    with refused("before 31 May 2027"):
        world.step(case, "open-consultation", closes="2027-05-30", **notice)
    world.step(case, "open-consultation", closes="2027-05-31", **notice)
    response = world.on("2027-05-31").step(case, "respond", text="We agree.").history.events[-1]
    with refused("open until 31 May 2027"):
        world.step(case, "send-for-approval")
    with refused("1 response must first be considered"):
        world.on("2027-06-01").step(case, "send-for-approval")
    world.step(case, "consider-responses", **{f"response_{response.number}": "Noted."})
    assert world.direct(case, **ACCEPT).history.outcome == "accepted"


def test_a_modification_needs_a_direction_and_supersedes_it(world, outage):
    first = claim(world, outage)
    with refused("No direction", "SC4.25"):
        world.draft(MODIFICATION, 6)
    decide(world, first)
    second = modify(world, 900_000)
    # It is judged without the value that it would replace: 900,000 is less than 945,520.
    assert world.flags(second) == ["SC4.21(c)"]
    with refused(f"{second} already asks"):
        modify(world, 1)
    decide(world, second)
    assert (world.figure("ARV[6]"), world.figure("FL[6]"), world.standing(first).outcome) == (900_000, 0, "superseded")
    decide(world, modify(world, 1_000_000))
    assert (world.figure("ARV[6]"), world.standing(second).outcome) == (1_000_000, "superseded")


def test_a_change_notified_after_three_months_is_flagged(world, directed):
    world.on("2027-07-01")
    for notified, flags in [("2027-06-30", []), ("", ["SC4.25(b)"])]:
        case = modify(world, 1_000_000, notified=notified)
        assert world.flags(case) == flags
        world.step(case, "withdraw", reason="To be filed again.")
    paper = {"value": 1_000_000, "change": "A second survey.", "true_date": "2027-06-30", **PAPER}
    assert world.flags(world.file(MODIFICATION, 6, world.officer, **paper)) == []


def test_a_refused_request_can_be_modified(world, outage):
    decide(world, claim(world, outage), "refused")
    modification = modify(world, 1_000_000)
    decide(world, modification)
    assert world.figure("FL[6]") == FLOOR
    decide(world, modification, "refused", **CORRECT)
    assert world.figure("ARV[6]") == 0


def test_a_refused_modification_leaves_the_direction_to_be_modified_by_another(world, directed):
    other = log(world, "1 December 2026 00:00", "2 December 2026 00:00")
    turned_down = modify(world, 33_600, outages=[other.reference])
    decide(world, turned_down, "refused")
    assert world.figure("ARV[6]") == 3_360_000
    second = modify(world, 1_000_000)
    assert world.matter(second).answers["earlier"] == directed.reference
    decide(world, second)
    with refused(f"{directed} no longer stands"):
        world.step(turned_down, "draft-correction", **ACCEPT, correction="Refused in error.")


def test_a_direction_is_reinstated_only_if_its_outage_is_still_free(world, outage, directed):
    modification = modify(world, 1_000_000)
    decide(world, modification)
    allowed = allow(world, outage, 1)
    with refused(f"would reinstate {directed}", "3,359,999 MWh"):
        decide(world, modification, "refused", **CORRECT)
    world.direct(allowed, "draft-correction", caused_by_operator="no", outcome="refused", reasons="x", correction="x")
    decide(world, modification, "refused", **CORRECT)
    assert (world.figure("ARV[6]"), world.standing(directed).outcome) == (3_360_000, "accepted")


def test_its_pages(world, outage):
    draft = world.draft(EVENT, 6, outages=[outage.reference], value=3_360_000, **CLAIM)
    assert "945,520 MWh" in draft_pages(world, draft)
    case = world.submit(draft)
    assert "At least 14 days" in case_pages(world, case)["open-consultation"]
    give_notice(world, case)
    world.propose(case, **ACCEPT)
    assert "£61,080,000.00" in case_pages(world, case, ["approver"])["approve-direction"]
    world.step(case, "approve-direction")
    draft = world.draft(MODIFICATION, 6, value=1_000_000, change="A second survey.")
    assert f"{case}: Accepted" in draft_pages(world, draft)
    assert "Proposed: 1,000,000 MWh" in case_pages(world, world.submit(draft), ["officer"])["draft-direction"]
