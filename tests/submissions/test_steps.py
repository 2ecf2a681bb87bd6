from datetime import date

import pytest
from django.db import DatabaseError, transaction
from django.urls import reverse

from calculations.models import Entry
from common.append_only import chained_hash
from common.errors import Forbidden, Invalid
from parties.roles import Role
from submissions.models import Event
from tests.world import ACCEPT, CAP, GROUNDS, WPA, refused, upload

PAPER = {"true_date_reason": "It came by post."}


def step_url(case, key):
    return reverse("step", args=[case, key])


@pytest.mark.parametrize(
    ("who", "key", "words"),
    [
        ("preparer", "withdraw", "Only a signatory of the licensee can withdraw"),
        ("signatory", "request-information", "Only a case officer of the Authority"),
        ("auditor", "note", "Only a case officer or approver"),
        ("approver", "draft-direction", "SC6.12"),
        ("officer", "approve-direction", "Only an approver"),
    ],
)
def test_the_wrong_role_is_refused_and_nothing_changes(world, case, who, key, words):
    with refused(words, error=Forbidden):
        world.step(case, key, world.people[who])
    assert case.events.count() == 1


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("provide-information", "No item of information is outstanding. (SC6.14)"),
        ("send-for-approval", "There is no draft direction. (SC6.12)"),
        ("approve-direction", "No direction is waiting for approval. (SC6.12)"),
        ("draft-correction", "There is no direction to correct"),
        ("respond", "There is no consultation"),
    ],
)
def test_a_step_out_of_order_is_refused_with_its_paragraph(world, case, key, words):
    with refused(words):
        world.step(case, key)
    assert case.events.count() == 1


def test_a_closed_case_takes_no_more_steps(world, case):
    world.accept(case)
    for key in ("withdraw", "request-information", "draft-direction"):
        with refused("The case is closed: accepted"):
            world.step(case, key)


def test_whoever_drafted_a_direction_cannot_approve_it(world, case):
    world.officer.roles = [Role.OFFICER, Role.APPROVER]
    world.officer.save()
    world.consult(case)
    world.propose(case, **ACCEPT)
    with refused("someone else must approve", error=Forbidden):
        world.step(case, "approve-direction", world.officer)


def test_a_draft_that_is_changed_or_sent_back_must_be_sent_again(world, case):
    world.consult(case)
    world.propose(case, **ACCEPT)
    world.step(case, "send-back", comment="Say more.")
    assert [email.recipient for email in world.emails("Draft sent back")] == ["officer@example.org"]
    world.step(case, "send-for-approval")
    world.step(case, "draft-direction", **ACCEPT | {"outcome": "varied", "value": -1})
    with refused("No direction is waiting"):
        world.step(case, "approve-direction")


def test_withdrawal_ends_a_draft_direction(world, case):
    world.consult(case)
    world.propose(case, **ACCEPT)
    world.step(case, "withdraw", reason="Prices fell.")
    with refused("No direction is waiting"):
        world.step(case, "approve-direction")
    assert not world.matter(case).case.awaits_approval


def test_an_approver_is_stopped_if_the_figures_move_under_them(world, case):
    world.consult(case)
    world.propose(case, **ACCEPT)
    client, url = world.browser("approver"), step_url(case, "approve-direction")
    seen = client.get(url).context["version"]
    world.year_return(revenue=CAP + 30_000_000, correction="Overstated.")
    page = client.post(url, {"version": seen})
    assert (page.status_code, "figures have changed" in page.text) == (409, True)
    assert client.post(url, {"version": page.context["version"]}).status_code == 302


def test_a_step_with_an_error_keeps_its_answers_and_files(world, case):
    client, url = world.browser("officer"), step_url(case, "request-information")
    typed = {"items": ["Why?", "", "How?"], "version": 1}
    page = client.post(url, {**typed, "true_date": "yesterday", "files": [upload("list.txt")]})
    assert page.status_code == 400
    assert all(kept in page.text for kept in ("Why?", "How?", "yesterday", "list.txt"))
    client.post(url, {**typed, "kept": [document.pk for document in page.context["documents"]]})
    history = world.matter(case).history
    assert [(item.ref, item.question) for item in history.items] == [("1.1", "Why?"), ("1.2", "How?")]
    assert [file["name"] for file in history.events[-1].files] == ["list.txt"]


def test_an_answer_from_a_stale_tab_is_shown_again_with_the_conflict(world, case):
    world.step(case, "request-information", items=["Why?", "How?"])
    world.step(case, "provide-information", item_1_1="A colleague’s answer.")
    page = world.browser("preparer").post(step_url(case, "provide-information"), {"item_1_1": "Mine.", "version": 2})
    assert page.status_code == 409
    assert "Item 1.1 answered" in page.text
    assert "Mine.</textarea>" in page.text


def test_the_licensee_sees_nothing_of_notes_assignment_or_drafts(world, case):
    before = world.api("signatory").get(reverse("api:case", args=[case])).json()
    world.step(case, "note", text="SECRET note")
    world.step(case, "assign", assignee=world.officer.pk)
    world.step(case, "draft-direction", **ACCEPT | {"reasons": "SECRET reasons"})
    assert world.api("signatory").get(reverse("api:case", args=[case])).json() == before
    client = world.browser("signatory")
    assert "SECRET" not in client.get(case.get_absolute_url()).text
    assert world.browser("auditor").get(case.get_absolute_url()).text.count("SECRET") == 3
    for name, more in (("preview", []), ("api:preview", []), ("preview-working", ["WPA-6"])):
        assert client.get(reverse(name, args=[case, *more])).status_code == 404
        assert world.browser("officer").get(reverse(name, args=[case, *more])).status_code == 200


def test_the_queue_sorts_by_deadline_and_filters(world, case):
    later = world.on("2027-05-20").adjustment(-1)
    paused = world.adjustment(-2)
    world.step(paused, "request-information", items=["Why?"])
    world.step(later, "assign", world.approver, assignee=world.officer.pk)

    def listed(**asked):
        found = world.api("officer").get(reverse("api:cases"), {"procedure": WPA, **asked}).json()
        page = world.browser("officer").get(reverse("cases"), {"procedure": WPA, **asked}).context["page"]
        assert [each["reference"] for each in found["results"]] == [each.reference for each in page]
        return list(page)

    assert listed() == [paused, case, later]
    assert listed(turn="filer") == [paused]
    assert listed(assignee=world.officer.pk) == [later]
    assert listed(status="closed") == []
    assert world.api("signatory").get(reverse("api:cases"), {"turn": "approver"}).status_code == 400
    assert [email.recipient for email in world.emails("Assignment")] == ["officer@example.org"]


def test_an_old_case_is_recorded_under_its_true_dates(world):
    world.year_return()
    world.on("2029-01-15")
    case = world.file(WPA, 6, world.officer, value=-10_000_000, true_date="31 May 2027", **PAPER, **GROUNDS)
    assert case.stage == "Old case being entered"
    world.step(case, "request-information", items=["Why?"], true_date="2027-06-10", **PAPER)
    world.step(case, "provide-information", world.officer, item_1_1="Because.", true_date="2027-07-08", **PAPER)
    world.consult(case, true_date="2027-08-02", **PAPER)
    world.sweep()
    assert not world.emails("Missed: Determine")
    decided = world.direct(case, **ACCEPT, true_date="2027-09-27", **PAPER).history.decision
    assert (decided.effective_date, decided.dating_reason) == (date(2027, 9, 27), "It came by post.")
    assert decided.recorded_at.date() == date(2029, 1, 15)
    clock = world.standing(case).clocks[0]
    assert (clock.due, clock.working[-1].text) == (date(2027, 9, 28), "Direction issued: accepted, with 1 day left.")


def test_a_true_date_needs_a_reason_and_must_fit_the_case(world, case):
    world.on("2027-06-01").step(case, "request-information", items=["Why?"])
    world.on("2027-06-20")
    answer = {"item_1_1": "Because."}
    for dating, words in (({}, "is required"), ({"true_date": "2027-06-21", **PAPER}, "cannot be after today")):
        with refused(words, error=Invalid):
            world.step(case, "provide-information", world.officer, **answer, **dating)
    with refused("Say why", error=Invalid):
        world.step(case, "request-information", items=["How?"], true_date="2027-06-19")
    with refused("not requested until 1 June 2027"):
        world.step(case, "provide-information", world.officer, **answer, true_date="2027-05-31", **PAPER)
    with refused("cannot be before 17 May 2027"):
        world.step(case, "request-information", items=["How?"], true_date="2027-05-16", **PAPER)
    with refused("cannot be before 1 June 2027"):
        world.step(case, "draft-direction", **ACCEPT, true_date="2027-05-31", **PAPER)


def test_a_paper_filing_is_held_to_the_window_of_its_true_date(world):
    world.year_return()
    with refused("30 June 2027"):
        world.on("2027-09-01").file(WPA, 6, world.officer, value=-1, true_date="2027-07-01", **PAPER, **GROUNDS)


def test_events_and_entries_are_chained_and_the_database_refuses_to_change_them(world, case):
    world.accept(case)
    for rows in (case.events.all(), world.licence.entries.all()):
        previous = ""
        for row in rows:
            assert row.hash == (previous := chained_hash(previous, row.hashed_content()))
    for tamper in (lambda: Event.objects.update(title="x"), lambda: Entry.objects.all()._raw_delete("default")):
        with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
            tamper()
