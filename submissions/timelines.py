"""A timeline file: the decider's clock worked out from dated events, by the rules that live cases use."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from calculations.published.text import Unreadable
from calculations.regimes.cap_and_floor.periods import calendar_from
from calculations.regimes.cap_and_floor.presets import PRESETS
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR
from calculations.regimes.cap_and_floor.scenario import PresetKey, YearNumber
from calculations.regimes.files import IsoDate, Strict, validate
from common.formats import listing
from submissions.clocks import actions
from submissions.clocks.counting import clock
from submissions.clocks.rules import Act, Clock
from submissions.procedures.catalogue import PROCEDURES
from submissions.procedures.declaration import Procedure

_TITLES = {actions.SUBMIT: "Received", actions.CONFIRM: "Information confirmed complete"}
_PAIRED = (actions.REQUEST, actions.PROVIDE)


class Happening(Strict):
    on: IsoDate
    action: str
    ref: str | None = None


class TimelineFile(Strict):
    procedure: str
    licence: PresetKey
    relevant_year: YearNumber
    today: IsoDate
    events: list[Happening]


@dataclass(frozen=True)
class Timeline:
    # None where the text gives the decider no time limit.
    clock: Clock | None
    answers_due: dict[str, date]


def timeline(content: Mapping[str, Any]) -> Timeline:
    """Raises Unreadable."""
    file = validate(TimelineFile, content)
    known = {key: each for key, each in PROCEDURES.items() if each.regime == CAP_AND_FLOOR.key}
    if (procedure := known.get(file.procedure)) is None:
        raise Unreadable(f"procedure: must be {listing(known, 'or')}.")
    if faults := list(_faults(file, procedure)):
        raise Unreadable(*faults)
    acts = [Act(e.action, e.on, (e.ref,) if e.ref else (), _TITLES.get(e.action, "")) for e in file.events]
    asked: dict[str, date] = {}
    for act in acts:
        if act.on <= file.today and act.action == actions.REQUEST:
            asked[act.refs[0]] = act.on
        elif act.on <= file.today and act.action == actions.PROVIDE:
            del asked[act.refs[0]]
    allowed = procedure.questions.time_to_answer if procedure.questions else None
    answers_due = {ref: allowed.after(on) for ref, on in asked.items()} if allowed else {}
    if not procedure.clocks:
        return Timeline(None, answers_due)
    rule = procedure.clocks[0]
    calendar = calendar_from(date.fromisoformat(PRESETS[file.licence].values["regime_start_date"]))
    year_end = None if rule.starts_on else calendar.years[file.relevant_year - 1].end
    return Timeline(clock(rule, acts, file.today, year_end), answers_due)


def _faults(file: TimelineFile, procedure: Procedure) -> Iterator[str]:
    declared = [step.key for step in procedure.steps if step.key in (actions.CONFIRM, actions.INSUFFICIENT)]
    known = [actions.SUBMIT, *(_PAIRED if procedure.questions else ()), *declared]
    open_refs: set[str] = set()
    submitted = False
    for place, event in enumerate(file.events):
        at = f"events.{place}"
        if place and event.on < file.events[place - 1].on:
            yield f"{at}.on: is earlier than the event before it."
        if event.action not in known:
            yield f"{at}.action: must be {listing(known, 'or')} in {procedure.key}."
            continue
        if submitted == (event.action == actions.SUBMIT):
            yield f"{at}.action: {'the case is already submitted' if submitted else 'comes before submit'}."
        submitted |= event.action == actions.SUBMIT
        if event.action not in _PAIRED:
            if event.ref is not None:
                yield f"{at}.ref: belongs only to {listing(_PAIRED)}."
        elif not event.ref:
            yield f"{at}.ref: is required."
        elif (event.ref in open_refs) == (event.action == actions.REQUEST):
            state = "is already open" if event.ref in open_refs else "is not an open request"
            yield f"{at}.ref: '{event.ref}' {state}."
        else:
            open_refs ^= {event.ref}
