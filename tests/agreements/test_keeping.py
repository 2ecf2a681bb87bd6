from decimal import Decimal

from django.urls import reverse

from agreements.forms import NewAgreementForm
from common.errors import Invalid
from tests.cusc import ACCEPTED, AGREEMENT, BAY
from tests.world import refused

API = "/api/v1/agreements/"
BARE = {"code": "vale", "name": "Vale Solar", "user": "demo generation ltd", "category": "a", "capacity_mw": "50"}
WHY = {"reason": "From the signed copy."}


def put(world, code="WIND", version=None, who="company-officer", **answers):
    return world.api(who).put(f"{API}{code}/", {"answers": WHY | answers, "version": version})


def charge(world, code="WIND"):
    quote = world.api("generator").get(f"{API}{code}/quote/", {"mw": 10, "effective": "2027-06-01"})
    return Decimal(quote.json()["total"]["value"])


def test_an_agreement_is_created_with_gaps_and_completed_later(company):
    page = company.browser("company-officer").post(reverse("create-agreement"), BARE, follow=True)
    assert "has been created" in page.text
    made = company.api("generator").get(f"{API}VALE/").json()
    assert (made["user"], made["missing"]) == ("Demo Generation Ltd", "zone, works, agreement date, Charging Date")
    done = put(company, "VALE", 1, zone=2, agreement_date="2024-06-01", charging_date="2029-10-31", has_no_works=True)
    assert (done.json()["missing"], done.json()["particulars"]["version"]) == ("", 2)
    # 10 MW × £1,000 × 0.5, and no works, plus 20% VAT.
    assert charge(company, "VALE") == 6_000


def test_a_correction_changes_the_charge_and_tells_the_user(wind):
    # 10 MW × (£3,000 × half spent + £5,000 × 0.5) × 1.2 for VAT.
    assert charge(wind) == 48_000
    put(wind, zone=2, works=[BAY | {"cost": 4_800_000}])
    # 10 MW × (£6,000 × half spent + £1,000 × 0.5) × 1.2 for VAT.
    assert charge(wind) == 42_000
    (email,) = wind.emails("particulars have changed")
    assert (email.recipient, WHY["reason"] in email.body) == (wind.signatory.email, True)
    assert "Nothing has been changed" in put(wind, zone=2).text
    assert put(wind, zone="").json()["missing"] == "zone"


def test_errors_keep_what_was_typed(wind):
    browser = wind.browser("company-officer")
    page = browser.post(reverse("create-agreement"), BARE | {"works-name": "Cable", "works-cost": "lots"})
    assert "Component 1: Estimated capital cost" in page.text
    assert all(f'value="{typed}"' in page.text for typed in ("Vale Solar", "Cable", "lots"))
    assert "The code WIND is taken" in browser.post(reverse("create-agreement"), BARE | {"code": "wind"}).text


def test_a_stale_correction_shows_both_answers_and_saves_nothing(wind):
    put(wind, version=1, zone=2)
    typed = BARE | WHY | {"name": "Moor Wind Two", "zone": 1, "version": 1}
    page = wind.browser("company-officer").post(reverse("correct-agreement", args=["WIND"]), typed)
    assert page.status_code == put(wind, version=1, zone=3).status_code == 409
    assert "the saved answer is now “2”" in page.text
    assert 'value="Moor Wind Two"' in page.text
    wind.licence.refresh_from_db()
    assert (wind.licence.name, wind.licence.details["zone"]) == ("Moor Wind", "2")


def test_a_correction_cannot_undo_an_election_or_a_reduction(wind):
    wind.direct(wind.file("tec-reduction", kind="reduction", mw=100, effective=wind.today, reason="Less."), **ACCEPTED)
    assert "already been given up" in put(wind, capacity_mw=99).text
    assert put(wind, election_date="2024-06-01", elected_amount=3_000, elected_limit=2_000).status_code == 200
    assert "election, which cannot be changed" in put(wind, elected_amount=1).text


def test_only_the_companys_keepers_create_or_correct(wind):
    for who in ("generator", "company-approver"):
        assert wind.api(who).post(API, BARE).status_code == put(wind, who=who, zone=2).status_code == 403
    assert wind.api("company-admin").post(API, BARE).status_code == 201


def test_answers_that_cannot_all_be_true_are_refused():
    falling = [{"period": "2024-04-01", "share": 50}, {"period": "2025-04-01", "share": 40}]
    for changes, words in (
        ({"capacity_mw": 0}, "more than zero"),
        ({"charging_date": "2024-06-01"}, "must be after the agreement"),
        ({"connected_by": "2020-01-01"}, "the Charging Date is known"),
        ({"has_no_works": True}, "remove the components"),
        ({"spend": falling}, "cannot fall"),
        ({"spend": [{"period": "2024-05-01", "share": 5}]}, "1 April or 1 October"),
        ({"spend": [{"period": "2024-10-01", "share": 5}]}, "from 1 April 2024"),
        ({"elected_amount": 0}, "needs all three answers"),
    ):
        with refused(words, error=Invalid):
            NewAgreementForm(AGREEMENT | changes).validated()
