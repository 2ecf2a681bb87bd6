from common.errors import Invalid, Refused
from tests.cusc import ACCEPTED
from tests.submissions.procedures.cusc.acts import REFUSED, accepted, case_page, correct
from tests.world import refused


def notify(world, granted="2027-05-17"):
    return world.file("key-consents", granted=granted, consents="Planning permission.")


def test_confirming_them_lowers_the_security_from_the_next_day(wind):
    with refused("cannot be after 17 May 2027", error=(Invalid, Refused)):
        notify(wind, "2027-05-18")
    case = notify(wind)
    with refused("is still open"):
        notify(wind)
    accepted(wind, case, outcome="varied", satisfied="yes", granted="2027-04-01")
    # 400 × (1,500 + 2,500), at 42% and then 10%
    assert [wind.figure(f"secured_amount[2027-04-0{day}]") for day in (1, 2)] == [672_000, 160_000]
    assert "1 April 2027" in case_page(wind, case)
    with refused("confirmed them"):
        notify(wind)

    correct(wind, case, **REFUSED, satisfied="no")
    assert "key_consents_date" not in wind.figures()
    with refused("has come"):
        notify(wind.on("2029-10-31"))
    second = notify(wind.on("2029-10-30"))
    with refused(second.reference):
        correct(wind, case, **ACCEPTED, satisfied="yes")
