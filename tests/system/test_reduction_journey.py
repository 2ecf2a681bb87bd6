"""A reduction under the CUSC, in a browser, on the agreement that `tests/cusc.py` describes."""

SET_UP = """
from datetime import date
from unittest.mock import Mock
from reports.demo.accounts import create_accounts
from reports.demo.calendar import set_date
from tests.cusc import add_agreement, set_up_company

set_date(date(2027, 5, 17))
add_agreement(set_up_company(create_accounts(), wall_clock=Mock()))
"""


def approve(visitor):
    visitor.press("Save and see").press("Send for approval").act_as("Company approver")
    return visitor.follow("Approve the decision").press("Approve and issue")


def test_from_quote_to_statement_to_reconciliation(site, visitor):
    site.prepare(SET_UP)
    site.start()
    reduction = {"Capacity given up": 100, "Date it takes effect": "1 June 2027"}
    visitor.go("/sign-in/").press("Generator").go("/agreements/").follow("Moor Wind").waits_for(
        "Liability and security"
    )
    visitor.follow("What would a reduction cost").fill(reduction).press("Work out the charge")
    visitor.sees("£480,000.00", "From 1 April 2028 this costs £200,000.00 more")
    visitor.follow("Give notice of a reduction").press("Start a draft").tick("A reduction in").fill(reduction)
    visitor.press("Save and check").sees("£480,000.00").press("Submit").follow("Go to the case")

    visitor.act_as("Company officer").follow("Draft the decision").tick("Accepted").fill({"Reasons": "In order."})
    approve(visitor).waits_for("Figures before and after Figure").sees("£400,000.00", "£80,000.00")
    assert "£480,000.00" in site.mail.wait_for("generator@example.org", "Decision issued")
    with visitor.page.expect_download() as download:
        visitor.main.get_by_role("link", name="Statement of the Cancellation Charge").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")

    visitor.act_as("Company officer").go("/cases/WIND-REC-0001/").move_date("11 July 2027")
    visitor.sees("31 July 2027", "1 June 2028").follow("Record a payment on account")
    visitor.fill({"Paid towards": "150,650", "Date it was paid": "1 June 2027"}).press("Record")
    works = {"What for": "Bay", "Amount": "365,000", "Date paid": "2 April 2027", "Explanation": "As invoiced."}
    visitor.follow("Draft the decision").fill(works)
    # 365,000 with 100 days at 5.65% is 370,650. The 220,000 unpaid bears 3.65% for 40 days.
    approve(visitor).sees("£220,880.00 by 8 August 2027")
