import pytest
from django.urls import reverse

from agreements.keeping import correct_agreement
from calculations.bank_rates import latest_bank_rate
from calculations.models import Entry
from parties.models import Licence
from reports.demo.office import run_jobs
from tests.calculations.published.test_neso import register, row
from tests.cusc import AGREEMENT, add_agreement, world_of
from tests.published import published_file
from tests.world import upload

API, CODE = "/api/v1", "PRO000001"
BUILT = {"status": "Built", "connected": 100, "effective": ""}


def send(company, content):
    api = company.api("company-officer")
    preview = api.post(f"{API}/register-uploads/", {"file": upload("register.csv", content)}, format="multipart")
    return api.post(f"{API}/register-uploads/{preview.json()['id']}/import/").json()


def outcome(company, *rows):
    return [(line["verdict"], line["note"]) for line in send(company, register(*rows))["lines"]]


def held(company, code=CODE):
    return company.api("company-officer").get(f"{API}/agreements/{code}/").json()


def type_in(company, **answers):
    answers["reason"] = "From the signed copy."
    correct_agreement(user=company.officer, code=CODE, answers=answers, version=None, today=company.today)


def test_a_preview_changes_nothing_and_nor_does_a_second_import(company):
    content = register(row(), row(name="Idle Works", number="PRO-000002", total=0))
    browser = company.browser("company-officer")
    preview = browser.post(reverse("upload-register"), {"file": upload("tec.csv", content)}, follow=True)
    assert "Idle Works" in preview.text
    assert not Licence.objects.filter(code=CODE).exists()
    address = preview.redirect_chain[0][0]
    assert "has been imported" in browser.post(address, follow=True).text
    run_jobs()
    entries, agreement = Entry.objects.count(), held(company)
    assert (agreement["user"], agreement["held_mw"]) == ("Heath Power Ltd", "100.000")
    assert (agreement["charging_date"], agreement["missing"]) == ("2031-10-31", "zone, works, agreement date")
    browser.post(address)
    assert [line["verdict"] for line in send(company, content)["lines"]] == ["unchanged", "unusable"]
    assert (Entry.objects.count(), held(company)) == (entries, agreement)


def test_dates_are_not_guessed_for_stages_or_for_what_is_built(company):
    rows = (
        row(number="PRO-000001-1"),
        row(number="PRO-000001-2", total=250, effective="2033/10/31"),
        row(number="PRO-000002-1", **BUILT),
        row(number="PRO-000002-2", status="Built"),
        row(number="PRO-000003", status="Built", connected=60),
    )
    assert send(company, register(*rows))["tally"]["new"] == {"entries": 3, "rows": 5}
    staged, built, extending = (held(company, f"PRO00000{number}") for number in (1, 2, 3))
    assert (staged["held_mw"], len(staged["particulars"]["stages"])) == ("250.000", 2)
    assert staged["missing"] == extending["missing"] == "zone, works, agreement date, Charging Date"
    assert (built["missing"], built["particulars"]["connected_by"]) == ("zone", "2027-05-17")
    assert {verdict for verdict, _ in outcome(company.on("2027-06-01"), *rows)} == {"unchanged"}


def test_what_was_typed_by_hand_survives_later_imports(company):
    outcome(company, row())
    type_in(company, zone=2, name="Heath Wind Farm", charging_date="2032-03-01")
    ((verdict, note),) = outcome(company, row(total=120, effective="2034/10/31"))
    assert verdict == "changed"
    assert "another Charging Date, but what was entered by hand is kept" in note
    outcome(company, row(total=120, **BUILT | {"connected": 120}))
    now = held(company)
    assert (now["name"], now["zone"], now["held_mw"]) == ("Heath Wind Farm", 2, "120.000")
    assert (now["charging_date"], now["particulars"]["connected_by"]) == ("2032-03-01", None)


def test_a_change_that_needs_a_person_is_left_alone(company):
    add_agreement(company, code="PRO000002")
    outcome(company, row(customer="Demo Generation Ltd"))
    type_in(company, **{name: AGREEMENT[name] for name in ("zone", "agreement_date", "works", "spend")})

    def note(**changes):
        ((verdict, text),) = outcome(company, row(**{"customer": "Demo Generation Ltd"} | changes))
        assert verdict == "unusable"
        return text

    assert "did not come from a register" in note(number="PRO-000002")
    assert "held by Demo Generation Ltd" in note(customer="Buyer Ltd")
    assert "must be after the agreement" in note(effective="2024/01/01")
    heath = world_of(company.people, Licence.objects.get(code=CODE), company.wall_clock, company.today)
    heath.file("tec-reduction", kind="reduction", mw=10, effective=company.today, reason="Smaller.")
    assert "a reduction or a delay" in note(total=90)
    assert (held(company)["held_mw"], held(company)["charging_date"]) == ("100.000", "2031-10-31")


def test_a_wrong_file_or_the_wrong_person_is_refused(company):
    address = reverse("upload-register")
    wrong = company.browser("company-officer").post(address, {"file": upload("a.csv", b"a,b\n1,2\n")})
    assert "not a TEC or interconnector register" in wrong.text
    for who in ("generator", "company-approver"):
        assert company.browser(who).post(address, {"file": upload("a.csv", register(row()))}).status_code == 403
    assert not company.officer.organisation.register_uploads.exists()


def test_bank_rate_is_not_replaced_by_an_older_file_or_one_from_the_future(company):
    def reply(line):
        file = upload("rate.csv", f"Date Changed,Rate\n{line}\n".encode())
        return company.browser("company-officer").post(reverse("upload-bank-rate"), {"file": file})

    assert reply("04 Feb 27,3.25").status_code == 302
    assert "older than the one on record" in reply("01 Jan 26,4").text
    assert "1 January 2072, which has not yet come" in reply("01 Jan 72,4").text
    assert latest_bank_rate().rates == {"2027-02-04": "0.0325"}


@pytest.mark.parametrize(
    ("name", "new", "unusable"),
    [("neso_tec_register_2025-09-02.csv", 2264 - 18, 18), ("neso_interconnector_register.csv", 33, 0)],
)
def test_the_real_registers_import_with_every_row_accounted_for(company, name, new, unusable):
    tally = send(company, published_file(name).read_bytes())["tally"]
    assert [each["rows"] for each in tally.values()] == [new, 0, 0, unusable]
    assert Licence.objects.filter(summary__missing__startswith="zone").count() == tally["new"]["entries"]
