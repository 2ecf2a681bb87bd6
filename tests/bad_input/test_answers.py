"""The schema cannot say what each procedure asks, so its filing and steps are given damaged answers here."""

import json
import re

import pytest

from reports.demo.office import run_jobs
from submissions import stepping
from tests.bad_input.caller import Caller, Request, operation_named
from tests.bad_input.depth import DEPTH, dice_for
from tests.bad_input.findings import Findings
from tests.bad_input.mutations import damaged_json, places_in, value_at, with_value
from tests.bad_input.scenes import DRAFT, STEP
from tests.submissions.recipes import RECIPES
from tests.submissions.recipes.moves import answers_to, bring_to_an_end, needed
from tests.submissions.test_state_machine import actors, name_of
from tests.world import World

# A form can read these, so they reach the guards and the formulas.
EXTREMES = {
    "-?[0-9.,]+": ("0", "999999999999999", "-999999999999999"),
    "[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]+ [A-Za-z]+ [0-9]{4}": ("1900-01-01", "2200-12-31"),
    ".{8,20} [0-9]{2}:[0-9]{2}": ("1900-01-01 00:00", "2200-12-31 23:59"),
}


def damaged(answers, dice):
    valid = json.loads(json.dumps(answers, default=str))
    extremes = [
        with_value(valid, place, extreme)
        for place in places_in(valid)
        for shape, values in EXTREMES.items()
        if re.fullmatch(shape, str(value_at(valid, place)))
        for extreme in values
    ]
    at_random = [damaged_json(valid, dice) for _ in range(DEPTH if valid else 0)]
    return at_random + dice.sample(extremes, min(2 * DEPTH, len(extremes)))


def file_badly(caller, world, draft, dice):
    who, path = name_of(world.signatory if draft.side == "filer" else world.officer), {"draft_id": draft.pk}
    save, submit = operation_named(f"PUT {DRAFT}/"), operation_named(f"POST {DRAFT}/submit/")
    for answers in damaged(draft.answers, dice):
        with caller.undone():
            saved = caller.send(who, save, Request(path, body={"version": draft.version, "answers": answers}))
            if saved and saved.status_code == 200:
                version = {"version": saved.json["draft"]["version"]}
                follow_up(caller, caller.send(who, submit, Request(path, body=version)), answers)


def step_badly(caller, case, key, user, answers, dice):
    path = {"reference": case.reference, "step_key": key}
    for each in damaged(answers, dice):
        with caller.undone():
            reply = caller.send(name_of(user), operation_named(f"POST {STEP}/"), Request(path, body={"answers": each}))
            follow_up(caller, reply, each)


def follow_up(caller, reply, answers):
    """What was let in must not stop the worker."""
    if reply and reply.status_code == 201:
        with caller.findings.watching(answers):
            run_jobs()


@pytest.mark.parametrize("procedure", RECIPES if DEPTH > 1 else ["within-period-adjustment", "tec-reduction"])
def test_damaged_answers_are_taken_or_refused(people, request, monkeypatch, procedure):
    findings, dice, submit, take = Findings(procedure), dice_for(procedure), World.submit, World.step
    caller = Caller(people, findings)

    def submit_badly_first(world, draft):
        if draft.procedure == procedure:
            run_jobs()
            file_badly(caller, world, draft, dice)
        return submit(world, draft)

    def step_badly_first(world, case, key, by=None, /, **answers):
        if by and case.procedure == procedure:
            run_jobs()
            step_badly(caller, case, key, by, answers, dice)
        return take(world, case, key, by, **answers)

    monkeypatch.setattr(World, "submit", submit_badly_first)
    monkeypatch.setattr(World, "step", step_badly_first)
    world, case = RECIPES[procedure](request.getfixturevalue)
    for user in actors(world):
        for step in stepping.open_steps(world.matter(case), user):
            # Those that every procedure has are tried once in a while.
            if step.leads(world.matter(case)) or dice.random() < 0.25:
                answers = answers_to(world, case, step, user, **needed(case, step.key))
                step_badly(caller, case, step.key, user, answers, dice)
    bring_to_an_end(world, case)
    findings.assert_none()
    assert findings.counts["requests"]
