"""What an Offshore Transmission Owner provides for a charging year (14.15.59)."""

from decimal import Decimal
from typing import Any

from calculations.engine.terms import Reference
from calculations.regimes.offshore import inputs as i
from calculations.regimes.offshore.periods import Asset, Category, ChargingYear, Forecast, Setting
from calculations.regimes.offshore.review import AS_A_FACTOR, LEAST_FACTOR, MOST_FACTOR
from common import fields
from common.formats import listing, plain, to_decimal
from common.forms import Answers, Section
from submissions.forms import CaseForm
from submissions.matter import Matter
from submissions.procedures.offshore.years import setting_of, year_in

USUAL_PRICE_CONTROL, LONGEST_PRICE_CONTROL = 5, 10
COSTS = tuple(f"{category}_{part}" for category in Category for part in ("cost", "one_off"))
FROM_REVENUES = ("revenues", *COSTS, "other_cost")


class Factor(fields.Quantity):
    """One year's indexation."""

    example = "For example, 1.03 for a rise of 3%."

    def __init__(self, *, label: str, help_text: str) -> None:
        super().__init__(label=label, help_text=help_text, places=10, minimum=None, required=False)

    def _within_bounds(self, number: Decimal) -> Decimal:
        if not to_decimal(LEAST_FACTOR) <= number <= to_decimal(MOST_FACTOR):
            raise ValueError(AS_A_FACTOR)
        return super()._within_bounds(number)


class RevenueTable(fields.Table):
    def to_python(self, value: Any) -> list[dict[str, Any]]:
        """Years that were offered at the end, and left empty, are not part of the answer."""
        lines = list(value or [])
        while lines and not any(text.strip() for name, text in lines[-1].items() if name != "year"):
            lines.pop()
        return super().to_python(lines)


def _cost(assets: str) -> fields.Money:
    return fields.Money(label=f"Cost of the {assets}", minimum=0)


def _one_off(assets: str) -> fields.Money:
    return fields.Money(label=f"One-Off Charges for the {assets}", minimum=0, blank_is_zero=True)


def _revenues(years: list[ChargingYear]) -> fields.Table:
    return RevenueTable(
        label="Revenue by asset category",
        help_text="Count spares with their assets. The circuit includes reactive compensation, harmonic filters and "
        "HVDC converter stations. Overheads are only what no category can readily be given. 14.15.59, 14.15.84-85.",
        entry="Year",
        columns={
            "year": fields.Choice(label="Charging year", choices=[(year.key, year.label) for year in years]),
            **{category.value: fields.Money(label=category.capitalize(), minimum=0) for category in Category},
            "overheads": fields.Money(label="Overheads", minimum=0, blank_is_zero=True),
        },
    )


class InformationForm(CaseForm):
    revenues = _revenues([])
    circuit_cost, circuit_one_off = _cost("circuit"), _one_off("circuit")
    transformer_cost, transformer_one_off = _cost("transformers"), _one_off("transformers")
    switchgear_cost, switchgear_one_off = _cost("switchgear"), _one_off("switchgear")
    platform_cost, platform_one_off = _cost("platform"), _one_off("platform")
    other_cost = fields.Money(
        label="Cost of other assets",
        help_text="Such as the onshore substation, less any One-Off Charges. They take a share of the overheads.",
        minimum=0,
        blank_is_zero=True,
    )
    indexed_share = fields.Quantity(
        label="Share of this year’s revenue that is indexed to RPI",
        help_text="100 for Tender Rounds 1 and 2. Otherwise the share bid, as inflation has since enlarged it.",
        suffix="%",
        places=6,
        maximum=100,
    )
    published_indexation = Factor(
        label="Published indexation of revenue (OFTORevInd)",
        help_text="From the Statement of Basis of Transmission Charges. Leave it blank to have it worked out from RPI "
        "and the indexed share. 14.15.63.",
    )
    source = fields.Text(label="Where the figures come from", help_text="Name the documents, and attach them.", rows=3)

    sections = {
        "circuit_cost": Section(
            "Costs and One-Off Charges",
            "Give revenues and costs in full. What One-Off Charges paid for is taken out for you. 14.15.62, 14.15.85.",
        ),
        "indexed_share": Section("Indexation"),
        "source": Section("Evidence"),
    }

    def adapt(self) -> None:
        year, setting = year_in(self.matter), setting_of(self.matter)
        heading = f"{year.label}: {setting}"
        if setting is Setting.INDEXED:
            self.drop(*FROM_REVENUES, "indexed_share")
            hint = f"The tariffs for {year.plus(-1).label} move in step with the owner’s revenue."
            self.sections = {**self.sections, "published_indexation": Section(heading, hint)}
        elif setting is Setting.CONNECTION:
            self.drop("indexed_share", "published_indexation")
            hint = f"Give the revenue of {year.label} alone. {year.plus(1).label} will be a review. 14.15.60."
            self.put("revenues", _revenues([year]), Section(heading, hint))
        else:
            self.drop("published_indexation")
            hint = f"Give every year from {year.label} to the end of the price control, in {year.label} prices."
            hint += " Leave any later years empty."
            years = [year.plus(ahead) for ahead in range(LONGEST_PRICE_CONTROL)]
            self.put("revenues", _revenues(years), Section(heading, f"{hint} 14.15.61."))

    def suggested(self) -> Answers:
        """A new version starts from the one that stands, and a review from the costs given at the last."""
        matter = self.matter
        granted = sorted((each for each in matter.others() if each.is_granted), key=lambda each: each.case.period)
        offered = range(USUAL_PRICE_CONTROL if setting_of(matter) is Setting.REVIEW else 1)
        carried: Answers = {"revenues": [{"year": year_in(matter).plus(ahead).key} for ahead in offered]}
        for each in granted:
            if each.case.period < matter.period_key:
                carried |= {name: each.answers[name] for name in (*COSTS, "other_cost") if name in each.answers}
            elif each.case.period == matter.period_key:
                carried |= each.answers | {name: each.decided[name] for name in each.answers.keys() & each.decided}
        return {name: answer for name, answer in carried.items() if name in self.fields and answer is not None}

    def clean(self) -> None:
        data = self.cleaned_data
        for category in Category:
            cost, one_off = data.get(f"{category}_cost"), data.get(f"{category}_one_off")
            if cost is not None and one_off is not None and one_off > cost:
                label = self.fields[f"{category}_one_off"].label
                self.add_error(f"{category}_one_off", f"{label} cannot be more than the cost.")
        if lines := data.get("revenues"):
            self._check_years([line["year"] for line in lines])

    def _check_years(self, given: list[str]) -> None:
        first, last = year_in(self.matter), ChargingYear.named(max(given))
        needed = [first.plus(ahead).key for ahead in range(last.number - first.number + 1)]
        if repeated := sorted({key for key in given if given.count(key) > 1}):
            self.add_error("revenues", f"Revenue is given more than once for {listing(repeated)}.")
        elif absent := [key for key in needed if key not in given]:
            self.add_error("revenues", f"No revenue is given for {listing(absent, 'or')}.")


def owners_values(matter: Matter, answers: Answers) -> dict[Reference, str]:
    year, setting = year_in(matter), setting_of(matter)
    values = {i.setting(year): setting.value}
    if published := answers.get("published_indexation"):
        values[i.published_indexation(year)] = published
    if (share := answers.get("indexed_share")) is not None:
        values[i.indexed_share(year)] = plain(Decimal(share) / 100)
    if setting is Setting.INDEXED:
        return values
    values[i.other_cost(year)] = answers["other_cost"]
    for category in Category:
        values[i.cost(Asset(year, category))] = answers[f"{category}_cost"]
        values[i.one_off(Asset(year, category))] = answers[f"{category}_one_off"]
    for ahead, line in enumerate(sorted(answers["revenues"], key=lambda line: line["year"])):
        values |= {i.revenue(Forecast(year, ahead, category)): line[category] for category in Category}
        values[i.overheads(Forecast(year, ahead))] = line["overheads"]
    return values
