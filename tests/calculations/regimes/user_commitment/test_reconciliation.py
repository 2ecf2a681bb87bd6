from datetime import date, timedelta
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.calculations.regimes.user_commitment.build import refusal, values
from tests.properties import repeatable

# 0.01% a day, and 0.02% a day from 1 March.
RATES = {"2032-01-01": "0.0365", "2032-03-01": "0.073"}
# From 20 February, 10 days × 0.01% + 20 days × 0.02% = 0.5% by 21 March. From 11 March, 10 days × 0.02% = 0.2%.
TWO = [("2032-03-11", 40_000), ("2032-02-20", 100_000)]


def account(payments, final, settled="2032-03-21", rates=RATES):
    return {
        "regime": "cancellation-reconciliation",
        "payments": [{"on": str(on), "amount": amount} for on, amount in payments],
        "final_charge": final,
        "settled_on": str(settled),
        "base_rates": rates,
    }


@pytest.mark.parametrize(
    ("payments", "final", "balance", "interest"),
    [
        (TWO, 150_000, 10_000, 20),
        (TWO, 140_000, 0, 0),
        (TWO, 100_000, -40_000, -80),
        (TWO, 90_000, -50_000, -80 - 50),
        (TWO, 0, -140_000, -80 - 500),
        ([("2032-02-20", 100_000), ("2032-03-11", 0)], 110_000, 10_000, 50),
        ([("2032-03-21", 100)], 300, 200, 0),
        ([], 300, 300, 0),
    ],
)
def test_the_balance_and_its_interest(payments, final, balance, interest):
    found = values(account(payments, final))
    assert (found["balance"], found["interest"], found["settlement"]) == (balance, interest, balance + interest)


def test_a_rate_is_needed_only_for_days_that_bear_interest():
    late = {"2032-03-01": "0.073"}
    assert values(account(TWO, 100_000, rates=late))["interest"] == -80
    assert "base_rates: There is no Base Rate for 20 February 2032" in refusal(account(TWO, 99_999, rates=late))
    assert "base_rates: " in refusal(account(TWO, 0, rates={}))


def test_a_payment_cannot_follow_the_settlement():
    assert "payments.0.on: " in refusal(account(TWO, 0, settled="2032-03-10"))


FIRST, LAST = date(2031, 12, 1), date(2032, 6, 1)
DAYS = st.dates(FIRST, LAST)


@repeatable
@given(
    st.lists(st.tuples(DAYS, st.integers(1, 1_000)), min_size=1, max_size=4),
    st.integers(0, 2_500),
    st.dictionaries(DAYS, st.integers(0, 9), max_size=4),
)
def test_interest_agrees_with_a_count_of_each_day(payments, final, changes):
    percent, expected = {FIRST: 5} | changes, 0
    for day in (FIRST + timedelta(n) for n in range((LAST - FIRST).days)):
        paid = sum(amount for on, amount in payments if on <= day)
        all_paid = all(on <= day for on, _ in payments)
        # An excess is whatever had been paid beyond the final charge by that day.
        bearing = final - paid if all_paid or paid > final else 0
        expected += Fraction(bearing * percent[max(start for start in percent if start <= day)], 36_500)
    rates = {str(start): f"0.0{rate}" for start, rate in percent.items()}
    assert values(account(payments, final, LAST, rates))["interest"] == expected
