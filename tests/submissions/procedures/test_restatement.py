import pytest

from tests.submissions.recipes.moves import bring_to_an_end, file, take
from tests.submissions.recipes.north_sea_link import FLOOR_ONLY


@pytest.mark.parametrize(("value", "flagged"), [(-38_950_000, False), ("-38950000.01", True)])
def test_a_cap_below_the_floor_is_flagged(new_world, value, flagged):
    # 89,850,000 − 38,950,000 = 50,900,000
    world = new_world(today="2027-05-17", **FLOOR_ONLY)
    change = {"change_date": "2027-01-01", "from_year": 9, "to_year": 9}
    file(world, "post-construction-notice")
    cases = [
        file(world, "decommissioning-adjustment", 6, DCC=value, **change),
        file(world, "opex-reassessment", ORAC=value, includes_decommissioning="no"),
        file(world.on("2027-11-17"), "post-construction-review", PCAC=value, committed=92),
    ]
    assert ["SC2.4" in world.flags(case) for case in cases] == [flagged] * 3


def test_an_opex_direction_states_the_levels_of_a_year_that_has_no_figures_yet(world):
    case = file(world.on("2031-01-01"), "opex-reassessment", ORAC=2_000_000, includes_decommissioning="no")
    bring_to_an_end(world, case)
    stated = {fact["label"]: fact["value"] for fact in world.matter(case).history.decision.data["consequences"]}
    assert stated["Cap for Relevant Year 11 (2031/32)"] == "£89,850,000.00 becomes £91,850,000.00"


@pytest.mark.parametrize(("day", "warnings"), [("2029-12-31", 1), ("2030-01-01", 0)])
def test_confirming_too_early_to_determine_in_time_is_flagged(world, day, warnings):
    case = file(world.on(day), "opex-reassessment", includes_decommissioning="no")
    assert len(take(world, case, "confirm-complete").history.events[-1].checks) == warnings


@pytest.mark.parametrize(("revenue", "flags"), [(0, []), ("-0.01", ["SC5.4"])])
def test_a_return_that_comes_to_less_than_nothing_is_flagged(world, revenue, flags):
    assert world.flags(world.year_return(revenue=revenue)) == flags
