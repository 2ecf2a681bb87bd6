"""The securities that an agreement holds, against what each Security Period needs (Part Three 5 and 6)."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cached_property

from calculations.regimes.user_commitment.periods import SecurityPeriod
from common.business_days import Rolled
from common.dates import DAY
from submissions.forms import amount, day_of
from submissions.history import History
from submissions.matter import Matter
from submissions.procedures.cusc import agreement, statements
from submissions.procedures.cusc.credit_rating import rating_of

KEY = "security"
CASH = "cash"
POST, RENEW, REPLACE, SUBSTITUTE = "post", "renew", "replace", "substitute"
DRAW, RELEASE, UNQUALIFIED = "draw", "release", "issuer-unqualified"
DAYS_AFTER_CHARGING, DAYS_AFTER_LAST_PERIOD, DAYS_TO_REPLACE, DAYS_TO_RELEASE = 28, 45, 21, 7


@dataclass(frozen=True)
class Instrument:
    history: History

    @property
    def reference(self) -> str:
        return self.history.case.reference

    @property
    def is_cash(self) -> bool:
        return bool(self.history.answers["kind"] == CASH)

    @property
    def valid_from(self) -> date:
        return day_of(self.history.answers, "valid_from")

    @property
    def valid_until(self) -> date | None:
        return None if self.is_cash else day_of(self.history.answers, "valid_until")

    @property
    def balance(self) -> Fraction:
        taken = sum(amount(event.answers, "amount") for event in self.history.of(DRAW, RELEASE))
        return amount(self.history.answers, "amount") - taken

    @property
    def replace_by(self) -> date | None:
        """21 days from whichever side first gave notice that its issuer is no longer qualified."""
        given = [event.effective_date for event in self.history.of(UNQUALIFIED)]
        return min(given) + DAYS_TO_REPLACE * DAY if given else None

    def follows(self, earlier: "Instrument", *purposes: str) -> bool:
        answers = self.history.answers
        return answers.get("earlier") == earlier.reference and answers["purpose"] in purposes


@dataclass(frozen=True)
class Cover:
    period: SecurityPeriod
    required: Fraction
    counted: list[Instrument]

    @property
    def held(self) -> Fraction:
        return sum((each.balance for each in self.counted), Fraction(0))

    @property
    def shortfall(self) -> Fraction:
        return max(self.required - self.held, Fraction(0))


class Holdings:
    def __init__(self, matter: Matter) -> None:
        self.matter, self.day = matter, matter.on
        self.charging, self.rating = agreement.charging_day(matter), rating_of(matter)
        self.stated = {each.period: each for each in statements.statements(matter)}

    @cached_property
    def instruments(self) -> list[Instrument]:
        return [Instrument(each) for each in self.matter.records.histories(KEY) if each.is_granted]

    def successor(self, earlier: Instrument, *purposes: str) -> Instrument | None:
        return next((each for each in self.instruments if each.follows(earlier, *purposes)), None)

    def is_last(self, period: SecurityPeriod) -> bool:
        return self.charging is not None and period.start < self.charging <= period.next.start

    def needed_until(self, period: SecurityPeriod) -> date:
        return period.end + DAYS_AFTER_LAST_PERIOD * DAY if self.is_last(period) else period.end

    @cached_property
    def current_period(self) -> SecurityPeriod | None:
        """The last period's security is kept until 28 days after the Charging Date."""
        if self.charging is None or self.day < self.charging:
            return SecurityPeriod.holding(self.day)
        is_over = self.day > self.charging + DAYS_AFTER_CHARGING * DAY
        return None if is_over else SecurityPeriod.holding(self.charging - DAY)

    def cover(self, period: SecurityPeriod) -> Cover | None:
        """None if no statement has said what the period needs."""
        if (statement := self.stated.get(period)) is None:
            return None
        is_needed = self.rating.needs_security and self._is_liable(period)
        counted = [each for each in self.instruments if self._counts(each, period)]
        return Cover(period, statement.secured if is_needed else Fraction(0), counted)

    @cached_property
    def covers(self) -> list[Cover]:
        """For the current period and any later one that has a statement."""
        current = self.current_period
        periods = [period for period in self.stated if current and period.start >= current.start]
        return [cover for period in periods if (cover := self.cover(period))]

    def _is_liable(self, period: SecurityPeriod) -> bool:
        """After a termination, the period in which it fell stays secured, and no later one."""
        return agreement.holds_capacity(self.matter.but(on=period.start - DAY))

    def _counts(self, each: Instrument, period: SecurityPeriod) -> bool:
        first = max(period.start, self.day, agreement.signed_on(self.matter) or period.start)
        # A renewal is the same instrument, so the two are never added together.
        renewal = self.successor(each, RENEW)
        if each.balance <= 0 or each.valid_from > first or (renewal and renewal.valid_from <= first):
            return False
        if (substitute := self.successor(each, REPLACE, SUBSTITUTE)) and substitute.valid_from <= first:
            return False
        if each.replace_by and each.replace_by < first:
            return False
        until = period.end if each.history.decided.get("agreed_otherwise") else self.needed_until(period)
        return (
            each.valid_until is None or each.valid_until >= until or (renewal is not None and each.valid_until >= first)
        )

    def due(self, cover: Cover) -> Rolled:
        """When a period's security must be in place."""
        signed, rating_due = agreement.signed_on(self.matter), self.rating.security_due
        if signed and signed >= cover.period.start:
            usual = Rolled(signed, "It is due on the date of the agreement (Part Three 5.1).")
        else:
            held = [each for each in self.instruments if each.balance > 0]
            is_cash = bool(held) and all(each.is_cash for each in held)
            usual = statements.renewal_due(self.matter.records.calendar, cover.period, is_cash=is_cash)
        if rating_due and rating_due > usual.day:
            return Rolled(rating_due, "The time runs from the loss of the credit rating (Part Three 4.4).")
        return usual

    def releasable(self, each: Instrument) -> tuple[Fraction, date | None]:
        """How much of it can go back today. If it is only a matter of waiting, also the day on which more can."""
        current = self.current_period
        if current is None or not self.rating.needs_security or not self._is_liable(current):
            return each.balance, None
        now = self.cover(current)
        if now is None:
            return Fraction(0), None
        before = self.stated.get(current.previous)
        is_replaced = self.successor(each, REPLACE) is not None
        if before and before.secured > now.required and not is_replaced:
            release_date = current.start + DAYS_TO_RELEASE * DAY
            if self.day < release_date:
                return Fraction(0), release_date
        # What it is not counted towards is still needed while a shortfall remains in the current period.
        spare = [cover.held - cover.required for cover in self.covers if each in cover.counted]
        if each not in now.counted and now.shortfall:
            spare.append(Fraction(0))
        most = max(min([each.balance, *spare]), Fraction(0))
        substitute = self.successor(each, SUBSTITUTE)
        waits = substitute.valid_from if substitute and substitute.valid_from > self.day else None
        return (most if each.is_cash or most == each.balance else Fraction(0)), waits
