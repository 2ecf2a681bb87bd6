"""The annual report of outturn, planned and pre-funded investment against the Appendices (13.24-13.31)."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from fractions import Fraction
from functools import partial

from calculations.profiles.price_control_reports import investment_tables
from calculations.regimes.price_control import cessation, projects
from calculations.regimes.price_control.appendices import ITEMS
from calculations.regimes.price_control.inputs import return_due
from calculations.regimes.price_control.periods import REPORTING_YEARS, ReportingYear
from calculations.regimes.price_control.projects import Appendix, Line
from calculations.tables import Cell, Table
from common.dates import DAY
from common.formats import listing, money
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag
from submissions.matter import Matter, Values
from submissions.procedures.declaration import Duty, Questions
from submissions.procedures.nie_reporting import annex
from submissions.procedures.nie_reporting.investment_form import TABLES, ReportForm
from submissions.steps.review import CloseReview

_BASIS = "It is due with the year’s return, on any date that the Authority has directed."
_VOLUMES = ("outturn_volume", "planned_volume", "prefunded_volume")


def _opens(t: ReportingYear) -> date:
    return min(t.end, cessation.END_OF_RP5) + DAY


def _due(matter: Matter, t: ReportingYear) -> date | None:
    directed = matter.evaluation.inputs.get(return_due(t).key)
    return date.fromordinal(int(directed.value)) if directed else None


def _window(matter: Matter) -> Window:
    window = annex.yearly_window(matter, "13.5(b), 13.30", _due(matter, matter.period), _BASIS)
    return replace(window, opens=_opens(matter.period))


def _lines(matter: Matter) -> Iterator[tuple[Line, Answers]]:
    for name in TABLES:
        yield from ((Line(ITEMS[each["item"]], matter.period), each) for each in matter.answers.get(name) or ())


def _values(matter: Matter) -> Values:
    return {
        series(line): given[series.term.symbol]
        for line, given in _lines(matter)
        for series in (projects.outturn, projects.planned, projects.prefunded)
        if projects.has_figure(series, line)
    }


def _checks(matter: Matter) -> Iterator[Check]:
    yield from annex.version_checks(matter)
    if absent := [t.label for t in matter.period.earlier if not projects.is_reported(matter.evaluation, t)]:
        yield flag(f"Outturn to date cannot be worked out without the report for {listing(absent)}.", "13.31")


def _guidance(matter: Matter) -> Iterator[Fact]:
    capex = Appendix(1, matter.period)
    is_reported = projects.is_reported(matter.evaluation, matter.period)
    for heading, (_, summed) in projects.COLUMNS.items():
        if is_reported or summed is projects.total_allowed:
            yield Fact.of(matter.evaluation, summed(capex), f"Appendix 1: {heading.lower()}, in 2010 prices")


def _volumes(given: Answers) -> list[str]:
    return [given[name] for name in _VOLUMES]


def _tables(matter: Matter) -> Iterator[Table]:
    if not all(map(matter.answers.get, TABLES)):
        return
    cell = partial(Cell.of, matter.evaluation)
    yield from investment_tables(cell, matter.period)
    rows: list[list[Cell | str]] = [
        [line.item.label, cell(projects.outturn(line)), cell(projects.real_outturn(line)), *_volumes(given)]
        for line, given in _lines(matter)
    ]
    columns = (
        "Project or category",
        "Outturn",
        "In 2010 prices",
        "Outturn volume",
        "Planned volume",
        "Pre-funded volume",
    )
    yield Table(f"Outturn in {matter.period.label}, and volumes", columns, rows, folded=True)


def _headline(matter: Matter) -> str:
    return f"Capex of {money(sum(Fraction(line['outturn']) for line in matter.answers['projects']))} in the year"


def _duties(matter: Matter) -> Iterator[Duty]:
    for t in REPORTING_YEARS:
        is_unmet = _opens(t) <= matter.today and not annex.current(matter, t)
        # Each year's outturn is needed for the position to date, so none is too early to be owed.
        if is_unmet and not annex.has_ceased(matter, cessation.INVESTMENTS, _opens(t)):
            title = f"Submit the investment report for {t.label}"
            yield Duty(t.key, Side.FILER, title, "13.25-13.31", _due(matter, t), period=t.key, basis=_BASIS)


INVESTMENT_REPORT = annex.procedure(
    key="investment-report",
    code="INV",
    name="Investment report",
    noun="report",
    group=annex.REPORTS,
    paragraph="13.24-13.31",
    purpose="Report outturn, planned and pre-funded investment against the Appendices, and what is expected in RP6.",
    form=ReportForm,
    headline=_headline,
    periods=lambda matter: REPORTING_YEARS,
    window=_window,
    guidance=_guidance,
    tables=_tables,
    supposes=lambda matter: _values(matter) if matter.existing and matter.history.is_void else {},
    checks=_checks,
    guards=(
        "Raised as a duty when a Reporting Year ends, and at the end of RP5. Another is a new version.",
        "Marked late after the date that the Authority has directed for the year’s return (13.5(b)).",
        "Refused unless every project and category has one entry, or if T21 or T22 has pre-funded costs.",
        "Flagged if an earlier year has no report.",
    ),
    result="Allowed, outturn and planned investment, and the difference, on the case and on the licence’s page.",
    values=_values,
    supersedes=annex.replaced,
    questions=Questions("13.2"),
    steps=(CloseReview(),),
    duties=_duties,
)
