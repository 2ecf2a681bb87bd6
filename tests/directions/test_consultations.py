import re
from datetime import date

import pytest
from django.urls import reverse

from directions.responses import responses_in
from tests.directions.conftest import FINDINGS, NOTICE
from tests.world import refused

OUTSIDER = {"name": "A trader", "organisation": "Trading Ltd", "email": "trader@example.org", "text": "We object."}


def respond(client, case, **changes):
    return client.post(reverse("respond", args=[case.publications.get().slug]), OUTSIDER | changes)


def link(world):
    return re.search(r"/register/confirm/\S+", world.emails("Confirm your response")[-1].body)[0]


def responses(world, case):
    return responses_in(world.matter(case).history)


def test_there_is_no_direction_until_the_day_after_it_closes(world, notice):
    world.on("2027-06-01").step(notice, "draft-direction", **FINDINGS)
    with refused("open until 1 June 2027", "from 2 June 2027", "SC7.23"):
        world.step(notice, "send-for-approval")
    world.on("2027-06-02").step(notice, "send-for-approval")
    assert world.step(notice, "approve-direction").history.outcome == "accepted"


def test_one_opened_after_the_draft_was_sent_still_stops_the_approval(world, notice):
    world.on("2027-06-02").propose(notice, **FINDINGS)
    world.step(notice, "open-consultation", **NOTICE | {"closes": "2027-06-09"})
    with refused("open until 9 June 2027"):
        world.step(notice, "approve-direction")


def test_the_turn_passes_to_the_licensee_and_back(world, notice):
    assert world.duties("filer")["Respond to the consultation"] == date(2027, 6, 1)
    assert world.matter(notice).case.turn == "filer"
    assert "Respond to the consultation" not in world.on("2027-06-02").duties("filer")
    assert world.matter(notice).case.turn == "decider"


def test_each_response_must_be_considered_or_withdrawn(world, notice):
    world.on("2027-06-01").step(notice, "respond", text="We agree.")
    world.step(notice, "respond", text="Sent in error.")
    with refused("Responses were due from 17 May 2027 to 1 June 2027"):
        world.on("2027-06-02").step(notice, "respond", text="Too late.")
    world.step(notice, "draft-direction", **FINDINGS)
    first, second = (response.key for response in responses(world, notice))
    world.step(notice, "consider-responses", **{first: "Noted with thanks."})
    with refused("1 response must first be considered"):
        world.step(notice, "send-for-approval")
    assert "Noted with thanks" not in world.browser("signatory").get(notice.get_absolute_url()).text
    world.step(notice, "withdraw-response", response=second, reason="An error.")
    world.step(notice, "send-for-approval")
    world.step(notice, "approve-direction")
    assert "Noted with thanks" in world.browser("signatory").get(notice.get_absolute_url()).text


def test_a_withdrawn_consultation_counts_for_nothing(world, notice, client):
    page = notice.publications.get().get_absolute_url()
    world.step(notice, "withdraw-consultation", reason="The date was wrong.")
    assert client.get(page).status_code == 404
    world.on("2027-06-02").step(notice, "draft-direction", **FINDINGS)
    with refused("must first be consulted"):
        world.step(notice, "send-for-approval")


def test_a_period_that_outlasts_the_deeming_clock_is_flagged(world):
    case = world.income_event()
    event = world.step(case, "open-consultation", **NOTICE | {"closes": "2027-08-17"}).history.events[-1]
    assert "decided by default" in event.checks[-1]["message"]


def test_an_outsiders_response_counts_only_once_confirmed(world, notice, client):
    assert "Check your email" in respond(client, notice).text
    assert "We object" not in world.emails("Confirm your response")[0].body
    client.get(link(world))
    assert responses(world, notice) == []
    client.post(link(world))
    assert "Response received" in client.post(link(world)).text
    [response] = responses(world, notice)
    assert (response.respondent, response.text) == ("A trader, Trading Ltd", "We object.")
    page = world.browser("signatory").get(notice.get_absolute_url()).text
    assert "We object." in page
    assert "trader@example.org" not in page


def test_a_confidential_response_never_reaches_the_licensee(world, notice, client):
    respond(client, notice, confidential="on")
    client.post(link(world))
    world.on("2027-06-02").step(notice, "consider-responses", **{responses(world, notice)[0].key: "The trader errs."})
    world.direct(notice, **FINDINGS)
    licensee = world.browser("signatory")
    seen = licensee.get(notice.get_absolute_url()).text + licensee.get(reverse("api:case", args=[notice])).text
    seen += str(notice.letters.last().content)
    assert "also considered 1 confidential response" in seen
    assert "trader" not in seen
    assert "We object" not in seen


def test_a_response_sent_in_time_can_be_confirmed_after_the_close(world, notice, client):
    world.on("2027-06-01")
    respond(client, notice)
    world.on("2027-06-02")
    late = respond(client, notice, text="Kept on the page.")
    assert (late.status_code, "Kept on the page." in late.text) == (422, True)
    client.post(link(world))
    assert responses(world, notice)[0].event.effective_date == date(2027, 6, 1)


@pytest.mark.parametrize("cause", ["link is old", "case has ended"])
def test_a_confirmation_can_be_too_late(world, notice, client, cause):
    respond(client, notice)
    if cause == "link is old":
        world.on("2027-05-20")
    else:
        world.step(notice, "withdraw", reason="Insured after all.")
    assert client.post(link(world)).status_code == 422
    assert responses(world, notice) == []


def test_responses_are_limited_by_address_and_by_sender(world, notice, client):
    assert [respond(client, notice).status_code for _ in range(4)] == [200, 200, 200, 429]
    api = reverse("api:respond", args=[notice.publications.get().slug])
    others = [client.post(api, OUTSIDER | {"email": f"{n}@example.org"}, "application/json") for n in range(8)]
    assert [reply.status_code for reply in others] == [202] * 7 + [429]
    assert "We object." in respond(client, notice).text
    world.on("2027-05-18")
    assert respond(client, notice).status_code == 200
