"""A Within Period Adjustment (SC6, SC8.17)."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from calculations.engine.evaluation import Unavailable
from calculations.engine.inputs import Basis
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.partial_periods import WPA_excess, WPA_shortfall
from calculations.regimes.cap_and_floor.periods import Month, RelevantYear
from common import fields
from common.dates import Months, add_months
from common.formats import listing, long_date, money
from common.forms import Answers, Section
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, must, refusals, refuse
from submissions.clocks.rules import ClockRule, OnRequest
from submissions.forms import amount
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Consulting, Decision, Duty, Kind, Procedure, Questions
from submissions.procedures.north_sea_link import licence
from submissions.procedures.north_sea_link.adjustment_limit import DOWNWARDS, UPWARDS, limit, undecided
from submissions.procedures.north_sea_link.year_figures import YearFiguresForm, outage_checks, year_values


def _unpublished_months(matter: Matter) -> list[Month]:
    """A month's index comes out during the next. An older one that is missing needs uploading, not forecasting."""

    def is_held(month: Month) -> bool:
        entries = matter.evaluation.figure(i.CHAW(month)).entries
        return any(entry.basis is not Basis.FORECAST for entry in entries)

    return [month for month in matter.period.months if matter.on < add_months(month.start, 2) and not is_held(month)]


class RequestForm(YearFiguresForm):
    forecast_index = fields.Quantity(label="Forecast RPI index", places=6, minimum=1)
    forecast_method = fields.Text(label="How the forecasts were made", help_text="SC6.9(b).")
    value = fields.Money(
        label="Proposed value of the adjustment (WPA)",
        help_text="Positive for a shortfall against the floor, negative for an excess over the cap. SC6.6, 6.8.",
    )
    grounds = fields.Choices(
        label="Grounds",
        help_text="Choose one or both. SC6.5.",
        choices=[
            ("financeability", "Financeability"),
            ("pre-emption", "Pre-empting a material Cap and Floor Adjustment at the end of the period"),
        ],
    )
    evidence = fields.Text(label="Evidence that the criteria are met", help_text="SC6.9(a).")
    calculation = fields.Text(label="How the value was calculated", help_text="SC6.9(b).")
    other = fields.Text(label="Any other analysis", help_text="SC6.9(c).", required=False, rows=2)

    sections = {"forecast_index": Section("Forecast inflation"), "value": Section("The request")}

    def adapt(self) -> None:
        has_return = licence.current_return(self.matter, self.matter.period)
        if has_return:
            self.drop_figures()
        else:
            self.ask_figures("forecast ")
        if months := _unpublished_months(self.matter):
            named = listing(month.label for month in months)
            self.fields["forecast_index"].help_text = f"The average of series CHAW for {named}, not yet published."
        else:
            self.drop(*(["forecast_index", "forecast_method"] if has_return else ["forecast_index"]))


def _window_for(year: RelevantYear) -> Window:
    basis = "From three months before the year’s end to three months after it."
    return Window("SC6.7", add_months(year.end, -3), licence.three_months_after(year), basis=basis)


def _bars(matter: Matter) -> Iterator[Check]:
    yield from licence.once_begun(matter)
    if matter.period.closes_period:
        yield refuse("It is the fifth year of its period, which the end of period assessment settles.", "SC1.5")


def _forecasts(matter: Matter) -> Values:
    index = matter.answers.get("forecast_index")
    months = {i.CHAW(month): index for month in _unpublished_months(matter)} if index else {}
    return {**year_values(matter), **months}


def _overdue_review(matter: Matter) -> date | None:
    """The end of the First Year of Operation, if it has passed with no Post Construction Review."""
    began = licence.recorded_date(matter, i.full_commissioning_date) or licence.recorded_date(
        matter, i.floor_start_date
    )
    ended = add_months(began, 12) if began and not matter.evaluation.has(i.PCAC) else None
    return ended if ended and ended < matter.on else None


def _guidance(matter: Matter) -> Iterator[Fact]:
    t, evaluation = matter.period, matter.evaluation
    for sign, series in ((DOWNWARDS, WPA_excess), (UPWARDS, WPA_shortfall)):
        yield (position := Fact.of(evaluation, series(t)))
        if matter.existing and not matter.history.is_open:
            continue
        pending = [] if matter.existing else undecided(matter, sign)
        try:
            most = limit(matter, sign, counting=pending)
        except Unavailable:
            continue
        if most or evaluation.value(series(t)):
            open_ones = f", and {listing(each.case.reference for each in pending)} still open" if pending else ""
            note = f"After adjustments already directed{open_ones}. Rounded down to the penny."
            label = f"Most that can be {'directed' if matter.existing else 'claimed'}"
            yield Fact(label, money(sign * most), "SC6.8(b)", note, provisional=position.provisional)


def _within_limit(matter: Matter, value: Fraction, counting: list[History]) -> Check:
    if not value:
        return refuse("An adjustment cannot be zero.", "SC6.6", "value")
    sign, position = (UPWARDS, "shortfall against the floor") if value > 0 else (DOWNWARDS, "excess over the cap")
    most = limit(matter, sign, counting=counting)
    counted = f", counting {listing(each.case.reference for each in counting)}" if counting else ""
    if not most:
        needs = f"A {'positive' if value > 0 else 'negative'} value needs a cumulative {position}"
        return refuse(f"{needs}, and none is left{counted}.", "SC6.6", "value")
    return must(
        abs(value) <= most,
        "SC6.8(b)",
        met=f"{money(value)} is within the {money(most)} left of the cumulative {position}{counted}.",
        otherwise=f"{money(value)} is larger than the {money(most)} left of the cumulative {position}{counted}.",
        field="value",
    )


def _checks(matter: Matter) -> Iterator[Check]:
    if matter.period.closes_period:
        return
    if year_values(matter):
        yield from outage_checks(matter)
    if _forecasts(matter):
        yield flag(
            "The request rests on forecasts. Figures are provisional until actual ones replace them.",
            "SC6.9(b)",
        )
    if ended := _overdue_review(matter):
        overdue = f"The Post Construction Review was not complete by {long_date(ended)}"
        yield flag(f"{overdue}, so the Authority may disallow the adjustment.", "SC8.17")
    value = amount(matter.answers, "value")
    yield _within_limit(matter, value, undecided(matter, UPWARDS if value > 0 else DOWNWARDS))


class DirectionForm(DecisionForm):
    findings, variable = ("grounds_shown",), ("value",)

    grounds_shown = fields.YesNo(
        label="Has the licensee shown that an adjustment is required on its grounds?", help_text="SC6.12(a)."
    )
    disallowed = fields.Tick(
        label="Disallow it until the Post Construction Review is complete",
        help_text="SC8.17.",
        required=False,
    )

    def adapt(self) -> None:
        super().adapt()
        if not _overdue_review(self.matter) and not self.data.get("disallowed"):
            self.drop("disallowed")

    def refused_despite_findings(self) -> None:
        if not self.cleaned_data.get("disallowed"):
            super().refused_despite_findings()


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers.get("disallowed"):
        yield must(
            _overdue_review(matter) and answers["outcome"] == Outcome.REFUSED,
            "SC8.17",
            met="The Post Construction Review is overdue, so the adjustment can be disallowed.",
            otherwise="Disallowing is a refusal, and is open only while the Post Construction Review is overdue.",
            field="disallowed",
        )
    if answers["outcome"] != Outcome.REFUSED:
        yield _within_limit(matter, amount(answers, "value"), [])


def _duties(matter: Matter) -> Iterator[Duty]:
    for year in licence.relevant_years(matter):
        window = _window_for(year)
        is_open = not refusals(window.checks(matter.today)) and not year.closes_period
        if is_open and not licence.live_cases(matter, period=year.key):
            title = f"Consider a Within Period Adjustment for {year.label}"
            note = "The filing window is open. You do not have to make a request."
            yield Duty(year.key, Side.FILER, title, "SC6.7", window.closes, note, Kind.CHANCE, period=year.key)


WITHIN_PERIOD_ADJUSTMENT = Procedure(
    key="within-period-adjustment",
    code="WPA",
    name="Within Period Adjustment",
    noun="request",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="SC6",
    purpose="Settle some of a shortfall or an excess now, before the five-yearly assessment.",
    form=RequestForm,
    headline=lambda matter: f"{money(amount(matter.answers, 'value'))} requested",
    periods=licence.relevant_years,
    bars=_bars,
    window=lambda matter: _window_for(matter.period),
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Refused for the fifth year of a period (SC1.5).",
        "Refused outside three months either side of the year’s end (SC6.7).",
        "Refused if the sign is wrong, or the size is more than is left after directed and open requests (SC6.8).",
        "Flagged if it rests on forecasts, which it must give when there is no return or index yet (SC6.9(b)).",
        "Flagged, and open to being disallowed, while the Post Construction Review is overdue (SC8.17).",
    ),
    result="WPA for the year.",
    values=_forecasts,
    basis=Basis.FORECAST,
    clocks=(
        ClockRule("decision", "Determine the request", Months(3), "SC6.13-15", ("C7",), on_request=OnRequest.PAUSE),
    ),
    questions=Questions("SC6.10", Months(1), "SC6.14"),
    decision=Decision(
        "SC6.12",
        DirectionForm,
        values=lambda matter, answers: {i.WPA(matter.period): answers["value"]},
        checks=_direction_checks,
        consulting=Consulting("SC6.12"),
    ),
    payments=lambda matter: licence.part_of_icf(matter, matter.history.value("value")),
    duties=_duties,
)
