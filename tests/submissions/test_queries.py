from functools import partial

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from reports.demo.office import run_jobs
from submissions import documents, stepping
from tests.world import ACCEPT, GROUNDS, WPA, upload

LISTS = ["home", "cases", "register", "api:cases", "api:drafts", "api:deadlines", "api:register"]


def grow(world, case):
    """More of everything: cases, drafts, events, items, files, letters, responses and publications."""
    other = world.adjustment(-1)
    world.step(other, "assign", assignee=world.officer.pk)
    world.draft(WPA, 6, value=-1, **GROUNDS)
    world.step(case, "note", text="A note.")
    item = world.step(case, "request-information", items=["Why?", "How?"]).history.open_items[-1]
    file = documents.upload_to_case(user=world.signatory, reference=case.reference, upload=upload(f"{item.ref}.txt"))
    stepping.take_step(
        user=world.signatory,
        reference=case.reference,
        step_key="provide-information",
        answers={item.field: "So."},
        document_ids=[file.pk],
        today=world.today,
    )
    world.step(case, "respond", text="We agree.")
    world.step(other, "open-consultation", proposal="To accept.", reasons="Firm.", closes="2027-06-01", is_public=True)
    run_jobs()


@pytest.mark.parametrize("who", ["officer", "signatory"])
def test_queries_do_not_grow_with_rows_or_events(world, case, who):
    world.step(case, "open-consultation", proposal="To accept.", reasons="Firm.", closes="2027-06-01")
    client = world.browser(who)
    paths = [
        *map(reverse, LISTS),
        *(reverse(name, args=[case]) for name in ("case", "api:case", "api:letters")),
        *(reverse(name, args=["NSL"]) for name in ("licence", "ledger")),
        reverse("start", args=["NSL", WPA]),
    ]

    def counts():
        found = {}
        for path in paths:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(path).status_code == 200
            found[path] = len(queries)
        return found

    grow(world, case)
    few = counts()
    for _ in range(4):
        grow(world, case)
    assert counts() == few
    assert max(few.values()) <= 15


def statements(action):
    """In a test, a savepoint stands for the action's BEGIN and COMMIT."""
    with CaptureQueriesContext(connection) as queries:
        action()
    return sum("SAVEPOINT" not in query["sql"] for query in queries)


def test_each_action_takes_the_queries_that_the_manual_gives(world, case):
    step, deeming = partial(world.step, case), partial(world.step, world.income_event())
    draft = world.draft(WPA, 6, value=-1, **GROUNDS)
    expected = [
        (5, lambda: step("note", text="A note.")),
        (9, lambda: step("assign", world.approver, assignee=world.officer.pk)),
        (12, lambda: step("request-information", items=["Why?"])),
        (10, lambda: step("provide-information", item_1_1="So.")),
        (12, lambda: deeming("request-information", items=["Why?"])),
        (12, lambda: deeming("provide-information", item_1_1="So.")),
        (7, lambda: world.consult(case)),
        (7, lambda: step("draft-direction", **ACCEPT)),
        (10, lambda: step("send-for-approval")),
        (29, lambda: step("approve-direction")),
        (27, lambda: world.submit(draft)),
    ]
    assert [statements(action) for _, action in expected] == [count for count, _ in expected]


def test_the_reply_to_a_step_does_not_grow_with_the_case(world, case):
    client, path = world.api("officer"), reverse("api:step", args=[case, "note"])

    def add_note():
        assert client.post(path, {"answers": {"text": "A note."}}).status_code == 201

    assert len({statements(add_note) for _ in range(3)}) == 1
