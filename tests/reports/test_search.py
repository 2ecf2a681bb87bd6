from decimal import Decimal
from io import StringIO

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from common.formats import money
from reports.models import SearchEntry
from reports.search import field, finding, indexing, latest
from reports.search.passages import LENGTH, Passage, extract_from
from reports.search.words import terms_in
from submissions import drafts
from tests.directions.conftest import FINDINGS, NOTICE
from tests.properties import repeatable
from tests.world import INCOME_EVENT, SETTLED, upload


def finds(query, text):
    return set(terms_in(query)) <= set(terms_in(text))


@pytest.mark.parametrize(
    ("query", "text"),
    [
        *((sum_, "It cost −£5,000,000.00.") for sum_ in ("5000000", "£5m", "5 million", "5,000,000", "£0.005BN")),
        ("1234.5", "£1,234.50"),
        ("nsl-wpa-0001", "See NSL-WPA-0001."),
        ("WPA–0001", "NSL-WPA-0001"),
        ("sc7.22", "Under SC7.22(b)"),
        ("KVILLDAL cafe", "Kvilldal’s café"),
        ("café", "cafe\N{COMBINING ACUTE ACCENT}"),
        ("outage loss liability tax", "Outages, losses, liabilities and taxes"),
        ("100MW", "100 MW"),
        ("pre-emption", "pre emption"),
        ("survey", "cable_survey-2027.pdf"),
    ],
)
def test_other_spellings_find_it(query, text):
    assert finds(query, text)


@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("5,000", "£5,000,000.00"),
        ("500", "£5.00"),
        ("5m", "5 metres, 5MW"),
        ("NSL-WPA-0001", "NSL-WPA-0002 and NSL-EE-0001"),
        ("SC7.2", "SC7.20 and 2"),
        ("cab", "cable"),
    ],
)
def test_what_is_only_alike_is_not_found(query, text):
    assert not finds(query, text)


@repeatable
@given(st.integers(0, 10**16))
def test_any_sum_is_found_by_its_bare_digits(pence):
    pounds = Decimal(pence) / 100
    assert terms_in(money(-pounds)) == terms_in(f"{pounds:f}")


@repeatable
@given(st.text())
def test_no_text_yields_a_term_with_a_special_meaning(text):
    assert all(term.replace("-", "").replace(".", "").isalnum() for term in terms_in(text + " @filer1 ~a 'b' c:*\\"))


def test_an_extract_is_around_the_best_match_and_cuts_no_sum():
    filler = "£1,234,567.89 " * 40
    passages = [Passage("One", "A cable."), Passage("Two", f"cable {filler}the Cables\nwere cut {filler}")]
    extract = extract_from(passages, terms_in("cut cable"))
    assert (extract.label, extract.matches) == ("Two", ["Cables", "cut"])
    assert set(extract.text.split()) == {"…", "£1,234,567.89", "the", "Cables", "were", "cut"}
    assert len(extract.text) <= LENGTH + 4


def found(world, who, query, **more):
    reply = world.api(who).get(reverse("api:search"), {"q": query, **more})
    assert reply.status_code == 200
    assert reply.json()["count"] == len(reply.json()["results"])
    return reply.json()["results"]


def events(world, who, query, **more):
    return [each["event"] for each in found(world, who, query, **more)]


def test_each_party_finds_what_it_may_see_and_nothing_else(world, new_world):
    other = new_world(code="SEC", holder="second-licensee", today=world.today, index_until=None, **SETTLED)
    theirs = other.income_event(event="Sabotage by a trawler.")
    draft = world.draft("income-adjusting-event", 6, **INCOME_EVENT | {"why": "<b>Anchor</b> & chain, 100% outside."})
    drafts.attach(user=world.signatory, draft_id=draft.pk, upload=upload("Diver_survey.pdf"), today=world.today)
    assert events(world, "signatory", "anchor") == events(world, "officer", "survey") == []
    draft.refresh_from_db()
    case = world.submit(draft)
    world.step(case, "note", text="Counsel doubts it.")
    world.step(case, "open-consultation", **NOTICE)
    world.step(case, "record-response", name="A trader", text="Hedges unwound.", confidential=True)
    world.step(case, "record-response", name="A port", text="Dredging stopped.")
    world.on("2027-06-02").step(case, "consider-responses", response_4="Weighed.", response_5="Noted.")
    world.step(case, "draft-direction", **FINDINGS | {"reasons": "Tentative."})
    world.direct(case, **FINDINGS | {"reasons": "The police confirmed it."})

    def check():
        for private in ("counsel", "hedge", "tentative", "weighed", "drafted"):
            assert {each["is_private"] for each in found(world, "officer", private)} == {True}
            assert found(world, "signatory", private) == []
        assert len(found(world, "signatory", "dredging")) == 1
        assert [each["case"] for each in found(world, "officer", "sabotage trawler")] == [theirs.reference]
        assert found(world, "signatory", "trawler") == found(world, "company-officer", "sabotage") == []
        assert [each["case"] for each in found(world, "second-licensee", "sabotage")] == [theirs.reference]
        # What is true of the whole case finds it once, and narrows a search of its events.
        for heading in (case.reference.lower(), "income adjusting North Sea Link 2026/27 interconnector"):
            assert [each["found_in"] for each in found(world, "signatory", heading)][-1] == "Case"
        assert len(found(world, "officer", case.reference)) == 1
        assert events(world, "officer", f"{case} counsel") == ["Private note"]
        assert events(world, "officer", f"{theirs} counsel") == []

    check()
    [file] = found(world, "signatory", "diver survey")
    assert (file["found_in"], file["extract"], file["matches"]) == ("File", "Diver_survey.pdf", ["Diver", "survey"])
    assert events(world, "officer", "police") == ["Direction issued: accepted", "Direction drafted"]
    [direction] = found(world, "officer", "£5m", only="directions")
    assert direction["matches"] == ["5,000,000.00"]
    assert events(world, "officer", case.reference, only="directions") == ["Direction issued: accepted"]
    letter = case.letters.get(event__action="approve-direction")
    assert direction["letter_path"] == reverse("api:letter", args=[case, letter.pk])
    for punctuated in ("!anchor", "anchor & (chain", "'anchor':*", "100% anchor_", '"anchor\\', "-anchor\x00"):
        assert len(found(world, "signatory", punctuated)) == 1
    for operators in ("anchor | zebra", "anchor OR zebra", "anch*", "anch%", "anch_r"):
        assert found(world, "signatory", operators) == []

    browser = world.browser("signatory")
    page = browser.get(reverse("search"), {"q": "anchor"}).text
    assert '&lt;b&gt;<mark class="p-0 fw-bold">Anchor</mark>&lt;/b&gt; &amp; chain' in page
    assert f'href="{case.get_absolute_url()}"' in page
    assert reverse("letter", args=[case, letter.pk]) in browser.get(reverse("search"), {"q": "police"}).text
    assert "Nothing was found" in browser.get(reverse("search"), {"q": "counsel"}).text

    # An index that is wrong shows nobody anything more, and the command mends it.
    note = case.events.get(action="note")
    wrong = field.stored([indexing.reader(world.signatory.side, world.signatory.organisation_id), "counsel"])
    SearchEntry.objects.exclude(event=note).delete()
    SearchEntry.objects.update(terms=wrong)
    assert "Counsel doubts" not in browser.get(reverse("search"), {"q": "counsel"}).text
    call_command("rebuild_search_index", stdout=(said := StringIO()))
    assert said.getvalue() == "Indexed 11 events.\n"
    check()


def test_results_are_bounded_and_latest_first_however_old(world, monkeypatch):
    case, browser = world.income_event(), world.browser("officer")

    def queries():
        with CaptureQueriesContext(connection) as made:
            browser.get(reverse("search"), {"q": "buoy"})
        return len(made)

    def add_notes(*numbers):
        for number in numbers:
            world.step(case, "note", text=f"Buoy {number}")

    def reply():
        content = world.api("officer").get(reverse("api:search"), {"q": "buoy"}).json()
        return [each["extract"] for each in content["results"]], content["has_more"]

    add_notes(1)
    few = queries()
    add_notes(2, 3, 4)
    assert queries() == few
    monkeypatch.setattr(finding, "MOST_RESULTS", 4)
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET LOCAL enable_seqscan = off")
        size = latest.BLOCK_SIZES[0]
        assert "search_terms" in SearchEntry.objects.filter(latest.InBlocks(size, 0, size)).explain()
    monkeypatch.setattr(latest, "BLOCK_SIZES", (8, 4, 2))
    monkeypatch.setattr(latest, "MOST_SORTED", 1)
    assert reply() == (["Buoy 4", "Buoy 3", "Buoy 2", "Buoy 1"], False)
    add_notes(5)
    assert reply() == (["Buoy 5", "Buoy 4", "Buoy 3", "Buoy 2"], True)
    assert "The latest 4 results" in browser.get(reverse("search"), {"q": "buoy"}).text
    add_notes(*range(6, 19))
    every = list(case.events.filter(action="note").order_by("-pk").values_list("pk", flat=True))
    for most_sorted in (0, 3, 20):
        monkeypatch.setattr(latest, "MOST_SORTED", most_sorted)
        assert [latest.latest_matching([["buoy"]], most) for most in (9, 20)] == [every[:9], every]

    # More different words than PostgreSQL can hold in one value, and a word longer than it allows.
    terms = field.stored([*terms_in("ø" * 3_000), *(f"{n:060}" for n in range(20_000))])
    SearchEntry.objects.filter(event=case.events.first()).update(terms=terms)
    assert len(latest.latest_matching([terms_in("ø" * 3_000), [f"{7:060}"]], 5)) == 1

    if connection.vendor == "postgresql":
        assert "search_terms" in SearchEntry.objects.filter(terms__one_of_each=[["buoy"]]).explain()


def test_a_search_that_cannot_be_made_says_why(people, client):
    client.force_login(people["officer"])
    assert client.get(reverse("search")).status_code == 200
    assert client.get(reverse("search"), {"q": "a" * 200}).status_code == 200
    for asked, why in (
        ({"q": "a" * 201}, "200 characters or fewer"),
        ({"q": "%?"}, "Enter a word"),
        ({"q": "cable", "only": "notes"}, "directions"),
    ):
        page, reply = (client.get(reverse(name), asked) for name in ("search", "api:search"))
        assert page.status_code == reply.status_code == 400
        assert why in reply.json()["errors"][0]["message"]
        assert "There is a problem" in page.text
        assert f'value="{asked["q"]}"' in page.text
