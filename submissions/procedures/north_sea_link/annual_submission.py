"""The Annual Cap and Floor RIGs Submission (SC5, SC4.18, SC7.11)."""

from collections.abc import Iterator
from datetime import date

from calculations.engine.units import MWH
from calculations.licence_forms import field_for
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.levels import CL, FL
from calculations.regimes.cap_and_floor.payments import BNCOC
from calculations.regimes.cap_and_floor.periods import RelevantYear
from calculations.regimes.cap_and_floor.revenue import AR, NAR
from common import fields
from common.dates import DAY, add_months
from common.formats import long_date, money
from common.forms import Answers, Section
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, must, refuse, should
from submissions.forms import TRUE_DATE, amount
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.procedures.declaration import Duty, Procedure, Questions
from submissions.procedures.north_sea_link import licence, outage_log
from submissions.procedures.north_sea_link.licence import current_return
from submissions.procedures.north_sea_link.year_figures import (
    YearFiguresForm,
    impossible_outage,
    outage_checks,
    outdated_sources,
    year_values,
)
from submissions.steps.review import CloseReview


class ReturnForm(YearFiguresForm):
    ONCOC = field_for(i.ONCOC, "Crown Estate Lease Fees, rates and licence fees.", required=False)
    cost_evidence = fields.Text(
        label="Evidence that those costs were economic and efficient",
        help_text="Needed if they exceed the baseline. Summarise it here and attach the documents. SC7.11.",
        required=False,
    )
    correction = fields.Text(label="What this version corrects, and why", rows=3)

    sections = {"ONCOC": Section("Non-controllable costs"), "correction": Section("Correction")}

    def adapt(self) -> None:
        self.ask_figures()
        if not _replaced(self.matter):
            self.drop("correction")

    def suggested(self) -> Answers:
        earlier = _replaced(self.matter)
        kept = earlier.answers.items() if earlier else ()
        return {name: value for name, value in kept if name in self.fields and name != "correction" and value}


def _replaced(matter: Matter) -> History | None:
    return current_return(matter, matter.period)


def due_date(matter: Matter, year: RelevantYear) -> date:
    return add_months(year.end, int(matter.evaluation.value(i.return_due_months)))


def _window(matter: Matter) -> Window:
    year = matter.period
    is_correction = "supersedes" in matter.history.filing.data if matter.existing else _replaced(matter)
    due = None if is_correction else due_date(matter, year)
    return Window("SC1.5", year.end + DAY, due, takes_late=True, basis="The due date is a setting of the licence.")


def _values(matter: Matter) -> Values:
    reported = year_values(matter)
    return {**reported, i.ONCOC(matter.period): matter.answers.get("ONCOC") or ""} if reported else {}


def _guidance(matter: Matter) -> Iterator[Fact]:
    t, evaluation = matter.period, matter.evaluation
    if evaluation.has(i.CAR(t)):
        yield from (Fact.of(evaluation, series(t)) for series in (AR, CL, FL))
    yield Fact.of(evaluation, BNCOC(t))
    yield Fact("Outage in the log for this year", MWH.show(outage_log.logged_mwh(matter, t)), "SC4.4")


def _against_the_log(matter: Matter) -> Iterator[Check]:
    t, total = matter.period, amount(matter.answers, "outage_mwh")
    if logged := outage_log.logged_mwh(matter, t):
        yield should(
            total >= outage_log.as_typed(logged),
            "SC4.18",
            met="The outage reported covers all that is in the outage log.",
            otherwise=f"The outage log holds {MWH.show(logged)} for this year, more than is reported.",
        )
    floor_start = licence.recorded_date(matter, i.floor_start_date)
    if floor_start and (before := amount(matter.answers, "outage_before_floor_mwh")):
        since = outage_log.as_typed(outage_log.logged_mwh(matter, t, floor_start))
        if since and since > total - before:
            held = f"The outage log holds {MWH.show(since)} from the Floor Start Date"
            yield flag(f"{held}, more than is reported for that time.", "SC4.31")


def _checks(matter: Matter) -> Iterator[Check]:
    t, answers = matter.period, matter.answers
    if earlier := _replaced(matter):
        if matter.on < earlier.filing.effective_date:
            received = long_date(earlier.filing.effective_date)
            yield refuse(
                f"A correction cannot be dated before {earlier.case}, received {received}.",
                "SC5.6",
                TRUE_DATE,
            )
        yield flag(f"This is a new version of {earlier.case}, which it supersedes.", "SC5.6")
    if (revenue := matter.evaluation.value(NAR(t))) < 0:
        yield flag(
            f"Revenue less costs comes to {money(revenue)}, so Assessed Revenue is zero. Check the signs.", "SC5.4"
        )
    yield from outage_checks(matter)
    yield from _against_the_log(matter)
    baseline = matter.evaluation.figure(BNCOC(t))
    if not answers["ONCOC"]:
        return
    if baseline.value is None:
        yield flag(f"Outturn costs cannot yet be compared with the baseline. {baseline.missing}", "SC7.11")
    elif amount(answers, "ONCOC") > baseline.value:
        yield must(
            answers["cost_evidence"],
            "SC7.11",
            met=f"Outturn costs exceed the baseline of {baseline.shown}, and evidence is given.",
            otherwise=f"Outturn costs exceed the baseline of {baseline.shown}, so evidence is needed.",
            field="cost_evidence",
        )


def _claims_too_large_for(earlier: History, matter: Matter) -> list[History]:
    """Withdrawing a correction brings back the earlier version, whose outage must hold what has been directed."""
    t = matter.period
    reported = {series(t): earlier.answers.get(series.term.symbol) or "0" for series in i.OUTAGES}
    claims = matter.others(*outage_log.EVENT_CLAIMS, outage_log.ALLOWED_CLAIMS, period=t.key)
    granted = [each for each in claims if each.is_granted]
    return granted if granted and impossible_outage(matter.supposing(reported)) else []


def _relied_on_by(matter: Matter) -> list[History]:
    t = matter.period
    if reference := matter.history.filing.data.get("supersedes"):
        return _claims_too_large_for(next(each for each in matter.others() if each.case.reference == reference), matter)
    later = {year.key for year in (t, *t.rest_of_period)}
    adjustments = [each for each in matter.others("within-period-adjustment") if each.case.period in later]
    same_year = matter.others("non-controllable-costs", "true-up", period=t.key)
    resting = [*adjustments, *same_year, *matter.others("period-assessment", period=t.period.key)]
    return [each for each in resting if each.is_granted]


def _duties(matter: Matter) -> Iterator[Duty]:
    for year in licence.relevant_years(matter):
        if filed := current_return(matter, year):
            impossible = (check.message for check in impossible_outage(matter.but(period_key=year.key)))
            if note := " ".join([*outdated_sources(matter, year, filed.answers), *impossible]):
                title = f"Correct the annual return for {year.label}"
                yield Duty(f"{year.key}-correction", Side.FILER, title, "SC5, SC4.18", note=note, period=year.key)
        elif year.end < matter.today:
            title = f"File the annual return for {year.label}"
            yield Duty(year.key, Side.FILER, title, "SC1.5", due_date(matter, year), period=year.key)


ANNUAL_SUBMISSION = Procedure(
    key="annual-submission",
    code="RET",
    name="Annual return",
    noun="return",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="SC5, SC4.18, SC7.11",
    purpose="Report a year’s revenues, costs and outage: the Annual Cap and Floor RIGs Submission.",
    form=ReturnForm,
    headline=lambda matter: f"Capacity Allocation Revenue of {money(amount(matter.answers, 'CAR'))}",
    periods=licence.relevant_years,
    bars=licence.once_begun,
    window=_window,
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Refused before the year has ended. Taken after the due date, and marked late.",
        "A year has one current return. Another is a new version, with a reason, and supersedes it.",
        "Refused if the outage could not have happened, or is less than its directed parts (SC4.18).",
        "Flagged if it reports less outage than the outage log holds.",
        "Refused without evidence if outturn non-controllable costs exceed the baseline (SC7.11).",
        "Asks for Additional Revenue only from directed sources, and for costs only if deductible (SC5.10-11).",
        "A correction is raised as a duty if a later direction changes the sources, or what outage is possible.",
    ),
    result="The year’s revenues, costs, outage and outturn costs enter the ledger on filing.",
    values=_values,
    supersedes=_replaced,
    relied_on_by=_relied_on_by,
    questions=Questions("SC1.5"),
    steps=(CloseReview(),),
    duties=_duties,
)
