from common.errors import Invalid
from tests.submissions.procedures.walking import correct, direct_by_pages, file_by_pages, paper
from tests.world import CAP, refused

ERRORS = {"value": 250_000, "calculation": "Actual less forecast.", "kinds": ["forecasting"], "errors_found": "Prices."}
APPROVE = {"outcome": "accepted", "reasons": "It reconciles."}


def true_up(world, year=6):
    return world.file("true-up", year, **ERRORS)


def flags_of_one(world):
    case = true_up(world)
    world.step(case, "withdraw", reason="To be sent again.")
    return world.flags(case)


def test_a_direction_adds_to_the_years_payment_and_a_correction_replaces_it(world, case):
    world.accept(case)
    submission = file_by_pages(world, "true-up", 6, **ERRORS)
    assert "draft-correction" in direct_by_pages(world, submission, **APPROVE)
    # WPA of −10,000,000, and TRU.
    assert world.figure("ICF[6]") == -9_750_000
    correct(world, submission, outcome="varied", value=-100_000, reasons="The sign was wrong.")
    assert world.figure("ICF[6]") == -10_100_000


def test_the_authority_cannot_refuse_but_can_specify_zero(world):
    world.year_return()
    case = true_up(world)
    with refused(error=Invalid):
        world.step(case, "draft-direction", outcome="refused", reasons="No error.")
    assert world.direct(case, outcome="varied", value=0, reasons="No error.").history.outcome == "varied"
    assert world.figure("ICF[6]") == 0


def test_it_starts_with_the_second_year(world):
    world.on("2022-05-02")
    with refused("no year before it", "SC10.6"):
        world.draft("true-up", 1)
    assert world.draft("true-up", 2).period == "2"


def test_it_runs_from_the_years_end_to_15_months_after_the_year_before(world):
    with refused("before 1 April 2027"):
        true_up(world.on("2027-03-31"))
    with refused("goes with the annual return", "SC10.9"):
        true_up(world.on("2027-04-01"))
    world.year_return()
    assert flags_of_one(world) == []
    # 31 March 2026 + 15 months
    assert flags_of_one(world.on("2027-06-30")) == ["SC10.9"]
    with refused("30 June 2027", "SC10.9"):
        true_up(world.on("2027-07-01"))


def test_there_is_one_for_each_year(world):
    world.year_return()
    case = true_up(world)
    with refused(f"{case} is still open"):
        true_up(world)
    world.direct(case, **APPROVE)
    with refused("already decided"):
        true_up(world)


def test_only_an_extension_that_was_agreed_excuses_a_later_day(world):
    world.year_return()
    extension = file_by_pages(world, "true-up-extension", 6, until="2027-07-31", reason="The audit is late.")
    assert flags_of_one(world.on("2027-05-18")) == ["SC10.9"]
    world.direct(extension, **APPROVE)
    assert flags_of_one(world.on("2027-07-31")) == []
    with refused("31 July 2027"):
        true_up(world.on("2027-08-01"))


def test_the_day_of_the_return_is_that_of_its_first_version(world):
    world.year_return()
    world.on("2027-06-01").year_return(revenue=CAP, correction="Revenue was overstated.")
    assert flags_of_one(world) == ["SC10.9"]
    assert world.flags(world.file("true-up", 6, world.officer, **ERRORS, **paper("2027-05-17"))) == []


def test_a_withdrawn_return_does_not_count(world):
    world.step(world.year_return(), "withdraw", reason="Sent in error.")
    with refused("goes with the annual return"):
        true_up(world)


def test_it_is_flagged_if_a_corrected_assessment_may_have_mended_the_error(world):
    for year in range(1, 7):
        world.year_return(year, CAP)
    assessment = world.file("period-assessment", "ap1")
    world.direct(assessment, reasons="As returned.")
    assert flags_of_one(world) == []
    correct(world, assessment, reasons="As corrected.")
    assert flags_of_one(world) == ["SC10.6"]
