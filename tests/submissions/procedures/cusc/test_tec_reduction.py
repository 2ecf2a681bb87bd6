"""In 2027/28 each MW costs 3,000 × 50% spent = £1,500, and 5,000 × 0.5 = £2,500 of wider charge."""

from django.urls import reverse

from tests.cusc import ACCEPTED, BAY, add_agreement
from tests.submissions.procedures.cusc.acts import (
    REFUSED,
    accepted,
    case_page,
    change_agreement,
    correct,
    notice,
    on_paper,
    page,
)
from tests.world import refused


def test_from_quote_to_statement_and_its_correction(wind):
    draft = wind.draft("tec-reduction", kind="reduction", mw=100, effective="2027-06-01")
    assert "£480,000.00" in page(wind, "generator", reverse("check-draft", args=[draft.pk]))
    case = accepted(wind, wind.submit(draft))
    charged = [wind.figure(f"{term}[r1]") for term in ("attributable", "wider", "vat", "charge_with_vat")]
    assert charged == [150_000, 250_000, 80_000, 480_000]
    # 300 MW × 4,000 × 42%
    assert (wind.figure("capacity_held[2027-06-01]"), wind.figure("secured_amount[2027-06-01]")) == (300, 504_000)
    assert "£480,000.00" in case_page(wind, case, "company-officer")

    change_agreement(wind, works=[BAY | {"cost": 4_800_000}])
    assert f"Correct the statement in {case}" in wind.duties("decider")
    correct(wind, case, **ACCEPTED)
    # 100 × (3,000 + 2,500) × 1.2
    assert wind.figure("charge_with_vat[r1]") == 660_000
    assert f"Correct the statement in {case}" not in wind.duties("decider")

    with refused("Discontinue it first"):
        correct(wind, case, **REFUSED)
    wind.step(wind.licence.cases.get(procedure="cancellation-reconciliation"), "discontinue", reason="In error.")
    correct(wind, case, **REFUSED)
    assert "charge_with_vat[r1]" not in wind.figures()


def test_no_more_than_is_held_can_be_given_up(wind):
    later = accepted(wind, notice(wind, 100, "2031-04-01"))
    waiting = notice(wind, 200)
    for mw in ("100.001", 0):
        with refused("at most the 100 MW", waiting.reference):
            notice(wind, mw)
    for each in (notice(wind, 100), waiting):
        wind.step(each, "withdraw", reason="Not needed.")

    ending = notice(wind, "", kind="termination")
    assert (wind.matter(ending).answers["mw"], wind.flags(ending)) == ("300", ["Part Two 3.10"])
    correct(wind, later, **REFUSED)
    with refused("leave 100 MW held"):
        accepted(wind, ending)


def test_its_dates_decide_what_it_is(wind):
    with refused("before the notice"):
        notice(wind, 1, "2027-05-16")
    with refused("so it is a disconnection"):
        notice(wind, "", "2029-10-31", "termination")
    with refused("so it is a termination"):
        notice(wind, "", "2029-10-30", "disconnection")
    assert wind.flags(notice(wind, 1, "2029-10-30")) == []
    assert wind.flags(notice(wind, 1, "2029-10-31")) == ["Part Two 3.11"]

    case = accepted(wind, notice(wind, 10, "2027-04-01", by=wind.officer, **on_paper("2027-03-31")))
    # The notice's year gives 4,000, and the effective date's 0.5.
    assert wind.figure(f"wider[r{case.number}]") == 10 * 2_000
    with refused("no Zonal Unit Amount for 2025/26"):
        notice(wind, 1, "2026-04-01", by=wind.officer, **on_paper("2026-03-31"))
    with refused("only been forecast"):
        notice(wind.on("2028-04-01"), 1)


def test_the_zero_profile_is_only_for_the_year_after_the_notice(company):
    built = add_agreement(company, charging_date="2027-05-17")
    with refused("zero profile is only"):
        accepted(built, notice(built, 10, "2028-03-31"), cmp213=True)
    case = accepted(built, notice(built, 10, "2028-04-01"))
    assert built.figure("cancellation_charge[r2]") == 10 * 5_000 * 0.75
    correct(built, case, **ACCEPTED, cmp213=True)
    assert built.figure("cancellation_charge[r2]") == 0
    assert not built.licence.cases.filter(procedure="cancellation-reconciliation").exists()
