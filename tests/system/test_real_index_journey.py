"""From an empty installation and the real RPI series to recomputed figures, in a browser."""

import re

from tests.published import published_file

EMPTY = """
from datetime import date
from parties.services import create_authority
from reports.demo.calendar import set_date
set_date(today := date(2023, 5, 31))
create_authority(name="The Authority", email="admin@example.org", today=today)
"""
PASSWORD = "a long enough phrase"
REVENUE, OUTAGE, OUTTURN = "Capacity Allocation Revenue", "Total Interconnector Outage", "Outturn Non-Controllable"
MARKET = "GB Capacity Market revenue"
RETURNS = {
    1: {REVENUE: "61,000,000", "Error Accounting": 900_000, OUTAGE: 9_800_000, "Outage before the Floor": 9_172_800},
    2: {
        REVENUE: "£240,000,000",
        "Firmness": 2_500_000,
        OUTAGE: 1_500_000,
        OUTTURN: 2_900_000,
        "Evidence that": "Rates.",
    },
    3: {REVENUE: 185_000_000, MARKET: 9_000_000, OUTAGE: 500_000, OUTTURN: 2_800_000},
    4: {REVENUE: 120_000_000, MARKET: 12_000_000, OUTAGE: 860_000},
    5: {REVENUE: 105_000_000, "Ancillary Services Revenue (GB)": 3_000_000, "Trip Contract": 400_000, OUTAGE: 300_000},
}


def join(visitor, who):
    visitor.page.context.clear_cookies()
    visitor.go(re.search(r"http\S+", visitor.site.mail.wait_for(f"{who}@example.org", "Join"))[0])
    visitor.fill({"Your name": who.title(), "New password": PASSWORD}).press("Create my account")


def invite(visitor, who, role):
    visitor.go("/people/").follow("Invite a colleague").fill({"Their email": f"{who}@example.org"})
    visitor.tick(role).press("Send invitation")


def sign_in(visitor, who, then="/"):
    visitor.page.context.clear_cookies()
    return visitor.go(then).fill({"Email": f"{who}@example.org", "Password": PASSWORD}).press("Sign in")


def file_return(visitor, year):
    visitor.go("/").follow(f"File the annual return for Relevant Year {year}")
    visitor.press(f"Start a draft for Relevant Year {year}").fill(RETURNS[year]).press("Save and check")
    visitor.press("Submit").sees("Return received")


def set_up(visitor):
    join(visitor, "admin")
    for name, expected in (("ons_d7bt_wrong_series.csv", "series D7BT"), ("ons_chaw_2026-04-22.csv", "March 2026")):
        visitor.go("/rpi/").main.get_by_label("ONS download").set_input_files(published_file(name))
        visitor.press("Import").sees(expected)
    visitor.go("/licences/").follow("Set up a licence")
    visitor.fill(
        {"Short code": "NSL", "Name of the new licensee": "The Licensee", "Floor Start Date": "1 October 2021"}
    )
    visitor.fill({"Post Construction Adjustment At Cap": 0, "Post Construction Adjustment At Floor": 0})
    visitor.fill({"Baseline Non-Controllable": "2,000,000"}).press("Set up licence")
    visitor.fill({"Their email": "signatory@example.org"}).tick("Signatory:").press("Send invitation")
    invite(visitor, "officer", "Case officer:")
    invite(visitor, "approver", "Approver:")
    for who in ("officer", "approver", "signatory"):
        join(visitor, who)
    invite(visitor, "preparer", "Preparer:")
    visitor.go("/").waits_for("File the annual return for Relevant Year 1")


def test_from_uploading_the_index_to_recomputed_figures(site, visitor, tmp_path):
    published_file("ons_chaw_2026-04-22.csv")
    site.prepare(EMPTY)
    site.start()
    set_up(visitor)
    file_return(visitor, 1)
    file_return(visitor, 2)
    visitor.go("/licences/NSL/").waits_for("£119,206,264.31").sees("£34,764,588.17")
    visitor.follow("£119,206,264.31").sees("SC2.4(a)", "£89,850,000.00")
    visitor.follow("RPI").follow("CHAW").follow("ONS release of 22 April 2026").sees("SHA-256")

    join(visitor, "preparer")
    visitor.follow("Consider a Within Period Adjustment").press("Start a draft for Relevant Year 2")
    visitor.sees("From 31 December 2022, until 30 June 2023", "Most that can be claimed −£34,764,588.1")
    (evidence := tmp_path / "cash flow.csv").write_text("year,cash\n")
    visitor.main.get_by_label("Add files").set_input_files(evidence)
    visitor.fill({"Proposed value": "-40,000,000", "Evidence that": "Prices are high.", "How the value": "By SC6.8."})
    visitor.tick("Pre-empting").press("Save and check").sees("There is a problem", "is larger than", "cash flow.csv")
    visitor.fill({"Proposed value": "−£20,000,000"}).press("Save and check").press("Send to a signatory")

    ready = re.search(r"http://[^/]+(\S+)", site.mail.wait_for("signatory@example.org", "Ready to submit"))[1]
    sign_in(visitor, "signatory", ready).press("Submit").sees("NSL-WPA-0001")
    assert "cash flow.csv" in site.mail.wait_for("signatory@example.org", "NSL-WPA-0001: Request received")

    case = "/cases/NSL-WPA-0001/"
    sign_in(visitor, "officer", "/cases/").follow("Assign NSL-WPA-0001").tick("Officer").press("Assign")
    visitor.move_date("10 June 2023").sees("Due 31 August 2023").follow("Request information")
    visitor.fill({"Item 1": "Give the forecast."}).press("Add another item").fill({"Item 2": "And its source."})
    visitor.press("Send request").sees("Paused", "by 10 July 2023")
    sign_in(visitor, "preparer", case).move_date("8 July 2023").follow("Answer the Authority")
    visitor.fill({"Item 1.1": "It falls.", "Item 1.2": "Forward prices."}).press("Send answers")
    visitor.sees("31 August 2023 + 28 days paused = 28 September 2023")
    assert site.mail.wait_for("preparer@example.org", "Reminder: Answer request for information 1")

    sign_in(visitor, "officer", case).follow("Record a consultation").tick("The licensee")
    visitor.fill({"What was said": "They agree."}).press("Record").follow("Draft the direction")
    visitor.answer("Has the licensee shown", "Yes").tick("Accept").fill({"Reasons": "The excess is firm."})
    visitor.press("Save and see its effect").sees("£0.00 −£20,000,000.00").press("Send for approval")
    sign_in(visitor, "approver").follow("NSL-WPA-0001").follow("Approve the direction").press("Approve and issue")
    for who in ("signatory", "officer"):
        assert "£0.00 before, −£20,000,000.00 after" in site.mail.wait_for(f"{who}@example.org", "Direction issued")

    sign_in(visitor, "signatory", case).waits_for("£0.00 −£20,000,000.00").move_date("1 June 2026")
    for year in (3, 4, 5):
        file_return(visitor, year)
    visitor.go("/licences/NSL/").waits_for("−£51,384,248.28").follow("−£51,384,248.28")
    visitor.sees("End Of Period Cap And Floor Adjustment", "SC3.4")
