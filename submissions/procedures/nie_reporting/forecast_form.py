"""What a forecast of the maximum revenue must contain (13.7-13.9)."""

from datetime import date

from calculations.regimes.price_control import cessation
from calculations.regimes.price_control.forecasts import COMPONENTS, Component
from calculations.regimes.price_control.periods import FIRST, REPORTING_YEARS, ReportingYear, TariffYear
from common import fields
from common.formats import listing, long_date, to_pennies
from common.forms import Answers, Section
from submissions.forms import CaseForm
from submissions.procedures.nie_reporting import annex

CHANGE, NO_CHANGE = "change", "no-change"
_LATEST_YEAR = 2100
_LEVELS = {"present": "Present level", "proposed": "New level", "frozen": "Level on 1 October 2016"}


def years_needed(t: TariffYear, occasion: str) -> list[ReportingYear]:
    """A Tariff Year spans two Reporting Years. A change also calls for every earlier one (reading N13)."""
    first = FIRST if occasion == CHANGE else t.number
    return [year for year in REPORTING_YEARS if first <= year.number <= t.number + 1]


def is_estimate(year: ReportingYear, effective: date | None) -> bool:
    return effective is not None and year.end < effective


def _charges(*levels: str) -> fields.Table:
    asked = {name: fields.Quantity(label=_LEVELS[name], places=6) for name in levels}
    return fields.Table(
        label="Charges that change",
        help_text="In nominal terms, and in the same unit across each entry.",
        entry="Charge",
        required=False,
        columns={"name": fields.Line(label="Name and unit"), **asked},
    )


class ForecastForm(CaseForm):
    occasion = fields.Choice(
        label="Why you are sending it",
        choices=[
            (CHANGE, "A change in Transmission Charges is intended (13.7)"),
            (NO_CHANGE, "No change was made in the first three months of the Tariff Year (13.8)"),
        ],
    )
    publication = fields.Date(label="Date the change is to be published", required=False)
    effective = fields.Date(label="Date the change takes effect", required=False)
    charges = _charges("present", "proposed", "frozen")
    demonstration = fields.Text(
        label="Why revenue is not likely to exceed this Tariff Year’s maximum",
        help_text="Needed for an increase after a year over the Permitted One-Year Percentage. 13.12.",
        required=False,
    )
    modification = fields.Line(
        label="Licence modification that allows charges above those of 1 October 2016",
        help_text="16.2.",
        required=False,
    )
    years = fields.Table(
        label="Components of the Maximum Regulated Transmission Revenue",
        help_text="For each Reporting Year that the Tariff Year affects and, for a change, each earlier one. "
        "A new draft starts from the figures calculated here. 3.5, 13.7(a)-(b), 13.8(a).",
        entry="Entry",
        required=False,
        columns={
            "year": fields.Choice(
                label="Year ending 31 March", choices=[(str(t.number),) * 2 for t in REPORTING_YEARS]
            ),
            **{symbol: fields.Money(label=symbol) for symbol in COMPONENTS},
        },
    )
    recoveries = fields.Table(
        label="Over- or under-recovery that you forecast",
        help_text="For each Tariff Year in which you expect one. An under-recovery is negative. 13.7(c), 13.8(b).",
        entry="Entry",
        required=False,
        columns={"year": fields.Line(label="Year ending 30 September"), "amount": fields.Money(label="Over-recovery")},
    )
    assumptions = fields.Text(label="Assumptions behind the forecast", help_text="13.9.", rows=6)

    sections = {"publication": Section("Only for a change"), "years": Section("The forecast")}

    def adapt(self) -> None:
        for name in ("publication", "effective", "charges"):
            self.needs(
                name, when="occasion", among=(CHANGE,), message=f"{self.fields[name].label}: a change needs this."
            )
        if self.matter.period.start <= cessation.END_OF_RP5:
            self.drop("modification")
            self.put("charges", _charges("present", "proposed"))

    def suggested(self) -> Answers:
        def calculated(symbol: str, year: ReportingYear) -> str:
            value = self.matter.evaluation.figure(Component(symbol, year).calculated).value
            return "" if value is None else f"{to_pennies(value):,f}"

        lines = [
            {"year": str(year.number), **{symbol: calculated(symbol, year) for symbol in COMPONENTS}}
            for year in years_needed(self.matter.period, CHANGE)
        ]
        return {"years": lines}

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("occasion") == NO_CHANGE and any(map(data.get, ("publication", "effective", "charges"))):
            self.add_error("occasion", "A change is described below. Choose that, or clear its dates and charges.")
        self._check_dates()
        if data.get("charges") and all(line["present"] == line["proposed"] for line in data["charges"]):
            self.add_error("charges", "No charge has a new level that differs from its present one.")
        for name, column in (("charges", "name"), ("years", "year"), ("recoveries", "year")):
            annex.refuse_repeats(self, name, column)
        self._check_years()

    def _check_dates(self) -> None:
        t, effective, publication = self.matter.period, *map(self.cleaned_data.get, ("effective", "publication"))
        if effective and not t.start <= effective <= t.end:
            span = f"{long_date(t.start)} to {long_date(t.end)}"
            self.add_error("effective", f"The date must be in {t.label}, {span}. For another year, start a new draft.")
        if publication and publication < ReportingYear(FIRST).start:
            self.add_error("publication", "The date of publication cannot be before RP5 began, on 1 April 2012.")

    def _check_years(self) -> None:
        t, data = self.matter.period, self.cleaned_data
        if "years" in data and "occasion" in data:
            given = {line["year"] for line in data["years"]}
            if absent := [each.label for each in years_needed(t, data["occasion"]) if str(each.number) not in given]:
                self.add_error("years", f"Give the components for {listing(absent)}.")
        allowed = {str(number) for number in range(t.number - 1, _LATEST_YEAR)}
        for number, line in enumerate(data.get("recoveries") or (), 1):
            if line["year"] not in allowed:
                self.add_error("recoveries", f"Entry {number}: give a year in four digits, from {t.number - 1} on.")
