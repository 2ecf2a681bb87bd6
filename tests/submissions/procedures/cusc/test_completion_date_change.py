from tests.cusc import ACCEPTED, add_agreement
from tests.submissions.procedures.cusc.acts import accepted, case_page, correct, on_paper
from tests.world import refused


def delay(world, charging, cause="user", by=None, **more):
    answers = {"cause": cause, "completion": charging, "charging": charging, "reason": "The cable is late."}
    return world.file("completion-date-change", "", by, **answers, **more)


def test_who_caused_it_decides_the_charge(wind):
    case = accepted(wind, delay(wind, "2031-10-31"))
    # Held at 0.5: 400 × (1,500 + 5,000 × 0.5)
    assert wind.figure("cancellation_charge[2027-05-17]") == 1_600_000
    assert "1 April 2026" in case_page(wind, case)

    correct(wind.on("2027-06-01"), case, **ACCEPTED | {"outcome": "varied"}, cause="company")
    # From the same day as before, it is before the Trigger Date again: 400 × 1,500
    assert wind.figure("cancellation_charge[2027-05-17]") == 600_000
    assert wind.figures()["programmed_trigger_date[d1]"].shown == "1 April 2028"


def test_it_must_move_a_date_that_has_not_come(company):
    soon = add_agreement(company, charging_date="2027-05-18")
    with refused("later than 18 May 2027"):
        delay(soon, "2027-05-18")
    case = delay(soon, "2027-05-19")
    with refused("still open"):
        delay(soon, "2027-05-20")
    with refused("has come"):
        delay(soon.on("2027-05-18"), "2027-05-19")
    with refused("before the Charging Date"):
        accepted(soon, case)
    accepted(soon, case, **on_paper("2027-05-17"))
    assert soon.figures()["programmed_charging_date[d1]"].shown == "19 May 2027"


def test_the_first_of_two_on_one_day_can_be_corrected_short_of_the_second(wind):
    first = accepted(wind, delay(wind, "2030-10-31", "company", wind.officer))
    accepted(wind, delay(wind, "2031-10-31"))
    varied = ACCEPTED | {"outcome": "varied"}
    with refused("stay before 31 October 2031"):
        correct(wind, first, **varied, charging="2031-10-31")
    assert wind.figures()["programmed_trigger_date[d2]"].shown == "1 April 2027"
    correct(wind, first, **varied, charging="2031-10-30")
    assert wind.figures()["programmed_trigger_date[d2]"].shown == "1 April 2028"
