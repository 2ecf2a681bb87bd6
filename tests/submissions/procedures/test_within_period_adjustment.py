from datetime import date
from fractions import Fraction

import pytest

from common.errors import Invalid
from submissions import drafts
from tests.world import ACCEPT, CAP, FLOOR, GROUNDS, SETTLED, WPA, import_index, refused

FORECAST = {"CAR": CAP + 40_000_000, "outage_mwh": 0, "forecast_method": "Forward prices."}


def guidance(world, **answers):
    matter = drafts.review(world.draft(WPA, 6, **answers), world.today).matter
    return {fact.label: fact for fact in matter.procedure.guidance(matter)}


def test_a_direction_changes_the_figures(world, case):
    assert world.figure("WPA_excess[6]") == 40_000_000
    assert world.figure("ICF[6]") == 0
    world.accept(case)
    assert world.figure("WPA[6]") == world.figure("ICF[6]") == -10_000_000
    assert world.figure("WPA_excess_left[6]") == 30_000_000


@pytest.mark.parametrize(
    ("decision", "outcome", "value"),
    [
        ({"outcome": "varied", "value": "-£7,500,000.50"}, "varied", Fraction("-7500000.50")),
        ({"outcome": "refused", "grounds_shown": "no"}, "refused", 0),
    ],
)
def test_it_can_be_varied_or_refused(world, case, decision, outcome, value):
    world.consult(case)
    assert world.direct(case, **ACCEPT | decision).history.outcome == outcome
    assert world.figure("WPA[6]") == value


@pytest.mark.parametrize(
    ("decision", "words"),
    [
        ({"outcome": "varied"}, "differs from the one proposed"),
        ({"outcome": "varied", "value": -10_000_000}, "differs from the one proposed"),
        ({"value": -1}, "Choose to vary it"),
        ({"grounds_shown": "no"}, "Nothing can be granted"),
        ({"outcome": "refused"}, "Every finding"),
        ({"reasons": ""}, "Reasons: this is required"),
    ],
)
def test_a_direction_cannot_contradict_itself(world, case, decision, words):
    with refused(words, error=Invalid):
        world.step(case, "draft-direction", **ACCEPT | decision)


@pytest.mark.parametrize(("day", "words"), [("2026-12-30", "before 31 December 2026"), ("2027-07-01", "30 June 2027")])
def test_it_is_refused_outside_the_window(world, day, words):
    draft = world.on("2026-12-01").draft(WPA, 6, value=-1, **GROUNDS, CAR=CAP + 1, outage_mwh=0, forecast_method="x")
    with refused(words, "SC6.7"):
        world.on(day).submit(draft)


@pytest.mark.parametrize("day", ["2026-12-31", "2027-06-30"])
def test_it_is_taken_on_the_first_and_last_days(world, day):
    assert world.on(day).adjustment(**FORECAST).opened_date == date.fromisoformat(day)


def test_the_fifth_year_of_a_period_is_barred(world):
    world.on("2026-05-01")
    with refused("fifth year"):
        world.draft(WPA, 5)
    assert world.on("2025-05-01").draft(WPA, 4).period == "4"


@pytest.mark.parametrize(("revenue", "most", "over"), [(CAP + 100, "-100", "-100.01"), (FLOOR - 100, "100", "100.01")])
def test_the_size_is_limited_to_the_penny(world, revenue, most, over):
    world.year_return(revenue=revenue)
    with refused("larger than the £100.00", "SC6.8(b)"):
        world.adjustment(over)
    assert world.matter(world.adjustment(most)).answers["value"] == most


@pytest.mark.parametrize(("revenue", "value"), [(CAP + 100, 1), (FLOOR - 100, -1), (CAP, -1), (FLOOR, 1), (CAP + 1, 0)])
def test_the_sign_must_match_the_position(world, revenue, value):
    world.year_return(revenue=revenue)
    with refused("SC6.6"):
        world.adjustment(value)


def test_open_and_directed_requests_use_up_the_limit(world, case):
    world.accept(world.adjustment(-25_000_000))
    assert guidance(world)["Most that can be claimed"].value == "−£5,000,000.00"
    with refused("£5,000,000.00 left", case.reference):
        world.adjustment("-5000000.01")
    world.step(case, "withdraw", reason="Not needed.")
    assert world.adjustment(-15_000_000).is_open


def test_the_limit_is_checked_again_at_approval(world, case):
    world.consult(case)
    world.propose(case, **ACCEPT)
    world.year_return(revenue=CAP + 9_999_999, correction="Revenue was overstated.")
    with refused("£9,999,999.00 left"):
        world.step(case, "approve-direction")


def test_an_earlier_adjustment_counts_uplifted(world, case):
    world.accept(case)
    world.on("2028-05-02").year_return(7, CAP)
    # (40,000,000 − 10,000,000) × 1.0443
    with refused("£31,329,000.00 left"):
        world.adjustment("-31329000.01", 7)


def test_an_old_request_cannot_claim_what_a_later_year_has_taken(world):
    world.year_return()
    world.on("2028-05-02").year_return(7, CAP)
    world.accept(world.adjustment(-31_329_000, 7))
    paper = {"true_date": "2027-06-01", "true_date_reason": "Found in the files.", **GROUNDS}
    # (40,000,000 × 1.0443 − 31,329,000) ÷ 1.0443
    with refused("£10,000,000.00 left"):
        world.file(WPA, 6, world.officer, value="-10000000.01", **paper)


def test_forecasts_are_marked_until_actual_figures_replace_them(new_world):
    world = new_world(index_until="2026-12", today="2027-02-01", **SETTLED)
    case = world.adjustment(**FORECAST, forecast_index="311.316")
    assert world.flags(case) == ["SC6.9(b)"]
    assert world.figure("WPA_excess[6]") == 40_000_000
    assert case.reference in world.figures()["CL[6]"].provisional[0]

    world.on("2027-05-04").year_return(revenue=CAP + 12_000_000)
    assert not world.figures()["AR[6]"].provisional
    assert world.figures()["CL[6]"].provisional
    import_index("2027-03")
    assert not world.figures()["WPA_excess[6]"].provisional
    assert world.figure("WPA_excess[6]") == 12_000_000


@pytest.mark.parametrize("ending", ["withdraw", "refuse"])
def test_a_forecast_leaves_the_ledger_with_its_request(world, ending):
    case = world.adjustment(**FORECAST)
    assert "AR[6]" in world.figures()
    if ending == "withdraw":
        world.step(case, "withdraw", reason="No longer needed.")
    else:
        world.consult(case)
        world.direct(case, grounds_shown="no", outcome="refused", reasons="Not shown.")
    assert "AR[6]" not in world.figures()


def test_a_month_that_should_be_published_is_named_and_not_forecast(new_world):
    world = new_world(index_until="2027-01", today="2027-05-17", **SETTLED)
    world.year_return()
    with refused("no RPI (series CHAW) for February 2027"):
        world.adjustment()


@pytest.mark.parametrize(("day", "flags"), [("2027-05-17", []), ("2027-05-18", ["SC8.17"])])
def test_an_overdue_post_construction_review_is_flagged(new_world, day, flags):
    world = new_world(today=day, floor_start_date="2021-01-01", full_commissioning_date="2026-05-17")
    world.year_return()
    assert world.flags(world.adjustment()) == flags


def test_it_can_then_be_disallowed(new_world):
    world = new_world(today="2027-05-17", floor_start_date="2021-01-01")
    world.year_return()
    case = world.adjustment()
    world.consult(case)
    with refused("SC8.17"):
        world.step(case, "draft-direction", **ACCEPT, disallowed=True)
    assert world.direct(case, **ACCEPT | {"outcome": "refused"}, disallowed=True).history.outcome == "refused"


def test_it_cannot_be_disallowed_once_the_review_is_done(world, case):
    with refused("SC8.17"):
        world.step(case, "draft-direction", **ACCEPT | {"outcome": "refused"}, disallowed=True)


def test_the_licensee_must_be_consulted_first(world, case):
    world.step(case, "record-consultation", consulted=["others"], others="Consumer bodies", summary="No objection.")
    world.step(case, "draft-direction", **ACCEPT)
    with refused("licensee must first be consulted", "SC6.12"):
        world.step(case, "send-for-approval")


def test_the_clock_pauses_until_the_last_item(world, case):
    assert case.due_date == date(2027, 8, 17)
    world.on("2027-05-31").step(case, "request-information", items=["First?", "Second?"])
    assert (world.standing(case).turn, world.standing(case).due) == ("filer", date(2027, 6, 30))
    world.on("2027-06-07").step(case, "provide-information", item_1_2="Yes.")
    assert world.standing(case).clocks[0].state == "paused"
    world.on("2027-06-10").step(case, "provide-information", item_1_1="No.")
    assert (world.standing(case).turn, world.standing(case).due) == ("decider", date(2027, 8, 27))


def test_the_window_is_announced_and_lapses_quietly(world):
    title = "Consider a Within Period Adjustment for Relevant Year 7 (2027/28)"
    assert title not in world.on("2027-12-30").duties("filer")
    assert world.on("2027-12-31").duties("filer")[title] == date(2028, 6, 30)
    assert title not in world.on("2028-07-01").duties("filer")
    assert {email.subject.partition(":")[0] for email in world.emails(title)} == {"To do"}
