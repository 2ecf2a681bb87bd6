from datetime import date

from common.errors import Invalid
from tests.cusc import add_agreement
from tests.world import refused

KEY, NOTICE = "credit-rating", "give-notice-for-security"
PUBLIC = {"standing": "meets", "kind": "public", "agency": "moodys", "rating": "A3"}
PRIVATE = PUBLIC | {"kind": "private"}
CONFIRM = "Confirm whether we meet The Company Credit Rating"
SECURE = "Provide security for 1 April 2027 to 30 September 2027"
DECIDE = "Decide whether to require security"


def test_it_is_owed_after_signing_and_then_for_each_period(company):
    spend = [{"period": "2027-04-01", "share": 100}]
    new = add_agreement(company, agreement_date="2027-05-17", charging_date="2027-12-18", spend=spend)
    assert new.duties("filer")[CONFIRM] == date(2027, 6, 17)
    with refused("needed if you meet the rating", error=Invalid):
        new.file(KEY, standing="meets")
    case = new.file(KEY, **PUBLIC)
    with refused("cannot be taken back"):
        new.step(case, "withdraw", reason="A mistake.")
    # It is raised 45 days before Sunday 18 July, and is still owed once the period has begun.
    assert CONFIRM not in new.on("2027-06-02").duties("filer")
    assert new.on("2027-06-03").duties("filer")[CONFIRM] == date(2027, 7, 18)
    assert new.on("2027-10-01").duties("filer")[CONFIRM] == date(2027, 7, 18)
    new.file(KEY, **PUBLIC)
    assert CONFIRM not in new.duties("filer")
    # 1 April 2028 less 75 days is 17 January, which is also 30 days after the Charging Date.
    assert new.on("2028-01-17").duties("filer")[CONFIRM] == date(2028, 1, 17)
    assert CONFIRM not in new.on("2028-01-18").duties("filer")


def test_a_private_rating_must_be_fresh_and_a_further_one_can_be_required(wind):
    wind.file("cancellation-statement", "2027-04")
    # 17 May less 45 days is 2 April.
    with refused("on or after 2 April 2027", "Part Three 4.1"):
        wind.file(KEY, **PRIVATE, confirmed="2027-04-01")
    case = wind.file(KEY, **PRIVATE, confirmed="2027-04-02")
    with refused("No further rating has been required"):
        wind.step(case, "confirm-security")
    wind.step(case, "require-further-rating", reason="The accounts have worsened.")
    assert wind.duties("filer") == {"Obtain a further credit rating": date(2027, 6, 16)}
    with refused("more than 30 days ago"):
        wind.on("2027-06-16").step(case, NOTICE, ground="no-rating", reason="None came.")
    assert DECIDE in wind.on("2027-06-17").duties("decider")

    # 30 days from confirming is 17 July, but 21 days from the notice is 8 July.
    wind.step(case, "confirm-security")
    assert wind.duties("filer")[SECURE] == date(2027, 7, 17)
    wind.step(case, NOTICE, ground="no-rating", reason="None came.")
    assert wind.duties("filer")[SECURE] == date(2027, 7, 8)
    assert DECIDE not in wind.duties("decider")
    for who in ("generator", "company-officer"):
        assert "None came." in wind.browser(who).get(case.get_absolute_url()).content.decode()


def test_confirming_again_neither_lifts_a_notice_nor_restarts_the_time(wind):
    wind.file("cancellation-statement", "2027-04")
    watch = wind.file(KEY, **PUBLIC | {"standing": "watch"})
    assert DECIDE in wind.duties("decider")
    assert SECURE not in wind.duties("filer")
    with refused("relies on a private rating"):
        wind.step(watch, "require-further-rating", reason="Doubt.")
    wind.step(watch, NOTICE, ground="watch", reason="A downgrade is likely.")
    for day, standing in (("2027-05-20", "watch"), ("2027-05-25", "fails")):
        wind.on(day).file(KEY, **PUBLIC | {"standing": standing})
        assert wind.duties("filer")[SECURE] == date(2027, 6, 7)
    with refused("not the latest"):
        wind.step(watch, NOTICE, ground="watch", reason="Again.")

    wind.on("2027-06-01").file(KEY, **PUBLIC)
    assert SECURE not in wind.duties("filer")
    # The loss came by post on 3 June, so the 21 days end on 24 June, however often it is repeated.
    paper = {"true_date": "2027-06-03", "true_date_reason": "It came by post."}
    wind.on("2027-06-10").submit(wind.draft(KEY, "", wind.officer, standing="fails", **paper))
    assert wind.duties("filer")[SECURE] == date(2027, 6, 24)
    wind.file(KEY, standing="fails")
    assert wind.duties("filer")[SECURE] == date(2027, 6, 24)
