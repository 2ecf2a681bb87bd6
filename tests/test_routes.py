"""Rules that hold for every route, found by walking the URL patterns so that a new one is covered."""

import pytest
from django.urls import URLResolver, get_resolver, reverse

from analysis import what_ifs
from calculations.models import IndexRelease
from common.models import Holiday
from directions.models import Letter
from reports.demo.office import run_jobs
from submissions import drafts
from submissions.stepping import steps_of
from tests.calculations.published.test_neso import register, row
from tests.submissions.procedures.cusc.acts import accepted, notice
from tests.world import ACCEPT, GROUNDS, SETTLED, WPA, upload

METHODS = ("get", "post", "put", "delete")
# A route with one of these is about something that belongs to one licensee.
PRIVATE = {
    "code",
    "reference",
    "draft_id",
    "document_id",
    "person_id",
    "organisation_id",
    "invitation_id",
    "token_id",
    "what_if_id",
}
OF_THE_CUSC = {"agreements"}
PUBLIC = {
    *("sign-in", "sign-out", "accept-invitation", "readings", "api:schema", "api:docs"),
    *("register", "register-feed", "schedule", "publication", "published-letter", "published-file"),
    *("respond", "confirm-response", "api:register", "api:publication", "api:respond"),
    *("modifications", "modification", "api:modifications", "api:modification", "api:modification-responses"),
    "calendar-feed",
}


def routes(resolver=None, prefix=""):
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            yield from routes(each, f"{each.namespace}:")
        else:
            view = getattr(each.callback, "view_class", each.callback)
            yield prefix + each.name, set(each.pattern.converters), view.__module__.partition(".")[0]


@pytest.fixture
def values(world):
    """A real value for every kind of route argument. A new kind must be added here before the tests pass."""
    world.year_return()
    who = {"user": world.signatory, "today": world.today}
    filed, unsent = (world.draft(WPA, 6, value=-1, **GROUNDS, other="PRIVATE") for _ in range(2))
    document = drafts.attach(draft_id=filed.pk, upload=upload(), **who)
    filed.refresh_from_db()
    case = world.submit(filed)
    world.step(case, "request-information", items=["Why?"])
    world.step(case, "draft-direction", **ACCEPT)
    run_jobs()
    admin, organisation = world.api("licensee-admin"), world.signatory.organisation_id
    invited = admin.post(
        reverse("api:invitations", args=[organisation]), {"email": "a@example.org", "roles": ["auditor"]}
    )
    world.browser("signatory").post(reverse("account"), {"name": "Feed", "days": "9"})
    return {
        "code": "NSL",
        "reference": case.reference,
        "draft_id": unsent.pk,
        "document_id": document.pk,
        "letter_id": Letter.objects.get().pk,
        "person_id": world.signatory.pk,
        "organisation_id": organisation,
        "invitation_id": invited.json()["id"],
        "token_id": world.signatory.tokens.get().pk,
        "release_id": IndexRelease.objects.get().pk,
        "number": 2,
        "slug": "CL-6",
        "period_key": "6",
        "preset_key": "north-sea-link",
        "procedure_key": "outage-notice",
        "step_key": "note",
        "public_slug": "none",
        "secret": "none",
        "email_id": 1,
        "vintage_id": 1,
        "what_if_id": what_ifs.create(user=world.signatory, code="NSL", answers={"name": "PRIVATE"}).pk,
        "group_key": "general",
        "form": "scenario",
        "report_key": "open-cases",
        "file_type": "csv",
        "object_id": 1,
    }


@pytest.fixture
def company_values(company, wind):
    """The same for the routes of the CUSC."""
    case, officer = accepted(wind, notice(wind)), company.api("company-officer")
    uploaded = officer.post(reverse("api:register-uploads"), {"file": upload("tec.csv", register(row()))}, "multipart")
    holiday = Holiday.objects.create(region="ENG", date="2027-09-01", name="A jubilee", added_by="An administrator")
    return {
        **{"code": "WIND", "reference": case.reference, "slug": "vat-quote", "holiday_id": holiday.pk},
        **{"mw": "5", "notice": "2027-05-17", "effective": "2027-06-01"},
        **{"upload_id": uploaded.json()["id"], "run_id": company.licence.decider.runs.first().pk},
    }


def addresses(values):
    """Those of the CUSC for an agreement's values, and otherwise the rest."""
    for name, arguments, package in routes():
        if (package in OF_THE_CUSC) != (values["code"] == "WIND"):
            continue
        for step in steps_of(WPA) if "step_key" in arguments else [None]:
            yield name, arguments, reverse(name, kwargs={key: (values | {"step_key": step})[key] for key in arguments})


def test_another_licensee_gets_404_for_everything_of_the_first(world, values, new_world):
    new_world(code="SEC", holder="second-licensee", today=world.today, **SETTLED)
    outsider, tried = world.browser("second-licensee"), 0
    for name, arguments, path in addresses(values):
        if arguments & PRIVATE:
            statuses = {
                getattr(outsider, method)(path, content_type="application/json").status_code for method in METHODS
            }
            assert statuses - {405} == {404}, name
            tried += 1
        else:
            reply = outsider.get(path)
            assert reply.status_code < 500, name
            if not reply.streaming and name != "api:schema":
                assert not any(word in reply.text for word in ("NSL-", "PRIVATE", "Demo Interconnector")), name
    assert tried > 50


def test_those_404s_are_not_for_want_of_the_thing(world, values):
    """Each private route answers one of the case's own people."""
    insiders = [world.browser(who) for who in ("signatory", "officer", "licensee-admin")]
    for name, arguments, path in addresses(values):
        if arguments & PRIVATE and "public_slug" not in arguments:
            statuses = {client.get(path).status_code for client in insiders}
            assert statuses != {404}, name
            assert max(statuses) < 500, name


def test_a_visitor_reaches_only_the_public_routes(client, values):
    for name, _, path in addresses(values):
        reply = client.get(path)
        if name.startswith("demo"):
            assert (reply.status_code, client.post(path).status_code) == (404, 404), name
        elif name not in PUBLIC:
            assert reply.status_code == 401 or reply["Location"].startswith("/sign-in/"), name


def test_the_authority_cannot_see_a_draft_that_was_never_sent(world, values):
    document = drafts.attach(user=world.signatory, draft_id=values["draft_id"], upload=upload(), today=world.today)
    officer = world.browser("officer")
    for name, arguments, path in addresses(values | {"document_id": document.pk}):
        if arguments & {"draft_id", "document_id"}:
            statuses = {
                getattr(officer, method)(path, content_type="application/json").status_code for method in METHODS
            }
            assert statuses - {405} == {404}, name


def test_an_agreement_is_closed_to_another_user_to_the_authority_and_to_visitors(wind, company_values, client):
    outsiders = [wind.browser(who) for who in ("offshore-owner", "officer", "admin")]
    insiders = [wind.browser(who) for who in ("generator", "company-officer")]
    for name, arguments, path in addresses(company_values):
        reply = client.get(path)
        assert reply.status_code == 401 or reply["Location"].startswith("/sign-in/"), name
        assert max(each.get(path).status_code for each in insiders) < 500, name
        assert {each.get(path).status_code for each in insiders} != {404}, name
        for outsider in outsiders:
            if arguments:
                replies = (getattr(outsider, method)(path, content_type="application/json") for method in METHODS)
                assert {reply.status_code for reply in replies} - {405} == {404}, name
            else:
                assert "Moor Wind" not in outsider.get(path).text, name
