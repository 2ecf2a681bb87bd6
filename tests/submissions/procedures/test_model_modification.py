import pytest
from django.test import Client

from common.errors import Invalid
from tests.submissions.procedures.walking import (
    consult_for_28_days,
    correct,
    direct_by_pages,
    file_by_pages,
    give_notice,
    last_flags,
    page,
)
from tests.world import refused

MOD = "model-modification"
FAULT = {"part": "Levels, row 14", "description": "It leaves out the partial year."}
CONFLICT = {**FAULT, "provision": "SC2.20", "discovered": "2027-05-17"}
CHANGE = {"text": "Multiply row 14 by PYC.", "effective": "2027-07-01"}
MODIFY = {"outcome": "directed", "ground": "conflict", **CHANGE, "reasons": "The licence prevails."}
REFUSE = {"outcome": "refused", "reasons": "There is no conflict."}


@pytest.fixture
def conflict(world):
    return world.file(MOD, **CONFLICT)


def schedule():
    return page(Client(), "schedule")


def agree(world, case):
    world.consult(case)
    world.step(case, "consent", reason="No figure changes.")


@pytest.mark.parametrize(("who", "answers"), [("signatory", CONFLICT), ("officer", {**FAULT, "ground": "error"})])
def test_a_modification_enters_the_public_schedule(world, who, answers):
    case = file_by_pages(world, MOD, "", who, **answers)
    consult_for_28_days(world, case, **CHANGE)
    assert case.publications.get().closes_date.isoformat() == "2027-06-14"
    assert CHANGE["text"] not in schedule()
    assert {"consent", "open-consultation"} <= direct_by_pages(world, case, **MODIFY)
    assert CHANGE["text"] in schedule()


def test_the_conflict_cannot_have_been_discovered_tomorrow(world):
    with refused("cannot be after 17 May 2027", error=Invalid):
        world.file(MOD, **CONFLICT | {"discovered": "2027-05-18"})


def test_the_notice_runs_for_28_days(world, conflict):
    with refused("at least 28 days", "SC11.10"):
        world.propose(conflict, **MODIFY)
    with refused("cannot be before 14 June 2027"):
        give_notice(world, conflict, 27, **CHANGE)
    give_notice(world, conflict, 28, **CHANGE)
    with refused("open until 14 June 2027"):
        world.on("2027-06-14").propose(conflict, **MODIFY)
    assert last_flags(world.on("2027-06-15").direct(conflict, **MODIFY)) == []


def test_notice_is_skipped_only_if_both_agree_after_the_licensee_is_consulted(world, conflict):
    def needs_notice(**more):
        with refused("at least 28 days"):
            world.propose(conflict, **MODIFY, **more)

    world.step(conflict, "consent", reason="No figure changes.")
    world.step(conflict, "record-consultation", consulted=["others"], others="Consumer bodies", summary="Content.")
    needs_notice(immaterial=True)
    world.consult(conflict)
    needs_notice()
    world.step(conflict, "withdraw-consent", reason="It may matter.")
    needs_notice(immaterial=True)
    world.step(conflict, "consent", reason="It does not.")
    assert world.direct(conflict, **MODIFY, immaterial=True).history.outcome == "directed"


def test_it_cannot_take_effect_before_the_direction_but_a_correction_keeps_its_date(world, conflict):
    agree(world, conflict)
    with refused("before the direction is made"):
        world.on("2027-07-02").step(conflict, "draft-direction", **MODIFY, immaterial=True)
    world.on("2027-07-01").direct(conflict, **MODIFY, immaterial=True)
    mended = MODIFY | {"text": "Multiply row 15 by PYC.", "immaterial": True}
    with refused("at least 28 days"):
        correct(world.on("2027-08-02"), conflict, **mended)
    agree(world, conflict)
    correct(world, conflict, **mended)
    assert "row 15" in schedule()


def test_a_departure_from_the_notice_is_flagged(world, conflict):
    consult_for_28_days(world, conflict, **CHANGE)
    directed = world.direct(conflict, **MODIFY | {"text": "Delete row 14.", "effective": "2027-07-02"})
    assert last_flags(directed) == ["SC11.10(a)", "SC11.10(a)(i)"]


def test_a_withdrawn_notice_counts_for_nothing(world, conflict):
    consult_for_28_days(world, conflict, **CHANGE)
    give_notice(world, conflict, **CHANGE | {"text": "Delete row 14."})
    world.step(conflict, "withdraw-consultation", reason="Given in error.")
    assert last_flags(world.direct(conflict, **MODIFY)) == []


def test_a_refusal_needs_no_notice_and_lends_no_date_to_a_modification(world, conflict):
    with refused("needed in order to modify", error=Invalid):
        world.step(conflict, "draft-direction", **REFUSE | {"outcome": "directed"})
    world.direct(conflict, **REFUSE)
    assert not conflict.publications.exists()
    consult_for_28_days(world.on("2027-07-01"), conflict, **CHANGE)
    with refused("before the direction is made"):
        correct(world, conflict, **MODIFY)
    assert correct(world, conflict, **MODIFY | {"effective": "2027-07-30"}).history.outcome == "directed"
