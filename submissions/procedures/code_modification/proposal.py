"""The CUSC Modification Proposal Form, for charging methodology proposals (CMP234 Annex 1)."""

from django import forms

from common import fields
from common.forms import Answers, Section
from submissions.forms import CaseForm

OBJECTIVES = [
    ("a", "(a) Effective competition in generation, supply, sale, distribution and purchase"),
    ("b", "(b) Charges that reflect the costs of transmission licensees"),
    ("c", "(c) Proper account of developments in transmission licensees’ businesses"),
    ("d", "(d) Compliance with the Electricity Regulation and binding European decisions"),
]
_CONTACT = ("name", "organisation", "telephone", "email")
# The answers that are never published.
CONTACT_DETAILS = tuple(f"{person}_{detail}" for person in ("representative", "alternate") for detail in _CONTACT)


class ProposalForm(CaseForm):
    title = fields.Line(label="Title of the proposal", max_length=150)
    defect = fields.Text(label="The issue or defect that it seeks to address", rows=6)
    description = fields.Text(label="Description of the proposal", help_text="Attach any suggested legal text.", rows=8)

    cusc_impact = fields.Text(label="Impact on the CUSC", help_text="Name the paragraphs that would change.", rows=2)
    affects_emissions = fields.YesNo(label="Will it have a material impact on greenhouse gas emissions?")
    documents = fields.Choices(
        label="Core industry documents that it affects",
        choices=[("bsc", "BSC"), ("grid-code", "Grid Code"), ("stc", "STC"), ("other", "Other")],
        required=False,
    )
    documents_impact = fields.Text(label="Supporting information on those documents", required=False, rows=2)
    systems_impact = fields.Text(label="Impact on CUSC Parties’ computer systems and processes", rows=2)
    related = fields.Text(label="Related modifications to other industry codes", required=False, rows=2)

    urgent = fields.YesNo(label="Do you recommend urgency?")
    urgency_reason = fields.Text(label="Justification for urgency", required=False, rows=3)
    self_governance = fields.YesNo(label="Do you recommend self-governance?")
    self_governance_reason = fields.Text(label="Justification for self-governance", required=False, rows=3)
    exempt = fields.YesNo(label="Should it be exempt from any ongoing Significant Code Review?")

    objectives = fields.Choices(label="Applicable CUSC Objectives that it better facilitates", choices=OBJECTIVES)
    justification = fields.Text(label="Full justification", rows=6)

    proposer = fields.Line(label="Proposer’s organisation")
    capacity = fields.Choice(
        label="Capacity in which it is proposed",
        choices=[("cusc", "CUSC Party"), ("bsc", "BSC Party"), ("consumers", "National Consumer Council")],
    )
    representative_name = fields.Line(label="Representative’s name")
    representative_organisation = fields.Line(label="Representative’s organisation")
    representative_telephone = fields.Line(label="Representative’s telephone number", max_length=40)
    representative_email = forms.EmailField(label="Representative’s email address", max_length=254)
    alternate_name = fields.Line(label="Alternate’s name", required=False)
    alternate_organisation = fields.Line(label="Alternate’s organisation", required=False)
    alternate_telephone = fields.Line(label="Alternate’s telephone number", max_length=40, required=False)
    alternate_email = forms.EmailField(label="Alternate’s email address", max_length=254, required=False)

    sections = {
        "title": Section("The proposal", "Once the Panel Secretary accepts it, it is published with its files."),
        "cusc_impact": Section("Impacts"),
        "urgent": Section("How it should proceed"),
        "objectives": Section("The case for change"),
        "proposer": Section("The proposer"),
        "representative_name": Section("Contacts", "These are not published."),
    }

    def adapt(self) -> None:
        licence = self.matter.licence
        # A User proposes in its own name. The Company also enters forms from those who have no account.
        if licence.filer_id != licence.decider_id:
            self.drop("proposer")
            self.sections = {**self.sections, "capacity": self.sections["proposer"]}
        self.needs("urgency_reason", when="urgent", among=("yes",), message="Justify the urgency.")
        self.needs("self_governance_reason", when="self_governance", among=("yes",), message="Justify self-governance.")
        self.needs("alternate_email", when="alternate_name", message="Give the alternate’s email address.")
        self.needs("alternate_name", when="alternate_email", message="Give the alternate’s name.")

    def suggested(self) -> Answers:
        name = self.matter.licence.filer.name
        return {each: name for each in ("proposer", "representative_organisation") if each in self.fields}

    def clean(self) -> None:
        if "other" in self.cleaned_data.get("documents", ()):
            self.require("documents_impact", "Name the other documents that it affects.")
