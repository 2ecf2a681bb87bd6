from xml.etree import ElementTree

import pytest
from django.urls import reverse

from common.errors import Invalid
from submissions import drafts
from tests.directions.conftest import FINDINGS, NOTICE
from tests.directions.test_letters import text_of
from tests.world import INCOME_EVENT, refused, upload

SECRET = INCOME_EVENT["efficiency"]
ATOM = "{http://www.w3.org/2005/Atom}"


@pytest.fixture
def decided(world):
    """Directed, with one file, and with its evidence of efficiency marked confidential."""
    marks = {"confidential": ["efficiency"], "confidential_reason": "Contractors’ prices."}
    draft = world.draft("income-adjusting-event", 6, **INCOME_EVENT, **marks)
    drafts.attach(user=world.signatory, draft_id=draft.pk, upload=upload(), today=world.today)
    draft.refresh_from_db()
    case = world.submit(draft)
    world.consult(case)
    world.direct(case, **FINDINGS | {"reasons": f"We rely on this: {SECRET}"})
    return case


def publish(world, case, *parts, reasons="It was sabotage."):
    world.step(case, "publish", parts=list(parts), reasons=reasons)
    return case.publications.latest("pk")


def uphold(world, case, part="efficiency", ruling="upheld"):
    world.step(case, "rule-on-confidentiality", **{f"part_{part}": ruling}, reasons="Weighed.")


def links(case, publication):
    slug = publication.slug
    pages = [reverse(name, args=[slug]) for name in ("publication", "published-letter", "api:publication")]
    return [*pages, reverse("published-file", args=[slug, case.documents.get().pk])]


def listings(client):
    return "".join(client.get(reverse(name)).text for name in ("register", "register-feed", "api:register"))


def test_nothing_is_public_until_it_is_published(world, decided, client):
    assert "Income Adjusting Event" not in listings(client)
    assert "Publish the decision" in world.duties("decider")
    with refused("Rule first", "SC7.25"):
        publish(world, decided)


def test_only_the_published_version_is_reachable(world, decided, client):
    uphold(world, decided)
    with refused("not one of the available choices", error=Invalid):
        publish(world, decided, "filing.efficiency")
    with refused("quotes a confidential part"):
        publish(world, decided, reasons=f"We rely on this: {SECRET.upper()}")
    page, letter, api, file = links(decided, publish(world, decided, "values", "filing.event"))
    for shown in (client.get(page).text, text_of(client.get(letter).getvalue()), client.get(api).text):
        assert "£5,000,000.00" in shown
        assert INCOME_EVENT["event"] in shown
        assert SECRET not in shown
        assert INCOME_EVENT["calculation"] not in shown
    assert client.get(file).status_code == 404
    assert "Publish the decision" not in world.duties("decider")


def test_a_rejected_claim_can_be_published(world, decided, client):
    uphold(world, decided, ruling="rejected")
    assert SECRET in client.get(publish(world, decided, "filing.efficiency").get_absolute_url()).text


def test_search_finds_what_is_published_and_nothing_else(world, decided, client):
    uphold(world, decided)
    publish(world, decided, "filing.event")

    def found(words, **more):
        return client.get(reverse("register"), {"q": words, **more}).context["page"].paginator.count

    assert [found(words) for words in ("COOLING sabotage", "nsl-iae-0001", "secret", "%", "\x00")] == [1, 1, 0, 0, 0]
    assert found("", type="consultation") == 0


def test_withdrawing_a_publication_closes_every_link(world, decided, client):
    uphold(world, decided)
    first = publish(world, decided, "filing.files")
    assert [client.get(link).status_code for link in links(decided, first)] == [200] * 4
    assert listings(client).count(first.slug) >= 3
    world.step(decided, "withdraw-publication", publication=first.event.number, reason="In error.")
    assert "Publish the decision" in world.duties("decider")
    publish(world, decided, "filing.files")
    assert [client.get(link).status_code for link in links(decided, first)] == [404] * 4
    assert first.slug not in listings(client)


@pytest.mark.parametrize(
    ("part", "published"), [("event", "filing.event"), ("value", "values"), ("files", "filing.files")]
)
def test_a_later_ruling_takes_down_what_it_covers(world, decided, client, part, published):
    uphold(world, decided)
    page = publish(world, decided, published).get_absolute_url()
    world.step(decided, "mark-confidential", confidential=[part], confidential_reason="Overlooked.")
    assert "Rule on confidentiality" in world.duties("decider")
    uphold(world, decided, part)
    assert client.get(page).status_code == 404
    with refused("not one of the available choices", error=Invalid):
        publish(world, decided, published)


def test_a_replaced_direction_says_so(world, decided, client):
    uphold(world, decided)
    page = publish(world, decided).get_absolute_url()
    world.on("2027-05-20").direct(decided, "draft-correction", **FINDINGS, correction="A slip.")
    assert "A later direction, of 20 May 2027, replaced this" in client.get(page).text
    assert "Publish the decision" in world.duties("decider")


def test_a_public_notice_cannot_quote_a_marked_part(world):
    case = world.income_event(confidential=["efficiency"], confidential_reason="Prices.")
    with refused("quotes a confidential part"):
        world.step(case, "open-consultation", **NOTICE | {"reasons": SECRET}, is_public=True)
    world.step(case, "open-consultation", **NOTICE | {"reasons": SECRET})
    assert not case.publications.exists()


def test_a_consultation_is_listed_as_open_until_it_closes(world, notice, client):
    assert len(world.on("2027-06-01") and client.get(reverse("register")).context["open"]) == 1
    assert len(world.on("2027-06-02") and client.get(reverse("register")).context["open"]) == 0


def test_the_feed_is_atom_whatever_a_name_holds(new_world, client):
    world = new_world(today="2027-05-17", name="A <b> & \x07 link")
    world.step(world.income_event(), "open-consultation", **NOTICE, is_public=True)
    [entry] = ElementTree.fromstring(client.get(reverse("register-feed")).content).findall(f"{ATOM}entry")
    assert "A <b> &" in entry.findtext(f"{ATOM}title")
    assert "&lt;b&gt;" in entry.findtext(f"{ATOM}summary")
