"""Recording what has been paid on a claim, and what has been paid back."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from calculations.engine.inputs import InputEntry, Source
from calculations.regimes.interruption import inputs as i
from common import fields
from common.formats import long_date, money, plain
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, flag
from submissions.clocks import actions
from submissions.forms import CaseForm, amount, day_of
from submissions.matter import Matter, as_entries
from submissions.models import Event
from submissions.procedures.declaration import Duty
from submissions.procedures.interruption.corrections import why_correct
from submissions.procedures.interruption.valuation import balance_of, in_ledger
from submissions.steps.base import Step

PAY, RECOVER, CANCEL = "record-payment", "record-repayment", "cancel-payment"


def _standing_payments(matter: Matter) -> dict[str, Event]:
    cancelled = {event.answers["payment"] for event in matter.history.of(CANCEL)}
    made = {str(event.data["payment"]): event for event in matter.history.of(PAY, RECOVER)}
    return {number: event for number, event in made.items() if number not in cancelled}


def _source(matter: Matter, number: object, label: str) -> Source:
    return Source("filing", f"{label} in {matter.case}", f"{matter.case}/payment-{number}", matter.on)


class PaymentForm(CaseForm):
    amount = fields.Money(label="Amount, before any VAT", minimum=0)
    paid = fields.Date(label="Date it was paid")
    reference = fields.Line(label="Payment reference", required=False)

    def suggested(self) -> Answers:
        return {"amount": plain(abs(balance_of(self.matter, self.matter.history))), "paid": long_date(self.matter.on)}

    def clean(self) -> None:
        self.not_in_future("paid")
        history, data = self.matter.history, self.cleaned_data
        owed, decided = abs(balance_of(self.matter, history)), history.of(actions.DIRECT)[0].effective_date
        if "amount" in data and not 0 < data["amount"] <= owed:
            self.add_error("amount", f"The amount must be more than £0 and no more than the {money(owed)} owed.")
        if data.get("paid") and data["paid"] < decided:
            self.add_error("paid", f"It cannot have been paid before the claim was decided, on {long_date(decided)}.")


class RecordPayment(Step):
    key = PAY
    label, done, button = "Record a payment", "Payment recorded", "Record"
    form = PaymentForm
    after_closing = takes_files = is_prominent = True
    # Towards the User.
    sign, nothing_owed = 1, "Nothing is waiting to be paid to the User."

    def obstacle(self, matter: Matter) -> str:
        return "" if self.sign * balance_of(matter, matter.history) > 0 else self.nothing_owed

    def is_dated(self) -> bool:
        return False

    def checks(self, matter: Matter, answers: Answers) -> Iterable[Check]:
        return [flag(f"The decision needs correcting. {why}", i.DEFINITION)] if (why := why_correct(matter)) else []

    def title(self, matter: Matter, answers: Answers) -> str:
        return f"{self.done}: {money(amount(answers, 'amount'))}"

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"payment": len(matter.history.of(PAY, RECOVER)) + 1}

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        number = self.data(matter, answers)["payment"]
        made = in_ledger(matter, matter.history).payment(number)
        values = {i.payment_made(made): plain(self.sign * amount(answers, "amount")), i.paid_on(made): answers["paid"]}
        return as_entries(values, _source(matter, number, self.done))


class RecordRepayment(RecordPayment):
    key = RECOVER
    label, done = "Record a repayment by the User", "Repayment recorded"
    sign, nothing_owed = -1, "The User has not been paid too much."


class CancellationForm(CaseForm):
    payment = fields.Choice(label="The entry to cancel")
    reason = fields.Text(label="Reason", rows=3)

    def adapt(self) -> None:
        made = _standing_payments(self.matter).items()
        self.offer("payment", [(n, f"{e.title}, paid on {long_date(day_of(e.answers, 'paid'))}") for n, e in made])


class CancelPayment(Step):
    key = CANCEL
    label, done, button = "Cancel a recorded payment", "Recorded payment cancelled", "Cancel the entry"
    intro = "Use this if it was entered by mistake, or the money never arrived. The entry stays in the history."
    form = CancellationForm
    after_closing = True

    def obstacle(self, matter: Matter) -> str:
        return "" if _standing_payments(matter) else "No payment is recorded."

    def is_dated(self) -> bool:
        return False

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        source = _source(matter, answers["payment"], self.done)
        return matter.records.position.retractions(source.reference, source)


STEPS = (RecordPayment(i.DEFINITION), RecordRepayment(i.DEFINITION), CancelPayment(i.DEFINITION))


def duties(matter: Matter) -> Iterator[Duty]:
    """Section 11 sets no date for either."""
    balance = balance_of(matter, matter.history) if matter.history.decision else 0
    if balance > 0:
        note = f"{money(balance)} is owed to the User."
        yield Duty("pay", Side.DECIDER, "Make the Interruption Payment", i.DEFINITION, note=note, step=PAY)
    elif balance < 0:
        note = f"The User has been paid {money(-balance)} more than is approved."
        yield Duty("repay", Side.FILER, "Repay the overpayment", i.DEFINITION, note=note)
        yield Duty("recover", Side.DECIDER, "Recover the overpayment", i.DEFINITION, note=note, step=RECOVER)
