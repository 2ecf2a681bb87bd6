"""The Company's decision, which adds the values that are its own."""

from calculations.regimes.offshore import inputs as i
from calculations.regimes.offshore.periods import Setting
from common import fields
from common.forms import Answers, Section
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.offshore.owner_form import COSTS, Factor, owners_values
from submissions.procedures.offshore.years import is_first, setting_of, year_in

_AT_A_REVIEW = (i.review_constant, i.marginal_mwkm, i.security_factor)
# Each is asked by the question that has its symbol for a name.
_SUPPLIED = {
    series.term.symbol: series for series in (*_AT_A_REVIEW, i.rpi_since_2010, i.RPI, i.reviewed_discount, i.Gen)
}
_CARRIED_FORWARD = (i.marginal_mwkm, i.security_factor, i.Gen)


def _supplied(label: str, hint: str, suffix: str = "", places: int = 6) -> fields.Quantity:
    return fields.Quantity(label=label, help_text=hint, suffix=suffix, places=places)


class TariffForm(DecisionForm):
    covers_price_control = fields.YesNo(
        label="Do the revenues run to the end of the price control, and no further?",
        help_text="The year after the last of them will be the next review. 14.15.61.",
    )
    review_constant = _supplied("Expansion constant", "For onshore 400kV overhead line. 14.15.60-61.", "£/MWkm")
    marginal_mwkm = _supplied("Marginal MWkm", "What one more MW from the site needs. CMP234 3.3.", "MWkm")
    security_factor = _supplied("Local Security Factor", "At most 1.8. CMP234 3.3.")
    rpi_since_2010 = _supplied(
        "RPI since 2010/11", "For the discount: 1.6 if prices are 60% higher this year. 14.15.86.", places=10
    )
    RPI = Factor(label="RPI for the year", help_text="As applied to the expansion constant. 14.15.63, 14.15.86.")
    reviewed_discount = _supplied(
        "Civil engineering discount as reviewed", "Only if it is to replace the inflated one. 14.15.86.", "£/kW"
    )
    Gen = _supplied("Generation connected", "14.15.88.", "kW", places=3)

    def adapt(self) -> None:
        matter, setting = self.matter, setting_of(self.matter)
        self.variable = tuple(
            name
            for name in (*COSTS, "other_cost", "indexed_share", "published_indexation")
            if matter.answers.get(name) is not None
        )
        if not self.variable:
            self.outcomes = (Outcome.ACCEPTED, Outcome.REFUSED)
        if setting is Setting.REVIEW:
            self.findings = ("covers_price_control",)
        else:
            self.drop("covers_price_control")
        self.drop("RPI" if is_first(matter) else "rpi_since_2010")
        if setting is Setting.INDEXED:
            self.drop(*(series.term.symbol for series in _AT_A_REVIEW), "reviewed_discount")
        super().adapt()
        own = [name for name in _SUPPLIED if name in self.fields]
        spared = ("reviewed_discount", *["rpi_since_2010"] * bool(self.data.get("reviewed_discount")))
        for name in own:
            self.fields[name].required = self.data.get("outcome") != Outcome.REFUSED and name not in spared
        for name in self.variable:
            # Here a blank keeps what was proposed.
            vars(self.fields[name])["blank_is_zero"] = False
        self.order_fields([*self.findings, "outcome", *own, *self.variable, "reasons"])
        sections = {own[0]: Section("The Company’s own values", "A refusal needs none of them.")}
        for name in self.variable[:1]:
            is_varied = self.data.get("outcome") == Outcome.VARIED
            hint = "If the revenues themselves are wrong, refuse, and the owner will be asked for them again."
            hint = "" if setting is Setting.INDEXED else hint
            sections[name] = Section("Only if you vary the owner’s figures", hint, folded=not is_varied)
        self.sections = {**self.sections, **sections}

    def suggested(self) -> Answers:
        """What stands for this year, if it has been set before, or else what seldom changes from the year before."""
        evaluation, year = self.matter.evaluation, year_in(self.matter)
        earlier = [t for t in i.years_set(evaluation) if t.number < year.number]
        held = [series(t) for t in earlier for series in _CARRIED_FORWARD]
        held += [series(year) for series in _SUPPLIED.values()]
        return {
            each.term.symbol: each.term.unit.write(evaluation.value(each))
            for each in held
            if evaluation.has(each) and each.term.symbol in self.fields
        }

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.get("outcome") == Outcome.REFUSED:
            self.cleaned_data.update(dict.fromkeys(_SUPPLIED.keys() & self.cleaned_data))

    def refused_despite_findings(self) -> None:
        """The revenues may cover the right years and still be wrong."""


def decided_values(matter: Matter, answers: Answers) -> Values:
    year = year_in(matter)
    own = {series(year): answers[name] for name, series in _SUPPLIED.items() if answers.get(name) is not None}
    return owners_values(matter, {**matter.answers, **answers}) | own
