import hashlib
import json
import os
import tracemalloc
from io import BytesIO
from pathlib import Path, PurePosixPath, PureWindowsPath
from zipfile import ZipFile

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from reports.bundle.archive import download
from reports.bundle.names import member_name
from submissions import documents, drafts, stepping
from tests.directions.conftest import FINDINGS, NOTICE
from tests.properties import repeatable
from tests.world import INCOME_EVENT, upload

MARKUP = "#panic() *Anchor* <b> 中"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Søknad.PDF", "Søknad.PDF"),
        ("../..\\a:b?.txt", ".. .. a b.txt"),
        ("..", "file"),
        ("a\nb\N{RIGHT-TO-LEFT OVERRIDE}fdp.exe. ", "a b fdp.exe"),
        ("é" * 200 + ".xlsx", "é" * 47 + ".xlsx"),
    ],
)
def test_names_are_made_safe(name, expected):
    assert member_name("evidence", 7, name) == f"evidence/007 {expected}"


@repeatable
@given(st.text())
def test_no_name_leaves_its_folder(name):
    path = member_name("evidence", 1, name)
    assert len(PurePosixPath(path).parts) == len(PureWindowsPath(path).parts) == 2
    assert path.isprintable()
    assert not path.endswith((".", " "))


def file_with(world, *uploads, **answers):
    draft = world.draft("income-adjusting-event", 6, **INCOME_EVENT | answers)
    for each in uploads:
        drafts.attach(user=world.signatory, draft_id=draft.pk, upload=each, today=world.today)
    draft.refresh_from_db()
    return world.submit(draft)


def step_with(world, user, case, key, file, **answers):
    who = {"user": user, "reference": case.reference}
    document = documents.upload_to_case(upload=file, **who)
    stepping.take_step(step_key=key, answers=answers, document_ids=[document.pk], today=world.today, **who)


def text_of(pdf):
    reader = PdfReader(BytesIO(pdf))
    assert "/StructTreeRoot" in reader.trailer["/Root"]
    return " ".join(" ".join(page.extract_text() for page in reader.pages).split())


def test_a_bundle_is_the_case_as_its_filer_sees_it_whoever_asks(world):
    marked = {"confidential": ["efficiency", "calculation", "files"], "confidential_reason": "Prices."}
    case = file_with(world, upload("Costs.txt", b"one"), upload("costs.txt", b"two"), why=MARKUP, **marked)
    rulings = {"part_efficiency": "upheld", "part_calculation": "rejected", "part_files": "upheld"}
    world.step(case, "rule-on-confidentiality", reasons="Weighed.", **rulings)
    step_with(world, world.officer, case, "note", upload("HIDDEN.txt", b"HIDDEN"), text="HIDDEN note")
    world.on("2027-05-20").step(case, "request-information", items=["Why?"])
    step_with(world.on("2027-05-30"), world.signatory, case, "provide-information", upload("a:b.txt"), item_1_1="So.")
    world.step(case, "open-consultation", **NOTICE | {"closes": "2027-06-14"}, is_public=True)
    outside = {"name": "HIDDEN trader", "text": "HIDDEN view", "confidential": True}
    step_with(world, world.officer, case, "record-response", upload("HIDDEN.csv"), **outside)
    world.step(case, "respond", text="Our margins are thin.", confidential=True)
    world.on("2027-06-15").step(case, "consider-responses", response_7="HIDDEN reply", response_8="Noted.")
    world.step(case, "draft-direction", **FINDINGS | {"reasons": "HIDDEN draft"})
    world.direct(case, **FINDINGS)
    documents.upload_to_case(user=world.signatory, reference=case.reference, upload=upload("HIDDEN unsent.txt"))

    path = reverse("bundle", args=[case])
    assert path in world.browser("signatory").get(case.get_absolute_url()).text
    reply = world.browser("officer").get(path)
    assert reply["Content-Disposition"] == f'attachment; filename="{case} bundle 2027-06-15.zip"'
    content = reply.getvalue()
    assert world.api("signatory").get(reverse("api:bundle", args=[case])).getvalue() == content
    assert world.browser("second-licensee").get(path).status_code == 404

    archive = ZipFile(BytesIO(content))
    files = {name: archive.read(name) for name in archive.namelist()}
    assert list(files) == [
        *("index.pdf", "history.pdf", "history.json"),
        "letters/001 Ruling on confidentiality.pdf",
        "letters/002 Request for information.pdf",
        "letters/003 Notice of a proposed direction.pdf",
        "letters/004 Consultation, published version.pdf",
        "letters/005 Direction.pdf",
        *("evidence/confidential/001 Costs.txt", "evidence/confidential/002 costs.txt", "evidence/003 a b.txt"),
        "manifest.sha256",
    ]
    assert files["evidence/confidential/002 costs.txt"] == b"two"
    manifest = files.pop("manifest.sha256").decode()
    assert manifest == "".join(f"{hashlib.sha256(each).hexdigest()}  {name}\n" for name, each in files.items())
    texts = {name: text_of(each) if name.endswith(".pdf") else each.decode() for name, each in files.items()}
    assert not any("HIDDEN" in text for text in texts.values())

    record, seen = (
        json.loads(files["history.json"]),
        world.api("signatory").get(reverse("api:case", args=[case])).json(),
    )
    assert record["clocks"] == seen["clocks"]
    assert [each["number"] for each in record["events"]] == [1, 2, 3, 4, 5, 6, 7]
    assert all(ours.items() >= theirs.items() for ours, theirs in zip(record["events"], seen["events"], strict=True))
    assert [set(each["confidential"]) for each in record["events"] if each["confidential"]] == [
        {"efficiency", "files"},
        {"text"},
    ]

    history, index = texts["history.pdf"], texts["index.pdf"]
    assert all(each["hash"] in history for each in seen["events"])
    assert all(line["text"] in history for clock in seen["clocks"] for line in clock["working"])
    # Three months from the answer on 30 May.
    assert "Due: 30 August 2027" in history
    assert "#panic() *Anchor* <b> [U+4E2D]" in history
    assert "[Confidential: so ruled] Tendered at secret prices." in history
    assert "[Confidential: marked by the respondent] Our margins are thin." in history
    assert "] Invoices less insurance." not in history
    assert "leaves out any private notes, assignments, draft directions and confidential responses" in index
    assert "001 Costs.txt Title: Costs.txt [Confidential: so ruled]" in index
    assert "005 Direction.pdf Title: Direction [May repeat confidential parts]" in index
    assert "published version [" not in index


def test_evidence_is_never_held_in_memory_and_must_be_as_it_was_recorded(world):
    case, size = file_with(world, upload("scan.tif", os.urandom(8 * 2**20))), 8 * 2**20
    download(world.officer, case.reference, world.today).file_to_stream.close()
    tracemalloc.start()
    with download(world.officer, case.reference, world.today).file_to_stream as spool:
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        archive = ZipFile(spool)
        assert archive.getinfo("evidence/001 scan.tif").file_size == size
        assert "confidential parts" not in text_of(archive.read("index.pdf"))
    assert peak < size / 4

    stored, browser = Path(case.documents.get().file.path), world.browser("officer")
    stored.write_bytes(b"something else")
    reply = browser.get(reverse("bundle", args=[case]))
    assert (reply.status_code, "scan.tif is not the file that was recorded" in reply.text) == (422, True)
    stored.unlink()
    reply = browser.get(reverse("api:bundle", args=[case]))
    assert (reply.status_code, "scan.tif is missing from storage" in reply.text) == (422, True)
