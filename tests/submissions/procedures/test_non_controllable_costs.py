from datetime import date

import pytest

from common.errors import Invalid
from tests.submissions.procedures.walking import (
    correct,
    decision_clock,
    direct_by_pages,
    file_by_pages,
    paper,
    step_pages,
)
from tests.world import SETTLED, import_index, refused

NCC = "non-controllable-costs"
ITEMS = {"lease_fees": 1_000_000, "rates": 1_500_000, "licence_fees": 500_000, "evidence": "Rates were appealed."}
EFFICIENT = {"outcome": "accepted", "reasons": "They were unavoidable."}
DETERMINE = "Determine non-controllable costs for Relevant Year 6 (2026/27)"
CORRECT = "Correct the determination of non-controllable costs for Relevant Year 6 (2026/27)"


def report(world, outturn=3_000_000, **more):
    return world.year_return(ONCOC=outturn, cost_evidence="Rates rose.", **more)


@pytest.fixture
def costs(world):
    """An outturn of £3m, which is £600,000 over the baseline of 2,000,000 × 1.2."""
    report(world)
    return world.file(NCC, 6, **ITEMS)


@pytest.mark.parametrize(("who", "answers"), [("signatory", ITEMS), ("officer", {"note": "We have what we need."})])
def test_efficient_costs_pass_through_and_stop_being_provisional(world, who, answers):
    report(world)
    case = file_by_pages(world, NCC, 6, who, **answers)
    assert world.figures()["NCOC[6]"].provisional
    assert "request-information" in direct_by_pages(world, case, **EFFICIENT)
    assert world.figure("NCOC[6]") == 600_000
    assert not world.figures()["NCOC[6]"].provisional


def test_inefficient_costs_need_a_value_other_than_the_difference(world, costs):
    varied = {"outcome": "varied", "reasons": "No appeal was made."}
    with refused("Specify the value", error=Invalid):
        world.step(costs, "draft-direction", **varied)
    with refused("Clear this value", error=Invalid):
        world.step(costs, "draft-direction", **EFFICIENT, value=0)
    with refused("cannot equal DNCOC, £600,000.00", "SC7.8(b)"):
        world.step(costs, "draft-direction", **varied, value=600_000)
    world.step(costs, "draft-direction", **varied, value="599999.99")
    world.direct(costs, **varied, value=0)
    assert world.figure("NCOC[6]") == 0
    assert CORRECT not in world.duties("decider")


def test_it_needs_a_reported_outturn_that_the_items_add_up_to(world):
    with refused("before 1 April 2028"):
        world.file(NCC, 7, **ITEMS)
    world.year_return()
    with refused("No annual return has reported outturn costs"):
        world.file(NCC, 6, **ITEMS)
    report(world, correction="The outturn was left out.")
    with refused("add up to £3,000,000.01", "SC7.15"):
        world.file(NCC, 6, **ITEMS | {"rates": "1500000.01"})
    case = world.file(NCC, 6, **ITEMS)
    with refused(f"{case} is still open"):
        world.file(NCC, 6, world.officer)


def test_evidence_is_needed_only_above_the_baseline(world):
    bare = {"lease_fees": 0, "licence_fees": 0}
    report(world, "2400000.01")
    with refused("baseline of £2,400,000.00, so evidence is needed", "SC7.11"):
        world.file(NCC, 6, **bare, rates="2400000.01")
    report(world, 2_400_000, correction="A penny too much.")
    assert world.flags(world.file(NCC, 6, **bare, rates=2_400_000)) == []


def test_a_missing_index_holds_up_the_direction_and_not_the_filing(new_world):
    world = new_world(index_until="2027-02", today="2027-04-01", **SETTLED)
    report(world)
    case = world.file(NCC, 6, **ITEMS)
    assert world.flags(case) == ["SC7.11"]
    with refused("March 2027"):
        world.step(case, "draft-direction", **EFFICIENT)
    import_index("2027-03", m2027_03="311.4")
    world.on("2027-04-21").direct(case, **EFFICIENT)
    # The mean is 0.084 ÷ 12 = 0.007 higher, and 2,000,000 × 0.007 ÷ 259.43 = 53.96 comes off 600,000.
    assert round(world.figure("NCOC[6]") * 100) == 59_994_604
    assert CORRECT not in world.duties("decider")


def test_there_is_no_direction_before_the_baseline_is_determined(new_world):
    world = new_world(today="2027-05-17", floor_start_date="2021-01-01")
    report(world)
    with refused("BNCOA", "SC7.14"):
        world.step(world.file(NCC, 6, **ITEMS), "draft-direction", **EFFICIENT)


def test_six_months_run_from_the_years_end_and_are_suspended_by_a_request(world, costs):
    assert decision_clock(world, costs) == ("running", "2027-09-30")
    world.on("2027-06-01").step(costs, "request-information", items=["The rates bill?"])
    assert decision_clock(world, costs) == ("paused", None)
    world.on("2027-06-11").step(costs, "provide-information", item_1_1="Enclosed.")
    # 30 September + 10 days
    assert decision_clock(world, costs) == ("running", "2027-10-10")
    world.on("2027-10-11").sweep()
    assert decision_clock(world, costs) == ("expired", "2027-10-10")
    assert world.direct(costs, **EFFICIENT).history.outcome == "accepted"


def test_the_duty_stands_whenever_there_is_an_outturn_and_no_case(world):
    assert DETERMINE not in world.duties("decider")
    report(world)
    assert world.duties("decider")[DETERMINE] == date(2027, 9, 30)
    case = world.file(NCC, 6, world.officer)
    assert DETERMINE not in world.duties("decider")
    world.step(case, "discontinue", reason="Opened in error.")
    assert DETERMINE in world.duties("decider")


def test_a_corrected_outturn_calls_for_a_corrected_determination(world, costs):
    world.direct(costs, **EFFICIENT)
    assert CORRECT not in world.duties("decider")
    report(world, 2_000_000, correction="The rates were refunded.")
    assert CORRECT in world.duties("decider")
    correct(world, costs, **EFFICIENT)
    # 2,000,000 − 2,400,000
    assert world.figure("NCOC[6]") == -400_000
    assert CORRECT not in world.duties("decider")


def test_withdrawing_the_return_stops_a_draft_direction(world):
    filed = report(world)
    case = world.file(NCC, 6, **ITEMS)
    world.propose(case, **EFFICIENT)
    world.step(filed, "withdraw", reason="Sent in error.")
    assert "approve-direction" in step_pages(world, case)
    with refused("No outturn has been reported"):
        world.step(case, "approve-direction")


def test_an_old_determination_is_entered_under_its_true_dates(world):
    report(world)
    case = world.on("2028-01-10").file(NCC, 6, world.officer, **ITEMS, **paper("2027-06-01"))
    assert world.standing(case).stage == "Old case being entered"
    world.direct(case, **EFFICIENT, **paper("2027-09-30"))
    assert decision_clock(world, case) == ("stopped", "2027-09-30")
    assert world.figure("NCOC[6]") == 600_000
