"""A determination of a cost, an allowance or a service (4.17-37, 6.3-17, 14.7, 15)."""

from collections.abc import Iterator, Sequence

from calculations.regimes.price_control import limits
from calculations.regimes.price_control.revenue import RP5R, security_balance
from common import fields
from common.formats import long_date, money
from common.forms import Answers
from parties.roles import FILING_ROLES, Side
from submissions.checks import Fact
from submissions.forms import CaseForm, amount
from submissions.history import History
from submissions.matter import Matter
from submissions.procedures.declaration import Consulting, Decision, Duty, Log, Procedure, Questions
from submissions.procedures.nie_revenue import kinds, licence
from submissions.procedures.nie_revenue.determination_forms import DeterminationForm, ProposalForm
from submissions.procedures.nie_revenue.determination_guards import determined_values, direction_checks, proposal_checks
from submissions.procedures.nie_revenue.kinds import KINDS, item_of
from submissions.steps.base import Step

_SECURITY = (kinds.SECURITY_COSTS, kinds.SECURITY_CONDITIONS, kinds.SECURITY_REIMBURSEMENT)


def _subject(filed: Answers) -> str:
    item = item_of(filed)
    about = item.label if item else filed["project_name"] or filed["service"]
    return ", ".join(filter(None, (KINDS[filed["kind"]].name, about)))


def _headline(matter: Matter) -> str:
    filed = matter.answers
    return f"{_subject(filed)}: {money(amount(filed, 'amount'))}" if filed["amount"] else _subject(filed)


def _guidance(matter: Matter) -> Iterator[Fact]:
    filed, t, evaluation = matter.answers, matter.period, matter.evaluation
    if licence.current_return(matter, t):
        yield Fact.of(evaluation, RP5R(t))
    kind = KINDS.get(filed.get("kind", ""))
    if kind and (reference := kind.input_for(filed, t)) is not None:
        yield Fact.of(evaluation, reference, f"{reference.term.name}, so far")
    if item := item_of(filed):
        yield from (Fact.of(evaluation, each(item)) for each in (limits.item_limit, limits.item_total))
        yield Fact.of(evaluation, limits.item_room(limits.ItemYear(item, t)))
    if kind and kind.key in _SECURITY:
        yield Fact.of(evaluation, security_balance(t))


def _consequences(matter: Matter, answers: Answers) -> Iterator[Fact]:
    kind, t = KINDS[matter.answers["kind"]], matter.period
    yield Fact("What is determined", _subject(matter.answers), kind.paragraph)
    if kind.key in _SECURITY:
        yield Fact("Maximum Regulated Transmission Revenue", "Unchanged", "15.6", "Security costs stay outside it.")
    elif kind.term is None:
        note = "No figure changes until then. A return that is affected is raised as a duty to correct it."
        yield Fact("The licensee’s returns", "Must follow this direction", kind.paragraph, note)
    else:
        yield from licence.awaiting_return(matter, t)


class ReimbursementForm(CaseForm):
    completed = fields.Date(label="Date the last customer was reimbursed")
    steps = fields.Text(label="What was done")

    def clean(self) -> None:
        self.not_in_future("completed")


class RecordReimbursement(Step):
    key = "record-reimbursement"
    label, done, button = "Record the reimbursement", "Reimbursement recorded", "Record"
    form = ReimbursementForm
    side, roles = Side.FILER, FILING_ROLES
    after_closing = is_prominent = takes_files = True

    def obstacle(self, matter: Matter) -> str:
        return "" if _owes_reimbursement(matter.history) else "No reimbursement is outstanding in this case."


def _owes_reimbursement(history: History) -> bool:
    directed = history.is_granted and history.answers["kind"] == kinds.SECURITY_REIMBURSEMENT
    return directed and not history.of(RecordReimbursement.key, after=history.decision)


def _follow_ups(matter: Matter) -> Iterator[Duty]:
    if _owes_reimbursement(matter.history):
        title = f"Reimburse {money(matter.history.value('amount'))} to customers"
        yield Duty("reimburse", Side.FILER, title, "15.5", step=RecordReimbursement.key)


def _log(matter: Matter) -> Iterator[tuple[History, Sequence[str]]]:
    for each in matter.others():
        if each.is_granted and each.decision:
            treatment = "Excluded" if each.answers["treatment"] == kinds.EXCLUDED else "Not excluded"
            result = money(each.value("amount")) if each.answers["amount"] else treatment
            yield each, (_subject(each.answers), each.case.period, result, long_date(each.decision.effective_date))


COST_DETERMINATION = Procedure(
    key=licence.DETERMINATION,
    code="DET",
    name="Cost determination",
    noun="submission",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="4.17-37, 6.3-17, 14.7, 15",
    purpose="Allow or disallow a cost, rule on an Excluded Service, or deal with security costs.",
    form=ProposalForm,
    headline=_headline,
    started_by=(Side.FILER, Side.DECIDER),
    periods=licence.reporting_years,
    lists_future_periods=True,
    guidance=_guidance,
    checks=proposal_checks,
    guards=(
        "Inefficient expenditure cannot exceed what the return reports, or rest on aggregated comparisons alone.",
        "A legacy item must follow its approval, and stay within Table 4 or 8 over all years, in 2010 prices.",
        "ACTS needs the system operator’s request, and is refused for distribution or other replacement (4.37).",
        "A Table 7 project keeps its allowance unless the Authority finds that its nature or scope has changed.",
        "An affiliate of the system operator has no Uncollected Revenue (1.1).",
        "A service remunerated under Condition 22 cannot be excluded (14.2).",
        "Conditions change only during a Fuel Security Event (15.1), and only an excess is reimbursed (15.5).",
        "Flagged if another case proposed the same amount for the same thing.",
    ),
    result="The amount is added to its term for the year, and flows through the asset bases and K to every later "
    "year. Security costs and Excluded Services stay outside the restriction.",
    questions=Questions("13.2"),
    steps=(RecordReimbursement("15.5"),),
    decision=Decision(
        "4.17-37, 6.3-17, 14.7, 15",
        DeterminationForm,
        title="Determination",
        values=determined_values,
        checks=direction_checks,
        consulting=Consulting("4.37(c)", required=False),
        published_under="1.1, 4.17-36, 6.3-17",
        consequences=_consequences,
    ),
    follow_ups=_follow_ups,
    log=Log("Determinations", ("Subject", "Reporting Year", "Determined", "Date"), _log),
)
