"""A timeline file: the decider's clock worked out from dated events, by the rules that live cases use."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from calculations.published.text import Unreadable
from calculations.regimes import REGIMES
from calculations.regimes.cap_and_floor.periods import calendar_from
from calculations.regimes.cap_and_floor.presets import PRESETS
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR
from calculations.regimes.cap_and_floor.scenario import YearNumber
from calculations.regimes.files import IsoDate, Strict, validate
from common.formats import listing
from submissions.clocks import actions
from submissions.clocks.counting import clock
from submissions.clocks.rules import Act, Clock, ClockRule
from submissions.procedures.catalogue import PROCEDURES
from submissions.procedures.code_modification import acts as modification
from submissions.procedures.code_modification.procedure import CODE_MODIFICATION
from submissions.procedures.declaration import Procedure

_TITLES = {
    actions.SUBMIT: "Received",
    actions.CONFIRM: "Information confirmed complete",
    modification.CONSULT: "The consultation was issued",
    modification.VOTE: "The Panel voted",
}
_PAIRED = (actions.REQUEST, actions.PROVIDE)


class Happening(Strict):
    on: IsoDate
    action: str
    ref: str | None = None


class TimelineFile(Strict):
    procedure: str
    licence: str | None = None
    relevant_year: YearNumber | None = None
    # Outside the cap and floor regime, the day from which a clock runs if no event starts it.
    counted_from: IsoDate | None = None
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
    known = {key: each for key, each in PROCEDURES.items() if each.regime == CAP_AND_FLOOR.key or _rules(each)}
    if (procedure := known.get(file.procedure)) is None:
        raise Unreadable(f"procedure: must be {listing(known, 'or')}.")
    if faults := [*_setting_faults(file, procedure), *_faults(file, procedure)]:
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
    if not (rules := _rules(procedure)):
        return Timeline(None, answers_due)
    done = {act.action for act in acts if act.on <= file.today}
    rule = next((each for each in reversed(rules) if each.starts_on in done), rules[0])
    return Timeline(clock(rule, acts, file.today, None if rule.starts_on else _anchor(file)), answers_due)


def _rules(procedure: Procedure) -> tuple[ClockRule, ...]:
    """The decider's clock. A modification has none, but has two periods, one after the other."""
    if procedure is CODE_MODIFICATION:
        return (modification.CONSULTATION, modification.APPEAL_WINDOW)
    return tuple(rule for rule in procedure.clocks if rule.side == "decider")[:1]


def _anchor(file: TimelineFile) -> date | None:
    if file.licence is None or file.relevant_year is None:
        return file.counted_from
    calendar = calendar_from(date.fromisoformat(PRESETS[file.licence].values["regime_start_date"]))
    return calendar.years[file.relevant_year - 1].end


def _setting_faults(file: TimelineFile, procedure: Procedure) -> Iterator[str]:
    has_years, presets = procedure.regime == CAP_AND_FLOOR.key, REGIMES[procedure.regime].presets
    if file.licence is None and has_years:
        yield "licence: is required."
    elif file.licence is not None and file.licence not in presets:
        yield f"licence: must be {listing(presets, 'or') or f'left out of {procedure.key}'}."
    is_anchored = not has_years and any(rule.starts_on is None for rule in _rules(procedure))
    for name, is_needed in (("relevant_year", has_years), ("counted_from", is_anchored)):
        if is_needed == (getattr(file, name) is None):
            yield f"{name}: {'is required in' if is_needed else 'must be left out of'} {procedure.key}."


def _faults(file: TimelineFile, procedure: Procedure) -> Iterator[str]:
    declared = [step.key for step in procedure.steps if step.key in (actions.CONFIRM, actions.INSUFFICIENT)]
    starts = [rule.starts_on for rule in _rules(procedure) if rule.starts_on not in (None, actions.SUBMIT, *declared)]
    in_order = [action for action in starts if action]
    known = [actions.SUBMIT, *(_PAIRED if procedure.questions else ()), *declared, *in_order]
    waiting = list(in_order)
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
        if event.action in in_order:
            if event.action not in waiting:
                yield f"{at}.action: has already happened."
            elif (expected := waiting.pop(0)) != event.action:
                yield f"{at}.action: comes before {expected}."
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
