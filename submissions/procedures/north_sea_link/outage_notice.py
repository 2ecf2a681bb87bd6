"""Notice of an Interconnector Outage (SC4.4), which is also how the outage log is kept."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime
from typing import Any

from calculations.engine.units import MW, MWH
from calculations.regimes.cap_and_floor.inputs import RC
from common import fields
from common.dates import DAY
from common.formats import LONDON, long_date, long_moment
from common.forms import Answers, Section
from parties.roles import FILING_ROLES, Side
from submissions.checks import Check, Window, flag, must
from submissions.forms import CaseForm, amount
from submissions.history import History
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.declaration import Duty, Log, Procedure
from submissions.procedures.north_sea_link import licence, outage_log
from submissions.procedures.north_sea_link.outage_log import Outage
from submissions.steps.base import Step

NOTIFIABLE, DAYS_TO_NOTIFY = 21 * DAY, 7
_LONG_ONLY = "Needed if it lasts more than 21 days."


def _is_notifiable(started: datetime, ends: datetime) -> bool:
    # By the clock on the wall, so that 21 days is 21 days across a change to or from summer time.
    return ends.astimezone(LONDON) - started.astimezone(LONDON) > NOTIFIABLE


class NoticeForm(CaseForm):
    started = fields.Moment(label="Start")
    mw = fields.Quantity(label="Capacity lost", suffix="MW", help_text="If it changed, log each level separately.")
    ended = fields.Moment(label="End", help_text="If it is over.", required=False)
    expected_end = fields.Moment(label="Expected end", help_text="If it is not. SC4.4(c).", required=False)
    cause = fields.Text(label="Details and cause", help_text="SC4.4(a).")
    exceptional = fields.YesNo(
        label="In your opinion, did an Exceptional Event cause any of it?", help_text="SC4.4(a)."
    )
    impact = fields.Text(label="Impact on users", help_text=f"{_LONG_ONLY} SC4.4(a).", required=False, rows=3)
    interim_work = fields.Text(
        label="Interim work to minimise its effect",
        help_text=f"{_LONG_ONLY} SC4.4(b).",
        required=False,
        rows=3,
    )
    restoration = fields.Text(
        label="Any service restoration agreement with a system operator",
        help_text="SC4.4(c).",
        required=False,
        rows=2,
    )

    sections = {"started": Section("When, and how much"), "cause": Section("Particulars")}

    def clean(self) -> None:
        self.not_in_future("started")
        self.not_in_future("ended")
        data = self.cleaned_data
        if data.get("mw") == 0:
            self.add_error("mw", "The capacity lost must be more than zero.")
        if not data.get("ended") and "ended" not in self.errors:
            self.require("expected_end", "Give the end, or the expected end if it is not over.")
        name = "ended" if data.get("ended") else "expected_end"
        if not data.get("started") or not data.get(name):
            return
        if data[name] <= data["started"]:
            self.add_error(name, "The end must be after the start.")
        elif name == "expected_end" and data[name] < outage_log.midnight(self.matter.on):
            self.add_error(name, "That has passed. Give the end if it is over, or a later expected end if not.")
        elif _is_notifiable(data["started"], data[name]):
            self.require("impact", "Describe the impact on users, as it lasts more than 21 days.")
            self.require("interim_work", "Describe the interim work, as it lasts more than 21 days.")


def _span(answers: Answers) -> tuple[datetime, datetime]:
    return datetime.fromisoformat(answers["started"]), datetime.fromisoformat(
        answers["ended"] or answers["expected_end"]
    )


def _fits_capacity(matter: Matter, started: datetime, ended: datetime | None) -> Check:
    """No MWh is in the log twice: outages that overlap cannot together exceed the Rated Capacity."""
    rated, mw = matter.evaluation.value(RC), amount(matter.answers, "mw")
    others = outage_log.outages(matter)
    moments = [
        started,
        *(o.started for o in others if started < o.started and (not ended or o.started < ended)),
    ]
    worst = max(
        ([o for o in others if o.started <= moment and (not o.ended or moment < o.ended)] for moment in moments),
        key=lambda together: sum(outage.mw for outage in together),
    )
    lost = mw + sum(outage.mw for outage in worst)
    alongside = "".join(f", with {outage.reference}" for outage in worst)
    return must(
        lost <= rated,
        "SC4.5",
        met=f"It fits within the Rated Capacity of {MW.show(rated)}.",
        otherwise=f"{MW.show(lost)} would be lost at once{alongside}. The Rated Capacity is {MW.show(rated)}.",
        field="mw",
    )


def _checks(matter: Matter) -> Iterator[Check]:
    started, ends = _span(matter.answers)
    yield _fits_capacity(matter, started, ends if matter.answers["ended"] else None)
    if _is_notifiable(started, ends):
        due = started.astimezone(LONDON).date() + DAYS_TO_NOTIFY * DAY
        yield from Window("SC4.4", closes=due, takes_late=True).checks(matter.on)
    else:
        yield flag("It lasts 21 days or less, so no notice is required. It is entered in the log.", "SC4.4")


class RestorationForm(CaseForm):
    ended = fields.Moment(label="When capacity was restored")
    comment = fields.Text(label="Anything that has changed since the notice", required=False, rows=3)

    def clean(self) -> None:
        self.not_in_future("ended")
        started = Outage.of(self.matter.history).started
        if self.cleaned_data.get("ended") and self.cleaned_data["ended"] <= started:
            self.add_error("ended", f"It must be after the start, {long_moment(started)}.")


class ReportRestoration(Step):
    key = outage_log.RESTORE
    label, done = "Report that capacity is restored", "Capacity restored"
    form = RestorationForm
    side, roles = Side.FILER, FILING_ROLES
    takes_files = is_prominent = True

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        """Directions made while it went on may have counted hours that, it now turns out, were not lost."""
        restored = replace(Outage.of(matter.history), ended=datetime.fromisoformat(answers["ended"]))
        log = [*outage_log.outages(matter), restored]
        years = {year.key: year for year in licence.relevant_years(matter)}
        for claim in (each for each in _claims_on_it(matter) if each.is_granted):
            year, chosen = years[claim.case.period], outage_log.picked(claim)
            lost = sum(each.mwh(year.start, year.end, matter.today) for each in log if each.reference in chosen)
            allowed = matter.others(outage_log.ALLOWED_CLAIMS, period=year.key)
            sharing = {claim, *(each for each in allowed if each.is_granted and each.answers["outage"] in chosen)}
            if (counted := sum(each.value("value") for each in sharing)) > outage_log.as_typed(lost):
                excess = f"Directions count {MWH.show(counted)}, but only {MWH.show(lost)} was lost."
                yield flag(f"{excess} {claim.case} may need to be corrected.", "SC4.18")

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"outcome": Outcome.RECORDED.value}


def _follow_ups(matter: Matter) -> Iterator[Duty]:
    if matter.history.is_open:
        expected = long_date(_span(matter.answers)[1].astimezone(LONDON))
        title, note = "Report when capacity is restored", f"Expected on {expected}."
        yield Duty("restore", Side.FILER, title, "SC4.4(c)", note=note, step=outage_log.RESTORE)


def _claims_on_it(matter: Matter) -> list[History]:
    claims = licence.live_cases(matter, *outage_log.EVENT_CLAIMS, outage_log.ALLOWED_CLAIMS)
    return [claim for claim in claims if matter.case.reference in outage_log.picked(claim)]


def _log(matter: Matter) -> Iterator[tuple[History, Sequence[str]]]:
    for outage in reversed(outage_log.outages(matter)):
        lost = outage.mwh(date(1900, 1, 1), matter.today, matter.today)
        ended = long_moment(outage.ended) if outage.ended else "Continuing"
        cells = (
            long_moment(outage.started),
            ended,
            MW.show(outage.mw),
            MWH.show(lost),
            outage.history.answers["cause"],
        )
        yield outage.history, cells


def _already_logged(matter: Matter) -> list[tuple[History, str]]:
    """An outage is known by its start and the capacity lost. Its end may be that of the notice or of the log."""
    answers = matter.answers
    if not {"started", "mw", "ended"} <= answers.keys():
        return []
    started, mw = datetime.fromisoformat(answers["started"]), amount(answers, "mw")
    ended = datetime.fromisoformat(answers["ended"]) if answers["ended"] else None

    def difference(outage: Outage) -> str:
        if ended == outage.ended or not (ended or outage.history.answers["ended"]):
            return ""
        remedy = "Withdraw it first, if it is wrong" if outage.ended else "Report on that case that it is over"
        return f"The log has this outage with another end, as {outage.reference}: {outage}. {remedy}."

    same = [outage for outage in outage_log.outages(matter) if (outage.started, outage.mw) == (started, mw)]
    return sorted(((outage.history, difference(outage)) for outage in same), key=lambda match: bool(match[1]))


OUTAGE_NOTICE = Procedure(
    key="outage-notice",
    code="OUT",
    name="Outage notice",
    noun="notice",
    regime=licence.REGIME,
    group=licence.AVAILABILITY,
    paragraph="SC4.4",
    purpose="Give notice of an outage that will last more than 21 days, or log a shorter one that you will claim for.",
    form=NoticeForm,
    headline=lambda matter: str(Outage.of(matter.history)),
    checks=_checks,
    guards=(
        "Marked late if it lasts more than 21 days and comes more than 7 days after the start (SC4.4).",
        "Flagged as needing no notice if it lasts 21 days or less.",
        "Refused if, with others in the log, more than the Rated Capacity would be lost at once (SC4.5).",
    ),
    result="An entry in the outage log.",
    relied_on_by=_claims_on_it,
    ends_on_filing=lambda matter: bool(matter.answers["ended"]),
    is_letter=True,
    steps=(ReportRestoration("SC4.4(c)"),),
    follow_ups=_follow_ups,
    log=Log("Outage log", ("Start", "End", "Capacity lost", "Energy lost", "Cause"), _log, _already_logged),
)
