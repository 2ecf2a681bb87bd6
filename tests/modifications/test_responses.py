import re

from django.urls import reverse

from common.models import Email
from directions.models import Letter, Publication
from parties.models import Organisation, User
from reports.demo.code_modification import CARRIED, SUPPORT
from submissions.models import Event
from submissions.procedures.code_modification import acts
from tests.modifications.story import at, consulted, vote
from tests.world import refused

OPEN = {"name": "Regulation team", "organisation": "Open Supply", **SUPPORT, "reasoning": "PLAINLY <b>better</b>"}
SECRET = {"name": "HUSH team", "organisation": "HUSH Wind", **SUPPORT, "reasoning": "HUSH money", "confidential": True}


def link_for(address):
    return re.search(r"/register/confirm/\S+", Email.objects.get(recipient=address).body)[0]


def test_responses_close_at_five_and_the_report_publishes_them(people, time_machine, client):
    world, case = consulted(people, time_machine)
    notice = case.publications.get(type="consultation")
    page, public = reverse("respond", args=[notice.slug]), reverse("modification", args=[case])
    routes = [reverse("api:modification-responses", args=[case]), reverse("api:respond", args=[notice.slug])]

    def send(route, address):
        return client.post(route, OPEN | {"email": address}, content_type="application/json")

    # British Summer Time, so this is 16:00 UTC.
    at(world, "2014-09-24 17:00:00")
    assert "until 5pm on 24 September 2014" in client.get(notice.get_absolute_url()).text
    assert page in client.get(public).text
    assert all(f"{number}. Do you" in client.get(page).text for number in (1, 2, 3, 4))
    assert "Check your email" in client.post(page, OPEN | {"email": "page@example.org"}).text
    assert [send(route, f"{n}@example.org").status_code for n, route in enumerate(routes)] == [202, 202]

    at(world, "2014-09-24 17:00:01")
    late = client.post(page, OPEN | {"email": "late@example.org"})
    assert late.status_code == 422
    assert "closed at 5pm on 24 September 2014" in late.text
    assert "PLAINLY" in late.text
    assert [send(route, "late@example.org").status_code for route in routes] == [422, 422]
    assert page not in client.get(public).text + client.get(notice.get_absolute_url()).text
    assert "None is open" in client.get(reverse("register")).text
    for received in ("2014-09-24 17:01", "2014-09-02 23:59"):
        with refused("from 3 September 2014 to 5pm on 24 September 2014"):
            world.step(case, acts.RESPONSE, received=received, **OPEN)
    with refused("still open"):
        world.step(case, "withdraw-publication", publication=notice.event.number, reason="A slip.")

    world.on("2014-09-25")
    emailed = world.step(case, acts.RESPONSE, received="2014-09-24 17:00", **OPEN | {"reasoning": "RETRACTED"})
    response = emailed.history.events[-1]
    assert response.effective_date.isoformat() == "2014-09-24"
    assert "will be published" in client.post(link_for("page@example.org")).text
    assert "PLAINLY" not in client.get(public).text
    assert "PLAINLY" in world.browser("generator").get(case.get_absolute_url()).text
    world.step(case, acts.DRAFT_REPORT, summary="Two responded.")
    assert "PLAINLY &lt;b&gt;" in client.get(public).text
    assert client.get(reverse("api:register"), {"q": "retracted"}).json()["results"]

    # The Panel must have had every response, and no other.
    world.step(case, acts.VOTE, **CARRIED, implementation_date="2015-04-01")
    client.post(link_for("0@example.org"))
    world.step(case, acts.WITHDRAW_RESPONSE, response=response.number, reason="They asked.")
    with refused("have changed since the vote"):
        world.step(case, acts.CONFIRM_VOTE)
    world.step(case, acts.DRAFT_REPORT, summary="Two responded.")
    assert not client.get(reverse("api:register"), {"q": "retracted"}).json()["results"]
    assert len(client.get(reverse("api:modification", args=[case])).json()["responses"]) == 2
    vote(world, case)
    assert client.post(link_for("1@example.org")).status_code == 422


def test_withdrawing_a_proposal_ends_its_consultation(people, time_machine, client):
    world, case = consulted(people, time_machine)
    world.step(case, "withdraw", reason="Second thoughts.")
    route = reverse("api:modification-responses", args=[case])
    reply = client.post(route, OPEN | {"email": "a@example.org"}, content_type="application/json")
    assert (reply.status_code, "proposal has ended" in reply.text) == (422, True)
    shown = client.get(reverse("api:modification", args=[case])).json()
    assert (shown["stage"], shown["timetable"][-1]["key"]) == ("Withdrawn", "consultation_date")


def test_only_the_named_authority_reads_a_confidential_response(people, time_machine, client):
    world, case = consulted(people, time_machine)
    rival = Organisation.objects.create(name="Other Regulator", side="decider")
    people["rival"] = User.objects.create(email="rival@example.org", name="R", organisation=rival, roles=["officer"])
    route = reverse("api:modification-responses", args=[case])
    client.post(route, SECRET | {"email": "quiet@example.org"}, content_type="application/json")
    link = link_for("quiet@example.org")
    assert "Confirm and send to the Authority" in client.get(link).text
    assert "being kept for the Authority" in client.post(link).text
    world.step(case, acts.RESPONSE, received="2014-09-03 09:00", **SECRET)

    def readers():
        found = set()
        for who in ("officer", "approver", "auditor", "admin", "rival", "signatory", "generator", *staff):
            page, api = world.browser(who).get(private), world.api(who).get(reverse("api:confidential-responses"))
            assert page.status_code == api.status_code in (200, 403, 404)
            assert page.text.count("HUSH money") == api.text.count("HUSH money") == 2 * (page.status_code == 200)
            found |= {who} if page.status_code == 200 else set()
        return found

    private, naming = reverse("confidential-responses"), reverse("api:cusc-authority")
    staff = ("company-officer", "company-admin")
    assert readers() == set()
    assert "Name the Authority for the CUSC" in world.duties("decider")
    assert "are being kept" in world.browser("company-officer").get(case.get_absolute_url()).text
    authority = {"authority": people["officer"].organisation_id}
    for who, status in (("company-officer", 403), ("generator", 404), ("admin", 404)):
        assert world.api(who).put(naming, authority).status_code == status
    assert world.api("company-admin").put(naming, {"authority": world.officer.organisation_id}).status_code == 400
    named = world.browser("company-admin").post(reverse("cusc-authority"), authority, follow=True)
    assert "Demo Authority is the Authority for the CUSC" in named.text
    assert readers() == {"officer", "approver"}
    assert "Name the Authority for the CUSC" not in world.duties("decider")
    assert "2 confidential responses" in world.emails("has named you")[0].body
    assert private in world.browser("officer").get(reverse("modifications")).text
    assert world.api("company-admin").put(naming, {"authority": rival.pk}).json()["authority"]["id"] == rival.pk
    assert readers() == {"rival"}

    world.on("2014-10-23").step(case, acts.DRAFT_REPORT, summary="Both were confidential.")
    vote(world.on("2014-10-31"), case)
    world.step(case, acts.FINAL_REPORT, summary="It was approved.")
    assert [email.recipient for email in world.emails("CMP234: Final report")] == ["rival@example.org"]
    pages = [link, case.get_absolute_url(), reverse("api:case", args=[case]), reverse("api:register")]
    pages += [reverse(name, args=[case]) for name in ("modification", "api:modification")]
    for browser in (client, world.browser("company-officer"), world.browser("generator")):
        assert not [page for page in pages if "HUSH" in browser.get(page).text]
    assert "2 responses, of which 2 are confidential" in client.get(pages[-2]).text
    # Every other page, letter and email is made from these.
    for model in (Event, Letter, Publication, Email):
        assert "hush" not in str(list(model.objects.values())).lower()


def test_with_no_regulator_the_page_says_what_to_do(people, client):
    Organisation.objects.filter(name="Demo Authority").update(family="cusc")
    client.force_login(people["company-admin"])
    assert "No regulator has an account" in client.get(reverse("cusc-authority")).text
    assert client.post(reverse("cusc-authority"), {"authority": "1"}).status_code == 422
