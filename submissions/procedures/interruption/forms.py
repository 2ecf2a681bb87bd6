"""What a claim asks, and what The Company may vary."""

from collections import Counter
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django import forms

from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption.particulars import TNUOS_INPUTS, Tnuos, read_financial_year, tnuos_needed
from calculations.regimes.interruption.periods import Interruption, Kind
from calculations.regimes.user_commitment.periods import FinancialYear
from common import fields
from common.formats import listing, plain
from common.forms import Answers, Section
from submissions.forms import CaseForm
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.interruption.valuation import is_interconnector, tnuos_of

# Only to catch a mistyped year, which would make a table of many thousands of days.
LONGEST_DAYS = 1096
_YEARS_SUGGESTED = 4
TNUOS_WORDS = {
    "generator_income": "income from generators",
    "system_tec_mw": "total system TEC",
    "tariff_per_kw": "site’s tariff",
}


class YearField(fields.Line):
    def to_python(self, value: Any) -> str:
        text = super().to_python(value)
        try:
            return read_financial_year(text).label if text else ""
        except ValueError as error:
            raise forms.ValidationError(f"'{text[:20]}' {error}.") from None


def accepted_tnuos(matter: Matter) -> Tnuos:
    """From the site's other approved claims, of which the one decided last prevails."""
    years: dict[FinancialYear, dict[str, str]] = {}
    decisions = [other.decision for other in matter.others() if other.is_granted and other.decision]
    for decision in sorted(decisions, key=lambda event: event.pk):
        for year, figures in tnuos_of(decision.answers).items():
            years.setdefault(year, {}).update(figures)
    return dict(sorted(years.items(), key=lambda item: item[0].number))


def _check_particulars(form: CaseForm) -> None:
    form.not_in_future("end")
    for name, message in list(_faults(form.cleaned_data, is_interconnector(form.matter))):
        form.add_error(name, message)


def _faults(data: Answers, as_interconnector: bool) -> Iterator[tuple[str, str]]:
    units, years, tec = data.get("units") or (), data.get("tnuos"), data.get("tec_mw")
    if tec == 0:
        yield "tec_mw", "The Transmission Entry Capacity must be more than 0."
    elif tec and (unaffected := sum(unit["cec_mw"] for unit in units)) >= tec:
        yield (
            "units",
            f"The unaffected BM Units come to {plain(unaffected)} MW of {plain(tec)} MW, so none is affected.",
        )
    for name, listed in ("units", [u["name"].upper() for u in units]), ("tnuos", [y["year"] for y in years or ()]):
        if repeated := [each for each, times in Counter(listed).items() if times > 1]:
            yield name, f"List {listing(repeated)} only once."
    if any(line["system_tec_mw"] == 0 for line in years or ()):
        yield "tnuos", "The total system TEC must be more than 0."
    if not (data.get("start") and data.get("end")):
        return
    if data["end"] <= data["start"]:
        yield "end", "It must end after it started."
    elif data["end"] - data["start"] > timedelta(days=LONGEST_DAYS):
        yield "end", f"It cannot last more than {LONGEST_DAYS:,} days. Check the year of each date."
    elif data.get("kind") and years is not None:
        given = {(line["year"], symbol) for line in years for symbol in TNUOS_INPUTS if line[symbol] is not None}
        needed = tnuos_needed(Interruption(Kind(data["kind"]), data["start"], data["end"]), as_interconnector)
        if absent := [f"the {TNUOS_WORDS[s]} for {year.label}" for year, s in needed if (year.label, s) not in given]:
            yield "tnuos", f"Its calendar days cannot be priced without {listing(absent)}."


class ClaimForm(CaseForm):
    kind = fields.Choice(label="Kind of interruption", choices=[(kind.value, kind.label) for kind in Kind])
    start = fields.Moment(
        label="When it started",
        help_text="For a Planned Outage or an emergency instruction, when The Company notified the start.",
    )
    end = fields.Moment(label="When it ended", help_text="When The Company notified the end, if it did.")
    account = fields.Text(
        label="What happened", help_text="Name the BM Units affected, and attach The Company’s notices.", rows=4
    )
    tec_mw = fields.Quantity(label="Transmission Entry Capacity at the time", suffix="MW")
    units = fields.Table(
        label="BM Units at the site that were not affected",
        help_text="Their Connection Entry Capacity is deducted. If every unit was affected, enter nothing.",
        entry="BM Unit",
        required=False,
        columns={
            "name": fields.Line(label="Name", max_length=60),
            "cec_mw": fields.Quantity(label="Connection Entry Capacity (MW)"),
        },
    )
    tnuos = fields.Table(
        label="TNUoS figures",
        help_text="Only for a Planned Outage, or an interruption of more than 24 hours. Give the income and total TEC "
        "for the Financial Year before the interruption and, except for an interconnector, the site’s tariff for the "
        "year of it. One that runs past 31 March needs the next year’s as well. Write a year as 2026/27.",
        entry="Year",
        required=False,
        columns={
            "year": YearField(label="Financial Year"),
            "generator_income": fields.Money(label="Income from generators (£)", minimum=0, required=False),
            "system_tec_mw": fields.Quantity(label="Total system TEC (MW)", required=False),
            "tariff_per_kw": fields.Quantity(label="Site’s tariff (£/kW)", places=6, minimum=None, required=False),
        },
    )

    sections = {"kind": Section("The interruption"), "tec_mw": Section("Capacity"), "tnuos": Section("Daily rates")}

    def adapt(self) -> None:
        if is_interconnector(self.matter):
            self.drop("units")

    def suggested(self) -> Answers:
        blank = dict.fromkeys(TNUOS_INPUTS, "")
        years = [{"year": year.label, **blank, **figures} for year, figures in accepted_tnuos(self.matter).items()]
        return {"tec_mw": plain(self.matter.evaluation.value(i.tec_mw)), "tnuos": years[-_YEARS_SUGGESTED:]}

    def clean(self) -> None:
        _check_particulars(self)


class ClaimDecisionForm(DecisionForm):
    findings = ("is_relevant",)

    is_relevant = fields.YesNo(label="Was it a Relevant Interruption, and the User an Affected User?")

    def adapt(self) -> None:
        self.tables = ("tnuos",) if is_interconnector(self.matter) else ("units", "tnuos")
        self.variable = ("kind", "start", "end", "tec_mw", *self.tables)
        super().adapt()
        for name in self.tables:
            field = self.fields[name]
            assert isinstance(field, fields.Table)
            advice = "To vary it, enter the whole list afresh."
            advice += " If every unit was affected, enter one of 0 MW." if name == "units" else ""
            field.help_text = f"Proposed:\n{field.display(self.proposed[name] or []) or 'None.'}\n{advice}"

    def clean(self) -> None:
        data = self.cleaned_data
        # A table left blank keeps what was proposed.
        data.update({name: None for name in self.tables if data.get(name) == []})
        super().clean()
        if not self.errors and data["outcome"] != Outcome.REFUSED:
            _check_particulars(self)

    def refused_despite_findings(self) -> None:
        """A true Relevant Interruption may still be refused, as late or as already paid for."""
