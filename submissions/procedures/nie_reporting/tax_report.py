"""The annual report that reconciles tax returns with the tax amount (13.34-13.36)."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from calculations.regimes.price_control import cessation
from calculations.regimes.price_control.inputs import CA, TR
from calculations.regimes.price_control.periods import REPORTING_YEARS, ReportingYear
from calculations.regimes.price_control.revenue import INT, TAX
from common import fields
from common.dates import add_months
from common.formats import money, to_pennies
from common.forms import Section
from parties.roles import Side
from submissions.checks import Check, Fact, flag, must, should
from submissions.forms import amount
from submissions.matter import Matter
from submissions.procedures.declaration import Duty, Questions
from submissions.procedures.nie_reporting import annex
from submissions.procedures.nie_reporting.publication import RecordPublished, SpecifyRedactions
from submissions.steps.review import CloseReview

_BASIS = "12 months from the end of the Reporting Year."
# Tax from before RP5 can be restated too.
_EARLIEST_RESTATED = 1990
_PUBLISH = RecordPublished("13.36", "the tax reconciliation, and any adjustments to it,")


def _due(t: ReportingYear) -> date:
    return add_months(t.end, 12)


class ReportForm(annex.VersionedForm):
    approved_form = fields.Line(
        label="The Authority’s approval of the report’s form", help_text="Its date or reference."
    )
    auditor = fields.Line(label="Firm that audited the tax reports", help_text="Attach its reports. 13.35(a).")
    hmrc_tax = fields.Money(label="Corporation tax returned to HMRC")
    hmrc_information = fields.Text(label="What was submitted to HMRC", help_text="List it here, and attach it.", rows=3)
    rate = fields.Quantity(label="Corporation tax rate used (TR)", suffix="%", places=6, maximum=100)
    allowances = fields.Money(label="Capital allowances used (CA)")
    tax = fields.Money(label="Tax amount (TAX)", help_text="It may be negative.")
    reconciling = fields.Table(
        label="Items that lead from the tax returned to HMRC to the tax amount",
        help_text="They must account for the whole difference.",
        entry="Item",
        required=False,
        columns={"what": fields.Line(label="What it is"), "amount": fields.Money(label="Amount added")},
    )
    adjustments = fields.Table(
        label="Retrospective adjustments for previous years",
        entry="Adjustment",
        required=False,
        columns={
            "year": fields.Line(label="Year ending 31 March"),
            "what": fields.Line(label="What is restated, and why"),
            "amount": fields.Money(label="Change in tax"),
        },
    )

    sections = {
        "hmrc_tax": Section("Submitted to HMRC", "13.35(b)."),
        "rate": Section("Used for the tax amount of paragraph 9", "13.35(c)."),
        "reconciling": Section("Reconciliation", "13.35(a) and (d)."),
    }

    def clean(self) -> None:
        before = self.matter.period.number
        earlier = {str(number) for number in range(_EARLIEST_RESTATED, before)}
        for number, line in enumerate(self.cleaned_data.get("adjustments") or (), 1):
            if line["year"] not in earlier:
                self.add_error("adjustments", f"Adjustment {number}: give a year before {before}, in four digits.")


def _against_the_ledger(matter: Matter) -> Iterator[Check]:
    t, answers = matter.period, matter.answers
    used = {TR(t): amount(answers, "rate") / 100, CA(t): amount(answers, "allowances"), TAX(t): amount(answers, "tax")}
    for reference, stated in used.items():
        figure, term = matter.evaluation.figure(reference), reference.term
        if figure.value is None:
            yield flag(f"{term.symbol} cannot yet be compared. {figure.missing}", "13.35(c)")
            continue
        is_same = figure.value == stated if term is TR.term else to_pennies(figure.value) == to_pennies(stated)
        yield should(
            is_same,
            "13.35(c)",
            met=f"{term.symbol} is as calculated here, {figure.shown}.",
            otherwise=f"{term.symbol} is reported as {term.unit.show(stated)}, but is {figure.shown} here.",
        )


def _checks(matter: Matter) -> Iterator[Check]:
    answers = matter.answers
    yield from annex.version_checks(matter)
    yield must(matter.has_files, "13.35(a)", met="Reports are attached.", otherwise="Attach the audited tax reports.")
    explained = sum(Fraction(line["amount"]) for line in answers["reconciling"])
    left = amount(answers, "tax") - amount(answers, "hmrc_tax") - explained
    yield must(
        not left,
        "13.35(a)",
        met="The tax returned to HMRC reconciles in full with the tax amount.",
        otherwise=f"The reconciliation is not full: {money(left)} is not accounted for.",
        field="reconciling",
    )
    if matter.period in REPORTING_YEARS:
        yield from _against_the_ledger(matter)


def _guidance(matter: Matter) -> list[Fact]:
    t = matter.period
    return [Fact.of(matter.evaluation, each(t)) for each in (TR, CA, INT, TAX)] if t in REPORTING_YEARS else []


def _duties(matter: Matter) -> Iterator[Duty]:
    for t in annex.years_to_report(matter, cessation.TAX_REPORTS, _due):
        yield Duty(
            t.key, Side.FILER, f"Submit the tax report for {t.label}", "13.35", _due(t), period=t.key, basis=_BASIS
        )


TAX_REPORT = annex.procedure(
    key="tax-report",
    code="TAX",
    name="Tax report",
    noun="report",
    group=annex.REPORTS,
    paragraph="13.35-13.36",
    purpose="Reconcile what was submitted to HMRC with the tax amount in the maximum revenue.",
    form=ReportForm,
    headline=lambda matter: f"A tax amount of {money(amount(matter.answers, 'tax'))}",
    periods=annex.reporting_years,
    window=lambda matter: annex.yearly_window(matter, "13.35", _due(matter.period), _BASIS),
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Raised as a duty when a Reporting Year ends. Marked late after 12 months. Another is a new version.",
        "Refused without the audited reports, or unless its items account for the whole difference (13.35(a)).",
        "Flagged where the rate, the allowances or the tax amount differ from the figures here.",
    ),
    result="The report is on file, and the licensee must publish its reconciliation (13.36).",
    supersedes=annex.replaced,
    questions=Questions("13.2"),
    steps=(CloseReview(), SpecifyRedactions("13.36"), _PUBLISH),
    duties=_duties,
    follow_ups=_PUBLISH.duties,
)
