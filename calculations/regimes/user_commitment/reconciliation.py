"""Reconciling the actual charge with what was paid on account (Part Four, reading U8)."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from calculations.engine.expressions import Expression, day, given, maximum, minimum, number, total, when
from calculations.engine.terms import term
from calculations.engine.units import FACTOR, POUNDS
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.occasions import Periodic, Shape
from calculations.regimes.user_commitment.periods import Named, on_day

DAYS_IN_YEAR, WORKS_MARGIN = 365, number("0.02")


@dataclass(frozen=True, eq=False)
class Account:
    """One reduction's reconciliation."""

    shape: Shape
    key: str
    label: str
    is_transient = True

    def items(self, dates: Periodic, kind: str) -> list[Item]:
        """Its payments or its outlays, the earliest first."""
        prefix = item_key(self.key, kind, "")
        keys = [key for key in self.shape.keys(dates) if key.startswith(prefix)]
        dated = sorted((self.shape.day_of(dates(Named(key, ""))), int(key.removeprefix(prefix))) for key in keys)
        return [Item(self, f"{prefix}{number}", f"{kind} {number}") for _, number in dated]

    @property
    def payments(self) -> list[Item]:
        return self.items(i.paid_on, "payment")

    @property
    def outlays(self) -> list[Item]:
        return self.items(i.outlay_date, "outlay")


def item_key(account: str, kind: str, number: object) -> str:
    return f"{account}{kind[0]}{number}"


@dataclass(frozen=True, eq=False)
class Item:
    account: Account
    key: str
    label: str
    is_transient = True


def _rate_days(shape: Shape, start: Expression, end: Expression) -> Expression:
    """Each rate times the days that it ran for, counting the first day and not the last."""
    changes = [date.fromisoformat(key) for key in shape.keys(i.base_rate)]
    first_rate = shape.for_day(i.base_rate, start)
    if not changes:
        return when(end > start, first_rate, 0)
    ends = [*(minimum(end, day(change)) for change in changes[1:]), end]
    runs = (
        i.base_rate(on_day(change)) * maximum(until - maximum(start, day(change)), 0)
        for change, until in zip(changes, ends, strict=True)
    )
    # A start before the first rate asks for a rate that is not there, and so names the day.
    return when(end > start, when(start < day(changes[0]), first_rate, total(runs)), 0)


@term("Interest on the cost of the works", POUNDS, "Part Two 3.7.1(d)", "U8")
def works_interest(x: Item) -> Expression:
    start, end = i.outlay_date(x), i.invoice_date(x.account)
    return i.outlay(x) * (_rate_days(x.account.shape, start, end) + WORKS_MARGIN * (end - start)) / DAYS_IN_YEAR


@term("Actual Attributable Works Cancellation Charge", POUNDS, "Part Two 3.7.1")
def actual_charge(a: Account) -> Expression:
    return when(given(i.final_charge(a)), i.final_charge(a), total(i.outlay(x) + works_interest(x) for x in a.outlays))


@term("Paid on account", POUNDS, "Part Two 3.7.2")
def paid(a: Account) -> Expression:
    return total(map(i.payment, a.payments))


@term("Balance owed by the User", POUNDS, "Part Four 2")
def balance(a: Account) -> Expression:
    return actual_charge(a) - paid(a)


@term("Interest on each pound since the payment", FACTOR, "Part Four 2", "U8")
def interest_factor(x: Item) -> Expression:
    return _rate_days(x.account.shape, i.paid_on(x), i.settled_on(x.account)) / DAYS_IN_YEAR


@term("Part of the payment that is refunded", POUNDS, "Part Four 2", "U8")
def refunded(x: Item) -> Expression:
    keys = [each.key for each in x.account.payments]
    later = x.account.payments[keys.index(x.key) + 1 :]
    return minimum(i.payment(x), maximum(-balance(x.account) - total(map(i.payment, later)), 0))


@term("Interest on the part that is refunded", POUNDS, "Part Four 2", "U8")
def refund_interest(x: Item) -> Expression:
    return when(refunded(x) > 0, refunded(x) * interest_factor(x), 0)


@term("Interest owed by the User", POUNDS, "Part Four 2", "U8")
def interest(a: Account) -> Expression:
    since_latest = number("0")
    for x in a.payments:
        # An entry that was corrected to nil is no payment, so interest does not run from it.
        since_latest = when(i.payment(x) > 0, interest_factor(x), since_latest)
    return when(balance(a) > 0, balance(a) * since_latest, -total(map(refund_interest, a.payments)))


@term("Balance with interest", POUNDS, "Part Four 2")
def settlement(a: Account) -> Expression:
    return balance(a) + interest(a)
