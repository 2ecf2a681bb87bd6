"""Every report, and the only ways to fetch one for a user."""

from django.http import Http404

from parties.models import User
from reports.tallies import cases, money
from reports.tallies.declaration import Report

REPORTS = (
    cases.OPEN_CASES,
    cases.DECISIONS_IN_TIME,
    cases.DEEMED_APPROVAL,
    cases.WORKLOAD,
    cases.LATE_FILINGS,
    money.PAYMENTS,
    money.SECURITY_SHORTFALLS,
)


def reports_for(user: User) -> list[Report]:
    return [report for report in REPORTS if report.is_for(user)]


def report_for(user: User, key: str) -> Report:
    for report in reports_for(user):
        if report.key == key:
            return report
    raise Http404
