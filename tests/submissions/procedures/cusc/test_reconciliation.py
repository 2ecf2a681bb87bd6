"""Base Rate is 0.01% a day. £365,000 of works paid 100 days before the statement bears 5.65%, which is £5,650."""

from datetime import date

import pytest

from calculations.bank_rates import import_bank_rate
from common.errors import Invalid
from tests.submissions.procedures.cusc.acts import REFUSED, accepted, case_page, correct, notice
from tests.world import refused

FINAL = {"outlays": [{"what": "Bay", "amount": 365_000, "paid": "2027-04-02"}], "reasons": "As invoiced."}


@pytest.fixture
def case(wind):
    """Of a reduction that takes effect on 1 June 2027."""
    accepted(wind, notice(wind, 100, "2027-06-01"))
    return wind.licence.cases.get(procedure="cancellation-reconciliation")


def balance(wind):
    return wind.figure("balance[r1]"), wind.figure("interest[r1]")


def test_a_shortfall_with_its_three_deadlines(wind, case):
    with refused("before 1 June 2027"):
        wind.on("2027-05-31").direct(case, **FINAL)
    with refused(case.reference):
        wind.file("cancellation-reconciliation", "r1")
    duties = wind.on("2027-06-01").duties("decider")
    assert duties["Furnish a revised estimate"] == date(2027, 7, 31)
    assert duties["Provide the final statement"] == date(2028, 6, 1)
    with refused("before the notice", error=Invalid):
        wind.step(case, "record-payment", amount=1, paid="2027-05-16")
    wind.step(case, "record-payment", amount=150_650, paid="2027-06-01")
    wind.step(case, "give-revised-estimate", estimate=370_000, evidence="Invoices.", reuse="Half can be reused.")
    assert "Furnish a revised estimate" not in wind.duties("decider")

    wind.on("2027-07-11").direct(case, **FINAL)
    # 370,650 − 150,650, for 40 days
    assert balance(wind) == (220_000, 880)
    correct(wind.on("2027-07-20"), case, **FINAL)
    assert balance(wind) == (220_000, 880)
    assert wind.duties("filer")["Pay the balance and interest"] == date(2027, 8, 8)
    assert "£220,880.00 by 8 August 2027" in case_page(wind, case)

    wind.step(case, "record-settlement")
    assert "Pay the balance and interest" not in wind.duties("filer")
    with refused("has been settled"):
        correct(wind, case, **FINAL)
    with refused("has been settled"):
        wind.step(case, "record-payment", amount=1, paid="2027-06-01")
    with refused("final statement has been issued"):
        correct(wind, wind.licence.cases.get(procedure="tec-reduction"), **REFUSED)


def test_an_overlooked_payment_turns_it_into_a_refund(wind, case):
    wind.on("2027-07-11").step(case, "record-payment", amount=38_065, paid="2027-06-01")
    wind.step(case, "record-payment", amount=380_650, paid="2027-06-01", replaces="1")
    wind.direct(case, **FINAL)
    # 10,000 for 40 days
    assert balance(wind) == (-10_000, -40)

    with refused("not on account", error=Invalid):
        wind.on("2027-07-12").step(case, "record-payment", amount=20_000, paid="2027-07-12")
    wind.step(case, "record-payment", amount=20_000, paid="2027-07-01")
    assert "Correct the final statement" in wind.duties("decider")
    with refused("Correct the final statement first"):
        wind.step(case, "record-settlement")
    correct(wind, case, **FINAL)
    assert "Refund the excess with interest" in wind.duties("decider")

    wind.on("2027-07-31")
    import_bank_rate(content=b"Date Changed,Rate\n21 Jul 27,7.30\n01 Jan 20,3.65\n", user=None, today=wind.today)
    wind.step(case, "record-settlement")
    # 20,000 × (20 days × 0.01% + 10 × 0.02%) + 10,000 × (50 × 0.01% + 10 × 0.02%)
    assert balance(wind) == (-30_000, -80 - 70)
    assert "Refund the excess with interest" not in wind.duties("decider")
    assert "£30,150.00" in case_page(wind, case, "company-officer")


def test_interest_needs_a_base_rate_and_a_missing_payment_is_flagged(wind, case):
    early = {"outlays": [{"what": "Survey", "amount": 1, "paid": "2019-12-31"}], "reasons": "As invoiced."}
    with refused("no Base Rate for 31 December 2019"):
        wind.on("2027-07-11").direct(case, **early)
    checks = wind.direct(case, **FINAL).history.decision.checks
    flagged = " ".join(check["message"] for check in checks if check["verdict"] == "flagged")
    assert "No payment on account" in flagged
    assert "last imported on 11 January 2027" in flagged
    assert balance(wind) == (370_650, 0)
