"""The demo in a browser: its guide, and the four procedures that matter most."""

import re


def draft_direction(visitor, findings, decision, **answers):
    visitor.follow("Draft the direction")
    for question, choice in findings.items():
        visitor.answer(question, choice)
    return visitor.tick(decision).fill({"Reasons": "For the reasons given in the notice.", **answers})


def approve(visitor):
    visitor.press("Send for approval").act_as("Approver").follow("Approve the direction")
    return visitor.press("Approve and issue")


def give_notice(visitor):
    visitor.follow("Give notice and open a consultation")
    return visitor.fill({"What the Authority proposes": "To accept.", "Its reasons": "It is made out."}).press(
        "Give notice"
    )


def follow_the_guide(visitor):
    visitor.go("/sign-in/").press("Signatory").go("/demo/").follow("Within Period Adjustment")
    visitor.press("Start a draft for Relevant Year 6").tick("Financeability")
    visitor.fill({"Proposed value": "−5,000,000", "Evidence that": "A line.", "How the value": "A line."})
    visitor.press("Save and check").press("Submit").follow("Go to the case").act_as("Case officer")
    visitor.follow("Record a consultation").tick("The licensee").fill({"What was said": "A line."}).press("Record")
    draft_direction(visitor, {"Has the licensee shown": "Yes"}, "Accept").press("Save and see")
    approve(visitor).waits_for("£0.00 −£5,000,000.00")
    visitor.go("/demo/inbox/").waits_for("Direction issued: accepted").follow("Direction issued").sees("after")


def exceptional_event(visitor):
    visitor.page.context.clear_cookies()
    visitor.go("/register/").follow("Consultation: Exceptional Event").follow("Respond")
    visitor.fill({"Name": "A trader", "Email": "trader@example.org", "Response": "The repair was slow."})
    visitor.press("Send response").sees("Check your email")
    visitor.go(re.search(r"http\S+", visitor.site.mail.wait_for("trader@example.org", "Confirm"))[0])
    visitor.press("Confirm and send").sees("Response received")

    visitor.act_as("Case officer").go("/cases/SEC-EE-0001/").sees("SC4.21(a)", "SC4.21(b)", "SC4.21(c)")
    findings = {"Force Majeure": "Yes", "appropriately mitigated": "Yes", "meet its obligations": "Yes"}
    draft_direction(visitor, findings, "Accept").press("Save and see").press("Send for approval")
    visitor.sees("A consultation is open until 25 May 2027", "1 response must first be considered")
    visitor.move_date("26 May 2027").follow("Consider the responses")
    visitor.fill({"How the response": "Nine days is good practice."}).press("Save").follow("Send the draft")
    approve(visitor).waits_for("Figures before and after Figure")
    assert re.search(r"Floor Level FL, Relevant Year 2 \(2026/27\) £0.00 .*?£[1-9]", visitor.text)


def income_adjusting_event(visitor):
    visitor.act_as("Case officer").go("/cases/NSL-IAE-0002/").sees("due today", "At stake: £6,400,000.00")
    visitor.move_date("3 June 2027").sees("Deemed approved", "26 May 2027").waits_for("£0.00 £6,400,000.00")
    assert "£6,400,000.00" in visitor.site.mail.wait_for("approver@example.org", "Urgent: Determine the notice")
    visitor.follow("Rule on confidentiality").tick("Confidential: withhold").fill({"Reasons": "Prices."})
    visitor.press("Make the ruling").follow("Publish").press("Publish").follow("in the public register")
    visitor.sees("£6,400,000.00", "This is the published version")
    assert "tendered" not in visitor.text


def post_construction_review(visitor):
    visitor.act_as("Second licensee").go("/cases/SEC-PCR-0001/").follow("Answer the Authority")
    visitor.fill({"Item 1.1": "It closed at cost."}).press("Send answers").sees("Paused")
    visitor.act_as("Case officer").follow("Confirm that the information").press("Confirm")
    # 14 September 2027, and 10 May to 3 June paused.
    visitor.sees("Due 8 October 2027")
    give_notice(visitor).sees("3 June 2027 to 2 July 2027").move_date("3 July 2027")
    draft_direction(visitor, {"only eligible costs": "Yes", "in accordance with the model": "Yes"}, "Accept")
    visitor.press("Save and see").sees("CL, Relevant Year 1", "CL, Relevant Year 2")
    approve(visitor).sees("Direction issued: accepted", "£4,000,000.00")


def opex_reassessment(visitor):
    visitor.act_as("Case officer").go("/cases/NSL-ORA-0001/").follow("Confirm that the information").press("Confirm")
    give_notice(visitor).move_date("31 December 2030")
    visitor.go("/cases/NSL-ORA-0001/steps/draft-direction/").sees("cannot be determined before 1 January 2031")
    visitor.go("/cases/NSL-ORA-0001/").move_date("1 January 2031")
    draft_direction(visitor, {}, "Accept").press("Save and see")
    approve(visitor).sees("1 April 2031, the start of Relevant Year 11", "£2,500,000.00")


def test_the_demo_from_its_guide_to_2031(site, visitor):
    """One test, since each part moves the date on for the next."""
    site.start()
    follow_the_guide(visitor)
    exceptional_event(visitor)
    income_adjusting_event(visitor)
    post_construction_review(visitor)
    opex_reassessment(visitor)
    with visitor.page.expect_download() as download:
        visitor.main.get_by_role("link", name="Direction, 1 January 2031").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
