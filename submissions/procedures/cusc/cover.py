"""The securities that an agreement holds, against what each Security Period needs (Part Three 5 and 6)."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cached_property

from calculations.regimes.user_commitment.periods import SecurityPeriod
from common.business_days import Rolled
from common.dates import DAY
from common.formats import long_date
from submissions.forms import amount, day_of
from submissions.history import History
from submissions.matter import Matter
from submissions.procedures.cusc import agreement, statements
from submissions.procedures.cusc.credit_rating import rating_of
from submissions.procedures.cusc.tec_reduction import RECONCILIATION

KEY = "security"
CASH = "cash"
POST, RENEW, REPLACE, SUBSTITUTE = "post", "renew", "replace", "substitute"
DRAW, RELEASE, UNQUALIFIED = "draw", "release", "issuer-unqualified"
DAYS_AFTER_CHARGING, DAYS_AFTER_LAST_PERIOD, DAYS_TO_REPLACE, DAYS_TO_RELEASE = 28, 45, 21, 7


@dataclass(frozen=True, eq=False)
class Instrument:
    history: History

    # A case's history may have been read twice, and it is still the same security.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instrument) and other.reference == self.reference

    def __hash__(self) -> int:
        return hash(self.reference)

    @property
    def reference(self) -> str:
        return self.history.case.reference

    @property
    def is_cash(self) -> bool:
        return bool(self.history.answers["kind"] == CASH)

    @property
    def issuer(self) -> str:
        return str(self.history.answers["issuer"])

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
    def was_called_off(self) -> bool:
        """It was released before it began, so it never took the place of another."""
        last = self.history.last(RELEASE)
        return last is not None and last.effective_date < self.valid_from and self.balance <= 0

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


@dataclass(frozen=True)
class Release:
    most: Fraction = Fraction(0)
    why_not: str = ""


class Holdings:
    def __init__(self, matter: Matter) -> None:
        self.matter, self.day = matter, matter.on
        self.charging, self.rating = agreement.charging_day(matter), rating_of(matter)
        self.stated = {each.period: each for each in statements.statements(matter)}

    @cached_property
    def instruments(self) -> list[Instrument]:
        return [Instrument(each) for each in self.matter.records.histories(KEY) if each.is_granted]

    @cached_property
    def held(self) -> list[Instrument]:
        """Those that can be drawn on today, or will be. A renewed one lives on only as its renewal."""
        return [
            each
            for each in self.instruments
            if each.balance > 0
            and (each.valid_until is None or each.valid_until >= self.day)
            and not self.has_given_way(each, self.day, RENEW)
        ]

    def named(self, reference: str | None) -> Instrument | None:
        return next((each for each in self.instruments if each.reference == reference), None)

    def successor(self, earlier: Instrument, *purposes: str) -> Instrument | None:
        following = (each for each in self.instruments if each.follows(earlier, *purposes) and not each.was_called_off)
        return min(following, key=lambda each: each.valid_from, default=None)

    def has_given_way(self, each: Instrument, day: date, *purposes: str) -> bool:
        successor = self.successor(each, *purposes)
        return successor is not None and successor.valid_from <= day

    def replace_by(self, each: Instrument) -> date | None:
        """21 days from the first notice that its issuer is no longer qualified, which that issuer's renewal shares."""
        days = [event.effective_date + DAYS_TO_REPLACE * DAY for event in each.history.of(UNQUALIFIED)]
        earlier = self.named(each.history.answers.get("earlier"))
        if earlier and each.follows(earlier, RENEW) and each.issuer.casefold() == earlier.issuer.casefold():
            days += filter(None, [self.replace_by(earlier)])
        return min(days, default=None)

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
        required = statement.secured if self.is_needed(period) else Fraction(0)
        if required and not agreement.holds_capacity(self.matter):
            # After a termination a drawing pays the charge, so it does not have to be made good.
            drawings = (event for each in self.instruments for event in each.history.of(DRAW))
            drawn = sum(amount(event.answers, "amount") for event in drawings if event.effective_date >= period.start)
            required = max(required - drawn, Fraction(0))
        return Cover(period, required, [each for each in self.instruments if self._counts(each, period)])

    @cached_property
    def covers(self) -> list[Cover]:
        """For the current period and any later one that has a statement."""
        current = self.current_period
        periods = [period for period in self.stated if current and period.start >= current.start]
        return [cover for period in periods if (cover := self.cover(period))]

    def is_needed(self, period: SecurityPeriod | None) -> bool:
        """After a termination, the period in which it fell stays secured, and no later one."""
        if period is None or not self.rating.needs_security or (self.charging and self.charging <= period.start):
            return False
        return agreement.holds_capacity(self.matter.but(on=period.start - DAY))

    def _counts(self, each: Instrument, period: SecurityPeriod) -> bool:
        first = max(period.start, self.day, agreement.signed_on(self.matter) or period.start)
        # A renewal is the same instrument, so the two are never added together.
        if each.balance <= 0 or each.valid_from > first or self.has_given_way(each, first, RENEW, REPLACE, SUBSTITUTE):
            return False
        if (replace_by := self.replace_by(each)) and replace_by < first:
            return False
        return self._lasts(each, period, first)

    def _lasts(self, each: Instrument, period: SecurityPeriod, first: date) -> bool:
        """Whether it runs from that day to the end of the period, by itself or with no gap before its renewal."""
        if each.valid_until is None:
            return True
        if each.valid_until < first:
            return False
        until = period.end if each.history.decided.get("agreed_otherwise") else self.needed_until(period)
        return each.valid_until >= until or self.has_given_way(each, each.valid_until + DAY, RENEW)

    def due(self, cover: Cover) -> Rolled:
        """When a period's security must be in place."""
        signed, rating_due = agreement.signed_on(self.matter), self.rating.security_due
        if signed and signed >= cover.period.start:
            usual = Rolled(signed, "It is due on the date of the agreement (Part Three 5.1).")
        else:
            kept = [each for each in self.held if not self.has_given_way(each, cover.period.start, REPLACE, SUBSTITUTE)]
            is_cash = bool(kept) and all(each.is_cash for each in kept)
            usual = statements.renewal_due(self.matter.records.calendar, cover.period, is_cash=is_cash)
        if rating_due and rating_due > usual.day:
            return Rolled(rating_due, "The time runs from the loss of the credit rating (Part Three 4.4).")
        return usual

    def releasable(self, each: Instrument, gone: Mapping[Instrument, Fraction] | None = None) -> Release:
        """How much of it can go back today, supposing that what is `gone` has gone back first."""
        current = self.current_period
        if current is None or not self.is_needed(current):
            is_owing = any(case.is_open for case in self.matter.records.histories(RECONCILIATION))
            if each.is_cash and is_owing and self.rating.needs_security:
                return Release(why_not="A deposit is kept while a reconciliation is open (Part Three 6.2.4.6).")
            return Release(each.balance)
        now, own = self.cover(current), SecurityPeriod.holding(max(each.valid_from, current.start))
        for period in (current, own):
            if period not in self.stated and self.is_needed(period):
                return Release(why_not=f"No statement yet says what is needed for {period.label}.")
        assert now is not None
        before, release_date = self.stated.get(current.previous), current.start + DAYS_TO_RELEASE * DAY
        if before and before.secured > now.required and self.day < release_date and not self.replace_by(each):
            return Release(why_not=f"It cannot be released before {long_date(release_date)}.")
        most = each.balance
        for cover in self.covers:
            if each in cover.counted:
                taken = sum(part for other, part in (gone or {}).items() if other in cover.counted)
                most = min(most, cover.held - taken - cover.required)
            elif cover.shortfall and cover.period in (current, own):
                # It does not count, but it can be drawn on until the shortfall is made good.
                most = Fraction(0)
        if most > 0 and (each.is_cash or most == each.balance):
            return Release(most)
        substitute = self.successor(each, REPLACE, SUBSTITUTE)
        if substitute and substitute.valid_from > self.day:
            return Release(why_not=f"It cannot be released before {long_date(substitute.valid_from)}.")
        return Release(why_not="It is still needed as cover.")

    @property
    def total_releasable(self) -> Fraction:
        """Two securities may each be spare without both being so. One and its renewal go back as one."""
        gone: dict[Instrument, Fraction] = {}
        latest = (each for each in self.held if not self.successor(each, RENEW))
        for each in sorted(latest, key=lambda each: (each.is_cash, -each.balance)):
            gone[each] = self.releasable(each, gone).most
        return sum(gone.values(), Fraction(0))
