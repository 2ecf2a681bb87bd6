from datetime import date

import pytest

from common.errors import Forbidden
from tests.submissions.procedures.walking import (
    consult_for_28_days,
    correct,
    decision_clock,
    direct_by_pages,
    file_by_pages,
    give_notice,
    stated,
)
from tests.world import CAP, FLOOR, refused

INDEX_UNTIL = "2033-03"
ORA, NOTIFICATION = "opex-reassessment", "opex-notification"
REQUEST = {
    "ORAC": 1_000_000,
    "ORAF": 500_000,
    "costs": "Ten years of accounts.",
    "difference": "Repairs cost more.",
    "includes_decommissioning": "no",
}
NOTIFY = {"why": "Costs have fallen.", "required": "Ten years of accounts."}
APPROVE = {"outcome": "accepted", "reasons": "The costs are efficient."}
SUPPLY = "Provide the information for the Opex Reassessment"


def request(world, **more):
    return world.file(ORA, **REQUEST | more)


def make_ready(world, case):
    world.step(case, "confirm-complete")
    consult_for_28_days(world, case)
    return case


def levels(world, year):
    world.on("2033-05-02").year_return(year)
    return world.figure(f"CL[{year}]"), world.figure(f"FL[{year}]")


@pytest.mark.parametrize(("day", "first"), [("2031-03-31", 11), ("2031-04-01", 12)])
def test_it_takes_effect_from_the_next_relevant_year(world, day, first):
    case = make_ready(world, request(world.on("2031-01-01")))
    directed = world.on(day).direct(case, **APPROVE)
    assert f"the start of Relevant Year {first}" in stated(directed)["Takes effect from"]["value"]
    assert levels(world, first - 1) == (CAP, FLOOR)
    # 90,850,000 × 1.02 × 1.2 and 51,400,000 × 1.2
    assert levels(world, first) == (111_200_400, 61_680_000)


def test_the_authority_can_start_it(world):
    with refused("Only the Authority", error=Forbidden):
        world.draft(NOTIFICATION, "", world.signatory)
    notification = file_by_pages(world.on("2031-01-31"), NOTIFICATION, "", "officer", **NOTIFY)
    assert world.duties("filer")[SUPPLY] == date(2031, 4, 30)
    with refused("already been notified", "SC9.5"):
        world.file(NOTIFICATION, **NOTIFY)
    case = file_by_pages(world, ORA, **REQUEST)
    assert SUPPLY not in world.duties("filer")
    with refused(f"{case} rests on it"):
        world.step(notification, "discontinue", reason="Not needed.")
    direct_by_pages(world, make_ready(world, case), **APPROVE | {"outcome": "varied"}, ORAF=-500_000)
    # 50,400,000 × 1.2
    assert levels(world, 11) == (111_200_400, 60_480_000)


def test_the_information_is_late_after_three_months_and_owed_until_it_stands(world):
    notification = world.on("2031-01-31").file(NOTIFICATION, **NOTIFY)
    for day, flags in (("2031-04-30", []), ("2031-05-01", ["SC9.6"])):
        case = request(world.on(day))
        assert world.flags(case) == flags
        world.step(case, "withdraw", reason="To be sent again.")
    assert SUPPLY in world.duties("filer")
    world.step(notification, "discontinue", reason="Not needed.")
    assert SUPPLY not in world.duties("filer")


def test_it_is_not_determined_before_ten_years_have_run(world):
    case = make_ready(world, request(world.on("2030-11-01")))
    assert world.flags(case) == ["SC9.2"]
    with refused("before 1 January 2031", "SC9.2"):
        world.on("2030-12-31").step(case, "draft-direction", **APPROVE)
    assert world.on("2031-01-01").direct(case, **APPROVE).history.outcome == "accepted"


def test_there_is_only_one(world):
    case = request(world.on("2031-01-01"))
    with refused(f"{case} is open", "SC9.2"):
        request(world)
    world.direct(make_ready(world, case), **APPROVE)
    for procedure in (ORA, NOTIFICATION):
        with refused("only one", "SC9.2"):
            world.draft(procedure)


def test_decommissioning_costs_are_refused(world):
    with refused("SC9.16"):
        request(world.on("2031-01-01"), includes_decommissioning="yes")
    assert world.flags(request(world)) == []


def test_the_clocks_and_the_consultation(world):
    case = request(world.on("2031-01-01"))
    assert world.duties("decider")["Say whether the information is complete"] == date(2031, 4, 1)
    world.step(case, "request-information", items=["The repair bills?"])
    assert world.duties("filer")["Answer request for information 1"] == date(2031, 2, 1)
    world.on("2031-01-20").step(case, "provide-information", item_1_1="Enclosed.")
    assert "Say whether the information is now complete" in world.duties("decider")
    with refused("must first confirm", "SC9.11"):
        world.step(case, "draft-direction", **APPROVE)
    world.on("2031-02-03").step(case, "confirm-complete")
    assert decision_clock(world, case) == ("running", "2032-02-03")
    with refused("cannot be before 3 March 2031", "SC9.17"):
        give_notice(world, case, 27)
    assert give_notice(world, case, 28).history.open_consultation(date(2031, 3, 3))


def test_a_correction_in_a_later_year_keeps_the_year_it_took_effect(world):
    case = make_ready(world, request(world.on("2031-01-01")))
    world.direct(case, **APPROVE)
    consult_for_28_days(world.on("2031-06-02"), case)
    correct(world, case, **APPROVE | {"outcome": "varied"}, ORAC=0)
    assert levels(world, 11) == (CAP, 61_680_000)
