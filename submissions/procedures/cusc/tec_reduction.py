"""A reduction in capacity, a termination or a disconnection (Part Two 3)."""

from collections.abc import Iterator

from calculations.engine.units import MW, Value
from calculations.regimes.user_commitment import charge, reconciliation, works
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.occasions import Occasion, reduction
from calculations.regimes.user_commitment.periods import year_of
from calculations.regimes.user_commitment.regime import straddles_charging_date
from common import fields
from common.formats import listing, long_date, plain
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, Fact, flag, must, refuse
from submissions.forms import CaseForm, amount, day_of
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.payable import Payable, as_stated
from submissions.procedures.cusc import agreement
from submissions.procedures.cusc.agreement import shape_of
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Duty, Questions

RECONCILIATION = "cancellation-reconciliation"
REDUCTION, TERMINATION, DISCONNECTION = "reduction", "termination", "disconnection"
_QUOTED = (
    charge.stage,
    charge.attributable,
    charge.wider,
    charge.cancellation_charge,
    charge.vat,
    charge.charge_with_vat,
)


class NoticeForm(CaseForm):
    kind = fields.Choice(
        label="What you are giving notice of",
        choices=[
            (REDUCTION, "A reduction in Transmission Entry, Developer or Interconnector User Commitment Capacity"),
            (TERMINATION, "Termination of the Construction Agreement, before the Charging Date"),
            (DISCONNECTION, "Disconnection, on or after the Charging Date"),
        ],
    )
    mw = fields.Quantity(
        label="Capacity given up",
        suffix="MW",
        help_text="Leave blank for a termination or a disconnection, which gives up all that is held.",
        required=False,
    )
    effective = fields.Date(label="Date it takes effect", help_text="Save the draft to see the charge.")
    reason = fields.Text(label="Reason", required=False, rows=3)

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("kind") == REDUCTION:
            self.require("mw", "Give the capacity to be given up.")
        elif data.get("kind") and "mw" not in self.errors:
            held = _held(self.matter)
            if data["mw"] not in (None, held):
                self.add_error("mw", f"Leave this blank: it gives up all {MW.show(held)} that is held.")
            else:
                data["mw"] = self.fields["mw"].to_python(plain(held))


def _held(matter: Matter) -> Value:
    """After every reduction that has been accepted, whenever it takes effect."""
    figure = matter.evaluation.figure
    return (figure(i.capacity_mw).value or 0) - sum(
        figure(i.reduction_mw(r)).value or 0 for r in shape_of(matter).reductions
    )


def key_of(history: History) -> str:
    return f"r{history.case.number}"


def _accepted(matter: Matter, key: str) -> Occasion | None:
    return next((each for each in shape_of(matter).reductions if each.key == key), None)


def _quote(matter: Matter) -> Occasion:
    return shape_of(matter).quote(matter.received, day_of(matter.answers, "effective"), amount(matter.answers, "mw"))


def _guidance(matter: Matter) -> Iterator[Fact]:
    yield Fact("Capacity still held", MW.show(_held(matter)), "Part Two 3.1", "After reductions already accepted.")
    occasion = _accepted(matter, key_of(matter.history)) if matter.existing else None
    is_live = not matter.existing or matter.history.is_open
    if occasion is None and is_live and matter.answers.get("effective") and matter.answers.get("mw"):
        occasion = _quote(matter)
    if occasion:
        yield from (Fact.of(matter.evaluation, series(occasion)) for series in _QUOTED)


def _within_capacity(matter: Matter, pending: list[History]) -> Check:
    mw, left = amount(matter.answers, "mw"), _held(matter) - sum(each.value("mw") for each in pending)
    counted = f", counting {listing(each.case.reference for each in pending)}" if pending else ""
    return must(
        0 < mw <= left,
        "Part Two 3.1",
        met=f"{MW.show(mw)} is within the {MW.show(left)} still held{counted}.",
        otherwise=f"The reduction must be above zero and at most the {MW.show(left)} still held{counted}.",
        field="mw",
    )


def _chargeable(matter: Matter, occasion: Occasion) -> Iterator[Check]:
    """Raises Unavailable, naming the input, if the charge cannot be worked out."""
    evaluation, kind = matter.evaluation, matter.answers["kind"]
    is_connected = evaluation.value(charge.stage(occasion)) == i.POST_CHARGING
    if kind != REDUCTION and is_connected != (kind == DISCONNECTION):
        when, instead = ("on or after", "disconnection") if is_connected else ("before", "termination")
        yield refuse(f"It takes effect {when} the Charging Date, so it is a {instead}.", "Part Two 3.1", "kind")
    evaluation.value(charge.charge_with_vat(occasion))
    if evaluation.figure(charge.wider(occasion)).provisional:
        yield refuse("The Zonal Unit Amount that it needs has only been forecast, not published.", "Part Two 3.8")
    if straddles_charging_date(evaluation, occasion):
        message = "Notice comes before the Charging Date but takes effect after it, so no attributable charge is due."
        yield flag(f"{message} See reading U1.", "Part Two 3.11")


def _leaves_nothing(matter: Matter) -> Iterator[Check]:
    if matter.answers["kind"] == REDUCTION:
        return
    if (left := _held(matter) - amount(matter.answers, "mw")) > 0:
        yield refuse(f"It would now leave {MW.show(left)} held. Refuse it, so that it is given again.", "Part Two 3.10")
    effective = day_of(matter.answers, "effective")
    for each in matter.others():
        if each.is_granted and day_of(each.answers, "effective") > effective:
            message = f"{each.case} takes effect later, and its capacity is charged there and not here."
            yield flag(message, "Part Two 3.10")


def _checks(matter: Matter) -> Iterator[Check]:
    effective, signed = day_of(matter.answers, "effective"), agreement.signed_on(matter)
    yield _within_capacity(matter, [each for each in matter.others() if each.is_open])
    yield from _leaves_nothing(matter)
    if signed and matter.on < signed:
        yield refuse(f"The agreement is not signed until {long_date(signed)}.", "Part One 1")
    if effective < matter.on:
        yield refuse(f"It cannot take effect before the notice, {long_date(matter.on)}.", "Part Two 3.11", "effective")
    else:
        yield from _chargeable(matter, _quote(matter))


class AcceptanceForm(DecisionForm):
    outcomes = (Outcome.ACCEPTED, Outcome.REFUSED)

    cmp213 = fields.Tick(
        label="Apply the CMP213 zero profile",
        help_text="Only for notice given in the CMP213 Judicial Review Period. Say why in the reasons. Part Two 3.11.",
        required=False,
    )


def _values(matter: Matter, answers: Answers) -> Values:
    r = reduction(key_of(matter.history))
    return {
        i.reduction_mw(r): matter.answers["mw"],
        i.notice_date(r): matter.received.isoformat(),
        i.effective_date(r): matter.answers["effective"],
        **({i.zero_profile(r): "1"} if answers["cmp213"] else {}),
    }


def _as_accepted(matter: Matter, answers: Answers) -> tuple[Matter, Occasion]:
    after = matter.supposing(_values(matter, answers))
    occasion = _accepted(after, key_of(matter.history))
    assert occasion is not None
    return after, occasion


def _decision_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] == Outcome.REFUSED:
        for each in matter.others(RECONCILIATION, period=key_of(matter.history)):
            if each.is_live:
                remedy = "Discontinue it first." if each.is_open else "Its final statement has been issued."
                yield refuse(f"{each.case} reconciles this reduction. {remedy}", "Part Four 1")
        return
    after, occasion = _as_accepted(matter, answers)
    yield _within_capacity(matter, [])
    yield from _leaves_nothing(matter)
    yield from _chargeable(after, occasion)
    if answers["cmp213"]:
        value = after.evaluation.value
        yield must(
            value(charge.stage(occasion)) == i.POST_CHARGING
            and year_of(day_of(matter.answers, "effective")) - year_of(matter.received) == 1
            and matter.answers["kind"] == REDUCTION
            and value(i.category) in (i.A, i.B),
            "Part Two 3.11",
            met="It reduces Transmission Entry Capacity after the Charging Date, in the year after the notice.",
            otherwise="The zero profile is only for a reduction in Transmission Entry Capacity after the Charging "
            "Date, with notice in the Financial Year before.",
            field="cmp213",
        )


def _statement(matter: Matter, answers: Answers) -> Iterator[Fact]:
    after, occasion = _as_accepted(matter, answers)
    yield from (Fact.of(after.evaluation, series(occasion)) for series in _QUOTED)
    yield Fact("Capacity still held", MW.show(_held(after)), "Part Two 3.1")
    if is_on_actual_basis(after, occasion):
        yield Fact(
            "Basis", "Actual", "Part Two 3.7.2", "The attributable charge is on account, and will be reconciled."
        )


def is_on_actual_basis(matter: Matter, occasion: Occasion) -> bool:
    figure = matter.evaluation.figure
    is_reconciled = (
        figure(charge.stage(occasion)).value != i.POST_CHARGING and not figure(charge.is_fixed(occasion)).value
    )
    return is_reconciled and figure(works.pays_attributable(works.WHOLE_AGREEMENT)).value == 1


def _opens(matter: Matter) -> tuple[str, str] | None:
    key = key_of(matter.history)
    occasion = _accepted(matter, key)
    is_open = any(each.is_live for each in matter.others(RECONCILIATION, period=key))
    return (RECONCILIATION, key) if occasion and is_on_actual_basis(matter, occasion) and not is_open else None


def _payments(matter: Matter) -> Iterator[Payable]:
    """A final statement asks for whatever was not paid on account, so from then on only what was paid is here."""
    history, purpose = matter.history, "Cancellation Charge, before VAT"
    owed = as_stated(history, charge.cancellation_charge)
    for each in matter.others(RECONCILIATION, period=key_of(history)):
        if each.is_granted:
            owed = as_stated(history, charge.wider) + as_stated(each, reconciliation.paid)
            purpose = f"Wider charge and payments on account, before VAT. {each.case} has the balance"
    yield Payable(day_of(matter.answers, "effective"), owed, agreement.USER, agreement.COMPANY, purpose)


def _duties(matter: Matter) -> Iterator[Duty]:
    """A delay before a reduction takes effect, or a corrected input, can move a charge that has been stated."""
    for each in matter.others():
        if each.is_granted and each.decision and (occasion := _accepted(matter, key_of(each))):
            now = Fact.of(matter.evaluation, charge.charge_with_vat(occasion))
            was = next(fact["value"] for fact in each.decision.data["consequences"] if fact["slug"] == now.slug)
            if was != now.value:
                title, note = f"Correct the statement in {each.case}", f"It stated {was}. It is now {now.value}."
                yield Duty(occasion.key, Side.DECIDER, title, "Part Two 3", note=note, reference=each.case.reference)


def _headline(matter: Matter) -> str:
    kind, mw = matter.answers["kind"].capitalize(), MW.show(amount(matter.answers, "mw"))
    return f"{kind} of {mw} from {long_date(day_of(matter.answers, 'effective'))}"


TEC_REDUCTION = agreement.procedure(
    key="tec-reduction",
    code="TEC",
    name="Reduction, termination or disconnection",
    noun="notice",
    group=agreement.CHARGES,
    paragraph="Part Two 3",
    purpose="Give up some or all of the capacity. You see the Cancellation Charge before you submit.",
    form=NoticeForm,
    headline=_headline,
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Refused for more than is still held, counting accepted and open reductions.",
        "Refused if it takes effect before the notice, or if an input such as the Zonal Unit Amount is missing.",
        "Flagged if notice comes before the Charging Date and takes effect after it (reading U1).",
        "A termination or disconnection gives up all that is held. Flagged if an accepted reduction comes after it.",
        "The CMP213 zero profile is only for Transmission Entry Capacity after the Charging Date, a year ahead.",
    ),
    result="The capacity falls, and a statement with VAT is issued. On the actual basis a reconciliation opens.",
    questions=Questions("Part Two 3"),
    decision=Decision(
        "Part Two 3.1",
        AcceptanceForm,
        title="Statement of the Cancellation Charge",
        values=_values,
        checks=_decision_checks,
        consequences=_statement,
        opens=_opens,
    ),
    payments=_payments,
    duties=_duties,
)
