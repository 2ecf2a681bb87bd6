"""Every operation in the published schema, as the people of both families: no server error, no breach of the schema."""

from contextlib import suppress
from dataclasses import replace
from unittest import SkipTest

import hypothesis
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode

from tests.bad_input.caller import calling, label_of, published_schema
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
        return ways and [dice.choice(ways)]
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
    for headers in dice.sample(ODD_HEADERS, min(DEPTH, len(ODD_HEADERS))):
        yield replace(request, headers=headers)


def accepted_from(caller, scene, operation, request):
    for who in scene.people:
        reply = caller.send(who, operation, request)
        if reply and reply.status_code < 300:
            yield who


def test_every_operation_keeps_to_the_schema(world, wind):
    scenes, findings, never_accepted = [licence_scene(world), cusc_scene(wind)], Findings("API"), set()
    with calling(world.people, findings) as caller:
        for operation in (each.ok() for each in published_schema().get_all_operations()):
            label, names = label_of(operation), [each.name for each in operation.path_parameters]
            dice, ways_in = dice_for(label), []
            findings.counts["operations"] += 1
            for scene in dice.sample(scenes, 2):
                if request := scene.request_for(label, names):
                    people = accepted_from(caller, scene, operation, request)
                    ways_in += [(who, request) for who in (people if DEPTH > 1 else [next(people, None)]) if who]
            if not ways_in:
                never_accepted.add(label)
                ways_in = [("admin", request)] if request else []
            for who, request in ways_in[:1] if DEPTH == 1 else ways_in:
                for each in spoilt(operation, request, dice):
                    caller.send(who, operation, each)
                for mode, path in ways_to_generate(operation, request, dice):
                    for case in generated(operation, mode, path, dice):
                        caller.send_generated(who, case)
                caller.send(dice.choice([None, *scenes[0].people, *scenes[1].people]), operation, request)
    findings.assert_none()
    assert never_accepted == NEVER_ACCEPTED
