import hashlib
from io import BytesIO

import pytest
from django.db import DatabaseError, transaction
from django.urls import reverse
from pypdf import PdfReader

from directions.models import Direction, Letter, LetterFile
from reports.demo.office import run_jobs
from tests.world import ACCEPT, CAP, refused


def download(world, case, letter=None):
    return world.browser("signatory").get(reverse("letter", args=[case, (letter or case.letters.last()).pk])).getvalue()


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())


def test_a_direction_is_a_tagged_pdf_with_its_power_findings_reasons_and_values(world, case):
    world.accept(case)
    run_jobs()
    stored = case.letters.get().pdf
    pdf = download(world, case)
    assert hashlib.sha256(pdf).hexdigest() == stored.sha256
    catalogue = PdfReader(BytesIO(pdf)).trailer["/Root"]
    assert (catalogue["/MarkInfo"]["/Marked"], catalogue["/Lang"]) == (True, "en-GB")
    assert "/StructTreeRoot" in catalogue
    for words in (
        "SC6.12 of the North Sea Link licence",
        "The Authority accepts what was proposed in the request of 17 May 2027.",
        "required on its grounds? Yes",
        "The excess is firm.",
        "Within Period Adjustment, Relevant Year 6 (2026/27) −£10,000,000.00",
        "Approved by Approver, Demo Authority, on 17 May 2027",
    ):
        assert words in text_of(pdf)


def test_a_letter_never_changes(world, case):
    world.accept(case)
    first = download(world, case)
    world.on("2027-06-01").year_return(revenue=CAP + 20_000_000, correction="Overstated.")
    run_jobs()
    assert download(world, case) == first
    for model, change in ((Letter, {"content": {}}), (LetterFile, {"sha256": ""})):
        with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
            model.objects.update(**change)


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ('#read("letter.typ") *bold* $x$ <a> @b', '#read("letter.typ") *bold* $x$ <a> @b'),
        ("Tromsø ≥ 🙂 电", "Tromsø ≥ [U+1F642] [U+7535]"),
        ("bell\x07", "bell[U+0007]"),
    ],
)
def test_any_text_stays_text_and_the_letter_still_issues(world, case, typed, printed):
    world.step(case, "request-information", items=[typed])
    assert printed in text_of(download(world, case))


def test_both_sides_are_emailed_the_figures_before_and_after(world, case):
    world.accept(case)
    assert "being recomputed" in world.browser("signatory").get(case.get_absolute_url()).text
    run_jobs()
    emails = world.emails("Direction issued")
    assert {email.recipient.partition("@")[0] for email in emails} == {"preparer", "signatory", "officer", "approver"}
    assert "Relevant Year 6 (2026/27): £0.00 before, −£10,000,000.00 after" in emails[0].body
    assert "£30,000,000.00" in world.browser("signatory").get(case.get_absolute_url()).text


def test_a_correction_is_a_new_direction_and_letter(world, case):
    world.accept(case)
    wording = {**ACCEPT, "reasons": "Better put.", "correction": "A slip."}
    world.on("2027-05-20").direct(case, "draft-correction", **wording)
    assert world.figure("WPA[6]") == -10_000_000

    # The whole excess is open to it, since it replaces its own direction.
    world.step(case, "draft-correction", **wording | {"outcome": "varied", "value": -40_000_000})
    with refused("must first be consulted"):
        world.step(case, "send-for-approval")
    world.consult(case)
    world.step(case, "send-for-approval")
    world.step(case, "approve-direction")
    assert world.figure("WPA[6]") == -40_000_000
    assert list(Direction.objects.values_list("number", "kind")) == [
        (1, "direction"),
        (2, "correction"),
        (3, "correction"),
    ]
    assert "This replaces the decision of 20 May 2027" in text_of(download(world, case))
    assert "The excess is firm." in text_of(download(world, case, case.letters.first()))


def test_the_warnings_and_the_deemed_outcome_say_what_is_doubtful(world):
    case = world.income_event(value=900_000_000)
    world.on("2027-08-10").sweep()
    assert "£900,000,000.00 goes beyond the change in costs" in world.emails("Urgent")[0].body
    world.on("2027-08-18").sweep()
    run_jobs()
    told = {email.recipient: email.body for email in world.emails("Time ran out")}
    assert "goes beyond the change in costs" in told["approver@example.org"]
    assert "goes beyond the change in costs" in text_of(download(world, case))
