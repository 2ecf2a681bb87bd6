from datetime import date

from agreements.methodology import record_settings
from common.errors import Invalid
from tests.cusc import ACCEPTED, BAY, add_agreement
from tests.world import refused

KEY = "cancellation-statement"


def stated(world, case):
    return world.matter(case).history.filing.data


def page(world, case, who="generator"):
    response = world.browser(who).get(case.get_absolute_url())
    assert response.status_code == 200
    return response.content.decode()


def test_it_states_the_charge_and_is_late_after_the_next_business_day(company, wind):
    # 400 × (3,000 × 0.5 + 5,000 × 0.5) = 1,600,000, of which 42% is 672,000.
    case = wind.on("2027-07-19").file(KEY, "2027-10")
    assert (stated(wind, case)["secured"], wind.flags(case)) == ("672000", [])
    assert stated(wind, case)["notified"]["amount"] == "3000"
    for who in ("generator", "company-officer"):
        shown = page(wind, case, who)
        assert all(words in shown for words in ("£1,600,000", "£672,000", "Notification of Fixed Cancellation Charge"))

    late = add_agreement(company.on("2027-07-20"), code="LATE")
    assert late.flags(late.file(KEY, "2027-10")) == ["Part Two 5.2.1(ii)"]

    # 400 × (1,500 + 6,000 × 0.75) × 42% = 1,008,000, from a forecast.
    forecast = wind.on("2027-10-01").file(KEY, "2028-04")
    assert (stated(wind, forecast)["secured"], wind.flags(forecast)) == ("1008000", ["Part Two 4.1(g)"])


def test_it_takes_the_highest_in_the_period_and_a_new_one_supersedes_it(wind):
    first = wind.file(KEY, "2027-10")
    wind.direct(wind.file("tec-reduction", kind="reduction", mw=100, effective="2027-08-01"), **ACCEPTED)
    # The reduction falls within this period, which still opens with 400 MW.
    assert stated(wind, wind.file(KEY, "2027-04"))["secured"] == "672000"
    with refused("Why it is being issued again", error=Invalid):
        wind.file(KEY, "2027-10")
    # 300 × 4,000 × 42% = 504,000.
    second = wind.file(KEY, "2027-10", correction="The capacity has fallen.")
    assert stated(wind, second)["secured"] == "504000"
    assert wind.matter(first).history.outcome == "superseded"
    wind.step(second, "discontinue", reason="Issued in error.")
    assert wind.matter(first).history.outcome == "recorded"


def test_shared_works_are_prorated_by_mw(company):
    works = [BAY | {"shared": "Moor bay"}]
    large = add_agreement(company, works=works)
    small = add_agreement(company, code="SMALL", capacity_mw=200, works=works)
    # The estimate is 2,400,000 × 0.5 × 50% = 600,000, shared 400:200. The wider charge is 2,500/MW.
    # (400,000 + 1,000,000) × 42% = 588,000, and (200,000 + 500,000) × 42% = 294,000.
    assert [stated(each, each.file(KEY, "2027-10"))["secured"] for each in (large, small)] == ["588000", "294000"]


def test_one_is_owed_with_the_offer_and_another_on_signing(company):
    offer, signing = "Provide the statement with the Offer", "Issue the statement on signing"
    new = add_agreement(company, agreement_date="2027-06-01", spend=[{"period": "2027-04-01", "share": 100}])
    assert new.duties("decider") == {offer: date(2027, 6, 1)}
    assert "Indicative profile of spend" in page(new, new.file(KEY, "2027-04"))
    assert new.on("2027-05-31").duties("decider") == {}
    assert new.on("2027-06-01").duties("decider") == {signing: date(2027, 6, 1)}
    assert "On signing, for 1 June 2027 to 30 September 2027" in page(new, new.file(KEY, "2027-04"))
    assert new.duties("decider") == {}

    new.file("fixed-election", signed_by="Finance Director", understood=True)
    assert "notified" not in stated(new, new.file(KEY, "2027-10"))


def test_there_is_none_from_the_charging_date_or_after_termination(company, wind):
    spend = [{"period": "2024-04-01", "share": 100}]
    with refused("The Charging Date comes before", "Part Two 5.2.1"):
        add_agreement(company, code="ON", charging_date="2027-10-01", spend=spend).file(KEY, "2027-10")
    # The Pre Trigger Amount in a notification needs the Zonal Unit Amount of three years before.
    with refused("no Zonal Unit Amount for 2024/25"):
        add_agreement(company, code="GAP", charging_date="2027-10-02", spend=spend).file(KEY, "2027-10")
    # 400 × (3,000 + 5,000) × 42% = 1,344,000, for the one day.
    fixed = {"election_date": "2024-06-01", "elected_amount": 3_000, "elected_limit": 1_000}
    after = add_agreement(company, code="AFTER", charging_date="2027-10-02", spend=spend, **fixed)
    assert stated(after, after.file(KEY, "2027-10"))["secured"] == "1344000"
    wind.direct(wind.file("tec-reduction", kind="termination", effective="2027-10-01"), **ACCEPTED)
    with refused("No capacity is held"):
        wind.file(KEY, "2027-10")


def test_an_interconnector_starts_six_months_after_implementation(company):
    record_settings(user=company.officer, answers={"interconnectors_from": "2027-04-01"}, today=company.today)
    link = add_agreement(company, category="d")
    with refused("Part Two 8.2"):
        link.file(KEY, "2027-04")
    assert stated(link, link.file(KEY, "2027-10"))["secured"] == "672000"
