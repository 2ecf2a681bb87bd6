from datetime import date

import pytest

from common.errors import Invalid
from tests.submissions.procedures.walking import (
    correct,
    decision_clock,
    direct_by_pages,
    file_by_pages,
    last_flags,
    paper,
    step_pages,
)
from tests.world import CAP, INCOME_EVENT, SETTLED, import_index, refused

IAE = "income-adjusting-event"
FINDINGS = {"force_majeure": "yes", "caused": "yes", "mitigated": "yes", "reasons": "It was sabotage."}
APPROVE = {**FINDINGS, "outcome": "accepted"}
REVENUE = CAP + 40_000_000


@pytest.fixture
def notice(world):
    """£5m, received on 17 May 2027, so that three months end on 17 August."""
    world.year_return()
    return world.income_event()


@pytest.fixture
def approved(world, notice):
    world.consult(notice)
    world.direct(notice, **APPROVE)
    return notice


def test_a_direction_reduces_assessed_revenue_and_must_be_published(world):
    world.year_return()
    case = file_by_pages(world, IAE, 6, **INCOME_EVENT)
    assert world.figure("AR[6]") == REVENUE
    world.consult(case)
    offered = direct_by_pages(world, case, **FINDINGS, outcome="varied", value=4_000_000)
    assert {"notify-insufficient", "draft-revocation", "consent"} <= offered
    assert world.figure("AR[6]") == REVENUE - 4_000_000
    assert "Publish the decision" in world.duties("decider")
    world.step(case, "publish", parts=["values"], reasons="It was sabotage.")
    assert not {"Publish the decision", "Determine the notice"} & set(world.duties("decider"))


@pytest.mark.parametrize("sign", ["", "-"])
def test_costs_or_savings_must_exceed_the_threshold(world, sign):
    # 5% × 61,080,000
    with refused("do not exceed the threshold of £3,054,000.00", "SC7.17(b)"):
        world.income_event(costs=f"{sign}3054000", value=f"{sign}1")
    assert world.flags(world.income_event(costs=f"{sign}3054000.01", value=f"{sign}1")) == []


def test_the_threshold_ignores_a_missed_availability_target(world):
    world.year_return(outage=6_000_000)
    assert world.figure("FL[6]") == 0
    with refused("£3,054,000.00"):
        world.income_event(costs=3_054_000, value=1)


def test_a_threshold_that_lacks_an_index_is_flagged_and_tested_at_the_direction(new_world):
    world = new_world(index_until="2026-12", today="2027-02-01", **SETTLED)
    case = file_by_pages(world, IAE, 6, **INCOME_EVENT | {"costs": 3_054_000, "value": 3_054_000})
    assert world.flags(case) == ["SC7.17(b)"]
    import_index("2027-03")
    world.on("2027-04-26").consult(case)
    with refused("do not exceed the threshold"):
        world.step(case, "draft-direction", **APPROVE)
    assert world.direct(case, **FINDINGS | {"caused": "no"}, outcome="refused").history.outcome == "refused"


def test_notice_is_due_three_months_after_the_year(world):
    assert world.on("2027-06-30").income_event().is_open
    with refused("30 June 2027", "SC7.20"):
        world.on("2027-07-01").income_event()


def test_the_event_must_have_happened_and_in_that_year(world):
    for day in ("2026-03-31", "2027-04-01"):
        with refused("must be in Relevant Year 6", error=Invalid):
            world.income_event(event_date=day)
    with refused("cannot be after 17 May 2027", error=Invalid):
        world.income_event(7, event_date="2027-05-18")
    with refused("does not begin until 1 April 2028"):
        world.draft(IAE, 8)
    for year, day in ((6, "2026-04-01"), (6, "2027-03-31"), (7, "2027-05-17")):
        assert world.flags(world.income_event(year, event_date=day)) == []


def test_a_value_beyond_the_costs_is_flagged_and_zero_is_invalid(world):
    for day, (value, flags) in enumerate([(5_000_000, []), ("5000000.01", ["SC7.18(c)"]), (-1, ["SC7.18(c)"])], 1):
        assert world.flags(world.income_event(value=value, event_date=f"2027-01-0{day}")) == flags
    with refused("cannot be zero", error=Invalid):
        world.income_event(value=0)


def test_a_second_notice_of_the_same_day_is_flagged_while_the_first_stands(world, notice):
    second = world.income_event()
    assert world.flags(second) == ["SC7.24"]
    for case in (notice, second):
        world.step(case, "withdraw", reason="Sent twice.")
    assert world.flags(world.income_event()) == []
    world.on("2027-08-18").sweep()
    assert world.figure("IAT[6]") == 5_000_000


def test_a_refusal_needs_a_finding_against_the_licensee(world, notice):
    with refused("Every finding", error=Invalid):
        world.step(notice, "draft-direction", **FINDINGS, outcome="refused")
    with refused("Nothing can be granted", error=Invalid):
        world.step(notice, "draft-direction", **APPROVE | {"force_majeure": "no"})
    world.step(notice, "draft-direction", **FINDINGS | {"mitigated": "no"}, outcome="refused")
    with refused("licensee must first be consulted", "SC7.23"):
        world.step(notice, "send-for-approval")
    world.consult(notice)
    world.step(notice, "send-for-approval")
    assert world.step(notice, "approve-direction").history.outcome == "refused"
    assert world.figure("AR[6]") == REVENUE


def test_requests_restart_the_three_months(world, notice):
    assert decision_clock(world, notice) == ("running", "2027-08-17")
    world.on("2027-08-17").step(notice, "request-information", items=["Invoices?", "Insurance?"])
    assert world.duties("filer")["Answer request for information 1"] == date(2027, 9, 17)
    world.on("2027-09-01").step(notice, "provide-information", item_1_1="Enclosed.")
    world.on("2027-11-29").sweep()
    assert decision_clock(world, notice) == ("paused", None)
    world.on("2027-11-30").step(notice, "provide-information", item_1_2="None.")
    assert decision_clock(world, notice) == ("running", "2028-02-29")
    assert "Answer request for information 1" not in world.duties("filer")
    world.on("2028-02-29").sweep()
    assert world.matter(notice).history.is_open
    world.on("2028-03-01").sweep()
    assert world.matter(notice).history.decision.effective_date == date(2028, 2, 29)


def test_deemed_approval_is_dated_at_the_expiry_after_a_week_with_no_sweep(world, notice):
    world.on("2027-08-24")
    assert world.standing(notice).outcome == "deemed-approved"
    assert "draft-direction" not in step_pages(world, notice)
    world.sweep()
    world.sweep()
    (deemed,) = world.matter(notice).history.of("deem")
    assert (deemed.effective_date, deemed.data["outcome"]) == (date(2027, 8, 17), "deemed-approved")
    assert world.figure("AR[6]") == REVENUE - 5_000_000
    assert {"draft-revocation", "publish"} <= step_pages(world, notice)


def test_a_direction_on_the_last_day_is_in_time(world, notice):
    world.on("2027-08-17").consult(notice)
    world.direct(notice, **FINDINGS, outcome="varied", value=1)
    world.on("2027-08-18").sweep()
    assert world.figure("IAT[6]") == 1


def test_no_action_after_the_expiry_changes_the_outcome(world, notice):
    world.consult(notice)
    world.propose(notice, **FINDINGS, outcome="varied", value=1)
    world.on("2027-08-18")
    for key, answers in [
        ("approve-direction", {}),
        ("request-information", {"items": ["Invoices?"]}),
        ("request-information", {"items": ["Invoices?"], **paper("2027-08-16")}),
        ("notify-insufficient", {"reason": "No invoices."}),
        ("withdraw", {"reason": "Not needed."}),
    ]:
        with refused():
            world.step(notice, key, **answers)
    world.step(notice, "note", text="We missed it.")
    assert world.matter(notice).history.decision.effective_date == date(2027, 8, 17)
    assert world.figure("IAT[6]") == 5_000_000


def test_notice_of_insufficiency_gives_zero_even_from_during_a_stop(world, notice):
    world.step(notice, "request-information", items=["Invoices?"])
    world.on("2027-05-20").step(notice, "notify-insufficient", reason="No invoices.")
    with refused("already been given", "SC7.24(d)"):
        world.step(notice, "notify-insufficient", reason="Still none.")
    world.on("2027-06-01").step(notice, "provide-information", item_1_1="They are lost.")
    world.on("2027-09-02").sweep()
    history = world.matter(notice).history
    assert (history.outcome, history.decision.effective_date) == ("zero", date(2027, 9, 1))
    assert world.figure("AR[6]") == REVENUE
    assert "draft-revocation" not in step_pages(world, notice)


def test_warnings_name_the_amount_and_reach_approvers_in_the_last_fortnight(world, notice):
    def warned(day, prefix):
        world.on(day).sweep()
        emails = world.emails(f"{prefix}: Determine the notice")
        assert all("£5,000,000.00" in email.body for email in emails)
        return {email.recipient for email in emails}

    assert warned("2027-07-19", "Reminder") == set()
    # 28 and 14 days before 17 August.
    assert warned("2027-07-20", "Reminder") == {world.officer.email}
    assert warned("2027-08-02", "Urgent") == set()
    assert warned("2027-08-03", "Urgent") == {world.officer.email, world.approver.email}


def test_revocation_needs_consent_and_a_fresh_consultation(world, approved):
    world.step(approved, "draft-revocation", reasons="The insurer has paid.")
    with refused("without the licensee’s consent", "must first be consulted", "SC7.26"):
        world.step(approved, "send-for-approval")
    world.step(approved, "consent", reason="The insurer has paid.")
    with refused("must first be consulted"):
        world.step(approved, "send-for-approval")
    world.consult(approved)
    world.step(approved, "send-for-approval")
    world.step(approved, "withdraw-consent", reason="The cheque has not cleared.")
    with refused("without the licensee’s consent"):
        world.step(approved, "approve-direction")
    assert world.figure("IAT[6]") == 5_000_000
    world.step(approved, "consent", reason="It has cleared.")
    assert world.step(approved, "approve-direction").history.outcome == "revoked"
    assert world.figure("AR[6]") == REVENUE


def test_revoking_a_deemed_approval_leaves_another_event_standing(world, notice):
    world.income_event(event_date="2027-02-01", costs=4_000_000, value=4_000_000)
    world.on("2027-08-18").sweep()
    assert world.figure("IAT[6]") == 9_000_000
    world.step(notice, "consent", reason="The insurer has paid.")
    world.consult(notice)
    world.direct(notice, "draft-revocation", reasons="The insurer has paid.")
    assert world.figure("AR[6]") == REVENUE - 4_000_000


def test_a_correction_replaces_the_value_and_needs_consent_only_to_change_it(world, approved):
    correct(world, approved, **APPROVE | {"reasons": "It was arson."})
    assert world.figure("IAT[6]") == 5_000_000
    world.consult(approved)
    with refused("without the licensee’s consent"):
        correct(world, approved, **FINDINGS, outcome="varied", value=6_000_000)
    world.step(approved, "consent", reason="Agreed.")
    assert last_flags(correct(world, approved, **FINDINGS, outcome="varied", value=6_000_000)) == ["SC7.18(c)"]
    assert world.figure("IAT[6]") == 6_000_000


def test_an_old_case_is_held_until_it_has_been_entered(world):
    world.on("2028-01-10").year_return()
    case = world.file(IAE, 6, world.officer, **INCOME_EVENT, **paper("2027-05-17"))
    assert "Finish entering this old case" in world.duties("decider")
    assert "finish-entering" in step_pages(world, case)
    with refused("ran out on 17 August 2027"):
        world.step(case, "request-information", items=["Invoices?"], **paper("2027-08-18"))
    world.step(case, "request-information", items=["Invoices?"], **paper("2027-08-17"))
    world.step(case, "provide-information", world.officer, item_1_1="Enclosed.", **paper("2027-09-06"))
    world.sweep()
    assert world.figure("AR[6]") == REVENUE
    assert world.step(case, "finish-entering").history.decision.effective_date == date(2027, 12, 6)
    assert world.figure("AR[6]") == REVENUE - 5_000_000


def test_an_old_case_can_end_in_the_direction_that_was_made_at_the_time(world):
    world.on("2028-01-10").year_return()
    case = world.file(IAE, 6, world.officer, **INCOME_EVENT, **paper("2027-05-17"))
    world.consult(case, **paper("2027-07-01"))
    directed = world.direct(case, **FINDINGS, outcome="varied", value=4_000_000, **paper("2027-08-17"))
    assert directed.history.decision.effective_date == date(2027, 8, 17)
    assert "Finish entering this old case" not in world.duties("decider")
    assert world.figure("IAT[6]") == 4_000_000
