"""The reports that count cases."""

from collections.abc import Collection
from datetime import date

from django.db import models
from django.db.models import F, Q, Value, When
from django.db.models.functions import Abs, Cast, Coalesce

from common.dates import DAY
from parties.access import members
from parties.models import User
from parties.roles import Role, Side
from reports.tallies.declaration import Column, Detail, Layout, Report, Rows, Unit, bands
from submissions.access import cases_for
from submissions.outcomes import Outcome
from submissions.procedures.catalogue import PROCEDURES
from submissions.queue import NOBODY

_NAMES = {key: procedure.name for key, procedure in PROCEDURES.items()}
_YES_NO = {True: "Yes", False: "No"}
_BY_PROCEDURE = Rows("Procedure", F("procedure"), lambda found: {key: _NAMES[key] for key in _NAMES if key in found})
_BY_DEADLINE = (F("due_date").asc(nulls_last=True), "pk")

_OPENED = Detail("opened_date", "Opened", "opened_date", Unit.DATE)
_STAGE = Detail("stage", "Stage", "stage")
_NEXT_DEADLINE = Detail("due_date", "Next deadline", "due_date", Unit.DATE)
_DECISION_DUE = Detail("decision_due_date", "Decision due", "decision_due_date", Unit.DATE)


def identity(path: str = "") -> list[Detail]:
    return [
        Detail("reference", "Case", f"{path}reference"),
        Detail("procedure", "Procedure", f"{path}procedure", words=_NAMES),
        Detail("period", "Period", f"{path}period_label"),
        Detail("headline", "About", f"{path}headline"),
        *licence_identity(f"{path}licence__"),
    ]


def licence_identity(path: str = "") -> list[Detail]:
    return [
        Detail("code", "Licence code", f"{path}code"),
        Detail("licence", "Licence", f"{path}name"),
        Detail("filer", "Licensee", f"{path}filer__name"),
    ]


def _officer(user: User) -> list[Detail]:
    return [Detail("officer", "Case officer", "assignee__name")] if user.is_decider else []


def _open_cases(user: User, today: date) -> Layout:
    def due(first: int, last: int) -> Q:
        return Q(due_date__range=(today + first * DAY, today + last * DAY))

    ages = (
        (f"{least}-{most}", f"{least} to {most} days", Q(opened_date__gte=today - most * DAY))
        for least, most in ((0, 30), (31, 90), (91, 180), (181, 365))
    )
    deadlines = [
        Column("overdue", "Overdue", Q(due_date__lt=today)),
        Column("week", "Due within 7 days", due(0, 7)),
        Column("month", "Due in 8 to 28 days", due(8, 28)),
        Column("later", "Due later", Q(due_date__gt=today + 28 * DAY)),
        Column("undated", "No date", Q(due_date=None)),
    ]
    return Layout(
        cases_for(user).filter(is_open=True).order_by(*_BY_DEADLINE),
        bands("Age", *ages, otherwise=("older", "Over 365 days")),
        [*deadlines, Column("open", "All open cases")],
        [column.key for column in deadlines],
        identity(),
        [_OPENED, _STAGE, _NEXT_DEADLINE, *_officer(user)],
    )


OPEN_CASES = Report(
    key="open-cases",
    title="Open cases",
    purpose="How long cases have been open, and how near their next deadlines are.",
    notes=(
        "Age runs from the day that the case was received or opened.",
        "The next deadline is the earliest on the case, whichever side it binds. A paused clock has no date.",
    ),
    layout=_open_cases,
    date_field="opened_date",
    date_label="Opened",
    digest=("open", "overdue", "week"),
)


def _decisions(user: User, today: date) -> Layout:
    decided, waiting = Q(decided_date__isnull=False), Q(decided_date=None, decision_due_date__lt=today)
    net, gross, net_days = Q(in_time_net=True), Q(in_time_gross=True), F("days_taken") - F("days_paused")
    cases = cases_for(user).filter(decided | waiting).annotate(day=Coalesce("decided_date", "decision_due_date"))

    def share(where: Q) -> models.Case:
        return models.Case(When(where, then=100), default=0)

    return Layout(
        cases.order_by("-day", "pk"),
        _BY_PROCEDURE,
        [
            Column("decided", "Decided", decided),
            Column("net", "In time, net", net),
            Column("net-share", "Share, net", decided, Unit.PER_CENT, share(net)),
            Column("gross", "In time, gross", gross),
            Column("gross-share", "Share, gross", decided, Unit.PER_CENT, share(gross)),
            Column("late", "Late or deemed", Q(in_time_net=False)),
            Column("net-days", "Mean days, net", decided, Unit.DAYS, net_days),
            Column("gross-days", "Mean days, gross", decided, Unit.DAYS, "days_taken"),
            Column("overdue", "Undecided and overdue", waiting),
        ],
        ("late", "net", "gross"),
        identity(),
        [
            _DECISION_DUE,
            Detail("decided_date", "Decided", "decided_date", Unit.DATE),
            Detail("days_gross", "Days, gross", "days_taken", Unit.DAYS),
            Detail("days_paused", "Days paused", "days_paused", Unit.DAYS),
            Detail("days_net", "Days, net", net_days, Unit.DAYS),
            Detail("in_time_net", "In time, net", "in_time_net", words=_YES_NO),
            Detail("in_time_gross", "In time, gross", "in_time_gross", words=_YES_NO),
        ],
        is_stacked=False,
    )


DECISIONS_IN_TIME = Report(
    key="decisions-in-time",
    title="Decisions in time",
    purpose="Whether the Authority decided within its time limits, gross and net of pauses.",
    notes=(
        "Net is the legal test: the time limit as pauses and restarts moved it. Gross is the limit as first set.",
        "Days run from the start of the clock to the first decision. A correction changes nothing here.",
        "A deemed outcome is never in time. Cases with no time limit, and those withdrawn undecided, are left out.",
        "An undecided case is dated by the day that its decision was due.",
    ),
    layout=_decisions,
    date_field="day",
    date_label="Decided",
    digest=("decided", "net", "late"),
    digests_last_week=True,
)


def _deemed_approval(user: User, today: date) -> Layout:
    def within(days: int) -> Q:
        return Q(decision_due_date__lte=today + days * DAY)

    approved, zero = Q(on_expiry=Outcome.DEEMED_APPROVED), Q(on_expiry=Outcome.ZERO)
    cases = cases_for(user).exclude(on_expiry="")
    return Layout(
        cases.order_by(F("decision_due_date").asc(nulls_last=True), "pk"),
        bands(
            "Time left",
            ("expired", "Has just run out", within(-1)),
            ("0-7", "Up to 7 days", within(7)),
            ("8-14", "8 to 14 days", within(14)),
            ("15-28", "15 to 28 days", within(28)),
            ("later", "Over 28 days", Q(decision_due_date__isnull=False)),
            otherwise=("paused", "Clock paused"),
        ),
        [
            Column("cases", "Cases at risk", approved),
            Column("at-risk", "Money at risk", approved, Unit.MONEY, Abs("pence_at_stake")),
            Column("zero", "Cases that would lapse at zero", zero),
            Column("lapsing", "Money that would lapse", zero, Unit.MONEY, Abs("pence_at_stake")),
        ],
        ("at-risk", "lapsing"),
        identity(),
        [
            _DECISION_DUE,
            Detail("value", "Value proposed", "pence_at_stake", Unit.MONEY),
            Detail("on_expiry", "If time runs out", "on_expiry", words=dict(Outcome.choices)),
            *_officer(user),
        ],
    )


def _can_deem(user: User) -> bool:
    rules = (rule for each in PROCEDURES.values() if each.family == user.family for rule in each.clocks)
    return user.is_decider and any(rule.deems for rule in rules)


DEEMED_APPROVAL = Report(
    key="deemed-approval",
    title="Money at risk of deemed approval",
    purpose="What takes effect by itself if the Authority does not decide in time.",
    notes=(
        "Each value proposed counts by its size, so that a saving does not hide a claim.",
        "After a notice of insufficiency the value lapses at zero instead, so it is shown apart.",
        "A case whose time has just run out is here until its outcome is recorded.",
    ),
    layout=_deemed_approval,
    is_for=_can_deem,
    date_field="decision_due_date",
    date_label="Decision due",
    digest=("cases", "at-risk"),
)


def _workload(user: User, today: date) -> Layout:
    def officers(found: Collection[str]) -> dict[str, str]:
        """Everyone who can be given a case, and anyone who still holds one."""
        serving = {person.pk for person in members(user.organisation_id, Role.OFFICER)}
        people = (each for each in user.organisation.users.all() if each.pk in serving or str(each.pk) in found)
        return {**{str(person.pk): person.name for person in people}, NOBODY: "Nobody"}

    is_open, lately = Q(is_open=True), Q(closed_date__gte=today - 90 * DAY, assignee__isnull=False)
    in_hand = is_open & Q(awaits_approval=False)
    return Layout(
        cases_for(user).filter(is_open | lately).order_by(*_BY_DEADLINE),
        Rows(
            "Case officer",
            Coalesce(Cast("assignee", models.TextField()), Value(NOBODY), output_field=models.TextField()),
            officers,
        ),
        [
            Column("ours", "With the officer", in_hand & Q(turn=Side.DECIDER)),
            Column("approval", "Awaiting approval", is_open & Q(awaits_approval=True)),
            Column("theirs", "With the licensee", in_hand & Q(turn=Side.FILER)),
            Column("open", "All open cases", is_open),
            Column("overdue", "Overdue", is_open & Q(due_date__lt=today)),
            Column("soon", "Due within 14 days", is_open & Q(due_date__range=(today, today + 14 * DAY))),
            Column("closed", "Closed in the last 90 days", Q(is_open=False)),
        ],
        ("ours", "approval", "theirs"),
        identity(),
        [_OPENED, _STAGE, _NEXT_DEADLINE, Detail("closed_date", "Closed", "closed_date", Unit.DATE), *_officer(user)],
    )


WORKLOAD = Report(
    key="workload",
    title="Workload by officer",
    purpose="Who holds the open cases, and whose turn it is on each.",
    notes=(
        "A case counts for the officer to whom it was last assigned. Closed cases that nobody held are left out.",
        "Overdue and due go by the earliest deadline on the case, whichever side it binds.",
    ),
    layout=_workload,
    is_for=lambda user: user.is_decider,
    date_field="opened_date",
    date_label="Opened",
    digest=("ours", "approval", "theirs"),
)


def _late_filings(user: User, today: date) -> Layout:
    late = Q(days_late__gt=0)
    degrees = [
        Column("longer", "Over 28 days late", Q(days_late__gt=28)),
        Column("month", "8 to 28 days late", Q(days_late__range=(8, 28))),
        Column("week", "1 to 7 days late", Q(days_late__range=(1, 7))),
        Column("in-time", "In time", Q(days_late=0)),
    ]
    return Layout(
        cases_for(user).filter(days_late__isnull=False).order_by("-days_late", "pk"),
        _BY_PROCEDURE,
        [
            *reversed(degrees),
            Column("late", "All late filings", late),
            Column("days", "Mean days late", late, Unit.DAYS, "days_late"),
        ],
        [column.key for column in degrees],
        identity(),
        [
            Detail("filing_due_date", "Due", "filing_due_date", Unit.DATE),
            Detail("opened_date", "Filed", "opened_date", Unit.DATE),
            Detail("days_late", "Days late", "days_late", Unit.DAYS),
            _STAGE,
        ],
    )


LATE_FILINGS = Report(
    key="late-filings",
    title="Late filings",
    purpose="Returns, notices and statements that came after their last day.",
    notes=(
        "It covers each filing that had a last day, by either side, against the day that applied when it was made.",
        "What is overdue and has not been filed at all has no case yet. It is on the To do page of whoever owes it.",
    ),
    layout=_late_filings,
    date_field="opened_date",
    date_label="Filed",
    digest=("late",),
    digests_last_week=True,
)
