from datetime import date

import pytest

from common.errors import Forbidden
from tests.submissions.procedures.walking import correct, direct_by_pages, file_by_pages, paper
from tests.world import INCOME_EVENT, refused

IAE, LATER = "income-adjusting-event", "income-adjusting-event-extension"
GRANT = {"outcome": "accepted", "reasons": "The insurer is slow."}


def ask(world, until="2027-09-30", year=6):
    return world.file(LATER, year, until=until, reason="The insurer has not reported.")


def extend(world, until="2027-09-30", year=6):
    case = ask(world, until, year)
    world.direct(case, **GRANT)
    return case


def test_the_date_must_be_later_than_the_usual_one(world):
    with refused("later than the usual last day, 30 June 2027", "SC7.20"):
        ask(world, "2027-06-30")
    case = ask(world, "2027-07-01")
    with refused("later than the usual last day"):
        world.step(case, "draft-direction", **GRANT | {"outcome": "varied"}, until="2027-06-30")
    assert world.direct(case, **GRANT).history.decided["until"] == "2027-07-01"


@pytest.mark.parametrize("who", ["signatory", "officer"])
def test_the_last_day_becomes_the_one_directed(world, who):
    case = file_by_pages(world, LATER, 6, who, until="2027-09-30", reason="The insurer has not reported.")
    assert "draft-revocation" in direct_by_pages(world, case, **GRANT | {"outcome": "varied"}, until="2027-08-31")
    assert world.on("2027-08-31").income_event().is_open
    with refused("last day for filing was 31 August 2027"):
        world.on("2027-09-01").income_event()


def test_an_open_or_refused_request_or_another_years_moves_nothing(world):
    ask(world)
    world.direct(ask(world), outcome="refused", reasons="There is time enough.")
    extend(world, "2028-09-30", year=7)
    with refused("30 June 2027"):
        world.on("2027-07-01").income_event()


def test_withdrawing_an_extension_restores_the_date_before_it(world):
    for case, restored in [(extend(world), "31 July 2027"), (extend(world, "2027-07-31"), "30 June 2027")]:
        world.on("2027-08-01").direct(case, "draft-revocation", reasons="The insurer has reported.")
        with refused(f"last day for filing was {restored}"):
            world.income_event()


def test_a_correction_can_shorten_it(world):
    correct(world, extend(world), **GRANT | {"outcome": "varied"}, until="2027-07-31")
    with refused("31 July 2027"):
        world.on("2027-08-01").income_event()


def test_a_notice_received_before_the_withdrawal_stays_in_time(world):
    extension = extend(world)
    world.on("2027-08-02").direct(extension, "draft-revocation", reasons="The insurer has reported.")
    world.on("2027-08-09")
    with refused("30 June 2027"):
        world.file(IAE, 6, world.officer, **INCOME_EVENT, **paper("2027-08-02"))
    matter = world.matter(world.file(IAE, 6, world.officer, **INCOME_EVENT, **paper("2027-08-01")))
    assert matter.procedure.window_of(matter).closes == date(2027, 9, 30)


def test_it_can_be_granted_after_the_usual_day_has_passed(world):
    extend(world.on("2027-08-02"))
    assert world.income_event().is_open


def test_only_the_licensee_can_ask_for_more_time_for_a_true_up(world):
    with refused("Only the licensee", error=Forbidden):
        world.draft("true-up-extension", 6, world.officer)
    assert world.draft("true-up-extension", 6).period == "6"
