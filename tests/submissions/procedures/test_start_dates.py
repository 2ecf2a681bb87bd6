from datetime import date
from fractions import Fraction

import pytest

from common.errors import Forbidden, Invalid
from tests.submissions.procedures.outages import PAPER
from tests.submissions.procedures.test_full_commissioning import DIRECT, dates, request
from tests.submissions.procedures.walking import case_pages, draft_pages
from tests.world import CAP, FLOOR, refused

KEY, WHY = "earlier-start-dates", {"reasons": "Trial operation earned revenue."}
YEAR = Fraction("365.25")


@pytest.fixture
def world(new_world):
    return new_world(index_until="2022-03", today="2022-05-03")


def specify(world, **answers):
    case = world.file(KEY, **answers, **WHY)
    world.direct(case, **answers, **WHY)
    return case


def test_a_direction_lengthens_the_first_year(world):
    world.year_return(1)
    case = world.file(KEY, cap_start_date="2020-12-01", floor_start_date="2021-04-01", **WHY)
    assert "Decide the proposal" in world.duties("decider")
    world.direct(case, cap_start_date="2020-12-01", floor_start_date="2021-04-01", **WHY)
    assert "Decide the proposal" not in world.duties("decider")
    # 31 + 365 + 90 days of cap, and 365 of floor
    assert round(world.figure("CL[1]"), 2) == round(CAP * 486 / YEAR, 2)
    assert round(world.figure("FL[1]"), 2) == round(FLOOR * 365 / YEAR, 2)


def test_only_the_authority_starts_it_and_it_needs_a_date(world):
    with refused("Only the Authority", error=Forbidden):
        world.draft(KEY, "", world.signatory)
    with refused("Give one of the dates", error=Invalid):
        world.file(KEY, **WHY)


def test_the_limits_of_each_date(new_world):
    world = new_world(index_until="2022-03", today="2022-05-03", full_commissioning_date="2021-08-01")
    for name, outside, inside, paragraph in [
        ("cap_start_date", "2021-01-01", "2020-12-31", "SC2.5(a)"),
        # 1 April 2020 to 31 March 2022 is 730 days, the most that is under 2 × 365.25.
        ("cap_start_date", "2020-03-31", "2020-04-01", "2.20"),
        ("floor_start_date", "2020-12-31", "2021-01-01", "SC2.6"),
        ("floor_start_date", "2021-08-01", "2021-07-31", "SC2.5(b)"),
    ]:
        with refused(paragraph):
            world.file(KEY, **{name: outside}, **WHY)
        assert world.file(KEY, **{name: inside}, **WHY).is_open


def test_a_leap_day_counts_towards_the_longest_first_year(new_world):
    world = new_world(index_until="2022-03", today="2024-05-01", regime_start_date="2023-01-01")
    # 1 April 2022 to 31 March 2024 is 731 days.
    with refused("after 1 April 2022"):
        world.file(KEY, cap_start_date="2022-04-01", **WHY)
    assert world.file(KEY, cap_start_date="2022-04-02", **WHY).opened_date == date(2024, 5, 1)


def test_only_a_correction_can_make_a_date_later(world):
    case = specify(world, cap_start_date="2020-12-01", floor_start_date="2021-06-01")
    for name, same, earlier in [
        ("cap_start_date", "2020-12-01", "2020-11-30"),
        ("floor_start_date", "2021-06-01", "2021-05-31"),
    ]:
        with refused("earlier than the date that now applies"):
            world.file(KEY, **{name: same}, **WHY)
        assert world.file(KEY, **{name: earlier}, **WHY).is_open
    world.direct(case, "draft-correction", floor_start_date="2021-07-01", correction="The wrong month.", **WHY)
    assert dates(world)[1] == "1 July 2021"


def test_taking_the_earlier_date_away_leaves_the_full_commissioning_date(world):
    case = specify(world, floor_start_date="2021-06-01")
    world.direct(request(world), **DIRECT)
    world.direct(case, "draft-correction", cap_start_date="2020-12-01", correction="The cap was meant.", **WHY)
    assert dates(world) == ("1 August 2021", "1 August 2021")


def test_a_direction_cannot_be_dated_so_that_it_would_not_take_effect(world):
    answers = {"floor_start_date": "2021-06-01", **WHY}
    case = world.file(KEY, **answers)
    world.on("2022-05-10").direct(request(world), **DIRECT)
    with refused("set at 1 August 2021 after the date of this direction"):
        world.on("2022-05-20").step(case, "draft-direction", **answers, true_date="2022-05-09", **PAPER)
    world.direct(case, **answers, true_date="2022-05-10", **PAPER)
    assert dates(world)[1] == "1 June 2021"


def test_its_pages(world):
    draft = world.draft(KEY, floor_start_date="2021-06-01", **WHY)
    assert "is not before the Regime Start Date" in draft_pages(world, draft, "officer")
    case = world.submit(draft)
    pages = case_pages(world, case)
    assert "Floor from 1 June 2021" in pages["case"]
    assert {"draft-direction", "discontinue"} <= pages.keys()
    world.propose(case, floor_start_date="2021-06-01", **WHY)
    assert "1 June 2021" in case_pages(world, case, ["approver"])["approve-direction"]
