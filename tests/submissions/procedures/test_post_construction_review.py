from datetime import date
from fractions import Fraction

import pytest

from common.errors import Invalid
from tests.submissions.procedures.walking import (
    consult_for_28_days,
    correct,
    decision_clock,
    direct_by_pages,
    file_by_pages,
    give_notice,
    paper,
    stated,
)
from tests.world import refused

PCR, NOTICE = "post-construction-review", "post-construction-notice"
REQUEST = {
    "PCAC": 5_000_000,
    "PCAF": 2_000_000,
    "BNCOA": 2_000_000,
    "committed": 92,
    "follows_model": "yes",
    "information": "The final accounts.",
}
APPROVE = {"eligible": "yes", "follows_model": "yes", "outcome": "accepted", "reasons": "The costs are efficient."}
SUBMIT, AGAIN = "Submit the Post Construction Review", "Say whether the information is now complete"


@pytest.fixture
def world(new_world):
    """On 17 May 2027, with PCAC and PCAF still to be determined."""
    return new_world(today="2027-05-17", floor_start_date="2021-01-01")


def notify(world):
    return world.file(NOTICE, "", world.officer, intended="2027-05-17", **paper("2026-11-17"))


def request(world, **more):
    return world.file(PCR, **REQUEST | more)


def flags_of_one(world, **more):
    case = request(world, **more)
    world.step(case, "withdraw", reason="To be sent again.")
    return world.flags(case)


@pytest.fixture
def review(world):
    notify(world)
    return request(world)


def make_ready(world, case):
    world.step(case, "confirm-complete")
    consult_for_28_days(world, case)


def test_a_direction_restates_every_year_from_the_start(world):
    for year in (1, 6):
        world.year_return(year)
    file_by_pages(world, NOTICE, intended="2027-11-17")
    case = file_by_pages(world.on("2027-11-17"), PCR, **REQUEST)
    assert world.figures()["CL[6]"].provisional
    make_ready(world, case)
    assert "draft-correction" in direct_by_pages(world, case, **APPROVE)
    # 94,850,000 × 1.02 × 1.2 and 52,900,000 × 1.2. The first year has 455 days.
    assert (world.figure("CL[6]"), world.figure("FL[6]")) == (116_096_400, 63_480_000)
    # 63,480,000 × 455 ÷ 365.25 = 79,078,439.43
    assert round(world.figure("FL[1]") * 100) == 7_907_843_943
    assert world.figure("BNCOC[6]") == 2_400_000
    assert not world.figures()["CL[6]"].provisional
    for procedure in (PCR, NOTICE):
        with refused("fixed once", "SC2.12(d)"):
            world.draft(procedure)


def test_six_months_notice_must_come_first(world):
    with refused("notice of intent must be given first", "SC8.6"):
        request(world)
    with refused("earliest date is 17 November 2027", "SC8.6"):
        world.file(NOTICE, intended="2027-11-16")
    world.file(NOTICE, intended="2027-11-17")
    with refused("before 17 November 2027"):
        request(world.on("2027-11-16"))
    case = request(world.on("2027-11-17"))
    with refused(f"{case} is still open"):
        request(world)


def test_a_later_notice_moves_the_expected_date_and_not_the_six_months(world):
    first = notify(world)
    assert world.duties("filer")[SUBMIT] == date(2027, 5, 17)
    second = world.file(NOTICE, intended="2027-06-01")
    assert world.duties("filer")[SUBMIT] == date(2027, 6, 1)
    case = request(world)
    assert SUBMIT not in world.duties("filer")
    world.step(second, "withdraw", reason="We were ready after all.")
    with refused(f"{case} rests on it"):
        world.step(first, "withdraw", reason="Not needed.")
    world.step(case, "withdraw", reason="Not ready.")
    assert SUBMIT in world.duties("filer")
    world.step(first, "withdraw", reason="Not needed.")
    with refused("notice of intent must be given first"):
        request(world)


def test_before_commissioning_it_is_due_at_90_to_95_per_cent(world):
    notify(world)
    with refused("Only 89.99%", "SC8.4"):
        request(world, committed="89.99")
    assert flags_of_one(world, committed=90) == flags_of_one(world, committed=95) == ["SC8.5"]
    assert flags_of_one(world, committed="95.01") == ["SC8.5", "SC8.4(a)"]


def test_it_is_due_on_the_full_commissioning_date_whatever_the_spend(new_world):
    world = new_world(today="2027-05-17", floor_start_date="2021-01-01", full_commissioning_date="2027-05-18")
    assert world.duties("filer")["Give notice, then submit the Post Construction Review"] == date(2027, 5, 18)
    notify(world)
    assert world.duties("filer")[SUBMIT] == date(2027, 5, 18)
    with refused("Only 80%"):
        request(world, committed=80)
    assert flags_of_one(world.on("2027-05-18"), committed=80) == []
    assert flags_of_one(world.on("2027-05-19"), committed=80) == ["SC8.4(b)"]


def test_departures_from_the_model_must_be_given_and_are_flagged(world):
    notify(world)
    with refused("depart from the model", error=Invalid):
        request(world, follows_model="no")
    assert flags_of_one(world, follows_model="no", departures="Tax.") == ["SC8.5", "SC8.7(b)"]


def test_twelve_months_start_and_resume_on_confirmation(world, review):
    assert world.duties("decider")["Say whether the information is complete"] == date(2027, 8, 17)
    assert decision_clock(world, review) == ("not-started", None)
    world.on("2027-06-01").step(review, "confirm-complete")
    assert decision_clock(world, review) == ("running", "2028-06-01")
    assert "Say whether the information is complete" not in world.duties("decider")
    world.on("2027-07-01").step(review, "request-information", items=["The cable contract?"])
    assert world.duties("filer")["Answer request for information 1"] == date(2027, 8, 1)
    assert AGAIN not in world.duties("decider")
    world.on("2027-07-11").step(review, "provide-information", item_1_1="Enclosed.")
    assert decision_clock(world, review) == ("paused", None)
    assert AGAIN in world.duties("decider")
    with refused("must first confirm", "SC8.9-10"):
        world.step(review, "draft-direction", **APPROVE)
    world.on("2027-07-21").step(review, "confirm-complete")
    # 1 June + the 20 days from the request to the confirmation
    assert decision_clock(world, review) == ("running", "2028-06-21")
    assert AGAIN not in world.duties("decider")


def test_the_consultation_lasts_at_least_28_days(world, review):
    world.step(review, "confirm-complete")
    with refused("at least 28 days", "SC8.16"):
        world.propose(review, **APPROVE)
    with refused("cannot be before 14 June 2027"):
        give_notice(world, review, 27)
    give_notice(world, review, 28)
    with refused("open until 14 June 2027"):
        world.on("2027-06-14").propose(review, **APPROVE)
    assert world.on("2027-06-15").direct(review, **APPROVE).history.outcome == "accepted"


def test_varying_needs_a_failed_condition_with_areas_and_treatments(world, review):
    make_ready(world, review)
    varied = APPROVE | {"outcome": "varied"}
    for answers in (APPROVE | {"eligible": "no"}, varied | {"PCAC": 0}):
        with refused("when, and only when", error=Invalid):
            world.step(review, "draft-direction", **answers)
    failed = varied | {"eligible": "no", "PCAC": 0}
    with refused("Specify the areas", "alternative treatments", error=Invalid):
        world.step(review, "draft-direction", **failed)
    # The baseline is the Authority's own assessment (SC7.14), so no condition need fail.
    world.step(review, "draft-direction", **varied, BNCOA=1)
    world.year_return()
    world.direct(review, **failed, areas="Bonuses are ineligible.", treatments="They are left out.")
    assert (world.figure("CL[6]"), world.figure("FL[6]")) == (109_976_400, 63_480_000)


def test_a_correction_replaces_the_values_after_another_consultation(world, review):
    world.year_return()
    make_ready(world, review)
    world.direct(review, **APPROVE)
    lower = APPROVE | {"outcome": "varied", "BNCOA": 1_000_000}
    with refused("at least 28 days"):
        correct(world, review, **lower)
    consult_for_28_days(world, review)
    correct(world, review, **lower)
    assert (world.figure("CL[6]"), world.figure("BNCOC[6]")) == (116_096_400, 1_200_000)


@pytest.mark.parametrize(
    ("value", "verdict"), [(-33_880_000, "is still within it"), ("-33880000.01", "now exceeds it by £0.01")]
)
def test_the_direction_says_what_becomes_of_an_adjustment(world, review, value, verdict):
    world.year_return()
    world.accept(world.adjustment(value))
    make_ready(world, review)
    (fact,) = stated(world.direct(review, **APPROVE)).values()
    # The cap rises by 5,000,000 × 1.02 × 1.2 = 6,120,000.
    assert fact["value"] == "Its limit of £40,000,000.00 becomes £33,880,000.00"
    assert verdict in fact["note"]
    assert world.figure("WPA[6]") == Fraction(value)


def test_an_old_review_is_entered_under_its_true_dates(world):
    world.year_return()
    world.file(NOTICE, "", world.officer, intended="2021-10-01", **paper("2021-04-01"))
    case = world.file(PCR, "", world.officer, **REQUEST, **paper("2021-10-01"))
    world.step(case, "confirm-complete", **paper("2021-12-01"))
    notice = {"proposal": "As asked.", "reasons": "Sound.", "closes": "2022-05-30"}
    world.step(case, "open-consultation", **notice, **paper("2022-05-02"))
    world.direct(case, **APPROVE, **paper("2022-06-01"))
    assert decision_clock(world, case) == ("stopped", "2022-12-01")
    assert world.figure("FL[6]") == 63_480_000
