"""Every operation in the published schema, as the people of both families: no server error, no breach of the schema."""

from contextlib import suppress
from dataclasses import replace
from itertools import islice
from unittest import SkipTest

import hypothesis
from django.urls import reverse
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode

from tests.bad_input.caller import Caller, label_of, published_schema
from tests.bad_input.depth import DEPTH, dice_for
from tests.bad_input.findings import Findings
from tests.bad_input.mutations import (
    HUGE,
    JSON_VALUES,
    NUL,
    SURROGATE,
    damaged_file,
    places_in,
    value_at,
    with_value,
    word_like,
)
from tests.bad_input.scenes import cusc_scene, licence_scene

# Fetching is off in tests, so that no publisher can be called.
NEVER_ACCEPTED = {"POST /reference-data/retries/", "POST /reference-data/skips/"}
ODD_HEADERS = (
    {"Accept": "text/x-unknown"},
    {"Content-Type": "text/plain"},
    {"Content-Type": "multipart/form-data"},
    {"Content-Type": "application/json; charset=unknown"},
    {"Authorization": "Bearer \x00\xff"},
    {"Idempotency-Key": "\x00\xff" * 200},
)


def generated(operation, mode, path, dice):
    """Cases that schemathesis makes from the schema. With no `path` it makes that too."""
    cases = []

    @hypothesis.seed(dice.getrandbits(64))
    @hypothesis.settings(
        max_examples=DEPTH + 1,
        database=None,
        deadline=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(operation.as_strategy(mode, path_parameters=path))
    def collect(case):
        cases.append(case)

    # An operation that takes nothing cannot be given the wrong thing.
    with suppress(*[Unsatisfiable, SkipTest] * mode.is_negative):
        collect()
    # Hypothesis starts with the simplest.
    return cases[-DEPTH:]


def ways_to_generate(operation, request, dice):
    ways = [(mode, request.path) for mode in GenerationMode] if operation.query or operation.body else []
    if DEPTH == 1:
        return [dice.choice(ways)] if ways and dice.random() < 0.5 else []
    return [*ways, *((mode, None) for mode in GenerationMode if request.path)]


def spoilt(operation, request, dice):
    """The valid request with one thing wrong, for each thing in it."""
    parts = {"path": request.path, "query": {each.name: "" for each in operation.query} | request.query}
    if request.file is not None or request.body is not None:
        parts["body"] = ({} if request.file is None else {"filename": "file.csv"}) | (request.body or {})
    for part, content in parts.items():
        for place in places_in(content):
            values = [NUL, SURROGATE, HUGE, *(word_like(value_at(content, place), dice) for _ in range(DEPTH - 1))]
            values += dice.sample(JSON_VALUES, min(DEPTH - 1, len(JSON_VALUES))) if part == "body" else []
            if DEPTH == 1 and not (part == "path" and isinstance(content[place[0]], int)):
                values = [dice.choice(values)]
            valid = content if part == "body" else getattr(request, part)
            for value in values:
                yield replace(request, **{part: with_value(valid, place, value)})
        if part != "path":
            yield replace(request, **{part: (getattr(request, part) or {}) | {NUL + SURROGATE: "1"}})
    for _ in range(3 * DEPTH if request.file else 0):
        yield replace(request, file=damaged_file(request.file, dice))
    for headers in dice.sample(ODD_HEADERS, min(DEPTH, len(ODD_HEADERS))) if DEPTH > 1 or request.body else ():
        yield replace(request, headers=headers)


def accepted_from(caller, people, operation, request):
    """Those who may do it. A quick run is content with one."""
    replies = ((who, caller.send(who, operation, request)) for who in people)
    return list(islice((who for who, reply in replies if reply and reply.status_code < 300), None if DEPTH > 1 else 1))


def try_out(caller, operation, scenes):
    """Whether anyone's valid request was accepted. A quick run stops at the first family in which it is."""
    label, names = label_of(operation), [each.name for each in operation.path_parameters]
    dice, is_accepted = dice_for(label), False
    for scene in dice.sample(scenes, len(scenes)):
        if (is_accepted and DEPTH == 1) or not (request := scene.request_for(label, names)):
            continue
        people = accepted_from(caller, dice.sample(scene.people, len(scene.people)), operation, request)
        if not people and label not in NEVER_ACCEPTED:
            continue
        is_accepted, people = is_accepted or bool(people), people or scene.people
        for each in spoilt(operation, request, dice):
            caller.send(dice.choice(people), operation, each)
        for mode, path in ways_to_generate(operation, request, dice):
            for case in generated(operation, mode, path, dice):
                caller.send_generated(dice.choice(people), case)
        strangers = [None, *(who for other in scenes if other is not scene for who in other.people)]
        caller.send(dice.choice(strangers), operation, request)
    return is_accepted


def test_every_operation_keeps_to_the_schema(world, wind):
    scenes, findings = [licence_scene(world), cusc_scene(wind)], Findings("API")
    operations = [each.ok() for each in published_schema().get_all_operations()]
    findings.counts["operations"] = len(operations)
    caller = Caller(world.people, findings)
    never_accepted = {label_of(each) for each in operations if not try_out(caller, each, scenes)}
    findings.assert_none()
    assert never_accepted == NEVER_ACCEPTED, "Give each new operation a valid request in scenes.py."


def test_a_mistyped_filter_is_refused_and_a_download_can_be_asked_for_by_type(company):
    api = company.api("company-officer")
    for route, name in (("agreements", "show"), ("securities", "show"), ("register", "type")):
        reply = api.get(reverse(f"api:{route}"), {name: "shortfal"})
        assert (reply.status_code, reply.json()["errors"][0]["field"]) == (400, name)
    reply = api.get(reverse("api:agreement-template"), {"as": "csv"}, headers={"Accept": "text/csv"})
    assert (reply.status_code, reply["Content-Type"]) == (200, "text/csv; charset=utf-8")
