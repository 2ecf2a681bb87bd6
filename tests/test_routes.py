"""Every route, asked by every role, for reading and for writing. tests/routes/table.py says who may."""

import pytest
from django.template import Template
from django.urls import reverse
from rest_framework.parsers import MultiPartParser

from submissions.stepping import steps_of
from tests.routes.scene import build
from tests.routes.table import ANYONE, BODIES, DECIDER, DOWNLOADS, FILER, NOBODY, READERS, WRITERS
from tests.routes.walk import ask, routes
from tests.world import WPA

WRITES = ("POST", "PUT", "PATCH", "DELETE")
# A route with one of these is about something that belongs to one filer.
PRIVATE = {
    *("code", "reference", "draft_id", "document_id", "person_id", "organisation_id", "invitation_id", "token_id"),
    *("what_if_id", "upload_id", "run_id"),
}
CONFIDENTIAL = {"licence": (b"PRIVATE", b"NSL-WPA"), "cusc": (b"Moor Wind",)}
ONLY_ONCE_PUBLISHED = {"licence": (b"NSL-", b"Demo Interconnector"), "cusc": ()}
# A person's own way in, calendar feed and private what-ifs.
AN_AUDITORS_OWN = {
    *("account", "change-password", "unsent-form", "what-ifs", "api:what-ifs"),
    *("set-up-second-factor", "renew-recovery-codes", "remove-second-factor"),
    *("calendar-subscription", "revoke-calendar-feed", "api:calendar-subscription"),
}


def test_the_table_lists_every_route_and_lets_auditors_change_only_what_is_their_own():
    found = list(routes())
    assert set(READERS) == {route.name for route in found if route.has("GET")}
    assert set(WRITERS) <= {route.name for route in found}
    assert {route.name for route in found if route.is_api and any(map(route.has, WRITES))} <= set(WRITERS)
    by_auditors = {name for name, roles in WRITERS.items() if roles != ANYONE and roles & {"auditor", "filer-auditor"}}
    assert by_auditors == AN_AUDITORS_OWN


@pytest.fixture
def cheap_requests(monkeypatch, settings):
    """Thousands are made, and each would otherwise fetch its session and copy the context of every template."""
    settings.SESSION_ENGINE = "django.contrib.sessions.backends.signed_cookies"
    monkeypatch.setattr(Template, "_render", lambda template, context: template.nodelist.render(context))


@pytest.mark.usefixtures("cheap_requests")
def test_every_role_reads_and_writes_what_the_table_says_and_no_more(people, new_world, time_machine):
    """One test, so that the data is made once. It lists every fault that it finds."""
    scenes, faults = build(people, new_world, time_machine), []
    for route in routes():
        scene = scenes[route.family]
        faults += [f"{route.name}: {fault}" for check in (reading, writing) for fault in check(route, scene)]
    faults += [*taking_steps(scenes["licence"]), *unsent_evidence(scenes["licence"])]
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)


def is_refused(reply):
    return reply.status_code in (401, 403, 404, 405) or reply.get("Location", "").startswith("/sign-in/?")


def judged(route, method, role, reply, allowed):
    asked = f"{method} by {role} gave {reply.status_code}"
    if reply.status_code >= 500 or is_refused(reply) == (role in allowed):
        yield asked
    if reply.changed and (method == "GET" or role not in allowed):
        yield f"{asked} and changed {reply.changed}"
    if role in ("rival", "stranger") or (role in DECIDER and "draft_id" in route.arguments):
        is_public = READERS.get(route.name) == ANYONE
        if route.arguments & PRIVATE and not is_public and reply.status_code not in (404, 405):
            yield f"{asked}, which shows that it exists"
        words = CONFIDENTIAL[route.family] + (() if is_public else ONLY_ONCE_PUBLISHED[route.family])
        if any(word in reply.body for word in words):
            yield f"{asked}, with another's data in it"


def reading(route, scene):
    if route.name not in READERS:
        return
    # The schema is slow to make, and looks at nobody's credentials.
    for role in ["visitor"] if route.name == "api:schema" else scene.clients:
        reply = ask(scene.clients[role], "GET", route.path(scene))
        yield from judged(route, "GET", role, reply, READERS[route.name])
        is_attachment = reply.get("Content-Disposition", "").startswith("attachment")
        is_file = reply.streaming or is_attachment
        if role in READERS[route.name] and is_file != (route.name in DOWNLOADS):
            yield f"DOWNLOADS is wrong about it for {role}"
        if is_file and not (is_attachment and reply["X-Content-Type-Options"] == "nosniff"):
            yield "a browser might show the file"
        if is_file and ("html" in reply["Content-Type"] or "private" not in reply["Cache-Control"]):
            yield "the file might be run, or kept by a shared cache"
        if "default-src 'none'" not in reply["Content-Security-Policy"]:
            yield "it has no content security policy"


def body_for(route):
    if not route.is_api or MultiPartParser in route.view.parser_classes:
        return {}
    return {"data": BODIES.get(route.name, {}), "content_type": "application/json"}


def writing(route, scene):
    path, allowed = route.path(scene), WRITERS.get(route.name, NOBODY)
    if route.name not in WRITERS:
        yield from () if route.is_api else ignoring_a_post(route, scene)
        return
    for method in filter(route.has, WRITES):
        for role, client in scene.clients.items():
            yield from judged(route, method, role, ask(client, method, path, **body_for(route)), allowed)
        if route.is_api and allowed != ANYONE:
            reply = ask(scene.read_only, method, path, **body_for(route))
            if reply.changed or b"This token is read-only" not in reply.body:
                yield f"{method} with a read-only token gave {reply.status_code}"


def ignoring_a_post(route, scene):
    """A page that is not listed for writing must refuse a POST, or answer it as if it were a GET."""
    readers = READERS.get(route.name, NOBODY)
    role = next((role for role in ("officer", "signatory", *scene.users) if role in readers), "admin")
    reply = ask(scene.clients[role], "POST", route.path(scene))
    if reply.changed or not (reply.status_code == 200 or is_refused(reply)):
        yield f"it takes a POST from {role}, but is not in WRITERS"
    if not readers and ask(scene.clients[role], "GET", route.path(scene)).status_code == 405:
        yield "it takes only a POST, but is not in WRITERS"


def taking_steps(scene):
    """One route serves every step, and each step has roles of its own. An officer can record a filer's from paper."""
    [route] = [route for route in routes() if route.name == "api:step"]
    for key, step in steps_of(WPA).items():
        allowed = {role.value for role in step.roles} | ({"officer"} if step.side == "filer" else set())
        assert allowed <= (FILER | {"officer"} if step.side == "filer" else DECIDER) - {"auditor", "filer-auditor"}
        for role in sorted(FILER | DECIDER):
            reply = ask(scene.clients[role], "POST", route.path(scene, step_key=key), **body_for(route))
            yield from (f"step {key}: {fault}" for fault in judged(route, "POST", role, reply, allowed))


def unsent_evidence(scene):
    for name in ("document", "api:document"):
        path = reverse(name, kwargs=scene.special["draft-file"])
        readers = {role for role, client in scene.clients.items() if not is_refused(ask(client, "GET", path))}
        if readers != FILER:
            yield f"{name}: a draft's file is open to {readers}"
