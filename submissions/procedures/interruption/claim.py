"""A User's claim for an Interruption Payment (CUSC Section 11)."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption import payment as p
from calculations.regimes.interruption.claims import AFRESH, Claim, claims_in
from calculations.regimes.interruption.regime import INTERRUPTION
from calculations.tables import Table
from common.dates import Days
from common.formats import LONDON, long_date, long_moment, money, plain
from common.forms import Answers, Row, row
from common.wording import Family
from parties.roles import Side
from submissions.checks import Fact, Window
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.payable import Payable, as_stated
from submissions.procedures.declaration import Decision, Duty, Log, Procedure, Questions
from submissions.procedures.interruption import corrections, guards, payments
from submissions.procedures.interruption.forms import ClaimDecisionForm, ClaimForm
from submissions.procedures.interruption.tables import changes_table, claim_tables
from submissions.procedures.interruption.valuation import (
    KEY,
    balance_of,
    in_ledger,
    interruption_of,
    is_interconnector,
    key_of,
    standing_answers,
    sum_payable,
    valuation,
)


def _headline(matter: Matter) -> str:
    interruption = interruption_of(matter.answers)
    return f"{interruption.kind.label}, {interruption}"


def _window(matter: Matter) -> Window | None:
    if not matter.answers.get("end"):
        return None
    ended = datetime.fromisoformat(matter.answers["end"]).astimezone(LONDON).date()
    allowed = Days(int(matter.evaluation.value(i.claim_days)))
    basis = f"{allowed} from its end on {long_date(ended)} (reading I8)."
    return Window(i.claim_days.term.paragraph, closes=allowed.after(ended), takes_late=True, basis=basis)


def _supposes(matter: Matter) -> Values:
    if matter.existing and not matter.history.is_open:
        return corrections.afresh(matter).values if matter.history.is_granted else {}
    needed = ("kind", "start", "end", "tec_mw", *(() if matter.existing or is_interconnector(matter) else ("units",)))
    return valuation(matter, matter.answers).values if all(name in matter.answers for name in needed) else {}


def _shown(matter: Matter) -> Claim:
    return claims_in(matter.evaluation).get(key_of(matter)) or Claim(key_of(matter))


def _guidance(matter: Matter) -> Iterator[Fact]:
    evaluation, claim = matter.evaluation, _shown(matter)
    is_decided = matter.existing is not None and matter.history.decision is not None
    if claim.interruption:
        label = "Interruption Payment, as decided" if is_decided else "Interruption Payment, on the prices held today"
        yield Fact.of(evaluation, p.payment(claim), label)
    if is_decided and (claim.interruption or claim.payment_numbers):
        yield from (Fact.of(evaluation, series(claim)) for series in (p.paid, p.balance))
    if is_decided and (why := corrections.why_correct(matter)):
        now = Fact.of(evaluation, p.payment(claims_in(evaluation)[AFRESH]))
        yield Fact("Worked out afresh today", now.value, now.paragraph, why, now.slug)


def _tables(matter: Matter) -> Iterator[Table]:
    claim = _shown(matter)
    if afresh := claims_in(matter.evaluation).get(AFRESH):
        yield from changes_table(matter.evaluation, claim, afresh)
    if claim.interruption:
        yield from claim_tables(matter.evaluation, claim)


def _states(matter: Matter) -> tuple[list[Row], dict[str, Any]]:
    amount = valuation(matter, matter.answers).payment.value
    return [] if amount is None else [row("Claimed, on the prices held when it was filed", money(amount))], {}


def _follow_ups(matter: Matter) -> Iterator[Duty]:
    if matter.history.is_open and (missing := valuation(matter, matter.answers).missing_prices):
        yield Duty("prices", Side.DECIDER, "Import the prices for the claim", i.PARAGRAPHS_2_3, note=missing)
    yield from payments.duties(matter)


def _values(matter: Matter, answers: Answers) -> Values:
    valued = valuation(matter, answers)
    # Prices may have changed since it was drafted. A guard then says what is missing.
    if (amount := valued.payment.value) is None:
        return valued.values
    return {**valued.values, i.approved(valued.claim): plain(sum_payable(amount))}


def _consequences(matter: Matter, answers: Answers) -> Iterator[Fact]:
    after = matter.supposing(_values(matter, answers))
    claim, balance = _shown(after), balance_of(after, after.history)
    if after.evaluation.figure(p.payment(claim)).missing:
        return
    yield Fact.of(after.evaluation, i.approved(claim))
    if claim.payment_numbers:
        yield Fact.of(after.evaluation, p.paid(claim))
    owed = f"The Company pays {money(balance)}." if balance > 0 else f"The User repays {money(-balance)}."
    yield Fact("Who pays whom", owed if balance else "Nothing is owed.", i.DEFINITION)


def _payments(matter: Matter) -> Iterator[Payable]:
    """The whole sum approved. What has been paid or repaid towards it makes no difference."""
    began = interruption_of(standing_answers(matter.history)).start.astimezone(LONDON).date()
    yield Payable(began, as_stated(matter.history, i.approved), "The Company", "User", "Interruption Payment")


def _log(site: Matter) -> Iterator[tuple[History, Sequence[str]]]:
    for history in reversed(site.others()):
        span, claim = interruption_of(standing_answers(history)), in_ledger(site, history)
        stage = str(Outcome(history.outcome).label) if history.outcome else "Open"
        sums = (money(site.evaluation.value(each(claim))) if history.decision else "" for each in (i.approved, p.paid))
        yield history, (span.kind.label, long_moment(span.start), long_moment(span.end), stage, *sums)


PROCEDURE = Procedure(
    key=KEY,
    code="INT",
    name="Interruption claim",
    noun="claim",
    regime=INTERRUPTION.key,
    family=Family.CUSC,
    group="Interruptions",
    paragraph=i.DEFINITION,
    purpose="Claim an Interruption Payment for a Planned Outage, an Emergency Deenergisation Instruction or any "
    "other Relevant Interruption.",
    form=ClaimForm,
    headline=_headline,
    window=_window,
    guidance=_guidance,
    tables=_tables,
    supposes=_supposes,
    checks=guards.on_filing,
    guards=(
        "It overlaps no other claim at the site, open or approved",
        "A Settlement Period or day that another claim is paid for is left out",
        "It is flagged if it is later than the site allows, or comes to less than nothing",
        "It is approved only once every price that it needs is held",
    ),
    result="The Interruption Payment, period by period and day by day, and a duty to pay it",
    states=_states,
    questions=Questions(i.DEFINITION),
    steps=payments.STEPS,
    decision=Decision(
        i.DEFINITION,
        ClaimDecisionForm,
        title="Statement of Interruption Payment",
        values=_values,
        checks=guards.on_deciding,
        consequences=_consequences,
        tables=lambda matter, _answers: _tables(matter),
    ),
    payments=_payments,
    duties=corrections.duties,
    follow_ups=_follow_ups,
    log=Log("All claims", ("Kind", "From", "To", "Outcome", "Approved", "Paid"), _log),
)
