from common.errors import Invalid
from tests.submissions.procedures.walking import case_pages, draft_pages, text_of
from tests.world import refused

KEY = "additional-revenue-source"
SOURCE = {"name": "Fibre lease", "description": "Spare fibres are let.", "first_earned": "2026-06-01"}
WITH_COSTS = {"outcome": "directed", "costs_deductible": "yes", "deductible": "Splicing.", "reasons": "It qualifies."}
NO_COSTS = {"outcome": "directed", "costs_deductible": "no", "reasons": "It qualifies."}
REFUSE = {"outcome": "refused", "reasons": "It is not Interconnector Revenue."}
CORRECT = "Correct the annual return for Relevant Year 6 (2026/27)"


def direct_source(world, decision, **more):
    case = world.file(KEY, **SOURCE | more)
    world.direct(case, **decision)
    return case


def test_only_directed_sources_and_costs_count(world):
    case = world.file(KEY, **SOURCE)
    assert "Decide the notification" in world.duties("decider")
    with refused("no question called 'source_1_revenue'", error=Invalid):
        world.year_return(source_1_revenue=500)
    world.direct(case, **WITH_COSTS)
    assert "Decide the notification" not in world.duties("decider")
    direct_source(world, NO_COSTS, name="Inertia")
    with refused("no question called 'source_2_costs'", error=Invalid):
        world.year_return(source_2_costs=1)
    world.year_return(revenue=1_000, source_1_revenue=500, source_1_costs=120, source_2_revenue=7)
    # 500 − 120 + 7
    assert (world.figure("ADR[6]"), world.figure("AR[6]")) == (387, 1_387)


def test_a_source_is_directed_once(world):
    first = world.file(KEY, **SOURCE)
    with refused(first.reference, "SC5.10"):
        world.file(KEY, **SOURCE | {"name": "FIBRE  lease"})
    world.direct(first, **REFUSE)
    second = direct_source(world, NO_COSTS)
    with refused(second.reference):
        world.step(first, "draft-correction", **NO_COSTS, correction="Refused in error.")


def test_a_direction_cannot_contradict_itself(world):
    case = world.file(KEY, **SOURCE)
    for decision, words in [
        (NO_COSTS | {"costs_deductible": ""}, "Say whether"),
        (WITH_COSTS | {"deductible": ""}, "Specify the costs"),
        (WITH_COSTS | {"costs_deductible": "no"}, "Leave this blank"),
        (WITH_COSTS | {"outcome": "refused"}, "No costs are deductible unless"),
    ]:
        with refused(words, error=Invalid):
            world.step(case, "draft-direction", **decision)


def test_a_return_must_be_corrected_for_a_source_that_was_earning_in_its_year(world):
    world.year_return()
    direct_source(world, NO_COSTS, name="Inertia", first_earned="2027-04-01")
    assert CORRECT not in world.duties("filer")
    direct_source(world, NO_COSTS, first_earned="2027-03-31")
    assert CORRECT in world.duties("filer")
    world.year_return(source_2_revenue=500, correction="Adds the lease.")
    assert CORRECT not in world.duties("filer")


def test_a_return_must_be_corrected_when_its_direction_is(world):
    case = direct_source(world, WITH_COSTS)
    world.year_return(source_1_revenue=500, source_1_costs=120)
    for decision, revenue in [(NO_COSTS, 500), (REFUSE, 0)]:
        world.direct(case, "draft-correction", **decision, correction="It was wrong.")
        assert CORRECT in world.duties("filer")
        world.year_return(correction="Follows the direction.")
        assert CORRECT not in world.duties("filer")
        assert world.figure("ADR[6]") == revenue


def test_its_pages(world):
    draft = world.draft(KEY, **SOURCE)
    assert "Spare fibres are let." in draft_pages(world, draft)
    case = world.submit(draft)
    assert "Are any costs deductible?" in case_pages(world, case)["draft-direction"]
    world.propose(case, **WITH_COSTS)
    assert "Splicing." in case_pages(world, case, ["approver"])["approve-direction"]
    world.step(case, "approve-direction")
    assert "Splicing." in text_of(world.browser("signatory"), "log", "NSL", KEY)
    assert "Deductible costs of Fibre lease" in draft_pages(world, world.draft("annual-submission", 6))
