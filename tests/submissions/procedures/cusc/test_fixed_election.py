from datetime import date

from django.urls import reverse

from reports.demo.company import wider_statement
from tests.cusc import BAY, add_agreement
from tests.submissions.procedures.cusc.acts import accepted, case_page, change_agreement, notice, on_paper, page
from tests.world import refused

SIGNED = {"signed_by": "Finance Director", "understood": True}


def elect(world, by=None, **more):
    return world.file("fixed-election", "", by, **SIGNED, **more)


def test_it_freezes_what_was_notified(company):
    # Its Trigger Date is 1 April 2028, and its limit 0.25 × (3,000 + the forecast of 6,000) = £2,250/MW.
    wind = add_agreement(company, charging_date="2031-10-31")
    with refused("No Notification"):
        elect(wind)
    statement = wind.file("cancellation-statement", "2027-10")
    # 45 days before 30 September is Monday 16 August.
    assert wind.duties("filer")["Consider electing for the Fixed Cancellation Charge"] == date(2027, 8, 16)
    with refused("16 August 2027", "Part Two 6.1(b)"):
        elect(wind.on("2027-08-17"))
    draft = wind.on("2027-08-16").draft("fixed-election", **SIGNED)
    assert "£2,250.00/MW" in page(wind, "generator", reverse("check-draft", args=[draft.pk]))
    case = wind.submit(draft)
    assert statement.reference in case_page(wind, case)
    with refused("second election"):
        elect(wind)
    with refused("cannot be taken back"):
        wind.step(case, "withdraw", reason="We have changed our minds.")

    change_agreement(wind, works=[BAY | {"cost": 9_000_000}])
    wider_statement(company.on("2028-01-10"), 2028, {1: [800]})
    assert wind.on("2028-01-10").figure("cancellation_charge[2027-08-16]") == 400 * 2_250
    accepted(wind.on("2028-04-03"), notice(wind, 100))
    assert (wind.figure("attributable[r1]"), wind.figure("wider[r1]")) == (100 * 3_000 * 0.25, 100 * 800 * 0.25)
    assert not wind.licence.cases.filter(procedure="cancellation-reconciliation").exists()


def test_an_election_with_acceptance_survives_later_statements(company):
    wind = add_agreement(company.on("2027-08-20"), agreement_date="2027-09-01")
    offer = wind.file("cancellation-statement", "2027-04")
    wind.on("2027-09-01").file("cancellation-statement", "2027-10")
    accepted(wind, notice(wind))
    wind.on("2027-09-02").file("cancellation-statement", "2027-04")
    with refused("last day for filing"):
        elect(wind)
    case = elect(wind, wind.officer, **on_paper("2027-09-01"))
    assert wind.matter(case).history.filing.data["statement"] == offer.reference
    assert wind.figure("elected_amount") == 3_000

    # The reduction of that day is now on the fixed basis, so there is nothing to reconcile.
    with refused("on the actual basis"):
        wind.direct(wind.licence.cases.get(procedure="cancellation-reconciliation"), reasons="Nothing was spent.")
