"""Each period of 2027/28 needs 400 × (1,500 + 2,500) × 42% = £672,000."""

from datetime import date

import pytest

from common.errors import Invalid
from tests.cusc import ACCEPTED, add_agreement
from tests.world import refused

STATEMENT, NEEDED = "cancellation-statement", 672_000
SUMMER = "Provide security for 1 April 2027 to 30 September 2027"
WINTER = "Provide security for 1 October 2027 to 31 March 2028"
CASH = {"kind": "cash", "valid_until": ""}
NEXT_PERIOD = {"valid_from": "2027-10-01", "valid_until": "2028-03-31"}
RATED = {"standing": "meets", "kind": "public", "agency": "moodys", "rating": "A3"}


@pytest.fixture
def wind(wind):
    wind.file(STATEMENT, "2027-04")
    return wind


def offer(world, purpose="post", earlier=None, **changes):
    bond = {"kind": "bank-bond", "issuer": "A bank", "qualified": "yes", "amount": NEEDED, "valid_until": "2027-09-30"}
    dates = {"issued": world.today, "valid_from": world.today}
    return world.file(
        "security", purpose=purpose, earlier=earlier.reference if earlier else "", **bond | dates | changes
    )


def post(world, *args, **changes):
    case = offer(world, *args, **changes)
    world.direct(case, **ACCEPTED)
    return case


def take(world, case, step, amount):
    world.step(case, step, amount=amount, reason="It is due.")


def register(world, *columns):
    world.sweep()
    (row,) = world.api("generator").get("/api/v1/securities/").json()["results"]
    return tuple(float(row[c]) if c in ("required", "cover", "shortfall", "releasable") else row[c] for c in columns)


def test_posting_drawing_and_the_register(wind):
    # 1 April less 45 days is Monday 15 February.
    assert wind.duties("filer")[SUMMER] == date(2027, 2, 15)
    with refused("Qualified Bank", "Part Three 6.1"):
        offer(wind, qualified="no")
    with refused("30 September 2027", "Part Three 6.1.1"):
        offer(wind, valid_until="2027-09-29")
    with refused("does not expire", error=Invalid):
        offer(wind, kind="cash")
    bond = offer(wind, amount=600_000)
    assert wind.flags(bond) == ["Part Three 6.3.1"]
    assert register(wind, "cover", "shortfall") == (0, NEEDED)
    wind.direct(bond, **ACCEPTED)
    assert register(wind, "required", "cover", "shortfall") == (NEEDED, 600_000, 72_000)
    assert register(wind, "expiry_date", "renewal_date", "rating") == ("2027-09-30", "2027-08-17", "Not confirmed")
    for who in ("generator", "company-officer"):
        browser = wind.browser(who)
        shown = browser.get("/securities/").content.decode()
        assert all(words in shown for words in ("£72,000", "Expires 30 September 2027", "Renew by 17 August 2027"))
        assert "£600,000" in browser.get(bond.get_absolute_url()).content.decode()

    # 700,000 is held, so 28,000 is spare: too little for the bond to go back.
    cash = post(wind, **CASH, amount=100_000)
    assert SUMMER not in wind.duties("filer")
    with refused("still needed"):
        take(wind, bond, "release", 600_000)
    with refused("at most £28,000"):
        take(wind, cash, "release", "28000.01")
    take(wind, cash, "release", 28_000)
    wind.step(cash, "request-interest")
    assert list(wind.duties("decider")) == ["Pay the interest on the deposit"]
    wind.step(cash, "pay-interest", interest=50)
    assert wind.duties("decider") == {}

    wind.step(bond, "dispute", reason="The estimate is too high.")
    with refused("at most the £600,000"):
        take(wind, bond, "draw", "600000.01")
    take(wind, bond, "draw", 1_000)
    assert register(wind, "shortfall") == (1_000,)
    with refused("cannot now be refused"):
        wind.direct(bond, "draft-correction", outcome="refused", reasons="Wrong form.", correction="An error.")


def test_a_renewal_is_never_added_to_what_it_renews(wind):
    bond = post(wind)
    # Nothing yet says what October needs.
    renewal = post(wind.on("2027-08-17"), "renew", bond, **NEXT_PERIOD)
    assert wind.flags(renewal) == []
    with refused("No statement yet"):
        take(wind, renewal, "release", NEEDED)
    with refused("already follows"):
        offer(wind, "renew", bond, **NEXT_PERIOD)
    wind.file(STATEMENT, "2027-10")
    assert WINTER not in wind.duties("filer")
    wind.direct(renewal, "draft-correction", outcome="refused", reasons="It is unsigned.", correction="An error.")
    assert wind.duties("filer")[WINTER] == date(2027, 8, 17)

    with refused("cannot start before 1 October 2027"):
        offer(wind.on("2027-08-18"), "renew", bond, amount=NEEDED - 1, valid_until="2028-03-31")
    overlapping = post(wind, "renew", bond, valid_until="2028-03-31")
    assert wind.flags(overlapping) == ["Part Three 6.2.3.2"]
    assert register(wind, "cover", "releasable", "expiry_date") == (NEEDED, 0, "2028-03-31")
    with refused(f"Draw on {overlapping.reference}"):
        take(wind, bond, "draw", 1)


def test_a_bond_that_has_lapsed_can_be_renewed_late(wind):
    bond = post(wind)
    wind.on("2027-10-05").file(STATEMENT, "2027-10")
    assert register(wind, "shortfall") == (NEEDED,)
    with refused("not valid on 5 October"):
        take(wind, bond, "draw", 1)
    assert wind.flags(post(wind, "renew", bond, valid_until="2028-03-31")) == ["Part Three 6.2.3.2"]
    assert register(wind, "shortfall") == (0,)


def test_an_unqualified_issuer_is_replaced_along_with_its_renewal(wind):
    bond = post(wind)
    wind.file(STATEMENT, "2027-10")
    renewal = post(wind, "renew", bond, **NEXT_PERIOD)
    with refused("No notice has been given"):
        offer(wind, "replace", bond, **CASH)
    wind.step(bond, "notify-issuer-unqualified", reason="It was downgraded.")
    title = f"Replace {bond.reference}, whose issuer is no longer qualified"
    # 17 May and 21 days is 7 June.
    owed = wind.on("2027-06-07").duties("filer")
    assert (owed[title], SUMMER in owed, WINTER in owed) == (date(2027, 6, 7), False, True)
    assert SUMMER in wind.on("2027-06-08").duties("filer")
    with refused("still needed"):
        take(wind, bond, "release", NEEDED)
    assert wind.flags(post(wind, "replace", bond, **CASH)) == ["Part Three 6.2.2"]
    assert not [each for each in wind.duties("filer") if each.startswith(("Replace", "Provide"))]
    assert set(wind.duties("decider")) == {f"Release {bond.reference}", f"Release {renewal.reference}"}
    assert register(wind, "cover", "releasable") == (NEEDED, NEEDED)


@pytest.mark.parametrize(
    ("falls", "eve", "day"), [(False, "2027-09-30", "2027-10-01"), (True, "2027-10-07", "2027-10-08")]
)
def test_a_substituted_security_goes_back_on_the_first_day_or_seven_days_in(wind, falls, eve, day):
    cash = post(wind, **CASH)
    wind.file(STATEMENT, "2027-10")
    if falls:
        wind.direct(wind.file("tec-reduction", kind="reduction", mw=100, effective="2027-09-01"), **ACCEPTED)
        wind.file(STATEMENT, "2027-10", correction="The capacity has fallen.")
    with refused("14 days’ notice"):
        offer(wind.on("2027-09-18"), "substitute", cash, **NEXT_PERIOD, issued="2027-08-17")
    # It is recorded from paper as received 14 days ahead, and must have been issued by 17 August.
    answers = {"purpose": "substitute", "earlier": cash.reference, "kind": "letter-of-credit", "issuer": "A bank"}
    answers |= {"qualified": "yes", "amount": NEEDED, "issued": "2027-08-18" if falls else "2027-08-17", **NEXT_PERIOD}
    case = wind.file("security", "", wind.officer, **answers, true_date="2027-09-17", true_date_reason="By post.")
    assert wind.flags(case) == ["Part Three 6.3.2"] * falls
    if falls:
        with refused("unless The Company agrees otherwise"):
            wind.direct(case, **ACCEPTED)
    wind.direct(case, **ACCEPTED, agreed_otherwise=falls)
    with refused(f"before {date.fromisoformat(day).day} October 2027"):
        take(wind.on(eve), cash, "release", NEEDED)
    assert register(wind.on(day), "cover", "releasable") == (NEEDED, NEEDED)
    take(wind, cash, "release", NEEDED)
    assert register(wind, "cover", "releasable") == (NEEDED, 0)


def test_two_spare_securities_go_back_together_only_when_the_rating_is_met(wind):
    first, second = post(wind), post(wind)
    assert register(wind, "cover", "releasable") == (2 * NEEDED, NEEDED)
    wind.file("credit-rating", **RATED)
    assert register(wind, "required", "releasable", "renewal_date") == (0, 2 * NEEDED, None)
    assert register(wind, "rating") == ("Met, 17 May 2027",)
    with refused("must be £672,000"):
        take(wind, first, "release", 1)
    take(wind, first, "release", NEEDED)
    assert list(wind.duties("decider")) == [f"Release {second.reference}"]
    wind.file("credit-rating", standing="fails")
    assert wind.duties("decider") == {}
    with refused("still needed"):
        take(wind, second, "release", NEEDED)


def test_after_a_termination_a_drawing_is_not_made_good_and_the_deposit_waits(wind):
    cash = post(wind, **CASH)
    wind.file(STATEMENT, "2027-10")
    wind.direct(wind.file("tec-reduction", kind="termination", effective=wind.today), **ACCEPTED)
    take(wind, cash, "draw", 600_000)
    assert not {SUMMER, WINTER} & set(wind.duties("filer"))
    with refused("still needed"):
        take(wind, cash, "release", 1)
    with refused("reconciliation is open"):
        take(wind.on("2027-10-08"), cash, "release", 1)


def test_the_last_period_is_secured_until_28_days_after_the_charging_date(company):
    # 400 × (3,000 + 5,000) × 42% = 1,344,000. 30 September and 45 days is 14 November.
    fixed = {"election_date": "2024-06-01", "elected_amount": 3_000, "elected_limit": 1_000}
    last = add_agreement(company, charging_date="2027-09-20", spend=[], **fixed)
    last.file(STATEMENT, "2027-04")
    short = offer(last, amount=1_344_000, valid_until="2027-11-13")
    with refused("until 14 November 2027"):
        last.direct(short, **ACCEPTED)
    last.step(short, "withdraw", reason="It is a day short.")
    last.direct(offer(last, amount=1_344_000), **ACCEPTED, agreed_otherwise=True)
    assert register(last.on("2027-09-30"), "shortfall") == (0,)
    assert register(last.on("2027-10-01"), "shortfall") == (1_344_000,)
    bond = post(last, amount=1_344_000, valid_until="2027-11-14")
    assert register(last.on("2027-10-18"), "shortfall", "releasable", "renewal_date") == (0, 0, None)
    assert f"Release {bond.reference}" in last.on("2027-10-19").duties("decider")
    take(last, bond, "release", 1_344_000)
    assert last.duties("decider") == {}
