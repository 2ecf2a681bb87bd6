from django.urls import reverse
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.validation import validate_schema
from rest_framework.test import APIClient

from parties.tokens import create_token
from reports.demo.office import run_jobs
from tests.world import ACCEPT, GROUNDS, WPA, upload


def url(name, *arguments):
    return reverse(f"api:{name}", args=arguments)


def test_a_request_goes_from_draft_to_figures(world):
    world.year_return()
    preparer, signatory, officer = world.api("preparer"), world.api("signatory"), world.api("officer")
    assert preparer.get(url("openings", "NSL", WPA)).json()[1]["window"]["closes"] == "2027-06-30"

    made = preparer.post(url("new-draft", "NSL"), {"procedure": WPA, "period": "6", "answers": GROUNDS}).json()
    number = made["draft"]["id"]
    assert [problem["field"] for problem in made["problems"]] == ["value"]
    assert made["questions"]["properties"]["value"]["format"] == "decimal"
    body = '{"version": 2, "answers": {"value": -1234567.89}}'
    assert preparer.put(url("draft", number), body, content_type="application/json").status_code == 200
    assert preparer.put(url("draft", number), body, content_type="application/json").status_code == 409
    preparer.post(url("draft-files", number), {"file": upload()}, format="multipart")
    assert preparer.post(url("send-to-signatory", number), {"version": 4}).json()["draft"]["is_ready"]
    assert preparer.post(url("submit", number), {"version": 4}).status_code == 403
    case = signatory.post(url("submit", number), {"version": 4}).json()["case"]["reference"]

    def step(client, key, files=(), **answers):
        reply = client.post(url("step", case, key), {"answers": answers, "files": list(files)})
        assert reply.status_code == 201, reply.json()
        return reply.json()

    assert step(officer, "request-information", items=["Why?"])["clocks"][0]["state"] == "paused"
    world.on("2027-05-27")
    assert list(preparer.get(url("step", case, "provide-information")).json()["questions"]["properties"]) == [
        "item_1_1"
    ]
    file = preparer.post(url("case-files", case), {"file": upload(content=b"proof")}, format="multipart").json()["id"]
    assert officer.get(url("document", file)).status_code == 404
    assert step(preparer, "provide-information", [file], item_1_1="Because.")["clocks"][0]["due"] == "2027-08-27"
    assert officer.get(url("document", file)).getvalue() == b"proof"

    step(officer, "record-consultation", consulted=["licensee"], summary="Met.")
    step(officer, "draft-direction", **ACCEPT)
    moved = {change["key"]: change["after"] for change in officer.get(url("preview", case)).json()["changes"]}
    assert moved["WPA_excess_left[6]"] == "38765432.11"
    step(officer, "send-for-approval")
    assert step(world.api("approver"), "approve-direction")["case"]["outcome"] == "accepted"

    assert signatory.get(url("figures", "NSL")).json()["out_of_date"]
    run_jobs()
    revision = signatory.get(url("directions", case)).json()["results"][0]["revision"]
    changes = signatory.get(url("revision", "NSL", revision)).json()["changes"]
    assert {change["key"]: change["after"] for change in changes} == moved
    working = signatory.get(url("working", "NSL", revision, "WPA-6")).json()
    assert working["sources"][0]["reference"] == f"{case}/direction"


def test_errors_have_one_shape_with_the_field_and_the_paragraph(world, case):
    api = world.api("officer")

    def errors(key, body, **options):
        reply = api.post(url("step", case, key), body, **options)
        return reply.status_code, [(each["field"], each["paragraph"]) for each in reply.json()["errors"]]

    assert errors("approve-direction", {}) == (403, [("", "SC6.12")])
    assert errors("send-for-approval", {}) == (422, [("", "SC6.12")])
    assert errors("request-information", {"answers": {"items": "one"}}) == (400, [("items", "")])
    assert errors("request-information", {"answer": {}}) == (400, [("answer", "")])
    assert errors("request-information", {"answers": {"items": ["a"]}, "version": 7}) == (409, [("", "")])
    assert errors("request-information", {"answers": {"items": ["a"]}, "files": [999]}) == (400, [("files", "")])
    assert errors("note", "[", content_type="application/json") == (400, [("", "")])
    assert errors("no-such-step", {}) == (404, [("", "")])


def test_text_that_a_database_cannot_hold_is_kept_as_nearly_as_can_be(world, case):
    body = '{"answers": {"text": "a\\u0000b\\ud800c"}}'
    reply = world.api("officer").post(url("step", case, "note"), body, content_type="application/json")
    assert reply.json()["events"][-1]["answers"]["text"] == "a\ufffdb\ufffdc"


def test_a_token_works_until_it_expires(world):
    token = create_token(user=world.signatory, answers={"name": "Feed", "days": 1})
    client = APIClient(headers={"Authorization": f"Bearer {token}"})
    assert client.get(url("me")).json()["today"] == "2027-05-17"
    world.on("2027-05-19")
    assert client.get(url("me")).status_code == 401


def test_the_schema_is_valid_and_has_a_page(client, db):
    GENERATOR_STATS.reset()
    schema = SchemaGenerator().get_schema(public=True)
    validate_schema(schema)
    assert not GENERATOR_STATS
    assert "/api/v1/cases/{reference}/steps/{step_key}/" in schema["paths"]
    assert client.get(url("schema")).status_code == client.get(url("docs")).status_code == 200
