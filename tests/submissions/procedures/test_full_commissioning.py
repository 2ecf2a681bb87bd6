from fractions import Fraction

import pytest

from calculations.ledger import Position
from calculations.regimes.cap_and_floor import inputs as i
from common.errors import Invalid
from tests.submissions.procedures.outages import PAPER
from tests.submissions.procedures.walking import case_pages, draft_pages
from tests.world import FLOOR, refused

KEY = "full-commissioning"
# Sixty days of 24 hours from here end on 30 September at 12:00.
REQUEST = {"tests_completed": "2021-07-30", "tests": "A heat run at 1,400 MW.", "started": "1 August 2021 12:00"}
DIRECT = {"outcome": "directed", "reasons": "The criteria are satisfied."}


@pytest.fixture
def world(new_world):
    return new_world(index_until="2022-03", today="2021-12-01")


def stop(start, end, cause):
    return {"start": start, "end": end, "cause": cause, "evidence": "The control room log."}


PAUSE = stop("10 August 2021 00:00", "10 August 2021 12:00", "price")


def request(world, *stops, **more):
    return world.file(KEY, **REQUEST | more, interruptions=list(stops))


def dates(world):
    figure = Position.of(world.licence).evaluation.figure
    return figure(i.full_commissioning_date).shown, figure(i.floor_start_date).shown


def test_a_direction_starts_the_floor_and_a_correction_moves_it(world):
    case = request(world)
    world.on("2022-05-03").year_return(1)
    assert world.figure("FL[1]") == 0
    assert "Decide the request" in world.duties("decider")
    world.direct(case, **DIRECT)
    assert dates(world) == ("1 August 2021", "1 August 2021")
    assert "Decide the request" not in world.duties("decider")
    # 1 August to 31 March is 243 days.
    assert round(world.figure("FL[1]"), 2) == round(FLOOR * 243 / Fraction("365.25"), 2)
    with refused("already 1 August 2021", "SC2.10"):
        world.draft(KEY)
    world.direct(case, "draft-correction", **DIRECT, date="2021-09-01", correction="The wrong month.")
    assert world.figure("NDF[1]") == 243 - 31


def test_the_sixty_days_are_paused_to_the_minute(world):
    world.on("2021-09-30")
    # Twelve hours on from 12:00 is the next day.
    with refused("until 1 October 2021 00:00 BST", "SC2.7(b)"):
        request(world, PAUSE)
    case = request(world, PAUSE | {"end": "10 August 2021 11:59"})
    with refused(f"{case} is still open"):
        request(world)


def test_any_other_interruption_starts_them_again(world):
    # 60 × 24 hours from 2 September 00:30 BST, with the clocks going back on 31 October
    fault = stop("1 September 2021 23:00", "2 September 2021 00:30", "other")
    with refused("until 31 October 2021 23:30 GMT"):
        request(world.on("2021-10-30"), PAUSE, fault)
    world.direct(request(world.on("2021-10-31"), PAUSE, fault), **DIRECT)
    assert dates(world)[0] == "2 September 2021"


def test_an_interruption_that_is_not_accepted_starts_them_again(world):
    # From 10 August at 12:00, they end on 9 October.
    case = request(world.on("2021-10-08"), PAUSE)
    with refused("until 9 October 2021 12:00 BST, after the request"):
        world.on("2021-12-01").step(case, "draft-direction", **DIRECT, discounted=[])
    world.direct(case, outcome="refused", reasons="Prices were not the cause.")
    world.direct(request(world, PAUSE), **DIRECT, discounted=[])
    assert dates(world)[0] == "10 August 2021"


def test_interruptions_must_make_sense(world):
    hour = stop("2 August 2021 10:00", "2 August 2021 11:00", "de-minimis")
    for stops, words in [
        ([hour | {"end": "2 August 2021 11:01"}], "not de minimis"),
        ([hour, stop("2 August 2021 11:00", "2 August 2021 11:01", "de-minimis")], "together they pass one hour"),
        ([hour | {"end": "2 August 2021 10:00"}], "must end after it starts"),
        ([stop("1 August 2021 11:59", "1 August 2021 13:00", "price")], "before the start"),
        ([stop("2 August 2021 10:59", "2 August 2021 12:00", "price"), hour], "2 and 1 overlap"),
    ]:
        with refused(words, error=Invalid):
            request(world, *stops)
    following = stop("2 August 2021 11:01", "2 August 2021 12:00", "de-minimis")
    assert request(world, hour, following, stop("1 August 2021 12:00", "2 August 2021 10:00", "price")).is_open


def test_the_tests_come_before_the_end_of_the_sixty_days(world):
    with refused("before the 60 days were", "SC2.7"):
        request(world, tests_completed="2021-10-01")
    assert request(world, tests_completed="2021-09-30").is_open


def test_the_date_is_between_the_tests_and_the_end_of_the_sixty_days(world):
    case = request(world)
    for outside, inside in [("2021-07-29", "2021-07-30"), ("2021-10-01", "2021-09-30")]:
        with refused("must be in the time", "SC2.7"):
            world.step(case, "draft-direction", **DIRECT, date=outside)
        assert world.step(case, "draft-direction", **DIRECT, date=inside).history.proposal.answers["date"] == inside
    with refused("No date can be directed", error=Invalid):
        world.step(case, "draft-direction", outcome="refused", reasons="Not shown.", date="2021-08-01")


def test_the_floor_does_not_start_before_the_regime(world):
    case = request(world, tests_completed="2020-12-01", started="31 December 2020 12:00")
    for day, flags in [("2021-01-01", []), ("2020-12-31", ["SC2.6"])]:
        checks = world.step(case, "draft-direction", **DIRECT, date=day).history.proposal.checks
        assert [check["paragraph"] for check in checks if check["verdict"] == "flagged"] == flags
    world.direct(case, **DIRECT)
    assert dates(world) == ("31 December 2020", "1 January 2021")


@pytest.mark.parametrize(("specified", "floor"), [("2021-07-31", "31 July 2021"), ("2021-08-02", "1 August 2021")])
def test_a_floor_start_date_that_was_specified_stands_only_if_it_is_earlier(world, specified, floor):
    earlier = {"floor_start_date": specified, "reasons": "Agreed."}
    world.direct(world.file("earlier-start-dates", **earlier), **earlier)
    world.direct(request(world), **DIRECT)
    assert dates(world) == ("1 August 2021", floor)


def test_a_direction_cannot_be_dated_so_that_it_would_not_take_effect(world):
    case = request(world)
    later = {"floor_start_date": "2021-09-01", "reasons": "Agreed."}
    world.on("2021-12-10").direct(world.file("earlier-start-dates", **later), **later)
    with refused("set at 1 September 2021 after the date of this direction"):
        world.on("2021-12-20").step(case, "draft-direction", **DIRECT, true_date="2021-12-09", **PAPER)
    world.direct(case, **DIRECT, true_date="2021-12-10", **PAPER)
    assert dates(world)[1] == "1 August 2021"


def test_its_pages(world):
    unfinished = world.draft(KEY, **REQUEST, interruptions=[PAUSE | {"end": "soon"}])
    assert "Interruption 1: End must be a date" in draft_pages(world, unfinished)
    draft = world.draft(KEY, **REQUEST, interruptions=[PAUSE])
    assert "12 hours and 0 minutes discounted" in draft_pages(world, draft)
    case = world.submit(draft)
    assert "1. 10 August 2021 00:00 BST" in case_pages(world, case)["draft-direction"]
    world.propose(case, **DIRECT, discounted=["1"])
    assert "1 October 2021 00:00 BST" in case_pages(world, case, ["approver"])["approve-direction"]
    world.step(case, "approve-direction")
    assert "What was wrong" in case_pages(world, case, ["officer"])["draft-correction"]
