"""What reports count, taken from a case's events when it is indexed."""

from dataclasses import dataclass, replace
from datetime import date

from calculations.regimes.user_commitment.periods import year_of
from common.formats import Number, to_pennies
from parties.roles import Side
from submissions.clocks import actions
from submissions.clocks.counting import clock
from submissions.clocks.rules import Clock
from submissions.forms import amount
from submissions.history import History
from submissions.matter import Matter
from submissions.models import Payment
from submissions.outcomes import Outcome
from submissions.procedures.catalogue import matter_from, procedures_of
from submissions.standing import Standing


@dataclass(frozen=True)
class Measures:
    """Each is a field of `Case`. None of them moves merely because a day has passed."""

    # A correction does not close a case again.
    closed_date: date | None = None
    # As the filing was told when it was made. Both are None if it had no last day.
    filing_due_date: date | None = None
    days_late: int | None = None
    # The end of the decider's time. None while its clock is paused or has not started.
    decision_due_date: date | None = None
    # These five are set once a case with a time limit has been decided, or its time has decided it.
    decided_date: date | None = None
    days_taken: int | None = None
    days_paused: int | None = None
    in_time_net: bool | None = None
    in_time_gross: bool | None = None
    # For an open case under a deeming clock: the outcome that silence would give, and the value proposed.
    on_expiry: str = ""
    pence_at_stake: int | None = None


def measures_of(matter: Matter, standing: Standing) -> Measures:
    history, found = matter.history, Measures(closed_date=_closed_date(matter.history))
    if last_days := [date.fromisoformat(check["due"]) for check in history.filing.checks if "due" in check]:
        found = replace(
            found, filing_due_date=min(last_days), days_late=max((matter.received - min(last_days)).days, 0)
        )
    timed = _decision_clock(matter, standing)
    if timed is None:
        return found
    found = replace(found, decision_due_date=timed.due)
    if timed.rule.deems and history.is_open:
        proposed = pence(amount(matter.answers, "value")) if matter.answers.get("value") else None
        result = Outcome.ZERO if history.of(actions.INSUFFICIENT) else Outcome.DEEMED_APPROVED
        return replace(found, on_expiry=result.value, pence_at_stake=proposed)
    decided = timed.due if timed.outcome else timed.stopped_on or found.closed_date
    return _with_time_taken(found, timed, decided) if decided else found


def _closed_date(history: History) -> date | None:
    closed = None
    for event in history.events:
        if "outcome" in event.data:
            closed = (closed or event.effective_date) if event.data["outcome"] else None
    return closed


def _decision_clock(matter: Matter, standing: Standing) -> Clock | None:
    """None if the decider has no time limit, or the case was taken away before it was decided."""
    history, rules = matter.history, matter.procedure.clocks
    rule = next((each for each in rules if each.deems), rules[0] if rules else None)
    found = next((each for each in standing.clocks if each.rule is rule), None)
    if rule is None or found is None or rule.side != Side.DECIDER or history.is_being_entered:
        return None
    stop = next((act.action for act in history.acts if act.action in rule.stops_on), None)
    if stop in (actions.WITHDRAW, actions.SUPERSEDE) and not found.outcome:
        return None
    if rule.starts_on is None and matter.today < matter.period.end:
        # No event will mark the day that this clock starts, so its date is indexed beforehand.
        return clock(rule, history.acts, matter.period.end, matter.period.end)
    return found


def _with_time_taken(found: Measures, timed: Clock, decided: date) -> Measures:
    started, was_deemed = min(timed.started_on or decided, decided), bool(timed.outcome)
    return replace(
        found,
        decided_date=decided,
        days_taken=(decided - started).days,
        days_paused=timed.days_paused + (decided - min(timed.paused_since or decided, decided)).days,
        in_time_net=not was_deemed and (timed.due is None or decided <= timed.due),
        in_time_gross=not was_deemed and decided <= timed.rule.duration.after(started),
    )


def pence(value: Number) -> int:
    return int(to_pennies(value).scaleb(2))


def index_payments(matter: Matter) -> None:
    """The caller holds the licence's lock."""
    history = matter.history
    if matter.procedure.payments is None or history.decision is None:
        return
    _replace_payments(matter)
    if history.events[-1] is history.ending:
        # One decision can move what another case stands for, as a reconciliation does the charge that it settles.
        others = [each.key for each in procedures_of(matter.licence) if each.payments and each is not matter.procedure]
        for other in matter.others(*others) if others else ():
            if other.is_granted:
                _replace_payments(matter_from(other, matter.records, matter.today))


def _replace_payments(matter: Matter) -> None:
    declared = matter.procedure.payments
    matter.case.payments.all().delete()
    Payment.objects.bulk_create(
        Payment(
            case=matter.case,
            date=each.day,
            financial_year=year_of(each.day),
            pence=abs(owed),
            payer=each.payer if owed > 0 else each.payee,
            payee=each.payee if owed > 0 else each.payer,
            purpose=each.purpose,
        )
        for each in (declared(matter) if declared and matter.history.is_granted else ())
        if (owed := pence(each.amount))
    )
