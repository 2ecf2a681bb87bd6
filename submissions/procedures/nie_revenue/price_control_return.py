"""The yearly return of Specified Information (13.4, 13.15-25, 13.33, 14.6, 15.4)."""

from collections.abc import Iterator
from datetime import date

from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control import revenue
from calculations.regimes.price_control.assets import AC
from calculations.regimes.price_control.bases import BASES
from calculations.regimes.price_control.indexation import I
from calculations.regimes.price_control.periods import REPORTING_YEARS, ReportingYear
from calculations.regimes.price_control.review import doubtful_inputs
from calculations.tables import Cell, Table
from common.dates import DAY
from common.formats import listing, long_date, money
from parties.roles import Side
from submissions.checks import Check, Fact, Verdict, Window, flag, refuse, should
from submissions.forms import TRUE_DATE, amount
from submissions.history import History
from submissions.matter import Matter
from submissions.procedures.declaration import Duty, Procedure, Questions
from submissions.procedures.nie_revenue import licence, restating
from submissions.procedures.nie_revenue.kinds import KINDS, SECURITY_REIMBURSEMENT
from submissions.procedures.nie_revenue.licence import current_return
from submissions.procedures.nie_revenue.publication import RecordPublication, SpecifyRedactions, duties_to_publish
from submissions.procedures.nie_revenue.return_form import ReturnForm, return_values, values_of
from submissions.steps.review import CloseReview

_UNDATED = "The Authority has not directed a date."


def _replaced(matter: Matter) -> History | None:
    return current_return(matter, matter.period)


def _due(matter: Matter, t: ReportingYear) -> tuple[date | None, str]:
    """The date, and where it comes from."""
    figure = matter.evaluation.figure(i.return_due(t))
    if figure.value is None:
        return None, _UNDATED
    return date.fromordinal(int(figure.value)), f"{figure.entries[0].source.label}."


def _window(matter: Matter) -> Window:
    t = matter.period
    is_correction = "supersedes" in matter.history.filing.data if matter.existing else _replaced(matter)
    due, basis = (None, "") if is_correction else _due(matter, t)
    return Window("13.5(b)", t.end + DAY, due, takes_late=True, basis=basis)


def _once_begun(matter: Matter) -> Iterator[Check]:
    if matter.on < matter.period.start:
        yield refuse(f"It does not begin until {long_date(matter.period.start)}.", "13.4")


def _guidance(matter: Matter) -> Iterator[Fact]:
    t, evaluation = matter.period, matter.evaluation
    if evaluation.has(i.ARP5(t)):
        yield from (Fact.of(evaluation, each(t)) for each in (revenue.RP5R, revenue.under_recovery))
        if not t.is_first:
            yield Fact.of(evaluation, I(t))
    yield Fact.of(evaluation, revenue.AO(t))
    yield from (Fact.of(evaluation, AC(x, t)) for x in BASES if evaluation.value(i.AC_2010(x, t)))


def _tables(matter: Matter) -> Iterator[Table]:
    t, evaluation = matter.period, matter.evaluation
    if evaluation.has(i.ARP5(t)):
        terms = (*revenue.COMPONENTS, revenue.RP5R)
        rows = [(f"{each.term.name} ({each.term.symbol})", Cell.of(evaluation, each(t))) for each in terms]
        yield Table("The year’s revenue on today’s figures", ("Component", "Amount"), rows, folded=True)


def _as_a_version(matter: Matter) -> Iterator[Check]:
    if earlier := _replaced(matter):
        if matter.on < earlier.filing.effective_date:
            received = long_date(earlier.filing.effective_date)
            yield refuse(
                f"A correction cannot be dated before {earlier.case}, received {received}.", "13.22", TRUE_DATE
            )
        yield flag(f"This is a new version of {earlier.case}, which it supersedes.", "13.22")


def _checks(matter: Matter) -> Iterator[Check]:
    t, answers, evaluation = matter.period, matter.answers, matter.evaluation
    yield Check(Verdict.MET, "It is certified by a director, with estimates of confidence.", "13.17")
    yield from _as_a_version(matter)
    yield from licence.impossible_parts(matter)
    yield from (flag(finding.message, finding.paragraph) for finding in doubtful_inputs(evaluation, t))
    if absent := [year.key for year in t.earlier if not current_return(matter, year)]:
        yield flag(f"The revenue cannot be worked out without a return for {listing(absent)}.", "13.22")
    elif missing := evaluation.figure(revenue.RP5R(t)).missing:
        yield flag(f"The revenue cannot be worked out yet. {missing}", "13.22")
    yield from (flag(message, "14.7") for _, message in restating.services_against_directions(matter, t, answers))
    yield from (flag(message, "4.17(b), 6.3(b)") for _, message in restating.unreasonable_costs(matter, t))
    if amount(answers, "security_charged"):
        balance = evaluation.value(revenue.security_balance(t))
        yield should(
            balance >= 0,
            "15.2",
            met="The charges for security costs are within what has been allowed and not yet recovered.",
            otherwise=f"{money(-balance)} more has been recovered for security costs than has been allowed.",
        )


def _relied_on_by(matter: Matter) -> list[History]:
    """Withdrawing a version brings back the one before, whose figures must bear what has been determined."""
    t = matter.period
    granted = [each for each in matter.others(licence.DETERMINATION, period=t.key) if each.is_granted]
    parts = [each for each in granted if KINDS[each.answers["kind"]].is_a_part]
    if not (reference := matter.history.filing.data.get("supersedes")):
        return [*parts, *(each for each in granted if each.answers["kind"] == SECURITY_REIMBURSEMENT)]
    earlier = next(each for each in matter.others() if each.case.reference == reference)
    return parts if any(licence.impossible_parts(matter.supposing(values_of(earlier.answers, t)))) else []


def _duties(matter: Matter) -> Iterator[Duty]:
    for t in REPORTING_YEARS:
        if filed := current_return(matter, t):
            if note := " ".join(restating.overtaken_by(matter, t, filed)):
                title = f"Correct the price control return for {t.label}"
                yield Duty(f"{t.key}-correction", Side.FILER, title, "13.22", note=note, period=t.key)
        elif t.end < matter.today:
            due, basis = _due(matter, t)
            title = f"File the price control return for {t.label}"
            yield Duty(t.key, Side.FILER, title, "13.4-5", due, "" if due else basis, period=t.key, basis=basis)


PRICE_CONTROL_RETURN = Procedure(
    key=licence.RETURN,
    code="RET",
    name="Price control return",
    noun="return",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="13.4, 13.15-25, 13.33, 14.6, 15.4",
    purpose="Report a year’s capex, opex, tax and revenue, from which its maximum revenue is worked out.",
    form=ReturnForm,
    headline=lambda matter: f"Regulated Transmission Revenue of {money(amount(matter.answers, 'ARP5'))}",
    periods=licence.reporting_years,
    bars=_once_begun,
    window=_window,
    guidance=_guidance,
    tables=_tables,
    checks=_checks,
    guards=(
        "Refused before the year has ended. Taken after the date that the Authority directed, and marked late.",
        "Needs a director’s certificate and estimates of confidence, for every version (13.17).",
        "A year has one current return. Another is a new version, with a reason, and supersedes it.",
        "Refused if it reports less expenditure than has been determined to be inefficient.",
        "Flagged if an earlier return or an index is missing, or a figure’s sign is unlikely.",
        "Flagged if it goes against a direction on an Excluded Service (14.7), or recovers more for security "
        "costs than has been allowed (15.2).",
        "A correction is raised as a duty when a later direction excludes a cost or reclassifies a service.",
    ),
    result="The year’s figures enter the ledger on filing. The licensee must then publish them (13.18, 13.23).",
    values=return_values,
    supersedes=_replaced,
    relied_on_by=_relied_on_by,
    questions=Questions("13.2"),
    steps=(CloseReview(), SpecifyRedactions("13.18"), RecordPublication("13.18, 13.23")),
    duties=_duties,
    follow_ups=duties_to_publish,
)
