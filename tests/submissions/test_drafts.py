import re

import pytest
from django.urls import reverse

from common.errors import Conflict, Forbidden, Invalid
from submissions import documents, drafts, filing
from submissions.models import Case, Document, Draft
from tests.world import GROUNDS, WPA, refused, upload


@pytest.fixture
def draft(world):
    world.year_return()
    return world.draft(WPA, 6, world.people["preparer"], value=-1_000_000, **GROUNDS)


def post(client, draft, button="check", **changes):
    answers = {"value": "-1,000,000", **GROUNDS, "version": draft.version, button: ""}
    return client.post(draft.get_absolute_url(), answers | changes)


def test_a_form_with_an_error_keeps_every_answer_and_file(world, draft):
    files = [upload("model.xlsx"), upload("empty.txt", b"")]
    page = post(world.browser("preparer"), draft, value="twenty million", evidence="A <long> argument", files=files)
    assert page.status_code == 400
    for kept in ("twenty million", "A &lt;long&gt; argument", "model.xlsx", "empty.txt is empty"):
        assert kept in page.text
    draft.refresh_from_db()
    assert draft.answers["value"] == "twenty million"
    assert [document.name for document in draft.documents.all()] == ["model.xlsx"]


def test_the_error_summary_links_to_each_field_even_a_choice(world, draft):
    page = post(world.browser("preparer"), draft, value="x", grounds=[]).text
    for field in ("value", "grounds"):
        assert f'href="#id_{field}"' in page
        assert f'id="id_{field}"' in page


def test_a_half_written_draft_can_be_saved_and_resumed_by_a_colleague(world, draft):
    assert post(world.browser("preparer"), draft, "save", value="", evidence="So far").status_code == 302
    assert "So far" in world.browser("signatory").get(draft.get_absolute_url()).text


def test_a_save_from_a_stale_tab_shows_a_conflict_and_loses_neither_version(world, draft):
    post(world.browser("signatory"), draft, "save", evidence="The first tab")
    second = world.browser("preparer")
    page = post(second, draft, "save", evidence="The second tab", files=[upload()])
    assert page.status_code == 409
    assert "the saved answer is now “The first tab”" in page.text
    assert "The second tab</textarea>" in page.text
    draft.refresh_from_db()
    assert (draft.answers["evidence"], draft.documents.count()) == ("The first tab", 1)
    assert post(second, draft, "save", evidence="The second tab").status_code == 302


def test_a_save_after_submission_keeps_what_was_typed_on_the_page(world, draft):
    case = world.submit(draft)
    page = post(world.browser("preparer"), draft, evidence="An afterthought")
    assert page.status_code == 422
    assert f"submitted as {case}" in page.text
    assert "An afterthought" in page.text


def test_a_signatory_submits_only_what_they_checked(world, draft):
    drafts.attach(user=world.people["preparer"], draft_id=draft.pk, upload=upload(), today=world.today)
    with refused("Preparer changed this draft", error=Conflict):
        world.submit(draft)


def test_a_preparer_sends_it_to_a_signatory_who_gets_a_reference_and_a_receipt(world, draft):
    check = reverse("check-draft", args=[draft.pk])
    preparer = world.browser("preparer")
    assert "−£40,000,000.00" in preparer.get(check).text
    assert preparer.post(check, {"version": draft.version}).status_code == 403
    preparer.post(check, {"version": draft.version, "send": ""})
    assert [email.recipient for email in world.emails("Ready to submit")] == ["signatory@example.org"]

    assert "NSL-WPA-0001" in world.browser("signatory").post(check, {"version": draft.version}, follow=True).text
    bodies = {email.recipient.partition("@")[0]: email.body for email in world.emails("NSL-WPA-0001")}
    assert set(bodies) == {"preparer", "signatory", "officer"}
    assert "This is your receipt" in bodies["signatory"]
    assert "Determine the request by 17 August 2027" in bodies["officer"]


@pytest.mark.parametrize("who", ["licensee-admin", "approver", "auditor", "admin"])
def test_other_roles_cannot_draft(world, who):
    with refused("can start a draft", error=Forbidden):
        world.draft(WPA, 6, world.people[who])


def test_a_licensee_cannot_give_its_own_filing_an_earlier_date(world, draft):
    with refused("no question called 'true_date'", error=Invalid):
        drafts.save_draft(
            user=world.signatory, draft_id=draft.pk, answers={"true_date": "2027-01-01"}, version=2, today=world.today
        )


def test_a_file_over_the_limit_is_refused(world, draft, monkeypatch):
    monkeypatch.setattr(documents, "LARGEST_MB", 1)
    who = {"user": world.signatory, "draft_id": draft.pk, "today": world.today}
    assert drafts.attach(upload=upload(content=bytes(2**20)), **who).size == 2**20
    with refused("larger than 1 MB", error=Invalid):
        drafts.attach(upload=upload(content=bytes(2**20 + 1)), **who)


def test_files_can_be_removed_and_a_draft_discarded(world, draft):
    client = world.browser("preparer")
    post(client, draft, "save", files=[upload("a.txt"), upload("b.txt")])
    draft.refresh_from_db()
    post(client, draft, "save", remove=[draft.documents.get(name="a.txt").pk])
    assert [document.name for document in draft.documents.all()] == ["b.txt"]
    client.post(reverse("discard-draft", args=[draft.pk]))
    assert not Draft.objects.filter(pk=draft.pk).exists()
    assert not Document.objects.exists()


def test_an_upload_is_only_ever_an_attachment(world, draft):
    file = upload('<b>"x".html', b"<script>alert(1)</script>")
    document = drafts.attach(user=world.signatory, draft_id=draft.pk, upload=file, today=world.today)
    filing.submit(user=world.signatory, draft_id=draft.pk, version=draft.version + 1, today=world.today)
    reply = world.browser("officer").get(reverse("document", args=[document.pk]))
    assert reply["Content-Type"] == "application/octet-stream"
    assert reply["Content-Disposition"].startswith("attachment")
    assert reply.getvalue() == b"<script>alert(1)</script>"
    assert "<b>" not in world.browser("officer").get(Case.objects.last().get_absolute_url()).text


@pytest.mark.parametrize(
    ("who", "procedure", "buttons"),
    [
        ("preparer", WPA, {"period": ["7", "6"]}),
        ("officer", WPA, {"paper": ["7", "6", "4", "3", "2", "1"]}),
        ("auditor", WPA, {}),
        ("preparer", "annual-submission", {"period": list("7654321")}),
        ("officer", "period-assessment", {"period": ["ap2", "ap1"]}),
        ("officer", "model-modification", {"period": [""], "paper": [""]}),
    ],
)
def test_the_start_page_offers_each_period_that_can_be_filed_for(world, who, procedure, buttons):
    page = world.browser(who).get(reverse("start", args=["NSL", procedure])).text
    offered = {
        name: found for name in ("period", "paper") if (found := re.findall(rf'name="{name}" value="(\w*)"', page))
    }
    assert offered == buttons
