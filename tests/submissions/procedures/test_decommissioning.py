from datetime import date

from common.errors import Invalid
from tests.submissions.procedures.walking import correct, direct_by_pages, file_by_pages, give_notice
from tests.world import CAP, FLOOR, refused

INDEX_UNTIL = "2031-03"
DEC, FUNDS = "decommissioning-adjustment", "decommissioning-funds"
NOTICE = {
    "change_date": "2027-01-19",
    "change": "The cable must now be lifted.",
    "not_included": "The review assumed that it would be left.",
    "costs": 20_000_000,
    "costs_calculation": "A contractor's estimate.",
    "DCC": 1_000_000,
    "DCF": 500_000,
    "from_year": 7,
    "to_year": 8,
    "calculation": "An annuity.",
}
APPROVE = {"relevant_change": "yes", "caused": "yes", "outcome": "accepted", "reasons": "The law has changed."}
HELD = {"paid": 3_000_000, "retained": 2_000_000, "not_required": 5_000_000, "plans": "It will run for ten more years."}
TREATMENT = {"treatment": "It is held in trust.", "reasons": "The cable stays in use."}
UNUSED = "Determine the treatment of unused decommissioning money"


def notify(world, **more):
    return world.file(DEC, 6, **NOTICE | more)


def return_years(world, *years):
    for year in years:
        world.on("2030-05-01").year_return(year)


def floors(world, *years):
    return [world.figure(f"FL[{year}]") for year in years]


def test_a_direction_moves_the_levels_in_its_years_only(world):
    case = file_by_pages(world, DEC, 6, **NOTICE)
    assert "publish" in direct_by_pages(world, case, **APPROVE)
    assert "Publish the decision" in world.duties("decider")
    world.step(case, "publish", parts=["values"], reasons="The law has changed.")
    assert "Publish the decision" not in world.duties("decider")
    return_years(world, 6, 7, 8, 9)
    # 51,400,000 × 1.2 and 90,850,000 × 1.02 × 1.2
    assert floors(world, 6, 7, 8, 9) == [FLOOR, 61_680_000, 61_680_000, FLOOR]
    assert (world.figure("CL[6]"), world.figure("CL[7]")) == (CAP, 111_200_400)


def test_directions_add_up_and_a_correction_replaces_only_its_own(world):
    first, second = notify(world), notify(world, change_date="2027-02-01", DCF=-100_000, from_year=8, to_year="9.0")
    for case in (first, second):
        world.direct(case, **APPROVE)
    return_years(world, 7, 8, 9)
    # 50,900,000 + 500,000, + 400,000 and − 100,000, each × 1.2
    assert floors(world, 7, 8, 9) == [61_680_000, 61_560_000, 60_960_000]
    correct(world, first, **APPROVE | {"outcome": "varied"}, to_year=7)
    assert floors(world, 7, 8, 9) == [61_680_000, 60_960_000, 60_960_000]
    correct(world, first, **APPROVE | {"outcome": "refused"})
    assert floors(world, 7, 8) == [FLOOR, 60_960_000]


def test_notice_is_due_three_months_after_the_year_of_the_change(world):
    with refused("must be in Relevant Year 6", error=Invalid):
        notify(world, change_date="2027-04-01")
    assert notify(world.on("2027-06-30"), change_date="2027-03-31").is_open
    with refused("30 June 2027", "SC7.32"):
        notify(world.on("2027-07-01"))


def test_the_years_must_be_within_the_regime(world):
    for last in (6, 26):
        with refused("SC7.30(c)"):
            notify(world, to_year=last)
    case = notify(world, from_year=25, to_year=25)
    with refused("SC7.30(c)"):
        world.step(case, "draft-direction", **APPROVE | {"outcome": "varied"}, to_year=26)
    directed = world.direct(case, **APPROVE).history.decision.data["directed"]
    assert [row["name"] for row in directed] == ["DCC[25]", "DCF[25]"]


def test_a_second_notice_of_the_same_change_is_flagged(world):
    assert world.flags(notify(world)) == world.flags(notify(world, change_date="2027-01-20")) == []
    assert world.flags(notify(world)) == ["SC7.33"]


def test_the_licensee_has_a_month_to_answer_and_a_consultation_is_waited_for(world):
    case = notify(world)
    world.step(case, "request-information", items=["The estimate?"])
    assert world.duties("filer")["Answer request for information 1"] == date(2027, 6, 17)
    with refused("Nothing can be granted", error=Invalid):
        world.step(case, "draft-direction", **APPROVE | {"relevant_change": "no"})
    give_notice(world, case, 1)
    with refused("open until 18 May 2027"):
        world.propose(case, **APPROVE)


def test_unused_money_is_dealt_with_once_the_regime_has_ended(world):
    assert UNUSED not in world.on("2045-12-31").duties("decider")
    with refused("before 1 January 2046", "SC7.37(c)"):
        world.file(FUNDS, **HELD)
    assert UNUSED in world.on("2046-01-01").duties("decider")
    with refused("No more than the £5,000,000.00"):
        world.file(FUNDS, **HELD | {"not_required": "5000000.01"})
    case = file_by_pages(world, FUNDS, "", "officer", **HELD)
    assert UNUSED not in world.duties("decider")
    with refused("licensee must first be consulted", "SC7.37"):
        world.propose(case, **TREATMENT)
    world.consult(case)
    direct_by_pages(world, case, **TREATMENT)
    assert world.matter(case).history.decided["treatment"] == "It is held in trust."
    with refused("already decided"):
        world.file(FUNDS, **HELD)
