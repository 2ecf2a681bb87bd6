"""The financial statements of each Related Party that the licensee dealt with in a year (13.37-13.38)."""

from collections.abc import Iterator
from datetime import date

from calculations.regimes.price_control import cessation
from calculations.regimes.price_control.periods import ReportingYear
from common import fields
from common.dates import add_months
from parties.roles import Side
from submissions.checks import Check, Fact, must
from submissions.matter import Matter
from submissions.procedures.declaration import Duty, Questions
from submissions.procedures.nie_reporting import annex
from submissions.steps.review import CloseReview

_BASIS = "10 months from the end of the Reporting Year."


def _due(t: ReportingYear) -> date:
    return add_months(t.end, 10)


class AccountsForm(annex.VersionedForm):
    transacted = fields.YesNo(
        label="Did the licensee have a transaction with any Related Party in the year?",
        help_text="One that has left the group through restructuring still counts until the price control ends. 1.1.",
    )
    parties = fields.Table(
        label="Related Parties",
        help_text="Attach each one’s financial statements for the Reporting Year.",
        entry="Party",
        required=False,
        columns={
            "name": fields.Line(label="Name"),
            "relation": fields.Choice(
                label="Relationship",
                choices=[
                    ("affiliate", "Affiliate"),
                    ("undertaking", "Related Undertaking"),
                    ("former", "Has left the group"),
                ],
            ),
            "transactions": fields.Line(label="What the transactions were"),
        },
    )

    def adapt(self) -> None:
        super().adapt()
        self.needs("parties", when="transacted", among=("yes",), message="List the Related Parties.")

    def clean(self) -> None:
        if self.cleaned_data.get("transacted") == "no" and self.cleaned_data.get("parties"):
            self.add_error("transacted", "Related Parties are listed below. Answer yes, or clear them.")
        annex.refuse_repeats(self, "parties", "name")


def _checks(matter: Matter) -> Iterator[Check]:
    yield from annex.version_checks(matter)
    if matter.answers["parties"]:
        attach = "Attach the financial statements of each Related Party."
        yield must(matter.has_files, "13.38", met="Financial statements are attached.", otherwise=attach)


def _guidance(matter: Matter) -> Iterator[Fact]:
    if earlier := annex.current(matter, matter.period.previous):
        names = ", ".join(line["name"] for line in earlier.answers["parties"])
        yield Fact("Listed for the year before", names or "None", "13.38", f"In {earlier.case}.")


def _headline(matter: Matter) -> str:
    listed = len(matter.answers["parties"])
    return {0: "No transactions", 1: "1 Related Party"}.get(listed, f"{listed} Related Parties")


def _duties(matter: Matter) -> Iterator[Duty]:
    for t in annex.years_to_report(matter, cessation.RELATED_PARTIES, _due):
        title = f"Submit Related Parties’ accounts for {t.label}"
        yield Duty(t.key, Side.FILER, title, "13.38", _due(t), period=t.key, basis=_BASIS)


RELATED_PARTY_ACCOUNTS = annex.procedure(
    key="related-party-accounts",
    code="RPA",
    name="Related Parties’ accounts",
    noun="submission",
    group=annex.REPORTS,
    paragraph="13.38",
    purpose="Submit the financial statements of each Related Party that the licensee had a transaction with.",
    form=AccountsForm,
    headline=_headline,
    periods=annex.reporting_years,
    window=lambda matter: annex.yearly_window(matter, "13.38", _due(matter.period), _BASIS),
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Raised as a duty when a Reporting Year ends. Marked late after 10 months. Another is a new version.",
        "Refused if it lists a Related Party and attaches no statements.",
    ),
    result="The statements are on file, or it is recorded that there were no transactions.",
    supersedes=annex.replaced,
    questions=Questions("13.2"),
    steps=(CloseReview(),),
    duties=_duties,
)
