"""The outage log, which is the outage notices that stand, and the claims made on it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from fractions import Fraction

from calculations.engine.units import MW, MWH, Value
from calculations.regimes.cap_and_floor.periods import RelevantYear
from common.dates import DAY
from common.formats import LONDON, long_moment, number
from submissions.history import History
from submissions.matter import Matter

RESTORE = "report-restoration"
EVENT_CLAIMS = ("exceptional-event", "exceptional-event-modification")
ALLOWED_CLAIMS = "allowed-outage"


def as_typed(mwh: Value) -> Fraction:
    """To the three places that are shown and typed, so that the whole of an outage can be claimed."""
    return Fraction(number(mwh, 3).replace(",", ""))


def midnight(day: date) -> datetime:
    return datetime.combine(day, time(), LONDON).astimezone(UTC)


@dataclass(frozen=True)
class Outage:
    history: History
    started: datetime
    ended: datetime | None
    mw: Value

    @classmethod
    def of(cls, history: History) -> "Outage":
        restored = history.last(RESTORE)
        ended = (restored.answers if restored else history.answers)["ended"]
        started = datetime.fromisoformat(history.answers["started"])
        return cls(history, started, datetime.fromisoformat(ended) if ended else None, history.value("mw"))

    @property
    def reference(self) -> str:
        return self.history.case.reference

    def mwh(self, first: date, last: date, today: date) -> Value:
        """What was lost on these days. One that has not ended counts up to the start of today."""
        span = min(self.ended or midnight(today), midnight(last + DAY)) - max(self.started, midnight(first))
        return self.mw * Fraction(max(span // timedelta(minutes=1), 0), 60)

    def __str__(self) -> str:
        until = f"to {long_moment(self.ended)}" if self.ended else "and continuing"
        return f"{MW.show(self.mw)} from {long_moment(self.started)} {until}"


def outages(matter: Matter) -> list[Outage]:
    logged = (Outage.of(each) for each in matter.others("outage-notice") if not each.is_void)
    return sorted(logged, key=lambda outage: outage.started)


def logged_mwh(matter: Matter, year: RelevantYear, since: date = date.min) -> Value:
    return sum(outage.mwh(max(year.start, since), year.end, matter.today) for outage in outages(matter))


def choices(matter: Matter) -> list[tuple[str, str]]:
    year = matter.period
    return [
        (outage.reference, f"{outage.reference}: {outage} ({MWH.show(lost)} in this year)")
        for outage in outages(matter)
        if (lost := outage.mwh(year.start, year.end, matter.today))
    ]


def picked(claim: History) -> list[str]:
    return list(claim.answers.get("outages") or [claim.answers["outage"]])


def unallowed_mwh(matter: Matter, references: Iterable[str], since: date = date.min, *, pending: bool) -> Value:
    """What these outages lost in the matter's year, less what is, or with `pending` may become, Allowed Outage."""
    year, wanted = matter.period, set(references)
    chosen = (outage for outage in outages(matter) if outage.reference in wanted)
    lost = sum(outage.mwh(max(year.start, since), year.end, matter.today) for outage in chosen)
    allowed = sum(
        claim.value("value")
        for claim in matter.others(ALLOWED_CLAIMS, period=year.key)
        if (claim.is_live if pending else claim.is_granted) and claim.answers["outage"] in wanted
    )
    return as_typed(max(Fraction(lost - allowed), Fraction(0)))
