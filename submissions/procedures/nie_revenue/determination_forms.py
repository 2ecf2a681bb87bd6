"""The proposal for a cost determination, and the direction on it."""

from decimal import Decimal

from calculations.regimes.price_control.limits import LEGACY_CAPEX, LEGACY_OPEX, LOAD_PROJECTS
from common import fields
from common.formats import long_date
from common.forms import Answers, Section
from submissions.forms import CaseForm
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.nie_revenue import kinds
from submissions.procedures.nie_revenue.kinds import KINDS, Determinable, item_of
from submissions.procedures.nie_revenue.return_form import ASSET_BASES, PRINCIPLES

ELIGIBLE_WORK = [
    ("capacity", "New transmission capacity or capability"),
    ("necessary-replacement", "Asset replacement that is necessary to increase capacity or capability"),
    ("named-replacement", "Part of the Ballylumford switchboard or Coolkeeragh-Magherafelt 275 kV line project"),
]
_INELIGIBLE_WORK = [("replacement", "Other asset replacement"), ("distribution", "Distribution network expenditure")]
_APPROVED = {
    "clusters": "21 December 2010",
    "plan-1": "15 June 2011",
    "plan-2": "22 February 2013",
    "soni-pension": "30 June 2008",
    "north-south": "12 January, 11 June and 20 September 2012",
}
# By the question that each starts at.
_HEADINGS = {
    "known": "For inefficient expenditure",
    "legacy_item": "For a legacy item",
    "project": "For system capacity or capability",
    "affiliate": "For Uncollected Revenue",
    "service": "For an Excluded Service",
    "procurement": "For security costs",
}


class ProposalForm(CaseForm):
    kind = fields.Choice(label="What is to be determined", choices=[(key, kind.name) for key, kind in KINDS.items()])
    amount = fields.Money(
        label="Proposed amount",
        help_text="For this year, in nominal prices. Not needed for an Excluded Service.",
        required=False,
    )
    rab = fields.Choice(label="Asset base", help_text="Only for capex.", choices=ASSET_BASES, required=False)
    particulars = fields.Text(label="What it is for, and how the amount was arrived at")

    known = fields.Text(
        label="Information reasonably available to the licensee when it decided to spend", required=False, rows=3
    )
    only_statistics = fields.YesNo(
        label="Does the case rest only on comparing very aggregated costs with other companies’?", required=False
    )

    legacy_item = fields.Choice(
        label="Legacy item",
        choices=[
            (item.key, f"{item.label} ({item.table}, approved {_APPROVED[item.key]})")
            for item in (*LEGACY_CAPEX, *LEGACY_OPEX)
        ],
        required=False,
    )
    within_terms = fields.YesNo(label="Were the costs incurred in line with the original approval?", required=False)

    project = fields.Choice(
        label="Project",
        choices=[
            (kinds.OTHER_PROJECT, "One that is not in Table 7"),
            *((each.key, each.label) for each in LOAD_PROJECTS),
        ],
        required=False,
    )
    project_name = fields.Line(label="Name of a project that is not in Table 7", required=False)
    requested = fields.YesNo(
        label="Has the system operator requested it under the Transmission Interface Arrangements?", required=False
    )
    submission = fields.Text(
        label="The system operator’s submission",
        help_text="Summarise its whole life costs and benefits, and attach it. Paragraph 4.37(a).",
        required=False,
        rows=3,
    )
    materiality = fields.Text(label="Why the project is sufficiently material", required=False, rows=2)
    nature = fields.Choice(
        label="What the amount would pay for",
        help_text="Paragraph 4.37(b).",
        choices=[*ELIGIBLE_WORK, *_INELIGIBLE_WORK],
        required=False,
    )
    scope_change = fields.Text(
        label="Substantial change to the nature or scope of a Table 7 project",
        help_text="Leave blank if there is none. Paragraph 4.37(e).",
        required=False,
        rows=2,
    )
    adjustment = fields.Money(
        label="Proposed adjustment for real price effects and productivity",
        help_text="To a Table 7 allowance, in 2010 prices, beyond any already determined. It can be negative.",
        required=False,
    )

    affiliate = fields.YesNo(label="Is the licensee an affiliate of the system operator?", required=False)
    debt = fields.Text(
        label="What the system operator owes, the interest on it, and what it has since paid",
        help_text="The amount is net of payments for earlier years, so it can be negative. Paragraph 3.5.",
        required=False,
        rows=3,
    )

    service = fields.Line(label="Name of the service", help_text="As returns name it.", required=False)
    treatment = fields.Choice(
        label="How it should be treated",
        choices=[(kinds.EXCLUDED, "As an Excluded Service"), (kinds.NOT_EXCLUDED, "Not as an Excluded Service")],
        required=False,
    )
    principle = fields.Choice(label="Principle under which it would be excluded", choices=PRINCIPLES, required=False)
    remunerated = fields.YesNo(
        label="Is it remunerated by charges under Condition 22?",
        help_text="Such as transport, upgrading, statutory maintenance or meters. Paragraph 14.2.",
        required=False,
    )
    effective = fields.Date(label="Earlier date from which it should apply", required=False)

    procurement = fields.YesNo(
        label="Is any of it a cost of the power procurement business, or a payment to generators?", required=False
    )
    event_start = fields.Date(label="Date the Fuel Security Event began", required=False)
    event_end = fields.Date(label="Date it ended, if it has", required=False)
    power = fields.Choice(
        label="What should happen to the conditions for the rest of the event",
        choices=[("suspend", "Suspended"), ("modify", "Modified"), ("introduce", "New ones introduced")],
        required=False,
    )
    terms = fields.Text(
        label="Proposed terms",
        help_text="The conditions affected (15.1), or the steps to reimburse customers (15.5).",
        required=False,
        rows=3,
    )

    def adapt(self) -> None:
        """Each kind's questions stay folded away until it is chosen."""
        kind, open_at, heading = KINDS.get(str(self.data.get("kind"))), set(), ""
        for name in self.fields:
            heading = name if name in _HEADINGS else heading
            if kind and name in kind.asks:
                open_at.add(heading)
        self.sections = {name: Section(text, folded=name not in open_at) for name, text in _HEADINGS.items()}

    def clean(self) -> None:
        if (kind := KINDS.get(self.cleaned_data.get("kind", ""))) is None:
            return
        # A browser cannot unchoose a radio button, so answers left over from another kind are passed over.
        self._pass_over(
            *(name for name in self.base_fields if name not in ("kind", "particulars", *kind.required, *kind.may_ask))
        )
        for name in kind.required:
            label = str(self.fields[name].label)
            self.require(name, f"{label} Choose yes or no." if label.endswith("?") else f"{label}: this is required.")
        self._clean_amount(kind)
        self._clean_item(kind)
        self._clean_service()
        self._clean_dates()

    def _pass_over(self, *names: str) -> None:
        for name in names:
            self.errors.pop(name, None)
            self.cleaned_data[name] = None

    def _clean_amount(self, kind: Determinable) -> None:
        if fault := amount_fault(kind, self.cleaned_data.get("amount")):
            self.add_error("amount", fault)

    def _clean_item(self, kind: Determinable) -> None:
        data, item = self.cleaned_data, item_of(self.cleaned_data)
        if data.get("legacy_item") and item not in (table := LEGACY_CAPEX if kind.key == "CLD" else LEGACY_OPEX):
            self.add_error("legacy_item", f"{kind.key} is only for the items in {table[0].table}.")
        elif data.get("project") == kinds.OTHER_PROJECT:
            self.require("project_name", "Give the project’s name.")
            self._pass_over("scope_change", "adjustment")
        elif data.get("project"):
            self._pass_over("project_name")
            if "adjustment" in data:
                data["adjustment"] = data["adjustment"] or Decimal(0)

    def _clean_service(self) -> None:
        if self.cleaned_data.get("treatment") == kinds.EXCLUDED:
            self.require("principle", "Choose the principle under which it would be excluded.")
            self.require("remunerated", "Say whether it is remunerated by charges under Condition 22.")
        else:
            self._pass_over("principle")

    def _clean_dates(self) -> None:
        for name in ("effective", "event_start", "event_end"):
            self.not_in_future(name)
        start, end = self.cleaned_data.get("event_start"), self.cleaned_data.get("event_end")
        if start and end and end < start:
            self.add_error("event_end", f"The event cannot end before it began, on {long_date(start)}.")


def amount_fault(kind: Determinable, value: Decimal | None) -> str:
    if value is None or value > 0 or (value < 0 and kind.key == "BD"):
        return ""
    if value == 0:
        return "" if kind.key == kinds.SECURITY_CONDITIONS else "The amount cannot be nil."
    return "The amount cannot be negative. To lower an earlier determination, the Authority corrects it."


_FINDINGS = {
    "appropriate": "Is an amount appropriate for the licensee to recover?",
    "inefficient": "Was it demonstrably inefficient or wasteful, given what the licensee could then have known?",
    "beyond_statistics": "Does that rest on more than a comparison of very aggregated costs?",
    "unreasonable": "Is it manifestly unreasonable to include these costs?",
    "in_line": "Were the costs incurred in line with the original approval terms?",
    "material": "Is the project sufficiently material?",
    "duly_requested": "Did the system operator request it, in a submission that meets the Authority’s requirements?",
    "eligible": "Is the amount free of distribution expenditure and of asset replacement that 4.37(b) rules out?",
    "reasonable": "Is the proposed treatment reasonable in all the circumstances?",
    "under_code": "Are these allowed security costs under the Northern Ireland Fuel Security Code?",
    "continuing": "Is the Fuel Security Event continuing?",
    "requisite": "Is the change requisite or appropriate for the licensee to recover its allowed security costs?",
    "excess": "Has the licensee recovered more than its allowed security costs?",
}


class DeterminationForm(DecisionForm):
    def adapt(self) -> None:
        filed = self.matter.answers
        kind = self.kind = KINDS[filed["kind"]]
        self.findings = kind.findings
        for name in kind.findings:
            self.put(name, fields.YesNo(label=_FINDINGS[name], help_text=f"Paragraph {kind.paragraph}."))
        self.variable = tuple(name for name in ("amount", "adjustment", "terms") if filed.get(name))
        if not self.variable:
            self.outcomes = (Outcome.ACCEPTED, Outcome.REFUSED)
        self._ask_the_rest(filed)
        super().adapt()
        if "terms" in self.variable:
            self.fields["terms"].help_text = "Leave blank to keep the terms that were proposed."

    def _ask_the_rest(self, filed: Answers) -> None:
        also = Section("What else it directs")
        if self.kind.key == "ACTS":
            hint = "Such as monitoring, audit and reporting. Paragraph 4.37(d)."
            self.put("conditions", fields.Text(label="Conditions", help_text=hint, required=False, rows=3), also)
        if filed.get("scope_change"):
            label = "Has the project’s nature or scope changed substantially?"
            self.put("scope_changed", fields.YesNo(label=label, help_text="If not, Table 7 holds. Paragraph 4.37(e)."))
        if self.kind.key == kinds.EXCLUDED_SERVICE:
            hint = "Leave blank for the date of the direction. Paragraph 14.7."
            self.put("effective", fields.Date(label="Earlier date of effect", help_text=hint, required=False), also)
        if filed.get("treatment") == kinds.EXCLUDED:
            self.put("conditions", fields.Text(label="Conditions on its charges and terms", required=False, rows=3))

    def suggested(self) -> Answers:
        return {"effective": effective} if (effective := self.matter.answers.get("effective")) else {}

    def clean(self) -> None:
        super().clean()
        if fault := amount_fault(self.kind, self.cleaned_data.get("amount")):
            self.add_error("amount", fault)
        if "effective" in self.fields:
            self.not_in_future("effective")

    def refused_despite_findings(self) -> None:
        """The Annex leaves each of these to the Authority's judgement, even where its tests are met."""
