"""An interruption claim across the night that the clocks went back, on Elexon's own files."""

from tests.published import published_file

SET_UP = """
from datetime import date
from calculations.licences import set_up_licence
from reports.demo.accounts import create_accounts
from reports.demo.calendar import set_date

today, people = date(2024, 11, 12), create_accounts()
set_date(today)
site = {"name": "Haven", "code": "HAVEN", "holder": "Demo Generation Ltd", "tec_mw": 1200}
set_up_licence(user=people["company-admin"], preset_key="connection-site", answers=site, today=today)
"""


def test_from_uploading_the_prices_to_the_payment(site, visitor):
    files = [published_file(name) for name in ("elexon_sspsbp_2024-10.csv", "elexon_mid_2024-10.csv")]
    site.prepare(SET_UP)
    site.start()
    visitor.go("/sign-in/").press("Company officer")
    for file in files:
        visitor.go("/prices/").fill({"Date it was downloaded": "11 November 2024"})
        visitor.main.get_by_label("Elexon download").set_input_files(file)
        visitor.press("Import")

    visitor.act_as("Generator").go("/licences/HAVEN/procedures/interruption-claim/").press("Start a draft")
    visitor.tick("Emergency Deenergisation").fill(
        {
            "When it started": "27 October 2024 01:30",
            "When it ended": "29 October 2024 09:00",
            "What happened": "A fault.",
        }
    )
    lines = {
        "BM Unit 1": {"Name": "Unit 2", "Connection Entry Capacity": "400"},
        "Year 1": {"Financial Year": "2023/24", "Income from": "£940,000,000", "Total system TEC": "76,000"},
        "Year 2": {"Financial Year": "2024/25", "Site’s tariff": "14.2"},
    }
    for line, cells in lines.items():
        for label, text in cells.items():
            visitor.main.get_by_role("group", name=line, exact=True).get_by_label(label).fill(text)
    visitor.press("Save and check").sees("happened twice", "add BST or GMT")
    visitor.fill({"When it started": "26 October 2024 22:10"}).press("Save and check").sees("£1,469,976.43", "Replaced")
    visitor.press("Submit").follow("Go to the case")

    visitor.act_as("Company officer").follow("Draft the decision").tick("Yes", "Accepted as proposed")
    visitor.fill({"Reasons": "It is valid."}).press("Save and see").press("Send for approval").act_as(
        "Company approver"
    )
    visitor.follow("Approve the decision").press("Approve and issue").sees("Accepted", "£1,469,976.43")
    assert "£1,469,976.43" in site.mail.wait_for("generator@example.org", "Decision issued")
