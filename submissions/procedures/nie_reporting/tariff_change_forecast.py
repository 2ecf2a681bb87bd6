"""The forecast that goes with a change in Transmission Charges, or with making none (13.7-13.10)."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from calculations.regimes.price_control import cessation, forecasts, recovery
from calculations.regimes.price_control.forecasts import COMPONENTS, Component
from calculations.regimes.price_control.periods import ReportingYear, TariffYear
from calculations.regimes.price_control.revenue import RP5R
from calculations.tables import Cell, Table
from common import fields
from common.dates import DAY, add_months
from common.formats import listing, long_date
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, must, refuse
from submissions.clocks import actions
from submissions.forms import day_of
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Duty, Questions
from submissions.procedures.nie_reporting import annex, recovery_statement
from submissions.procedures.nie_reporting.forecast_form import CHANGE, NO_CHANGE, ForecastForm, is_estimate
from submissions.procedures.nie_reporting.publication import RecordPublished
from submissions.procedures.nie_reporting.recovery_statement import is_over_one_year_limit
from submissions.steps.review import CloseReview

NOTICE = 14 * DAY
FIRST_FREEZE = annex.FINAL_DETERMINATION, date(2014, 9, 30)
_PUBLISH = RecordPublished("13.10", "the forecast")


def _three_months_in(t: TariffYear) -> date:
    return add_months(t.start, 3)


def _needs_satisfying(matter: Matter, t: TariffYear, answers: Answers) -> bool | None:
    """Whether 13.12 holds this change back. None if that cannot be told yet."""
    if not annex.raises_charges(answers) or annex.has_ceased(matter, cessation.RECOVERY, day_of(answers, "effective")):
        return False
    return is_over_one_year_limit(matter, t.previous)


def _is_held_back(matter: Matter) -> bool:
    return bool(_needs_satisfying(matter, matter.period, matter.answers))


def _changes_made(matter: Matter, t: TariffYear) -> list[History]:
    """A change that has been notified is taken to be made, unless something stops it (reading N14)."""
    return [
        each
        for each in matter.others(period=t.key)
        if each.answers["occasion"] == CHANGE
        and not (each.is_void or each.outcome == Outcome.REFUSED)
        and not (each.is_open and _needs_satisfying(matter, t, each.answers))
    ]


def _early_change(matter: Matter, t: TariffYear) -> History | None:
    made = _changes_made(matter, t)
    return next((each for each in made if day_of(each.answers, "effective") <= _three_months_in(t)), None)


def _window(matter: Matter) -> Window | None:
    answers = matter.answers
    if answers.get("occasion") == NO_CHANGE:
        return Window("13.8", opens=_three_months_in(matter.period) + DAY)
    if not answers.get("publication"):
        return None
    due = day_of(answers, "publication") - NOTICE
    return Window("13.7", closes=due, takes_late=True, basis="14 days before the change is published.")


def _freezes(matter: Matter) -> Iterator[Check]:
    answers, effective = matter.answers, day_of(matter.answers, "effective")
    if FIRST_FREEZE[0] <= effective <= FIRST_FREEZE[1]:
        span = " to ".join(map(long_date, FIRST_FREEZE))
        if not annex.has_ceased(matter, cessation.INTRODUCTION, effective):
            yield refuse(f"Transmission Charges cannot be changed from {span}.", "2.5", "effective")
    if effective <= cessation.END_OF_RP5 or annex.has_ceased(matter, cessation.PRICE_FREEZE, effective):
        return
    above = [
        line["name"]
        for line in answers["charges"]
        if Fraction(line["proposed"]) > max(Fraction(line["frozen"]), Fraction(line["present"]))
    ]
    risen = f"{listing(above)} would rise above the level of 1 October 2016"
    if above and answers["modification"]:
        yield flag(f"{risen}. The licensee relies on a modification: {answers['modification']}", "16.2")
    elif above and _is_partly_lifted(matter, effective):
        yield flag(f"{risen}. That is allowed only as far as 16.2 has been disapplied.", "16.2")
    else:
        yield must(
            not above,
            "16.2",
            met="No charge rises above its level on 1 October 2016.",
            otherwise=f"{risen}, which is not allowed unless the licence has been modified.",
            field="charges",
        )


def _is_partly_lifted(matter: Matter, day: date) -> bool:
    parts = (cessation.WHOLE, cessation.PRICE_FREEZE)
    return any(each.part in parts and each.day <= day for each in cessation.cessations(matter.evaluation))


def _checks(matter: Matter) -> Iterator[Check]:
    t, answers = matter.period, matter.answers
    if answers["occasion"] == NO_CHANGE:
        if change := _early_change(matter, t):
            yield flag(f"{change.case} notified a change in the first three months of this year.", "13.8")
        return
    yield from _freezes(matter)
    needed, over = _needs_satisfying(matter, t, answers), f"{t.previous.label} was over the one-year limit"
    if needed is None:
        unknown = f"It is not yet known whether {over}"
        yield flag(f"{unknown}. If it was, this increase needs the Authority to be satisfied.", "13.12")
    elif needed and answers["demonstration"]:
        yield flag(f"{over}, so this increase cannot be made unless the Authority is satisfied.", "13.12")
    elif needed:
        yield refuse(f"{over}. To raise a charge, show that this year will not over-recover.", "13.12", "demonstration")


def _years(matter: Matter) -> list[tuple[ReportingYear, Answers]]:
    lines = sorted(matter.answers.get("years") or (), key=lambda line: line["year"])
    return [(ReportingYear(int(line["year"])), line) for line in lines]


def _supposes(matter: Matter) -> Values:
    """A forecast changes no figure of the licence, so it is never put in the ledger."""
    forecast = forecasts.forecast_component
    return {forecast(Component(symbol, year)): line[symbol] for year, line in _years(matter) for symbol in COMPONENTS}


def _tables(matter: Matter) -> Iterator[Table]:
    evaluation, years = matter.evaluation, [year for year, _ in _years(matter)]
    effective = day_of(matter.answers, "effective") if matter.answers.get("effective") else None
    columns = ("The licensee’s", "Calculated here", "Difference")

    def maximum(year: ReportingYear, heading: Cell) -> list[Cell]:
        figures = (forecasts.forecast_RP5R(year), RP5R(year), forecasts.forecast_difference(year))
        return [heading, *(Cell.of(evaluation, each) for each in figures)]

    def component(part: Component) -> list[Cell]:
        figures = (forecasts.forecast_component(part), part.calculated, forecasts.component_difference(part))
        return [Cell(f"{part.calculated.term.name} ({part.symbol})"), *(Cell.of(evaluation, each) for each in figures)]

    if years:
        rows = [maximum(t, Cell(t.label, note="Estimate" if is_estimate(t, effective) else "Forecast")) for t in years]
        note = "A figure is not available until the ledger has the returns that it needs. Choose it to see which."
        yield Table("Maximum Regulated Transmission Revenue", ("Reporting Year", *columns), rows, note)
    for year in years:
        rows = [*(component(Component(symbol, year)) for symbol in COMPONENTS), maximum(year, Cell("Total"))]
        yield Table(f"Components for {year.label}", ("Component", *columns), rows, folded=True)


def _guidance(matter: Matter) -> Iterator[Fact]:
    t, before, evaluation = matter.period, matter.period.previous, matter.evaluation
    yield Fact.of(evaluation, recovery.MRTR(t), f"Maximum for {t.label}")
    if evaluation.has(recovery.RTR(before)):
        yield Fact.of(evaluation, recovery.over_recovery(before), f"Over-recovery in {before.label}")
    if is_over_one_year_limit(matter, before):
        is_allowed = matter.existing is not None and matter.history.is_granted
        state = "Allowed: the Authority is satisfied" if is_allowed else "Not unless the Authority is satisfied"
        yield Fact("An increase in this Tariff Year", state, "13.12")
    if evaluation.has(recovery.adjust_by(before)):
        yield Fact.of(evaluation, recovery.adjust_by(before))


class SatisfactionForm(DecisionForm):
    findings, outcomes = ("satisfied",), (Outcome.ACCEPTED, Outcome.REFUSED)

    satisfied = fields.YesNo(label="Is the Authority satisfied that revenue is not likely to exceed the maximum?")

    def refused_despite_findings(self) -> None:
        self.add_error("outcome", "If the Authority is satisfied, 13.12 does not hold the increase back.")


def _decision_bars(matter: Matter) -> Iterator[Check]:
    if not _is_held_back(matter) and not matter.history.decision:
        yield refuse("A decision is needed only on an increase after a year over the one-year limit.", "13.12")


class CloseForecast(CloseReview):
    def obstacle(self, matter: Matter) -> str:
        undecided = "The Authority must decide whether it is satisfied about the increase (13.12)."
        return undecided if _is_held_back(matter) else super().obstacle(matter)


def _forecast_due(matter: Matter, t: TariffYear) -> Iterator[Duty]:
    passed = _three_months_in(t)
    if matter.today <= passed or not annex.is_owed(matter, cessation.FORECASTS, passed):
        return
    sent = (each for each in matter.others(period=t.key) if not each.is_void)
    if not _early_change(matter, t) and not any(each.answers["occasion"] == NO_CHANGE for each in sent):
        note = f"No change in Transmission Charges was made by {long_date(passed)}."
        yield Duty(t.key, Side.FILER, f"Send a forecast for {t.label}", "13.8", note=note, period=t.key)


def _adjustment_due(matter: Matter, t: TariffYear) -> Iterator[Duty]:
    """Met by a cut that is notified once the Authority has required it."""
    for statement in matter.others(recovery_statement.KEY, period=t.previous.key):
        if not statement.is_granted:
            continue
        required, by = statement.of(actions.DIRECT)[0].effective_date, day_of(statement.decided, "by")
        since = (each for each in _changes_made(matter, t) if each.filing.effective_date >= required)
        is_met = any(min(annex.movements(each.answers)) < 0 for each in since)
        if not is_met and not annex.has_ceased(matter, cessation.RECOVERY, by):
            title, note = f"Adjust Transmission Charges in {t.label}", f"The Authority requires it in {statement.case}."
            yield Duty(f"{t.key}-adjustment", Side.FILER, title, "13.13", by, note, period=t.key)


def _duties(matter: Matter) -> Iterator[Duty]:
    for t in annex.tariff_years(matter):
        yield from _forecast_due(matter, t)
        yield from _adjustment_due(matter, t)


def _headline(matter: Matter) -> str:
    answers = matter.answers
    if answers["occasion"] == NO_CHANGE:
        return "No change in the first three months"
    kind = "An increase" if annex.raises_charges(answers) else "A reduction"
    return f"{kind} from {long_date(day_of(answers, 'effective'))}"


TARIFF_CHANGE_FORECAST = annex.procedure(
    key=annex.FORECAST,
    code="TCF",
    name="Tariff change forecast",
    noun="forecast",
    group=annex.CHARGES,
    paragraph="13.7-13.10",
    purpose="Forecast the maximum revenue before changing Transmission Charges, or after three months with no change.",
    form=ForecastForm,
    headline=_headline,
    periods=annex.tariff_years,
    lists_future_periods=True,
    window=_window,
    guidance=_guidance,
    tables=_tables,
    supposes=_supposes,
    checks=_checks,
    guards=(
        "Marked late if it comes less than 14 days before the change is published (13.7).",
        "Raised as a duty after three months of a Tariff Year with no change (13.8).",
        "Refused for a change from 26 March to 30 September 2014 (2.5).",
        "From 1 October 2017, refused for a rise above the level of 1 October 2016, unless it names a modification "
        "(16.2).",
        "After a year over the one-year limit, an increase needs a demonstration and the Authority’s decision (13.12).",
    ),
    result="The forecast stands beside the calculated figures, and the licensee must publish it (13.10).",
    questions=Questions("13.9"),
    steps=(CloseForecast(), _PUBLISH),
    decision=Decision("13.12", SatisfactionForm, title="Decision on an increase in charges", bars=_decision_bars),
    duties=_duties,
    follow_ups=lambda matter: [*annex.review(matter), *_PUBLISH.duties(matter)],
)
