import io
import re
from datetime import timedelta

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from calculations.models import Result
from common.append_only import AppendOnly
from common.models import Email
from directions.letters import ensure_pdf
from modifications.models import Naming
from operations.integrity import seals
from operations.integrity.records import SEALED
from operations.integrity.sealed import UNSEALED
from operations.integrity.verification import verify
from reports.demo.office import run_jobs
from reports.models import SearchEntry
from submissions import drafts
from tests.operations.tampering import alter, hash_again, remove, swap, tampering
from tests.world import GROUNDS, WPA, upload


@pytest.fixture
def decided(world):
    """A request with evidence, a private note, a direction and its letter, and a last note that nothing refers to."""
    world.year_return()
    draft = world.draft(WPA, 6, value=-10_000_000, **GROUNDS)
    drafts.attach(user=world.signatory, draft_id=draft.pk, upload=upload(), today=world.today)
    draft.refresh_from_db()
    case = world.submit(draft)
    world.step(case, "note", text="A first thought.")
    world.accept(case)
    world.step(case, "note", text="A last thought.")
    run_jobs()
    return case


def first_fault(change):
    with tampering():
        change()
        faults = verify(quick=True).faults
    return re.sub(r" \(\w+, row [0-9]+\)", "", str(faults[0])) if faults else None


def without_trace(event):
    SearchEntry.objects.filter(event=event).delete()
    Email.objects.filter(key__startswith=f"event:{event.pk}:").delete()
    remove(event)


def test_every_table_that_never_changes_is_sealed():
    assert {model._meta.label for model in apps.get_models() if issubclass(model, AppendOnly)} <= set(SEALED)


def test_the_chains_and_links_name_the_record_before_anything_is_sealed(world, decided):
    events, direction = list(decided.events.all()), decided.directions.get()
    entries, result = list(world.licence.entries.all()), Result.objects.latest("revision__number")
    revenue = next(entry for entry in entries if entry.symbol == "CAR")
    letter, document = direction.event.letters.get(is_published_version=False), decided.documents.get()
    richer = [each | {"value": "1"} if each["key"] == "FL[6]" else each for each in result.figures]
    made_by = f"event {direction.event.number} of {decided}"
    expected = [
        (lambda: alter(events[0], answers={"value": "-1"}), f"Event 1 of {decided} has been altered"),
        (lambda: alter(events[1], effective_date="2027-01-01"), f"Event 2 of {decided} has been altered"),
        (lambda: without_trace(events[1]), f"Event 2 of {decided} has been removed"),
        (lambda: swap(events[1], events[2], "number"), f"Event 2 of {decided} is out of order"),
        (lambda: remove(events[-1]), "A record of events has been removed"),
        (lambda: alter(revenue, value="1"), "Ledger entry NSL CAR 6 has been altered"),
        (lambda: swap(entries[1], entries[2], "id"), f"Ledger entry NSL {entries[2].symbol} is out of order"),
        (lambda: remove(entries[1]), f"Ledger entry NSL {entries[2].symbol} has been altered: it does not give its "),
        (lambda: remove(entries[-1]), f"The last ledger entry of revision {result.revision.number} of NSL has been"),
        (lambda: alter(direction, outcome="refused"), f"Direction 1 of {decided} has been altered"),
        (lambda: remove(direction), f"The direction made by {made_by} has been removed"),
        (lambda: remove(letter.pdf, letter), f"The letter of {made_by} has been removed"),
        (lambda: alter(document, sha256="0" * 64), f"A file of event 1 of {decided} has been altered"),
        (lambda: alter(result, figures=richer), "FL[6] is stored as 1 and works out as 61080000"),
    ]
    report = verify()
    assert (report.faults, report.checked["documents"], report.checked["cases"]) == ([], 1, 2)
    assert report.checked["results"] == world.licence.revisions.count()
    for change, words in expected:
        assert words in first_fault(change)


def test_seals_find_what_a_chain_cannot(world, decided):
    seals.seal_for(seconds=60)
    events, letter = list(decided.events.all()), decided.letters.first()
    revenue = world.licence.entries.get(symbol="CAR")

    def rewrite_history():
        alter(events[1], answers={"text": "Another thought."})
        hash_again(decided.events.all())

    def rewrite_ledger():
        alter(revenue, value="1")
        hash_again(world.licence.entries.all())

    expected = [
        (rewrite_history, f"Event 2 of {decided} has been altered since it was sealed."),
        (rewrite_ledger, "Ledger entry NSL CAR 6 has been altered since it was sealed."),
        (lambda: without_trace(events[-1]), f"Event {len(events)} of {decided} has been removed since it was sealed."),
        (lambda: alter(decided, period="5"), f"Case {decided} has been altered since it was sealed."),
        (
            lambda: alter(letter, content={**letter.content, "date": "1 May 2027"}),
            f"The letter of event {letter.event.number} of {decided} has been altered since it was sealed.",
        ),
    ]
    report = verify(quick=True)
    assert (report.faults, report.checked[UNSEALED]) == ([], 0)
    for change, words in expected:
        assert first_fault(change) == words


def test_the_command_names_a_changed_or_missing_file(decided, store):
    out = io.StringIO()
    call_command("verify", quick=True, stdout=out)
    assert out.getvalue().endswith("The record is sound.\n")
    (store / decided.documents.get().file.name).write_text("Other evidence")
    (store / decided.letters.first().pdf.file.name).unlink()
    with pytest.raises(CommandError, match=f"2 faults. The first: A file of evidence {decided} .* has been altered"):
        call_command("verify", quick=True, stdout=out)
    assert "is missing from the document store" in out.getvalue()


def test_the_command_says_when_it_has_the_wrong_database(db):
    applied = MigrationRecorder(connection).migration_qs
    applied.filter(app="operations").delete()
    with pytest.raises(CommandError, match="from an earlier release"):
        call_command("verify")
    applied.delete()
    with pytest.raises(CommandError, match=r"is empty.* set DOCKET_DEMO=1"):
        call_command("verify")


def test_sealing_copes_with_late_commits_a_torn_file_and_a_backlog(people, store, monkeypatch, time_machine):
    admin = people["admin"]

    def name(*ids):
        parts = {"company": admin.organisation, "authority": admin.organisation, "named_by": admin}
        Naming.objects.bulk_create(Naming(pk=pk, named_date="2027-01-01", **parts) for pk in ids)

    def state():
        seals.seal_for(seconds=60)
        report = verify()
        return [fault.problem for fault in report.faults], report.checked[UNSEALED], report.checked["seals"]

    monkeypatch.setattr(seals, "MOST_ROWS", 2)
    name(1, 2, 5)
    assert state() == state() == ([], 0, 2)
    name(4)
    (store / seals.path_of(3)).write_text('{"format":1,"sea')
    assert (verify().faults, verify().checked[UNSEALED]) == ([], 1)
    assert state() == ([], 0, 3)
    time_machine.move_to(timezone.now() + timedelta(hours=7))
    name(6)
    assert state() == ([], 0, 4)
    name(3)
    assert state() == (["has been put in among records that were sealed without it"], 0, 4)
    (store / seals.path_of(2)).unlink()
    assert [fault.record for fault in verify().faults] == ["Seal 2"]


def test_a_party_detects_a_rewritten_or_shortened_history_with_its_own_copy(world, decided):
    receipt = next(each for each in world.emails(f"{decided}: ") if "This is your receipt" in each.body)
    (filed,) = re.findall("Mark of the case’s history: ([0-9a-f]{64})", receipt.body)
    direction = decided.directions.get().event
    pdf = ensure_pdf(direction.letters.get(is_published_version=False))
    printed = "".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf.file.read())).pages)
    directed, ledger = re.findall(r"Mark of the [^:]+: ([0-9a-f]{32}\s+[0-9a-f]{32})", printed)
    api = world.api("signatory")

    def holding():
        return [
            api.get(reverse("api:mark", args=[decided, mark])).json()["holds"] for mark in (filed, directed, ledger)
        ]

    assert holding() == [True, True, True]
    with tampering():
        alter(decided.events.get(number=2), answers={"text": "Another thought."})
        assert holding() == [True, False, True]
        hash_again(decided.events.all())
        assert holding() == [True, False, True]
    with tampering():
        remove(*decided.events.filter(number__gte=direction.number))
        alter(world.licence.entries.get(symbol="CAR"), value="1")
        assert holding() == [True, False, False]
        with pytest.raises(CommandError, match="rewritten or shortened"):
            call_command("verify", mark=[decided.reference, directed])

    page = world.browser("signatory")
    address = reverse("mark", args=[decided])
    assert address in page.get(decided.get_absolute_url()).text
    assert "It matches" in page.get(address, {"mark": directed.upper()}).text
    assert "It does not match" in page.get(address, {"mark": "0" * 64}).text
    mistyped = page.get(address, {"mark": "abc"})
    assert (mistyped.status_code, "A mark has 64 characters" in mistyped.text) == (400, True)
    assert 'value="abc"' in mistyped.text
