"""What the price control return asks, and the inputs that its answers give."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from calculations.engine.terms import Reference
from calculations.licence_forms import field_for
from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control.bases import BASES, PerBase
from calculations.regimes.price_control.indexation import base_rate_values
from calculations.regimes.price_control.periods import DISPOSAL_YEARS, RateSpell, ReportingYear
from common import fields
from common.formats import long_date, plain
from common.forms import Answers, Section
from submissions.forms import CaseForm, amount
from submissions.matter import Matter, Values
from submissions.procedures.nie_revenue.licence import current_return

ASSET_BASES = [(x.suffix, x.name) for x in BASES]
PRINCIPLES = [
    ("connection", "Connection charges (14.3)"),
    ("relocation", "Relocation under a statutory obligation (14.4)"),
    ("third-party", "For the specific benefit of a third party (14.5)"),
]
_CITED = "Paragraph"
# A new version is certified afresh.
_NOT_CARRIED = ("correction", "director", "certified", "exclusions_made")


def _by_base(term: PerBase, what: str) -> list[fields.Money]:
    return [fields.Money(label=f"{what}, {x.name} ({term.symbol}_{x.suffix})", blank_is_zero=True) for x in BASES]


def disposal_years(t: ReportingYear) -> list[ReportingYear]:
    """The first return also carries the disposals from before RP5 (reading N5)."""
    return [year for year in DISPOSAL_YEARS if year.number <= t.number] if t.is_first else [t]


def _disposals(years: Sequence[ReportingYear]) -> fields.Table:
    earlier = f"Include those from {years[0].key} on. " if years[1:] else ""
    return fields.Table(
        label="Disposals of assets that were in an asset base",
        help_text=f"{earlier}Leave out Land Bank premises and scrap. Paragraph 4.30.",
        entry="Disposal",
        required=False,
        columns={
            "asset": fields.Line(label="Asset"),
            "year": fields.Choice(label="Reporting Year", choices=[(t.key, t.key) for t in years]),
            "rab": fields.Choice(label="Asset base", choices=ASSET_BASES),
            "proceeds": fields.Money(label="Proceeds", minimum=0),
            "costs": fields.Money(label="Costs of disposal", minimum=0, blank_is_zero=True),
        },
    )


class ReturnForm(CaseForm):
    QCE_TN, QCE_RN, QCE_NSI, QCE_T5Y = _by_base(i.QCE, "Capex")
    GCI_TN, GCI_RN, GCI_NSI, GCI_T5Y = _by_base(i.GCI, "Clusters")
    disposals = _disposals(DISPOSAL_YEARS)
    QOE = field_for(i.QOE, _CITED)
    OLF = field_for(i.OLF, "Under Condition 7. Paragraph")
    exclusions_made = fields.Tick(
        label="Qualifying capex and opex leave out everything that the Annex excludes",
        help_text="Pension deficit repair, connections and Excluded Services, recharges, Related Party Margin, the "
        "inquiry’s advisers, Uncollected Revenue, changes of law, and costs found manifestly unreasonable. "
        "Paragraphs 4.17(b) and 6.3(b).",
    )
    TR = field_for(i.TR, "As it applies in Northern Ireland. Paragraph")
    CA = field_for(i.CA, "The most available, on the notional basis of paragraph")
    ARP5 = field_for(i.ARP5, "Without VAT, Excluded Services or charges for security costs. Paragraph")
    RP4CI = field_for(i.RP4CI, _CITED, blank_is_zero=True)
    stated_I = fields.Quantity(
        label="Average Specified Rate (I)",
        help_text="Give this, or the base rates below. Paragraph 12.1.",
        suffix="%",
        places=6,
        minimum=-10,
        maximum=99,
        required=False,
    )
    base_rates = fields.Table(
        label="Base rates of Danske Bank, or of the bank that the Authority has specified",
        help_text="The rate in force on 1 April, and each change in the year. Their daily mean is worked out.",
        entry="Rate",
        required=False,
        columns={
            "start": fields.Date(label="First day"),
            "rate": fields.Quantity(label="Rate in per cent", suffix="%", places=6, minimum=-10, maximum=99),
        },
    )
    excluded_services = fields.Table(
        label="Services treated as Excluded Services",
        help_text="Paragraph 14.6.",
        entry="Service",
        required=False,
        columns={
            "service": fields.Line(label="Service"),
            "principle": fields.Choice(label="Principle", choices=PRINCIPLES),
            "revenue": fields.Money(label="Revenue", minimum=0),
        },
    )
    security_charged = field_for(i.security_charged, _CITED, minimum=0, blank_is_zero=True)
    security_basis = fields.Text(
        label="Bases and calculations of those charges", help_text="Paragraph 15.4(b).", required=False, rows=2
    )
    security_otherwise = field_for(i.security_otherwise, _CITED, minimum=0, blank_is_zero=True)
    reconciliation = fields.Text(
        label="Reconciliation with the accounting statements",
        help_text="Of qualifying and pass through opex and capex, and the RIGs’ costs. Paragraph 13.4(d).",
    )
    historic_deficit = fields.Money(label="Historic pension deficit", help_text="To 31 March 2012. Paragraph 13.20.")
    incremental_deficit = fields.Money(label="Incremental pension deficit", help_text="Paragraph 13.20.")
    rp6_forecast = fields.Text(
        label="Investments, volumes and projects expected in RP6",
        help_text="Paragraph 13.25. Leave this blank if the year’s investment report gives them.",
        required=False,
        rows=3,
    )
    esqcr = fields.Text(
        label="ESQCR compliance and patrolling",
        help_text="Split low voltage work into undereaves and overhead lines. Paragraph 13.33.",
        rows=3,
    )
    correction = fields.Text(label="What this version corrects, and why", rows=3)
    confidence = fields.Text(label="Estimates of your confidence in this information", help_text="Paragraph 13.17.")
    director = fields.Line(label="Director who certifies it")
    certified = fields.Tick(label="That director has certified this return", help_text="Paragraph 13.17.")

    sections = {
        "QCE_TN": Section("Qualifying capex", "All amounts are in nominal prices. Blank is nil. Paragraph 4.17."),
        "GCI_TN": Section(
            "Approved Generation Cluster Infrastructure",
            "Costs less connection charges, so it can be negative. Paragraph 4.21.",
        ),
        "disposals": Section("Disposals", "They come off the asset base five years later."),
        "QOE": Section("Opex"),
        "TR": Section("Tax"),
        "ARP5": Section("Revenue and the correction factor"),
        "excluded_services": Section("Outside the restriction", "None of this counts in the revenue above."),
        "reconciliation": Section("Other Specified Information", "Summarise each, and attach the RIGs workbooks."),
        "correction": Section("Correction"),
        "confidence": Section("Certificate"),
    }

    def adapt(self) -> None:
        t = self.matter.period
        self.put("disposals", _disposals(disposal_years(t)))
        if t.is_first:
            # The first year's correction factor is RP4's closing one.
            self.drop("RP4CI", "stated_I", "base_rates")
        if not current_return(self.matter, t):
            self.drop("correction")
        self.needs("security_basis", when="security_charged", message="Give the basis of the security charges.")

    def suggested(self) -> Answers:
        earlier = current_return(self.matter, self.matter.period)
        kept = earlier.answers.items() if earlier else ()
        return {name: value for name, value in kept if name in self.fields and name not in _NOT_CARRIED and value}

    def clean(self) -> None:
        if self.cleaned_data.get("TR") == 100:
            self.add_error("TR", "The Corporation Tax Rate must be less than 100%.")
        named = [line["service"].casefold() for line in self.cleaned_data.get("excluded_services", ())]
        if len(set(named)) < len(named):
            self.add_error("excluded_services", "List each service once, with all its revenue.")
        if "base_rates" in self.cleaned_data:
            self._clean_rates(self.cleaned_data["base_rates"])

    def _clean_rates(self, lines: list[dict[str, Any]]) -> None:
        t, rates = self.matter.period, {line["start"]: line["rate"] for line in lines}
        if not lines:
            self.require("stated_I", "Give the Average Specified Rate, or the base rates.")
        elif self.cleaned_data.get("stated_I") is not None:
            self.add_error("stated_I", "Give the Average Specified Rate or the base rates, not both.")
        elif len(rates) < len(lines):
            self.add_error("base_rates", "Two base rates start on the same day.")
        elif max(rates) > t.end:
            self.add_error("base_rates", f"{long_date(max(rates))} is after the end of {t.label}.")
        else:
            try:
                base_rate_values(rates, t)
            except ValueError as error:
                self.add_error("base_rates", f"Base rates: {error}.")


def _fraction(per_cent: str | None) -> str:
    return plain(Decimal(per_cent) / 100) if per_cent else ""


def _rate_values(answers: Answers, t: ReportingYear) -> Values:
    rates = {date.fromisoformat(each["start"]): Decimal(each["rate"]) / 100 for each in answers.get("base_rates", ())}
    daily = base_rate_values(rates, t) if rates else {i.base_rate(RateSpell(t)): ""}
    return {**daily, i.stated_I(t): _fraction(answers.get("stated_I")), i.RP4CI(t): answers.get("RP4CI") or "0"}


def values_of(answers: Answers, t: ReportingYear) -> Values:
    """Every input is written, even as nil, so that nothing of an earlier version shows through."""
    typed = (*i.returned(t), i.ARP5(t), i.security_charged(t), i.security_otherwise(t))
    if not all(reference.term.symbol in answers for reference in typed):
        return {}
    values: dict[Reference, str] = {reference: answers[reference.term.symbol] for reference in typed}
    values[i.TR(t)] = _fraction(answers["TR"])
    values[i.excluded_revenue(t)] = plain(sum(amount(each, "revenue") for each in answers.get("excluded_services", ())))
    for year in disposal_years(t):
        for x in BASES:
            sold = (
                each for each in answers.get("disposals", ()) if (each["year"], each["rab"]) == (year.key, x.suffix)
            )
            values[i.OCD(x, year)] = plain(sum(amount(each, "proceeds") - amount(each, "costs") for each in sold))
    return values if t.is_first else {**values, **_rate_values(answers, t)}


def return_values(matter: Matter) -> Values:
    return values_of(matter.answers, matter.period)
