"""Reconciling an Actual Attributable Works Cancellation Charge (Part Four)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from calculations.bank_rates import latest_bank_rate
from calculations.engine.inputs import InputEntry, Source
from calculations.regimes.user_commitment import charge
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment import reconciliation as r
from calculations.regimes.user_commitment.occasions import Occasion
from calculations.regimes.user_commitment.periods import Named, on_day
from common import fields
from common.dates import Days, Months
from common.formats import long_date, money
from common.forms import Answers, row
from parties.roles import Side
from submissions.checks import Check, Fact, flag, refuse
from submissions.clocks import actions
from submissions.clocks.rules import ClockRule
from submissions.forms import CaseForm, amount, day_of
from submissions.matter import Matter, Values, as_entries
from submissions.payable import Payable, as_stated
from submissions.procedures.cusc import agreement
from submissions.procedures.cusc.agreement import shape_of
from submissions.procedures.cusc.tec_reduction import RECONCILIATION as KEY
from submissions.procedures.cusc.tec_reduction import is_on_actual_basis
from submissions.procedures.declaration import Decision, Duty, Questions
from submissions.steps.base import Step

PAYMENT, ESTIMATE, SETTLE = "record-payment", "give-revised-estimate", "record-settlement"
_TOOK_EFFECT = "The reduction took effect"
_TO_PAY = ClockRule(
    "pay",
    "Pay the balance and interest",
    Days(28),
    "Part Four 2",
    side=Side.FILER,
    starts_on=actions.DIRECT,
    stops_on=frozenset({SETTLE}),
    outlives_case=True,
)
_CLOCKS = (
    ClockRule(
        "decision", "Provide the final statement", Months(12), "Part Four 2", starts_on=None, anchor=_TOOK_EFFECT
    ),
    ClockRule(
        "estimate",
        "Furnish a revised estimate",
        Days(60),
        "Part Four 1",
        starts_on=None,
        anchor=_TOOK_EFFECT,
        stops_on=actions.ENDINGS | {ESTIMATE},
    ),
    _TO_PAY,
)


@dataclass(frozen=True)
class Reconciled:
    """The reduction that a case is about. Its clocks run from `end`, the day that the reduction takes effect."""

    key: str
    label: str
    start: date
    end: date
    occasion: Occasion | None


def _reductions(matter: Matter) -> list[Reconciled]:
    """Every notice, accepted or not, so that a case outlives any correction of the one that it is about."""
    accepted = {each.key: each for each in shape_of(matter).reductions}
    return [
        Reconciled(
            key, each.case.reference, each.filing.effective_date, day_of(each.answers, "effective"), accepted.get(key)
        )
        for each in matter.others("tec-reduction")
        for key in [f"r{each.case.number}"]
    ]


def _is_reconcilable(matter: Matter) -> Iterator[Check]:
    occasion = matter.period.occasion
    if occasion is None or not is_on_actual_basis(matter, occasion):
        yield refuse("Only an accepted reduction on the actual basis is reconciled.", "Part Two 3.6.3")


def _bars(matter: Matter) -> Iterator[Check]:
    yield from _is_reconcilable(matter)
    for other in matter.others(period=matter.period_key):
        if other.is_live:
            yield refuse(f"It is reconciled in {other.case}.", "Part Four 1")


def _account(matter: Matter) -> r.Account:
    return r.Account(shape_of(matter), matter.period_key, f"reduction {matter.period_key[1:]}")


def _figures(matter: Matter) -> Iterator[Fact]:
    wanted = (r.actual_charge, r.paid, r.balance, r.interest, r.settlement)
    yield from (Fact.of(matter.evaluation, series(_account(matter))) for series in wanted)


def _guidance(matter: Matter) -> Iterator[Fact]:
    if occasion := matter.period.occasion:
        yield Fact.of(matter.evaluation, charge.attributable(occasion), "Attributable charge stated on account")
    if matter.evaluation.has(i.settled_on(_account(matter))):
        yield from _figures(matter)
    else:
        yield Fact.of(matter.evaluation, r.paid(_account(matter)))


def _rates(first: date, last: date) -> Values:
    """Only those that ran between the two days. They are copied in, so that a later file moves nothing."""
    file = latest_bank_rate()
    rates = {date.fromisoformat(start): rate for start, rate in file.rates.items()} if file else {}
    in_force = max((start for start in rates if start <= first), default=first)
    return {i.base_rate(on_day(start)): rate for start, rate in rates.items() if in_force <= start < last}


def _fresh_rates(day: date) -> Iterator[Check]:
    if (file := latest_bank_rate()) and file.imported_date < day:
        stale = f"Bank Rate was last imported on {long_date(file.imported_date)}"
        yield flag(f"{stale}. Interest assumes that it has not changed since.", "Part Four 2")


def _payment_days(matter: Matter) -> list[date]:
    shape = shape_of(matter)
    made = (each for each in _account(matter).payments if matter.evaluation.figure(i.payment(each)).value)
    return [day for each in made if (day := shape.day_of(i.paid_on(each)))]


def _stated_on(matter: Matter) -> date:
    """A correction keeps the date of the final statement, from which the time to pay runs."""
    issued = matter.history.of(actions.DIRECT)
    return issued[0].effective_date if issued else matter.on


def _needs_correcting(matter: Matter) -> bool:
    decision = matter.history.decision
    return decision is not None and bool(matter.history.of(PAYMENT, after=decision))


def _entries(matter: Matter, values: Values, label: str) -> list[InputEntry]:
    return as_entries(values, Source("filing", f"{label} in {matter.case}", matter.case.reference, matter.on))


class OpeningForm(CaseForm):
    note = fields.Text(label="Note to the User", required=False, rows=3)


class PaymentForm(CaseForm):
    amount = fields.Money(label="Paid towards the attributable charge, before VAT", minimum=0)
    paid = fields.Date(label="Date it was paid")
    replaces = fields.Choice(label="The entry that this corrects", required=False)

    def adapt(self) -> None:
        entered = {event.data["payment"]: event.answers for event in self.matter.history.of(PAYMENT)}
        listed = [
            (str(n), f"{money(amount(a, 'amount'))} on {long_date(day_of(a, 'paid'))}") for n, a in entered.items()
        ]
        self.offer("replaces", [("", "None: it is another payment"), *listed])
        if not listed:
            self.drop("replaces")

    def clean(self) -> None:
        self.not_in_future("paid")
        paid, notice, stated = self.cleaned_data.get("paid"), self.matter.period.start, _stated_on(self.matter)
        if paid and paid < notice:
            self.add_error("paid", f"It cannot have been paid before the notice, {long_date(notice)}.")
        elif paid and paid > stated:
            self.add_error("paid", f"A payment after the final statement, {long_date(stated)}, is not on account.")


class RecordPayment(Step):
    key = PAYMENT
    label, done, button = "Record a payment on account", "Payment on account recorded", "Record"
    form = PaymentForm
    # One that was overlooked or mistyped can be mended until the balance is settled.
    takes_files = after_closing = True

    def obstacle(self, matter: Matter) -> str:
        if matter.history.is_void:
            return "It has been discontinued."
        return "It has been settled." if matter.history.of(SETTLE) else ""

    def leads(self, matter: Matter) -> bool:
        return matter.history.is_open

    def is_dated(self) -> bool:
        return False

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"payment": int(answers.get("replaces") or len(matter.history.of(PAYMENT)) + 1)}

    def effective_date(self, matter: Matter) -> date:
        # A payment has a date of its own, so entering it must not stop an old case's later steps being back-dated.
        return matter.history.events[-1].effective_date if matter.history.is_being_entered else matter.on

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        item = Named(r.item_key(matter.period_key, "payment", self.data(matter, answers)["payment"]), "")
        rates = _rates(day_of(answers, "paid"), _stated_on(matter)) if matter.history.decision else {}
        values = {i.payment(item): answers["amount"], i.paid_on(item): answers["paid"], **rates}
        return _entries(matter, values, "Payment")


class EstimateForm(CaseForm):
    estimate = fields.Money(label="Revised estimate of the actual charge", help_text="Part Four 1(a).", minimum=0)
    evidence = fields.Text(
        label="Evidence that it has been incurred, or when that will follow", help_text="Part Four 1(a)."
    )
    reuse = fields.Text(
        label="The assessment of reuse and strategic benefit, and its justification", help_text="Part Four 1(b)."
    )


class GiveRevisedEstimate(Step):
    key = ESTIMATE
    label, done, button = "Furnish a revised estimate", "Revised estimate furnished", "Send"
    letter = "Revised estimate of the Actual Attributable Works Cancellation Charge"
    form = EstimateForm
    takes_files = True

    def leads(self, matter: Matter) -> bool:
        return not matter.history.of(ESTIMATE)


class FinalStatementForm(CaseForm):
    outlays = fields.Table(
        label="What The Company paid for the works",
        help_text="This reduction’s part, after the reuse, strategic and distance factors. Include fees, removal and "
        "consents. Each bears interest at 2% over Base Rate. If there was none, enter nothing. Part Two 3.7.1.",
        entry="Cost",
        required=False,
        columns={
            "what": fields.Line(label="What for"),
            "amount": fields.Money(label="Amount", minimum=0),
            "paid": fields.Date(label="Date paid"),
        },
    )
    reasons = fields.Text(label="Explanation", rows=6)

    def clean(self) -> None:
        for number, line in enumerate(self.cleaned_data.get("outlays", ()), 1):
            if line["paid"] > _stated_on(self.matter):
                self.add_error("outlays", f"Cost {number} cannot have been paid after the statement.")
                return


def _values(matter: Matter, answers: Answers) -> Values:
    account, stated = _account(matter), _stated_on(matter)
    values = {i.invoice_date(account): stated.isoformat(), i.settled_on(account): stated.isoformat()}
    for number, line in enumerate(answers["outlays"], 1):
        item = Named(r.item_key(account.key, "outlay", number), f"cost {number}")
        values |= {i.outlay(item): line["amount"], i.outlay_date(item): line["paid"]}
    first = min([stated, *_payment_days(matter), *(day_of(line, "paid") for line in answers["outlays"])])
    return {**values, **_rates(first, stated)}


def _decision_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if matter.history.of(SETTLE):
        yield refuse("It has been settled, so the final statement can no longer be changed.", "Part Four 2")
    if matter.history.is_open:
        yield from _is_reconcilable(matter)
    if _stated_on(matter) < (earliest := max([matter.period.end, *_payment_days(matter)])):
        yield refuse(f"The final statement cannot be dated before {long_date(earliest)}.", "Part Four 2")
    if not _payment_days(matter):
        yield flag("No payment on account is recorded, so the whole charge is owed, with no interest.", "Part Four 2")
    after = matter.supposing(_values(matter, answers))
    after.evaluation.value(r.settlement(_account(after)))
    yield from _fresh_rates(_stated_on(matter))


def _balance(matter: Matter) -> int:
    """Its sign, once there is a final statement."""
    value = matter.evaluation.figure(r.balance(_account(matter))).value if matter.history.decision else None
    return (value > 0) - (value < 0) if value is not None else 0


def _consequences(matter: Matter, answers: Answers) -> Iterator[Fact]:
    after = matter.supposing(_values(matter, answers))
    yield from _figures(after)
    owed = after.evaluation.value(r.settlement(_account(after)))
    if owed > 0:
        due = long_date(_TO_PAY.duration.after(_stated_on(matter)))
        yield Fact(
            "Who pays whom", f"The User pays {money(owed)} by {due}.", "Part Four 2", "VAT is added to the balance."
        )
    elif owed < 0:
        note = "Interest runs on until the day of the refund."
        yield Fact("Who pays whom", f"The Company refunds {money(-owed)} at once.", "Part Four 2", note)


def _is_unsettled(matter: Matter) -> bool:
    return not matter.history.of(SETTLE) and _balance(matter) != 0


class RecordSettlement(Step):
    key = SETTLE
    label, done, button = "Record that it has been settled", "Settled", "Record"
    intro = "If it was paid before today, give that date below. Interest on a refund runs to it."
    letter = "Statement of settlement"
    after_closing = takes_files = is_prominent = True

    def obstacle(self, matter: Matter) -> str:
        if _needs_correcting(matter):
            return "The payments on account have changed. Correct the final statement first."
        return "" if _is_unsettled(matter) else "There is no balance waiting to be settled."

    def _values(self, matter: Matter) -> Values:
        if _balance(matter) > 0:
            return {}
        return {i.settled_on(_account(matter)): matter.on.isoformat(), **_rates(min(_payment_days(matter)), matter.on)}

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        if _balance(matter) < 0:
            yield from _fresh_rates(matter.on)

    def content(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"rows": [row(fact.label, fact.value) for fact in _figures(matter.supposing(self._values(matter)))]}

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        return _entries(matter, self._values(matter), "Settlement")


def _deadlines_ahead(matter: Matter) -> Iterator[Duty]:
    """No event marks the day that the reduction takes effect, so what runs from it is listed beforehand."""
    history, start = matter.history, matter.period.end
    for rule in _CLOCKS if matter.today < start else ():
        if rule.starts_on is None and not history.of(*rule.stops_on):
            basis = f"{rule.duration} from {long_date(start)}, when the reduction takes effect."
            yield Duty(rule.key, Side.DECIDER, rule.name, rule.paragraph, rule.duration.after(start), basis=basis)


def _payments(matter: Matter) -> Iterator[Payable]:
    """Interest on a refund runs on after the final statement, until it is settled."""
    is_settled = matter.history.of(SETTLE)
    owed = (
        matter.evaluation.value(r.settlement(_account(matter)))
        if is_settled
        else as_stated(matter.history, r.settlement)
    )
    purpose = "Balance of the attributable charge with interest, before VAT"
    yield Payable(_stated_on(matter), owed, agreement.USER, agreement.COMPANY, purpose)


def _follow_ups(matter: Matter) -> Iterator[Duty]:
    yield from _deadlines_ahead(matter)
    if _needs_correcting(matter):
        note = "The payments on account have changed since it was issued."
        yield Duty("correct", Side.DECIDER, "Correct the final statement", "Part Four 2", note=note)
    elif _is_unsettled(matter) and _balance(matter) < 0:
        assert matter.history.decision is not None
        due = matter.history.decision.effective_date
        yield Duty("refund", Side.DECIDER, "Refund the excess with interest", "Part Four 2", due, step=SETTLE)


RECONCILIATION = agreement.procedure(
    key=KEY,
    code="REC",
    name="Reconciliation",
    noun="reconciliation",
    group=agreement.CHARGES,
    paragraph="Part Four",
    purpose="Settle the difference between the actual charge and what was paid on account. It opens by itself.",
    form=OpeningForm,
    headline=lambda matter: f"From {long_date(matter.period.end)}",
    started_by=(Side.DECIDER,),
    periods=_reductions,
    bars=_bars,
    guidance=_guidance,
    guards=(
        "Only for an accepted reduction on the actual basis, and once for each.",
        "No final statement before the reduction takes effect, or without a Base Rate for every day of interest.",
        "A correction keeps the statement’s date. A payment that is mended afterwards calls for one.",
        "Flagged if no payment is recorded, or Bank Rate has not been imported up to the day.",
    ),
    result="The balance, with daily interest at Base Rate (reading U8).",
    clocks=_CLOCKS,
    clock_applies=lambda matter, rule: rule is not _TO_PAY or _balance(matter) > 0,
    questions=Questions("Part Four 1"),
    steps=(RecordPayment("Part Two 3.7.2"), GiveRevisedEstimate("Part Four 1"), RecordSettlement("Part Four 2")),
    decision=Decision(
        "Part Four 2",
        FinalStatementForm,
        title="Final statement",
        values=_values,
        checks=_decision_checks,
        consequences=_consequences,
    ),
    payments=_payments,
    follow_ups=_follow_ups,
)
