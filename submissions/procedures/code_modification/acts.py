"""The names of a modification's events, and the two periods that the text fixes."""

from datetime import time

from common.business_days import BusinessDayCount
from submissions.clocks.rules import ClockRule

ACCEPT, REJECT, REVIEW_REJECTION = "accept-form", "reject-form", "review-rejection"
ROUTE, REPLAN = "decide-route", "revise-timetable"
CONSULT, RESPONSE, WITHDRAW_RESPONSE = "issue-consultation", "receive-response", "withdraw-received-response"
DRAFT_REPORT, FINAL_REPORT = "publish-draft-report", "publish-final-report"
VOTE, CONFIRM_VOTE = "record-vote", "confirm-vote"
APPEAL, APPEAL_RESULT, AUTHORITY_DECISION = "record-appeal", "record-appeal-result", "record-authority-decision"
IMPLEMENT, CLOSE = "implement", "close-as-rejected"

DISMISSED, ABANDONED, REVERSED, REMITTED = "dismissed", "withdrawn", "reversed", "remitted"

FORM, STATEMENT, APPEALS, CONFIDENTIALITY = "CMP234 Annex 1", "CMP234 Annex 2", "CMP234 4.1", "CMP234 7.4"

CLOSING_TIME = time(17)
STANDARD_PERIOD = BusinessDayCount(15)
CONSULTATION = ClockRule(
    "consultation", "Respond by 5pm", STANDARD_PERIOD, "CMP234 1.5, 7.3", ("T6", "M1"), "filer", CONSULT
)
APPEAL_WINDOW = ClockRule("appeals", "Appeal", STANDARD_PERIOD, APPEALS, ("T6", "M2"), "filer", VOTE)
