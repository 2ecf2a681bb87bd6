"""Taking a step in a case. Pages and the API both come through here."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from typing import Any

from django.db import transaction
from django.http import Http404

from common.errors import Conflict, Forbidden, Invalid, Problem, Refused
from common.formats import long_date
from parties.access import may, require_role
from parties.models import User
from parties.roles import Role, Side
from submissions import hooks
from submissions.checks import Check, enforce, gathered, refuse
from submissions.clocks import actions
from submissions.documents import FILES, waiting_on
from submissions.forms import DATING_REASON, TRUE_DATE, CaseForm, date_claimed
from submissions.matter import Matter
from submissions.notifications import announce, recipients
from submissions.procedures.catalogue import PROCEDURES, matter_of
from submissions.recording import record_event, take_case
from submissions.standing import expired_deeming_clock
from submissions.steps import endings, housekeeping, information
from submissions.steps.base import Step

_MOST_EVENTS = 10_000


@cache
def steps_of(procedure_key: str) -> dict[str, Step]:
    procedure = PROCEDURES[procedure_key]
    steps: list[Step] = [housekeeping.FinishEntering(procedure.paragraph)] if procedure.clocks else []
    if questions := procedure.questions:
        steps += [
            information.RequestInformation(questions.paragraph),
            information.ProvideInformation(questions.answer_paragraph or questions.paragraph),
            information.WithdrawItems(questions.paragraph),
        ]
    steps += [*procedure.steps, *(step for more in hooks.STEPS for step in more(procedure))]
    steps += [housekeeping.Assign(), housekeeping.AddNote()]
    leaving = {Side.FILER: endings.Withdraw, Side.DECIDER: endings.Discontinue}
    steps += [leaving[side](procedure.paragraph) for side in procedure.started_by]
    for step in steps:
        for name in ("label", "done", "intro", "button", "letter"):
            setattr(step, name, procedure.say(getattr(step, name)))
    return {step.key: step for step in steps}


def is_on_paper(step: Step, user: User) -> bool:
    """An officer may record any of the filer's steps that reached the Authority another way."""
    return step.side == Side.FILER and may(user, Role.OFFICER, side=Side.DECIDER)


def step_for(matter: Matter, user: User, key: str) -> Step:
    if (step := steps_of(matter.procedure.key).get(key)) is None:
        raise Http404
    if not is_on_paper(step, user):
        to = step.label[0].lower() + step.label[1:]
        require_role(user, *step.roles, side=step.side, to=to, paragraph=step.paragraph)
    return step


def open_steps(matter: Matter, user: User) -> list[Step]:
    return [
        step
        for step in steps_of(matter.procedure.key).values()
        if (may(user, *step.roles, side=step.side) or is_on_paper(step, user))
        and not blocker(matter, step)
        and not step.personal_obstacle(matter, user)
        and step.is_offered(matter, user)
    ]


def blocker(matter: Matter, step: Step) -> Problem | None:
    """As the step's own, but also meeting a deeming clock that ran out before any worker saw it."""
    history = matter.history
    unsettled = history.is_open and not history.is_being_entered and step.key != actions.NOTE
    if unsettled and (expired := expired_deeming_clock(matter, matter.today)) and expired.due:
        return Problem(f"The time ran out on {long_date(expired.due)}.", paragraph=expired.rule.paragraph)
    problem = step.blocker(matter)
    return problem and replace(problem, message=matter.procedure.say(problem.message))


def form_for(matter: Matter, step: Step, user: User, answers: Mapping[str, Any] | None = None) -> CaseForm:
    dated = user.is_decider and step.is_dated()
    form = step.build_form(matter.but(on=date_claimed(answers or {}, matter.today)) if dated else matter, answers)
    if dated:
        form.ask_true_date(required=is_on_paper(step, user))
    return form


@transaction.atomic
def take_step(
    *,
    user: User,
    reference: str,
    step_key: str,
    answers: Mapping[str, Any],
    document_ids: Sequence[int] = (),
    version: int | None = None,
    today: date,
) -> Matter:
    """`version` is that of the case that the user was looking at, if they say. Returns the case afterwards."""
    matter = take_case(user, reference, today)
    step = step_for(matter, user, step_key)
    if problem := blocker(matter, step):
        raise Refused([problem])
    if reason := step.personal_obstacle(matter, user):
        raise Forbidden(matter.procedure.say(reason), paragraph=step.paragraph)
    _refuse_if_stale(matter, step, user, version)
    form = form_for(matter, step, user, answers)
    valid = form.validated()
    matter = form.matter.but(on=step.effective_date(form.matter))
    checks = enforce([*date_checks(matter, step), *gathered(step.checks(matter, valid), step.paragraph)])
    documents = list(waiting_on(matter.case, user).filter(pk__in=document_ids)) if document_ids else []
    if len(documents) != len(set(document_ids)):
        raise Invalid("A file that you named is not one that you uploaded to this case for sending.", field=FILES)
    if documents and not step.takes_files:
        raise Invalid("This step takes no files.", field=FILES)
    content: dict[str, Any] = {
        "action": step.action(),
        "title": matter.procedure.say(step.title(matter, valid)),
        "side": step.side,
        "is_private": step.is_private,
        "dating_reason": valid.get(DATING_REASON, ""),
        "answers": {name: value for name, value in valid.items() if name not in (TRUE_DATE, DATING_REASON)},
        "rows": form.own_rows(),
        "data": {
            "step": step.key,
            "paragraph": step.paragraph,
            "letter": step.letter,
            **step.data(matter, valid),
        },
        **step.content(matter, valid),
    }
    if published := step.published(matter, form, valid):
        content["data"]["published"] = published
    entries = step.entries(matter, valid)
    after = record_event(
        matter, matter.case, actor=user, checks=checks, documents=documents, entries=entries, **content
    )
    event = after.history.events[-1]
    step.afterwards(after, event)
    for side in Side if is_on_paper(step, user) else step.audience(after, event):
        announce(after, event, recipients(after.licence, side, after.case))
    if step.key == actions.FINISH_ENTERING and expired_deeming_clock(after, today):
        for settle in hooks.ON_EXPIRY:
            settle(after.case, today)
        return matter_of(after.case, today)
    return after


def version_of(matter: Matter, user: User) -> int:
    """An approver must also have seen the figures as they now are, so their revision counts too."""
    approving = user.is_decider and matter.history.awaits_approval
    revision = matter.licence.revisions.latest("number").number if approving else 0
    return matter.history.version(user.side) + _MOST_EVENTS * revision


def _refuse_if_stale(matter: Matter, step: Step, user: User, version: int | None) -> None:
    if version is None or step.ignores_version or version == version_of(matter, user):
        return
    change = f"The case has moved on. Its latest event is “{matter.history.seen_by(user.side)[-1].title}”."
    if version % _MOST_EVENTS == matter.history.version(user.side):
        change = matter.procedure.say("The licence’s figures have changed.")
    raise Conflict(f"{change} That was after you opened this page. Check, and send this again if it still applies.")


def date_checks(matter: Matter, step: Step) -> Iterator[Check]:
    """What a date typed from paper must respect."""
    history, on = matter.history, matter.on
    legal = [e for e in history.events if not e.is_private and e.action != actions.FINISH_ENTERING]
    earliest = max(legal, key=lambda event: event.effective_date) if step.comes_last else history.filing
    if history.ending and history.ending.effective_date > earliest.effective_date:
        earliest = history.ending
    if on < earliest.effective_date:
        message = f"The date cannot be before {long_date(earliest.effective_date)} ({earliest.title.lower()})."
        yield refuse(message, step.paragraph, TRUE_DATE)
    entering = history.is_being_entered and not step.is_private and step.key != actions.FINISH_ENTERING
    if entering and (expired := expired_deeming_clock(matter, on)) and expired.due:
        message = f"The time ran out on {long_date(expired.due)}, so give this step's true date."
        yield refuse(message, expired.rule.paragraph, TRUE_DATE)
