import pytest

from tests.submissions.procedures.walking import (
    correct,
    direct_by_pages,
    file_by_pages,
    last_flags,
    stated,
    step_pages,
)
from tests.world import CAP, FLOOR, SETTLED, import_index, refused

INDEX_UNTIL = "2031-03"
ASM, NOTIFY = "period-assessment", "notify-system-operator"
ASSESS, CORRECT = "Assess Relevant Assessment Period 2", "Correct the assessment of Relevant Assessment Period 2"
TELL = "Notify the GB System Operator of ICF"
REASONS = {"reasons": "As returned."}


def five_years(world, ninth, others=CAP):
    """Years 6 to 10. Only the ninth is off the level, and it is uplifted once, by 1.0443."""
    for year in range(6, 11):
        world.on("2031-05-01").year_return(year, ninth if year == 9 else others)


@pytest.fixture
def assessment(world):
    five_years(world, CAP + 10_000_000)
    return world.file(ASM, "ap2")


@pytest.mark.parametrize(
    ("ninth", "others", "words"),
    [
        (FLOOR - 10_000_000, FLOOR, "GB System Operator pays the licensee £10,443,000.00"),
        (FLOOR, CAP, "Nothing is payable"),
    ],
)
def test_the_direction_says_who_pays_whom(world, ninth, others, words):
    five_years(world, ninth, others)
    directed = world.direct(world.file(ASM, "ap2"), **REASONS)
    assert words in stated(directed)["Who pays whom"]["value"]
    assert last_flags(directed) == []


def test_an_excess_is_assessed_and_notified_to_the_system_operator(world):
    five_years(world, CAP + 10_000_000)
    case = file_by_pages(world, ASM, "ap2", "officer", note="The returns are in.")
    with refused("no assessment", "SC10.15"):
        world.step(case, NOTIFY, addressee="Settlements")
    assert NOTIFY in direct_by_pages(world, case, **REASONS)
    assert world.figure("ICF[10]") == -10_443_000
    assert TELL in world.duties("filer")
    notice = world.step(case, NOTIFY, addressee="Settlements").history.events[-1]
    assert notice.data["addressee"] == "Settlements"
    assert any("licensee pays the GB System Operator £10,443,000.00" in row["text"] for row in notice.rows)
    assert TELL not in world.duties("filer")
    assert NOTIFY not in step_pages(world, case)


def test_it_is_raised_when_the_period_ends_and_made_once(world):
    assert ASSESS not in world.on("2031-03-31").duties("decider")
    with refused("before 1 April 2031", "SC3.4"):
        world.file(ASM, "ap2")
    assert ASSESS in world.on("2031-04-01").duties("decider")
    case = world.file(ASM, "ap2")
    assert ASSESS not in world.duties("decider")
    with refused(f"{case} is still open"):
        world.file(ASM, "ap2")
    world.step(case, "discontinue", reason="Opened too soon.")
    assert ASSESS in world.duties("decider")


def test_it_waits_for_every_return_and_the_index(new_world):
    world = new_world(index_until="2031-02", today="2031-04-01", **SETTLED)
    case = world.file(ASM, "ap2")
    for year in range(6, 10):
        world.year_return(year, CAP)
    assert "draft-direction" in step_pages(world, case)
    with refused("no annual return for Relevant Year 10", "SC3.9"):
        world.step(case, "draft-direction", **REASONS)
    world.year_return(10, CAP)
    with refused("March 2031"):
        world.step(case, "draft-direction", **REASONS)
    import_index("2031-03")
    assert world.on("2031-04-21").direct(case, **REASONS).history.outcome == "directed"


def test_provisional_figures_and_open_cases_are_flagged(world, assessment):
    world.year_return(10, CAP, ONCOC=2_000_000, correction="The outturn was left out.")
    world.income_event(10, event_date="2031-01-20")
    directed = world.direct(assessment, **REASONS)
    assert last_flags(directed) == ["SC10.4", "SC3.4"]
    # CFA of −10,443,000, and PTA of 2,000,000 − 2,400,000
    assert "£10,843,000.00" in stated(directed)["Who pays whom"]["value"]


def test_figures_that_move_call_for_a_correction_and_a_fresh_notice(world, assessment):
    world.direct(assessment, **REASONS)
    assert CORRECT not in world.duties("decider")
    world.year_return(10, CAP + 1_000_000, correction="Revenue was understated.")
    assert CORRECT in world.duties("decider")
    assert last_flags(world.step(assessment, NOTIFY, addressee="Settlements")) == ["SC10.4"]
    assert "£11,443,000.00" in stated(correct(world, assessment, **REASONS))["Who pays whom"]["value"]
    assert CORRECT not in world.duties("decider")
    assert TELL in world.duties("filer")
    assert last_flags(world.step(assessment, NOTIFY, addressee="Settlements")) == []


def test_a_later_direction_says_that_it_unsettles_the_assessment(world, assessment):
    world.direct(assessment, **REASONS)
    methodology = world.file("icf-methodology", timescales="A year later.", method="Compounded.", lag=1)
    (fact,) = stated(world.direct(methodology, outcome="accepted", reasons="It follows the CUSC.")).values()
    # 10,443,000 × 1.0443
    assert fact["value"] == "−£10,443,000.00 becomes −£10,905,624.90"
    assert CORRECT in world.duties("decider")
