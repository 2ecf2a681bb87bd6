"""Uploads through the pages and the API."""

import html
import re
from datetime import datetime

from django.urls import reverse

from calculations.published.text import read_sheets
from common import limits
from common.models import Email
from submissions.models import Draft
from submissions.openings import log_of
from submissions.procedures.catalogue import PROCEDURES
from tests.cusc import AGREEMENT, BAY
from tests.spreadsheets import csv_file, read_rows, workbook
from tests.submissions.procedures.cusc.acts import accepted, notice
from tests.world import upload

LOG = ["NSL", "outage-notice"]
OUTAGE_HEADINGS = ["Start", "Capacity lost (MW)", "End", "Expected end", "Details and cause", "exceptional"]
TRIP = ["03/05/2027 06:00", 700, "03/05/2027 08:30", "", "=Pole 1 tripped", "No"]
OTHER_POLE = [*TRIP[:4], "Pole 2 tripped", "No"]
CONTINUING = ["15/05/2027 00:00", "100", "", "20/05/2027 00:00", "Cooling", "yes"]


def downloaded(reply):
    assert reply["Content-Disposition"].startswith("attachment")
    return b"".join(reply.streaming_content)


def hidden(reply):
    return {
        name: html.unescape(value) for name, value in re.findall('type="hidden" name="(.*?)" value="(.*?)"', reply.text)
    }


def sent(content):
    return {"file": upload("figures.xlsx", content)}


def messages(reply):
    return [error["message"] for error in reply.json()["errors"]]


def test_an_annual_return_comes_in_from_its_template(world):
    draft = world.draft("annual-submission", 6, FC="7", cost_evidence="Kept.")
    browser, page = world.browser("preparer"), reverse("draft-upload", args=[draft.pk])
    typed = {"version": draft.version, "FC": "£7", "cost_evidence": "Kept.", "upload": ""}
    assert "Download the template" in browser.post(draft.get_absolute_url(), typed, follow=True).text
    rows = [row.cells for row in read_rows(downloaded(browser.get(reverse("draft-template", args=[draft.pk]))))]
    labels = {re.sub(r".*\((.*)\)", r"\1", row[0]): row[0] for row in rows}
    assert any("50% share" in row[-1] for row in rows)
    assert [labels["FC"], "7"] in [row[:2] for row in rows]

    def filled(revenue, costs):
        figures = [[labels["CAR"], revenue], [labels["EAC"], costs], [labels["FC"], ""], [labels["MWh"], 1200.5]]
        return sent(workbook([["Question", "Answer (£m)"], *figures]))

    labels["MWh"] = next(row[0] for row in rows if row[0].endswith("(MWh)"))
    refusal = browser.post(page, filled(("=1/0", "#DIV/0!"), "some"))
    assert (refusal.status_code, re.findall("Cell (B.):", refusal.text)) == (400, ["B2", "B3"])
    assert "larger than 10 MB" in browser.post(page, sent(bytes(limits.FILE_BYTES + 1))).text
    preview = browser.post(page, filled(150.25, "0,25"))
    # Assessed Revenue is shown as it would be.
    assert all(words in preview.text for words in ("£150,250,000.00", "£150,000,000.00", "multiplied by 1,000,000"))
    assert "CAR" not in {name for name, value in Draft.objects.get().answers.items() if value}

    assert browser.post(page, {**hidden(preview), "read": "[1]"}).status_code == 400
    assert browser.post(page, {**hidden(preview), "version": 1}).status_code == 409
    assert browser.post(page, hidden(preview)).status_code == 302
    case = world.submit(Draft.objects.get())
    assert (world.figure("AR[6]"), world.matter(case).answers["cost_evidence"]) == (150_000_000, "Kept.")
    assert browser.post(page, filled(1, 1)).status_code == 422


def test_a_draft_through_the_api(world):
    draft, api = world.draft("annual-submission", 6), world.api("preparer")
    template, address = (reverse(name, args=[draft.pk]) for name in ("api:draft-template", "api:draft-upload"))
    content = downloaded(api.get(template, {"as": "csv"})).replace(b"(CAR),,", b"(CAR),(500),")
    read = api.post(address, sent(content), "multipart").json()
    assert [(each["cell"], each["after"]) for each in read["changes"]] == [("B5", "−£500.00")]
    assert [problem["field"] for problem in read["problems"]] == ["outage_mwh"]
    saved = api.put(reverse("api:draft", args=[draft.pk]), {key: read[key] for key in ("version", "answers")})
    assert saved.json()["draft"]["answers"]["CAR"] == "-500"
    assert messages(api.post(address, {}, "multipart")) == ["Choose an xlsx or CSV file."]
    assert [api.get(template, query).status_code for query in ({"as": "pdf"}, {"part": "none"})] == [400, 400]
    assert world.api("licensee-admin").post(address, sent(content), "multipart").status_code == 403


def logged(world):
    return [cells["Energy lost"] for _, cells in log_of(world.licence, PROCEDURES["outage-notice"], world.today)]


def test_an_outage_log_is_entered_whole_and_only_once(world):
    browser, page = world.browser("signatory"), reverse("log-upload", args=LOG)
    assert page in browser.get(reverse("log", args=LOG)).text
    assert read_rows(downloaded(browser.get(reverse("log-template", args=LOG))))[-1].cells[:3] == OUTAGE_HEADINGS[:3]
    assert "a signatory must upload it" in world.browser("preparer").get(page).text

    def preview(*rows, who=browser):
        return who.post(page, sent(csv_file([OUTAGE_HEADINGS, *rows], ";")))

    assert preview(TRIP, who=world.browser("preparer")).status_code == 403
    third, backwards = [*TRIP[:4], "A third", "No"], [TRIP[2], 1, TRIP[0], "", "Backwards", "No"]
    refusal = html.unescape(preview(TRIP, OTHER_POLE, third, TRIP, backwards, ["soon", *TRIP[1:]]).text)
    for fault in (
        "Cell B4: 2,100 MW would be lost at once, with row 2, with row 3.",
        "Row 5: It is the same as row 2.",
        "Cell C6: The end must be after the start.",
        "Cell A7: Start 'soon'",
    ):
        assert fault in refusal
    shown = preview(TRIP, OTHER_POLE, CONTINUING)
    assert "Submit 3 notices" in shown.text
    assert (logged(world), Draft.objects.count(), Email.objects.filter(subject__contains="OUT").count()) == ([], 0, 0)

    for _ in range(2):
        browser.post(page, hidden(shown))
        # Two days of 100 MW so far, and two and a half hours of each pole.
        assert logged(world) == ["4,800 MWh", "1,750 MWh", "1,750 MWh"]
    world.on("2027-05-25")
    over = [*CONTINUING[:2], "21/05/2027 00:00", *CONTINUING[3:]]
    assert "Report on that case that it is over" in preview(over).text
    world.step(world.licence.cases.get(reference="NSL-OUT-0003"), "report-restoration", ended=over[2])
    assert all("nothing to submit" in preview(TRIP, OTHER_POLE, last).text for last in (CONTINUING, over))


def test_an_outage_log_on_paper_through_the_api(world, monkeypatch):
    api, entering = world.api("officer"), reverse("api:log-entries", args=LOG)
    headings = read_rows(downloaded(api.get(reverse("api:log-template", args=LOG), {"as": "csv"})))[-1].cells
    row = [datetime.fromisoformat("2027-05-03 06:00"), *TRIP[1:], "10 May 2027", "By post."]
    content = workbook([[*OUTAGE_HEADINGS, *headings[-2:]], row])
    read = api.post(reverse("api:log-upload", args=LOG), sent(content), "multipart").json()
    assert [(each["row"], each["is_new"], each["case"]) for each in read["rows"]] == [(2, True, "")]
    [entry] = read["entries"]
    refusal = api.post(entering, {"entries": [entry, {**entry, "mw": "701"}, {"colour": "red"}]})
    assert (refusal.status_code, [text[:8] for text in messages(refusal)], logged(world)) == (
        422,
        ["Entry 2:", "Entry 3:"],
        [],
    )
    assert [api.post(entering, {"entries": entries}).status_code for entries in ([], [entry] * 201)] == [400, 400]
    monkeypatch.setattr(limits, "NEW_IN_A_LOG", 1)
    assert "at most 1 new" in api.post(entering, {"entries": [entry, {**entry, "mw": "1"}]}).text
    assert [api.post(entering, {"entries": [entry]}).json()[0]["is_new"] for _ in range(2)] == [True, False]
    assert str(world.licence.cases.get().opened_date) == "2027-05-10"
    assert api.get(reverse("api:log-template", args=["NSL", "annual-submission"])).status_code == 404


def test_tables_on_an_agreements_form_and_in_a_step(wind):
    browser, page = wind.browser("company-officer"), reverse("correct-agreement", args=["WIND"])
    single = {name: value for name, value in AGREEMENT.items() if name not in ("code", "user", "works", "spend")}
    typed = {**single, **{f"works-{name}": value for name, value in BAY.items()}, "reason": "Half typed", "version": 1}
    assert "Spreadsheet for ‘Attributable works’" in browser.get(page).text
    template = downloaded(browser.post(page, {**typed, "more": "csv:works"}))
    longer = template + "Cable,£1.5m,25%,1,1,\r\n".encode()
    shown = browser.post(page, {**typed, "more": "read:works", "file_for_works": upload("works.csv", longer)})
    assert all(words in shown.text for words in ("2 rows read", 'value="1,500,000"', 'value="0.25"', "Half typed"))
    faulty = browser.post(page, {**typed, "file_for_works": upload("works.csv", template + b"Cable,x,2,1,1,")})
    assert (faulty.status_code, "Cell C6" in faulty.text, 'value="Bay"' in faulty.text) == (400, True, True)
    assert "The file was not read" in browser.post(page, {**typed, "file_for_works": "works.csv"}).text
    most = {f"works-{name}": [value] * 200 for name, value in BAY.items()} | {"works-shared": [""] * 200}
    assert "Component 202" in browser.post(page, {**typed, **most, "more": ""}).text
    wind.licence.refresh_from_db()
    assert wind.licence.details["version"] == 1

    api, reading = wind.api("company-officer"), reverse("api:agreement-upload")
    assert len(read_sheets(downloaded(api.get(reverse("api:agreement-template"))))) == 3
    answers = {**api.post(reading, sent(longer), "multipart").json()["answers"], "reason": "A new cable."}
    assert api.put(reverse("api:agreement", args=["WIND"]), {"answers": answers}).status_code == 200
    wind.licence.refresh_from_db()
    assert [work["cost"] for work in wind.licence.details["works"]] == ["2400000", "1500000"]
    assert wind.api("generator").post(reading, sent(longer), "multipart").status_code == 403

    accepted(wind, notice(wind))
    step = [wind.licence.cases.get(procedure__contains="reconciliation").reference, "draft-direction"]
    costs = workbook([["What for", "Amount (£000)", "Date paid"], ["Bay", 365, "2 April 2027"]])
    wind.on("2027-09-01")
    browser = wind.browser("company-officer")
    shown = browser.post(reverse("step", args=step), {"file_for_outlays": upload("costs.xlsx", costs)})
    assert (shown.status_code, 'value="365,000"' in shown.text) == (200, True)
    assert b"Date paid" in downloaded(browser.post(reverse("step", args=step), {"more": "csv:outlays"}))
    assert b"Date paid" in downloaded(
        api.get(reverse("api:step-template", args=step), {"as": "csv", "part": "outlays"})
    )
    read = api.post(reverse("api:step-upload", args=step), sent(costs), "multipart").json()
    assert read["answers"] == {"outlays": [{"what": "Bay", "amount": "365,000", "paid": "2 April 2027"}]}
