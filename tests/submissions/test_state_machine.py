"""Seeded random walks through every procedure. Set DOCKET_WALKS to take more than one walk through each.

The two kinds of database take different walks.
"""

import os
import random
from contextlib import suppress
from datetime import timedelta

import pytest
from django.db import connection
from django.urls import reverse

from calculations.engine.inputs import standing
from common.errors import Rejected
from common.models import Email
from directions.models import Kind
from submissions import stepping
from submissions.procedures.catalogue import PROCEDURES
from tests.submissions.recipes import RECIPES
from tests.submissions.recipes.moves import answers_to, bring_to_an_end, needed

MOVES = 16
# Taken as often as the rest, these would end most walks before they began.
RARE = ("withdraw", "discontinue", "note", "assign", "mark-confidential", "discard-direction", "close")


def test_every_procedure_has_a_recipe():
    assert set(RECIPES) == set(PROCEDURES)


def actors(world):
    is_party = world.signatory.organisation_id == world.licence.filer_id
    return [*[world.signatory] * is_party, world.officer, world.approver]


def name_of(user):
    return user.email.partition("@")[0]


def record_of(world, case):
    return case.events.count(), world.licence.entries.count(), Email.objects.count()


def move(world, case, dice):
    if dice.random() < 0.2:
        world.on(world.today + timedelta(days=dice.choice([1, 16, 30, 95])))
        return
    matter = world.matter(case)
    moves = [(user, step) for user in actors(world) for step in stepping.open_steps(matter, user)]
    if dice.random() < 0.15:
        moves = [(dice.choice(actors(world)), dice.choice(list(stepping.steps_of(case.procedure).values())))]
    weights = [0.1 if step.key in RARE else 4 if step.leads(matter) else 1 for _, step in moves]
    [(user, step)] = dice.choices(moves, weights)
    pick = dice.choice if dice.random() < 0.4 else lambda options: options[0]
    answers = answers_to(world, case, step, user, pick, **needed(case, step.key))
    if user.is_decider and step.is_dated() and dice.random() < 0.2:
        answers["true_date_reason"] = "By post."
        answers["true_date"] = str(world.today - timedelta(days=dice.choice([1, 20])))
    if dice.random() < 0.25:
        page = world.browser(name_of(user)).get(reverse("step", args=[case, step.key]))
        assert page.status_code in (200, 403, 422)
    before = record_of(world, case)
    with suppress(Rejected):
        world.step(case, step.key, user, **answers)
        return
    assert record_of(world, case) == before


def check(world, case):
    world.sweep()
    matter, derived = world.matter(case), world.standing(case)
    history = matter.history
    assert (case.due_date, case.turn, case.outcome) == (derived.due, derived.turn, derived.outcome)
    assert history.outcome == derived.outcome
    stored = case.deadlines.filter(closed_date=None).values_list("title", "due_date")
    assert set(stored) == {(duty.title, duty.due) for duty in derived.duties}

    assert case.directions.filter(kind__in=(Kind.DIRECTION, Kind.DEEMED)).count() == bool(history.decision)
    live = {e.key for e in standing(matter.records.position.entries) if e.source.reference == f"{case}/direction"}
    assert live == ({row["name"] for row in history.decision.data["directed"]} if history.is_granted else set())

    if history.is_open:
        assert derived.turn
        assert derived.duties or history.open_consultation(world.today)


@pytest.mark.parametrize("seed", range(int(os.environ.get("DOCKET_WALKS", 1))))
@pytest.mark.parametrize("procedure", PROCEDURES)
def test_no_case_gets_stuck_has_two_live_decisions_or_a_stale_due_date(db, request, procedure, seed):
    world, case = RECIPES[procedure](request.getfixturevalue)
    dice = random.Random(f"{procedure} {seed} {connection.vendor}")
    for _ in range(MOVES):
        move(world, case, dice)
        check(world, case)
    bring_to_an_end(world, case)
    check(world, case)
    assert not case.is_open
    for who in map(name_of, actors(world)[:-1]):
        assert world.browser(who).get(case.get_absolute_url()).status_code == 200
        assert world.api(who).get(reverse("api:case", args=[case])).status_code == 200
