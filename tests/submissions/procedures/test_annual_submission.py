from datetime import date

from common.errors import Invalid
from tests.submissions.procedures.outages import PAPER, allow, log
from tests.submissions.procedures.walking import case_pages, draft_pages
from tests.world import SETTLED, refused

KEY = "annual-submission"
DUTY = "File the annual return for Relevant Year 6 (2026/27)"
AGAIN = {"correction": "A figure was wrong."}


def withdraw(world, case):
    return world.step(case, "withdraw", reason="Filed in error.")


def test_a_return_gives_the_years_figures(world):
    revenues = {"ASRGB": 2_000, "ASRN": 300, "RI": 40, "CPGB": 5, "CPN": "0.60"}
    market = {"capacity_market_revenue": 70_000, "capacity_market_penalties": 20_000}
    case = world.year_return(revenue=1_000_000, outage=272_400, EAC=100, FC=20, TCC=3, **revenues, **market)
    # 1,000,000 + 2,345.60 + (70,000 − 20,000) − 123
    assert world.figures()["AR[6]"].shown == "£1,052,222.60"
    assert world.figure("AA[6]") == 12_000_000
    assert "Review the return" in world.duties("decider")
    world.step(case, "close")
    assert "Review the return" not in world.duties("decider")


def test_the_duty_runs_from_the_years_end_until_a_return_stands(world):
    assert DUTY not in world.on("2027-03-31").duties("filer")
    with refused("before 1 April 2027"):
        world.year_return()
    assert world.on("2027-04-01").duties("filer")[DUTY] == date(2027, 6, 30)
    case = world.year_return()
    assert DUTY not in world.duties("filer")
    withdraw(world, case)
    assert DUTY in world.duties("filer")
    assert "AR[6]" not in world.figures()


def test_it_is_late_after_the_licences_own_due_date_but_a_correction_never_is(new_world):
    world = new_world(index_until="2027-03", today="2027-07-31", return_due_months=4, **SETTLED)
    in_time = world.year_return()
    assert world.flags(in_time) == []
    withdraw(world.on("2027-08-01"), in_time)
    assert world.flags(world.year_return()) == ["SC1.5"]
    assert world.flags(world.year_return(**AGAIN)) == ["SC5.6"]


def test_a_correction_supersedes_and_its_withdrawal_reinstates(world):
    first = world.year_return(revenue=100, FC=10, ONCOC=5)
    world.step(first, "close")
    with refused("What this version corrects", error=Invalid):
        world.year_return(revenue=200)
    second = world.year_return(revenue=200, ONCOC="", **AGAIN)
    # The Firmness Costs are carried over.
    assert (world.figure("AR[6]"), world.standing(first).outcome) == (190, "superseded")
    assert world.figure("NCOC[6]") == 0
    withdraw(world, second)
    assert (world.figure("AR[6]"), world.standing(first).outcome) == (90, "reviewed")
    assert world.figure("NCOC[6]") == 5 - 2_400_000


def test_a_correction_on_paper_cannot_be_older_than_the_return(world):
    world.year_return()
    paper = {"CAR": 7, "outage_mwh": 0, **AGAIN, **PAPER}
    with refused("cannot be dated before"):
        world.on("2027-06-01").file(KEY, 6, world.officer, true_date="2027-05-16", **paper)
    world.file(KEY, 6, world.officer, true_date="2027-05-17", **paper)
    assert world.figure("AR[6]") == 7


def test_the_outage_must_be_possible_and_hold_what_is_directed(world):
    # 8,766 × 1,400
    with refused("12,272,400 MWh that could flow"):
        world.year_return(outage="12272400.001")
    world.year_return(outage=12_272_400)
    allow(world, log(world), 1_000)
    with refused("more than the total outage", "SC4.18"):
        world.year_return(outage="999.999", **AGAIN)
    assert world.year_return(outage=1_000, **AGAIN).is_open


def test_less_outage_than_the_log_holds_is_flagged(new_world):
    world = new_world(index_until="2027-03", today="2027-05-17", floor_start_date="2026-09-01")
    log(world)
    # 92 of the 100 days are before the floor: 92 × 33,600 = 3,091,200
    for total, before, flags in [
        (3_360_000, 3_091_200, []),
        ("3359999.999", 0, ["SC4.18"]),
        (3_360_000, "3091200.001", ["SC4.31"]),
    ]:
        case = world.year_return(outage=total, outage_before_floor_mwh=before)
        assert world.flags(case) == flags
        withdraw(world, case)


def test_costs_above_the_baseline_need_evidence(world):
    with refused("£2,400,000.00, so evidence is needed", "SC7.11"):
        world.year_return(ONCOC="2400000.01")
    world.year_return(ONCOC=2_400_000)
    world.year_return(ONCOC=2_500_000, cost_evidence="Rates were revalued.", **AGAIN)
    assert world.figure("DNCOC[6]") == 100_000


def test_a_missing_index_does_not_hold_up_the_return(new_world):
    world = new_world(index_until="2027-01", today="2027-05-17", **SETTLED)
    draft = world.draft(KEY, 6, CAR=1, outage_mwh=0, ONCOC=9_000_000)
    assert "February 2027" in draft_pages(world, draft)
    assert world.flags(world.submit(draft)) == ["SC7.11"]


def test_it_cannot_be_withdrawn_from_under_an_adjustment(world):
    first = world.year_return()
    adjustment = world.adjustment()
    world.accept(adjustment)
    withdraw(world, world.year_return(**AGAIN))
    with refused(adjustment.reference):
        withdraw(world, first)


def test_a_correction_cannot_be_withdrawn_if_the_earlier_outage_is_less_than_is_directed(world):
    outage = log(world)
    world.year_return(outage=1_000)
    allow(world, outage, 1_000)
    withdraw(world, world.year_return(outage=3_360_000, **AGAIN))
    correction = world.year_return(outage=3_360_000, **AGAIN)
    allowed = allow(world, outage, 1)
    with refused(allowed.reference):
        withdraw(world, correction)


def test_a_floor_start_date_that_contradicts_the_return_calls_for_a_correction(new_world):
    world, duty = (
        new_world(index_until="2022-03", today="2022-05-03"),
        "Correct the annual return for Relevant Year 1 (2021/22)",
    )
    world.year_return(1, outage=500, outage_before_floor_mwh=500)
    assert duty not in world.duties("filer")
    specified = {"floor_start_date": "2021-01-01", "reasons": "Agreed."}
    world.direct(world.file("earlier-start-dates", **specified), **specified)
    assert duty in world.duties("filer")
    world.year_return(1, outage=500, **AGAIN)
    assert duty not in world.duties("filer")


def test_its_pages(world):
    blank = draft_pages(world, world.draft(KEY, 6))
    assert "Capacity Allocation Revenue" in blank
    assert "Outage before the Floor Start Date" not in blank
    first = world.year_return()
    assert "Comment to the licensee" in case_pages(world, first)["close"]
    draft = world.draft(KEY, 6, **AGAIN)
    assert f"new version of {first}" in draft_pages(world, draft)
    second = world.submit(draft)
    assert f"Superseded by {second}" in case_pages(world, first, ["signatory"])["case"]
