import pytest
from django.urls import reverse

from calculations.licences import correct_values
from common.errors import Conflict, Invalid
from submissions import drafts, stepping
from tests.sites import (
    ACCEPT,
    CLAIM,
    REFUSE,
    TNUOS,
    TRIP,
    VARY,
    add_site,
    claim,
    index_file,
    load,
    load_prices,
    system_file,
)
from tests.submissions.test_races import refusals as refused_among
from tests.submissions.test_races import together
from tests.world import refused

CORRECT = "draft-correction"


@pytest.fixture
def site(people, time_machine):
    return add_site(people, time_machine)


def flagged(checks):
    return " ".join(check["message"] for check in checks if check["verdict"] == "flagged")


def filing_flags(site, case):
    return flagged(site.matter(case).history.filing.checks)


def pay(site, case, amount, step="record-payment", paid=None):
    return site.step(case, step, amount=amount, paid=str(paid or site.today))


def open_duties(site):
    """Without a sweep, so that only what an action itself raised is seen."""
    return dict(site.licence.deadlines.filter(closed_date=None).values_list("title", "note"))


def test_what_the_form_refuses_and_flags(site):
    load_prices(10)
    draft = site.draft(CLAIM, **TRIP)
    assert draft.answers["tec_mw"] == "500"

    def found(**changes):
        review = drafts.review_form(drafts.form_of(draft, draft.answers | changes, site.today))
        doubts = (check.message for check in review.checks if check.verdict != "met")
        return " ".join([*(each.message for each in review.problems), *doubts])

    def unit(mw, name="A"):
        return {"name": name, "cec_mw": mw}

    planned = {"kind": "planned-outage", "tnuos": TNUOS}
    for fine in {}, {"units": [unit("499.999")]}, {"end": "10 May 2027 10:11"}, planned:
        assert found(**fine) == ""
    assert found(**planned, end="17 May 2027 09:00") == ""
    for changes, words in (
        ({"units": [unit(500)]}, "500 MW of 500 MW, so none is affected"),
        ({"units": [unit(1), unit(2, "a")]}, "List A only once"),
        ({"tec_mw": 0}, "must be more than 0"),
        ({"tec_mw": 501}, "given as 501 MW, but the site’s record has 500 MW"),
        ({"end": "10 May 2027 10:10"}, "must end after it started"),
        ({"end": "18 May 2027 00:00"}, "cannot be after 17 May 2027"),
        ({"start": "9 May 2024 12:09"}, "more than 1,096 days"),
        ({"start": "9 May 2024 12:10"}, "cannot be priced without the income from generators for 2023/24"),
        ({"start": "25 October 2026 01:30"}, "happened twice"),
        ({"start": "28 March 2027 01:30"}, "the clocks skipped"),
        (planned | {"tnuos": TNUOS[:1]}, "without the site’s tariff for 2027/28."),
        ({"tnuos": [{"year": "2026"}]}, "Year 1: '2026' must be a Financial Year"),
        ({"tnuos": [{"year": "2026/27"}, {"year": "2026-2027"}]}, "List 2026/27 only once"),
        ({"tnuos": [{"year": "2026/27", "system_tec_mw": 0}]}, "total system TEC must be more than 0"),
    ):
        assert words in found(**changes)
    site.on("2027-06-09")
    assert found() == ""
    site.on("2027-06-10")
    assert found() == "Late by 1 day: it was due on 9 June 2027."
    longer = {"claim_days": 31, "reason": "New guidance."}
    correct_values(user=site.people["company-admin"], code="BAY", answers=longer, today=site.today)
    assert found() == ""


def test_a_claim_waits_for_prices_is_paid_and_follows_their_revisions(site):
    case = claim(site)
    assert "no System Buy Price for 10 May 2027, period 21. That leaves 4 more" in filing_flags(site, case)
    assert list(open_duties(site)) == ["Import the prices for the claim"]
    load(system_file())
    with refused("no Market Price for 10 May 2027, period 24"):
        site.propose(case, **ACCEPT)
    load(index_file())
    assert list(open_duties(site)) == ["Decide the claim"]

    # An approver must not approve a sum that they have not seen.
    seen = stepping.version_of(site.propose(case, **ACCEPT), site.approver)
    load(system_file(p21="100.00003"))
    approval = {"reference": case.reference, "step_key": "approve-direction", "answers": {}, "today": site.today}
    with refused("figures have changed", error=Conflict):
        stepping.take_step(user=site.approver, version=seen, **approval)
    site.step(case, "approve-direction")
    assert open_duties(site) == {"Make the Interruption Payment": "£80,000.01 is owed to the User."}  # 80,000.006

    for amount, day, words in (
        ("80000.02", None, "no more than the £80,000.01 owed"),
        (0, None, "more than £0"),
        (1, "2027-05-16", "before the claim was decided"),
        (1, "2027-05-18", "cannot be after"),
    ):
        with refused(words, error=Invalid):
            pay(site, case, amount, paid=day)
    pay(site, case, 8_000)
    site.step(case, "cancel-payment", payment="1", reason="Mistyped.")
    pay(site, case, "80000.01")
    with refused("Nothing is waiting to be paid"):
        pay(site, case, 1)
    # Neither a price that it does not use nor a fraction of a penny calls for a correction.
    load(system_file(p21="100.00004", p24=999))
    assert open_duties(site) == {}

    load(system_file(p21=90))
    assert open_duties(site) == {
        "Correct the decision on BAY-INT-0001": "It now comes to £78,000.00, which is £2,000.01 less than the "
        "£80,000.01 approved and £2,000.01 less than the £80,000.01 paid."
    }
    site.sweep()
    assert site.emails("To do: Correct the decision")
    shown = site.api("generator").get(reverse("api:case", args=[case])).json()
    assert [fact["value"] for fact in shown["guidance"]] == ["£80,000.01", "£80,000.01", "£0.00", "£78,000.00"]
    assert [[cell["text"] for cell in row] for row in shown["tables"][0]["rows"]] == [
        ["10 May 2027, period 21", "£100.00003/MWh", "£90.00/MWh"]
    ]
    corrected = site.direct(case, CORRECT, **ACCEPT, correction="Prices were revised.")
    assert "paid £2,000.01 too much" in flagged(corrected.history.decision.checks)
    assert set(open_duties(site)) == {"Repay the overpayment", "Recover the overpayment"}
    pay(site, case, "2000.01", "record-repayment")
    assert (open_duties(site), site.figure("paid[c1]")) == ({}, 78_000)
    page = site.browser("generator").get(site.licence.get_absolute_url()).text
    assert all(words in page for words in ("BAY-INT-0001", "£78,000.00", "−£2,000.01"))
    assert "£8,000.00" not in page

    # A price revised to zero may need one from a day that is not held.
    site.propose(case, CORRECT, **ACCEPT, correction="Better put.")
    load(index_file(price=0))
    assert "no Market Price for 9 May 2027, period 48" in open_duties(site)["Correct the decision on BAY-INT-0001"]
    for path in case.get_absolute_url(), reverse("step", args=[case, "approve-direction"]):
        assert "no Market Price for 9 May 2027, period 48" in site.browser("company-approver").get(path).text
    with refused("no Market Price for 9 May 2027"):
        site.step(case, "approve-direction")


def test_no_period_is_paid_twice(site):
    load_prices(10)
    first = claim(site)
    with refused("It overlaps BAY-INT-0001"):
        claim(site, start="10 May 2027 12:09", end="10 May 2027 13:00")
    # It starts as the first ends, but both are measured in period 25.
    second = claim(site, start="10 May 2027 12:10", end="10 May 2027 13:00")
    assert filing_flags(site, second).endswith("paid only to the first approved: 10 May 2027, period 25.")
    site.propose(second, **ACCEPT)
    site.direct(first, **ACCEPT)
    site.step(second, "approve-direction")
    assert (site.figure("payment[c1]"), site.figure("payment[c2]")) == (80_000, 20_000)
    assert "Paid under BAY-INT-0001" in site.browser("generator").get(second.get_absolute_url()).text

    # A day takes in the periods already paid, so only 11 May is left.
    outage = claim(site, kind="planned-outage", start="10 May 2027 20:00", end="11 May 2027 09:00", tnuos=TNUOS)
    site.direct(outage, **ACCEPT)
    assert site.figure("payment[c3]") == 12_000
    # And periods in a day that is already paid for are not paid, so they need no price.
    evening = claim(site, start="11 May 2027 18:00", end="11 May 2027 19:00")
    assert filing_flags(site, evening) == (
        "Already paid under BAY-INT-0003, and so left out: 11 May 2027, period 37; 11 May 2027, period 38."
    )
    with refused("It overlaps BAY-INT-0003"):
        site.propose(evening, **VARY, start="11 May 2027 08:59")
    site.step(evening, "withdraw", reason="It is paid already.")

    # Correcting the first keeps its period. Refusing it frees that period, once the money is back.
    pay(site, first, 80_000)
    site.direct(first, CORRECT, **ACCEPT, correction="Better put.")
    assert site.figure("payment[c1]") == 80_000
    site.direct(first, CORRECT, **REFUSE, correction="The fault was the User’s.")
    assert "£20,000.00 more than the £20,000.00 approved" in open_duties(site)["Correct the decision on BAY-INT-0002"]
    with refused("£80,000.00 paid under BAY-INT-0001 has yet to be repaid", "10 May 2027, period 25"):
        site.propose(second, CORRECT, **ACCEPT, correction="Period 25 is free.")
    pay(site, first, 80_000, "record-repayment")
    site.direct(second, CORRECT, **ACCEPT, correction="Period 25 is free.")
    assert site.figure("payment[c2]") == 40_000
    # A refusal cannot be reversed over a claim that has since taken the time.
    site.direct(claim(site, end="10 May 2027 10:30"), **ACCEPT)
    with refused("It overlaps BAY-INT-0005"):
        site.propose(first, CORRECT, **ACCEPT, correction="It was ours after all.")
    user = site.browser("generator")
    assert "Since refused" in user.get(site.licence.get_absolute_url()).text
    assert user.get(reverse("log", args=["BAY", CLAIM])).text.count("BAY-INT-000") == 2 * 5
    assert user.get(first.get_absolute_url()).status_code == 200


def test_the_company_varies_a_claim_and_its_figures_are_suggested_for_the_next(site):
    case = claim(site, kind="planned-outage", tnuos=TNUOS)
    with refused("differs from the one proposed", error=Invalid):
        site.propose(case, **VARY)
    with refused("must end after it started", error=Invalid):
        site.propose(case, **VARY, start="10 May 2027 12:10")
    site.direct(case, **VARY, end="12 May 2027 08:00", units=[{"name": "None", "cec_mw": 0}])
    assert site.figure("payment[c1]") == 3 * 30 * 500
    suggested = site.draft(CLAIM).answers["tnuos"]
    assert [(year["year"], year["system_tec_mw"], year["tariff_per_kw"]) for year in suggested] == [
        ("2026/27", "100000", ""),
        ("2027/28", "", "10.95"),
    ]
    later = {"kind": "planned-outage", "start": "14 May 2027 08:00", "end": "14 May 2027 09:00"}
    dearer = claim(site, **later, tnuos=[TNUOS[0], {"year": "2027/28", "tariff_per_kw": 11}])
    assert "another figure for the site’s tariff for 2027/28" in filing_flags(site, dearer)


def test_an_interconnector_is_paid_on_its_whole_capacity_and_a_negative_total_on_nothing(people, time_machine):
    link = add_site(people, time_machine, interconnector=True)
    trip = {name: answer for name, answer in TRIP.items() if name != "units"}
    days = {"kind": "planned-outage", "start": "1 May 2027 08:00", "end": "2 May 2027 08:00", "tnuos": TNUOS[:1]}
    link.direct(link.file(CLAIM, **trip | days), **ACCEPT)
    assert link.figure("payment[c1]") == 2 * 20 * 500
    load(system_file(price=-40))
    load(index_file())
    case = link.file(CLAIM, **trip)
    assert "It comes to −£5,000.00, so nothing is payable" in filing_flags(link, case)  # 250 × (2 × 50 − 3 × 40)
    link.direct(case, **ACCEPT)
    assert (link.figure("payment[c2]"), link.figure("balance[c2]")) == (-5_000, 0)
    assert not link.standing(case).duties


@pytest.mark.django_db(transaction=True)
def test_claims_that_race_are_not_both_paid_for_a_period(committing, site):
    load_prices(10)
    one, other = (site.draft(CLAIM, **TRIP) for _ in range(2))
    assert refused_among(together(lambda: site.submit(one), lambda: site.submit(other))) == 1
    cases = [site.licence.cases.get(), claim(site, start="10 May 2027 12:10", end="10 May 2027 12:20")]
    for case in cases:
        site.propose(case, **ACCEPT)
    together(*(lambda case=case: site.step(case, "approve-direction") for case in cases))
    assert (site.figure("payment[c1]"), site.figure("payment[c2]")) in ((80_000, 0), (70_000, 20_000))
