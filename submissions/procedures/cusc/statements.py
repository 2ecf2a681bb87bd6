"""The Cancellation Charge Statements that an agreement has had, and the dates that hang on each period."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from calculations.regimes.user_commitment.periods import SecurityPeriod
from common.business_days import BusinessDays, Rolled
from common.dates import DAY
from submissions.history import History
from submissions.matter import Matter

KEY = "cancellation-statement"
OFFER, SIGNING, SIX_MONTHLY = "offer", "signing", "six-monthly"
NEXT, PRECEDING, UNMOVED = 1, -1, 0


def period_named(key: str) -> SecurityPeriod:
    return SecurityPeriod(date.fromisoformat(f"{key}-01"))


def statement_due(calendar: BusinessDays, period: SecurityPeriod) -> Rolled:
    """Part Two 5.2.1(ii) counts from the last day of the period before."""
    return calendar.days_before(period.start - DAY, 75, rolling=NEXT)


def election_due(calendar: BusinessDays, period: SecurityPeriod) -> Rolled:
    """So does Part Two 6.1."""
    return calendar.days_before(period.start - DAY, 45, rolling=NEXT)


def rating_due(calendar: BusinessDays, period: SecurityPeriod) -> Rolled:
    """Part Three 4.1 counts from the period's first day, and does not move."""
    return calendar.days_before(period.start, 75, rolling=UNMOVED)


def renewal_due(calendar: BusinessDays, period: SecurityPeriod, *, is_cash: bool) -> Rolled:
    """Part Three 6.2.3.2 moves a bond's date back. Part Three 6.2.4.2 leaves that of cash where it falls."""
    return calendar.days_before(period.start, 45, rolling=UNMOVED if is_cash else PRECEDING)


@dataclass(frozen=True)
class Statement:
    history: History

    @property
    def period(self) -> SecurityPeriod:
        return period_named(self.history.case.period)

    @property
    def kind(self) -> str:
        return str(self.history.filing.data["kind"])

    @property
    def secured(self) -> Fraction:
        return Fraction(self.history.filing.data["secured"])

    @property
    def notified(self) -> dict[str, str] | None:
        """The values of its Notification of Fixed Cancellation Charge, if it came with one."""
        return self.history.filing.data.get("notified")


def statements(matter: Matter) -> list[Statement]:
    """Those that stand, the earliest period first. There is at most one for a period."""
    standing = (Statement(each) for each in matter.others(KEY) if not each.is_void)
    return sorted(standing, key=lambda each: each.period.start)
