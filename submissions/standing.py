"""Where a case stands on a day: its clocks, whose turn it is, and what each side must do."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from common.dates import Days
from parties.roles import Side
from submissions import hooks
from submissions.checks import Check, Verdict, flag, gathered
from submissions.clocks import actions
from submissions.clocks.counting import clock
from submissions.clocks.rules import Act, Clock, ClockRule, State
from submissions.matter import Matter
from submissions.models import Event
from submissions.outcomes import Outcome
from submissions.procedures.declaration import Duty, Kind

_ANSWERED = "answered"
PAUSED_NOTE = "The clock is paused."


@dataclass(frozen=True)
class Standing:
    clocks: list[Clock]
    outcome: str
    stage: str
    turn: str
    duties: list[Duty]

    @property
    def due(self) -> date | None:
        return min((duty.due for duty in self.duties if duty.due), default=None)


def declared_clocks(matter: Matter, day: date) -> list[Clock]:
    applies = matter.procedure.clock_applies
    rules = (rule for rule in matter.procedure.clocks if applies is None or applies(matter, rule))
    return [clock(rule, matter.history.acts, day, None if rule.starts_on else matter.period.end) for rule in rules]


def expired_deeming_clock(matter: Matter, day: date) -> Clock | None:
    rules = [rule for rule in matter.procedure.clocks if rule.deems]
    return next((found for rule in rules if (found := clock(rule, matter.history.acts, day)).outcome), None)


def standing_of(matter: Matter) -> Standing:
    if "standing" not in matter.worked_out:
        found = _standing(matter)
        own = matter.procedure.stage(matter) if matter.procedure.stage else ""
        matter.worked_out["standing"] = replace(found, stage=own or matter.procedure.say(found.stage))
    standing: Standing = matter.worked_out["standing"]
    return standing


def _standing(matter: Matter) -> Standing:
    history, today = matter.history, matter.today
    answering = (_answer_clock(matter, request) for request in history.of(actions.REQUEST))
    clocks = [*declared_clocks(matter, today), *filter(None, answering)]
    outcome = history.outcome
    # The law does not wait for a worker to notice.
    if not outcome and not history.is_being_entered and (expired := expired_deeming_clock(matter, today)):
        outcome = str(expired.outcome)
    duties = [*_clock_duties(matter, [each for each in clocks if not outcome or each.rule.outlives_case])]
    duties += [*([] if outcome else _undated_requests(matter, clocks)), *_follow_ups(matter)]
    if history.is_being_entered:
        title = "Finish entering this old case"
        note = "Reminders and deemed outcomes wait until you do."
        duties = [Duty("entering", Side.DECIDER, title, matter.procedure.paragraph, note=note)]
        return Standing(clocks, "", "Old case being entered", Side.DECIDER, duties)
    if outcome:
        return Standing(clocks, outcome, str(Outcome(outcome).label), "", duties)
    if history.open_items:
        return Standing(clocks, "", "Waiting for the licensee’s answers", Side.FILER, duties)
    if history.open_consultation(today):
        return Standing(clocks, "", "Open for representations", Side.FILER, duties)
    if any(duty.side == Side.FILER and duty.kind is Kind.DUTY for duty in duties):
        return Standing(clocks, "", "With the licensee", Side.FILER, duties)
    if not any(duty.side == Side.DECIDER for duty in duties):
        title = f"{'Decide' if matter.procedure.decision else 'Review'} the {matter.procedure.noun}"
        duties.append(Duty("decide", Side.DECIDER, title, matter.procedure.paragraph))
    return Standing(clocks, "", "With the Authority", Side.DECIDER, duties)


def _follow_ups(matter: Matter) -> Iterator[Duty]:
    for source in (matter.procedure.follow_ups, *hooks.FOLLOW_UPS):
        yield from source(matter)


def _answer_clock(matter: Matter, request: Event) -> Clock | None:
    questions, history = matter.procedure.questions, matter.history
    assert questions is not None
    duration = questions.time_to_answer
    if duration is None:
        if not (chosen := request.answers.get("answer_by")):
            return None
        duration = Days((date.fromisoformat(chosen) - request.effective_date).days)
    number = request.data["request"]
    rule = ClockRule(
        f"request-{number}",
        f"Answer request for information {number}",
        duration,
        questions.answer_paragraph or questions.paragraph,
        side=Side.FILER,
        starts_on=actions.REQUEST,
        stops_on=actions.ENDINGS | {_ANSWERED, actions.DEEM},
    )
    acts = [Act(actions.REQUEST, request.effective_date, title="Information was requested")]
    replies = [item.reply for item in history.items if item.request.number == request.number]
    if all(replies):
        last = max(reply.effective_date for reply in replies if reply)
        acts.append(Act(_ANSWERED, last, title="The last item was dealt with"))
    return clock(rule, [*acts, *(act for act in history.acts if act.action in rule.stops_on)], matter.today)


def _clock_duties(matter: Matter, clocks: list[Clock]) -> Iterator[Duty]:
    for each in clocks:
        rule = each.rule
        if each.is_ticking or each.state is State.PAUSED:
            kind = Kind.DEEMING if rule.deems else Kind.REPLY if rule.side == Side.FILER else Kind.DUTY
            note = PAUSED_NOTE if each.state is State.PAUSED else _at_stake(matter) if rule.deems else ""
            step = actions.PROVIDE if rule.starts_on == actions.REQUEST else ""
            yield Duty(
                rule.key,
                Side(rule.side),
                rule.name,
                rule.paragraph,
                each.due,
                note,
                kind,
                step=step,
                basis=each.working[-1].text,
            )


def _undated_requests(matter: Matter, clocks: list[Clock]) -> Iterator[Duty]:
    timed = {each.rule.key for each in clocks}
    questions = matter.procedure.questions
    for number in sorted({item.request.data["request"] for item in matter.history.open_items}):
        if questions and (key := f"request-{number}") not in timed:
            title = f"Answer request for information {number}"
            yield Duty(key, Side.FILER, title, questions.paragraph, step=actions.PROVIDE)


def doubts(matter: Matter) -> list[Check]:
    """The filing's guards that are not met on today's figures. None of them stops a deemed outcome."""
    checks = gathered(matter.procedure.checks(matter), matter.procedure.paragraph)
    return [flag(check.message, check.paragraph) for check in checks if check.verdict is not Verdict.MET]


def _at_stake(matter: Matter) -> str:
    result = (
        "the value is zero" if matter.history.of(actions.INSUFFICIENT) else "the proposed value takes effect by itself"
    )
    warnings = "".join(f" Flagged: {check.message}" for check in doubts(matter))
    return f"If the time runs out, {result}. At stake: {matter.procedure.headline(matter)}.{warnings}"
