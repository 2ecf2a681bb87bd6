"""Running a rule over a case's events (readings T1 to T4)."""

from collections.abc import Iterable
from datetime import date

from common.business_days import BusinessDayCount
from common.dates import DAY
from common.formats import count, long_date
from submissions.clocks import actions
from submissions.clocks.rules import DEEMED_APPROVED, ZERO, Act, Clock, ClockRule, Line, OnRequest, State

_PERIOD_END = "period-end"


def clock(rule: ClockRule, acts: Iterable[Act], today: date, period_end: date | None = None) -> Clock:
    """The clock as it stands on `today`. Acts of one day count in the order given."""
    anchor = [Act(_PERIOD_END, period_end, title=rule.anchor)] if period_end else []
    count_so_far = _Count(rule)
    for act in sorted((act for act in (*anchor, *acts) if act.on <= today), key=lambda act: act.on):
        count_so_far.reach(act.on)
        count_so_far.take(act)
    count_so_far.reach(today)
    return count_so_far.result()


class _Count:
    def __init__(self, rule: ClockRule) -> None:
        self.rule = rule
        self.state = State.NOT_STARTED
        self.due = date.min
        self.days_paused = 0
        self.open_items: set[str] = set()
        self.insufficient = False
        self.outcome: str | None = None
        self.stopped_on: date | None = None
        self.started_on: date | None = None
        self.paused_since: date | None = None
        self.stopped_while_counting = False
        self.working: list[Line] = []

    def result(self) -> Clock:
        has_due = self.state in (State.RUNNING, State.EXPIRED) or self.stopped_while_counting
        due = self.due if has_due else None
        working = tuple(self.working)
        days = (self.stopped_on, self.started_on, self.paused_since)
        return Clock(self.rule, self.state, due, self.outcome, working, self.days_paused, *days)

    def say(self, on: date, text: str) -> None:
        self.working.append(Line(on, text))

    def reach(self, day: date) -> None:
        if self.state is not State.RUNNING or day <= self.due:
            return
        self.state = State.EXPIRED
        result = ""
        if self.rule.deems:
            self.outcome = ZERO if self.insufficient else DEEMED_APPROVED
            result = " The value is zero." if self.insufficient else " The proposed value took effect."
        self.say(self.due, f"The time ran out at the end of this day.{result}")

    def take(self, act: Act) -> None:
        if self.state is State.STOPPED or self.outcome:
            return
        if act.action == actions.REQUEST:
            self.open_items.update(act.refs)
        elif act.action in (actions.PROVIDE, actions.DROP_ITEMS):
            self.open_items.difference_update(act.refs)
        if act.action in self.rule.stops_on:
            self._stop(act)
        elif act.action == actions.INSUFFICIENT and self.rule.deems:
            self.insufficient = True
            self.say(act.on, "Notice of insufficiency was given. If the time runs out, the value is zero.")
        elif self.state is State.NOT_STARTED:
            if act.action == (self.rule.starts_on or _PERIOD_END):
                self._start(act)
        elif act.action == actions.REQUEST and self.rule.on_request is not OnRequest.NOTHING:
            self._pause(act.on)
        elif self.state is State.PAUSED and self._is_released_by(act):
            self._resume(act)

    def _start(self, act: Act) -> None:
        self.started_on = act.on
        self.state, self.due = State.RUNNING, self.rule.duration.after(act.on)
        ends = f"{self.rule.duration} from this day is {long_date(self.due)}."
        if isinstance(self.rule.duration, BusinessDayCount):
            ends = self.rule.duration.working(act.on)
        self.say(act.on, f"{act.title or 'The time started'}. {ends}")
        if self.open_items and self.rule.on_request in (OnRequest.PAUSE, OnRequest.RESTART):
            self._pause(act.on)

    def _pause(self, on: date) -> None:
        if self.state is State.EXPIRED:
            self.say(on, "Information was requested after the time ran out, which does not revive it.")
        elif self.state is State.PAUSED:
            self.say(on, "More information was requested while the clock was already paused.")
        else:
            self.state, self.paused_since = State.PAUSED, on
            left = f"paused with {count((self.due - on).days, 'day')} left"
            effect = "stopped, to start afresh" if self.rule.on_request is OnRequest.RESTART else left
            self.say(on, f"Information was requested. The clock {effect}.")

    def _is_released_by(self, act: Act) -> bool:
        if self.rule.on_request is OnRequest.PAUSE_UNTIL_CONFIRMED:
            return act.action == actions.CONFIRM
        return act.action in (actions.PROVIDE, actions.DROP_ITEMS) and not self.open_items

    def _resume(self, act: Act) -> None:
        assert self.paused_since is not None
        days, self.paused_since = (act.on - self.paused_since).days, None
        self.state, self.days_paused = State.RUNNING, self.days_paused + days
        cause = {
            actions.PROVIDE: "The last item was received",
            actions.DROP_ITEMS: "The last open item was withdrawn",
            actions.CONFIRM: "The information was confirmed complete",
        }[act.action]
        if self.rule.on_request is OnRequest.RESTART:
            self.due = self.rule.duration.after(act.on)
            self.say(act.on, f"{cause}. A fresh {self.rule.duration} ends on {long_date(self.due)}.")
        else:
            was, self.due = self.due, self.due + days * DAY
            moved = f"{long_date(was)} + {count(days, 'day')} paused = {long_date(self.due)}"
            self.say(act.on, f"{cause}. {moved}.")

    def _stop(self, act: Act) -> None:
        timing = ""
        if self.state is State.EXPIRED:
            timing = f", {count((act.on - self.due).days, 'day')} late"
        elif self.state is State.RUNNING:
            timing = f", with {count((self.due - act.on).days, 'day')} left"
        self.stopped_while_counting = bool(timing)
        self.state, self.stopped_on = State.STOPPED, act.on
        self.say(act.on, f"{act.title or 'The clock stopped'}{timing}.")
