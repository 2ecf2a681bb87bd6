"""The Cancellation Charge Statement, with its notification and its secured amount (Part Two 5 and 7)."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

from django.db.models import Sum

from calculations.engine.evaluation import Unavailable
from calculations.engine.units import MW
from calculations.models import SharedWork
from calculations.regimes.user_commitment import charge, programme, works
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.occasions import Span, component
from calculations.regimes.user_commitment.periods import FinancialYear, SecurityPeriod, year_of
from calculations.regimes.user_commitment.steps import statement_span
from common import fields
from common.dates import add_months
from common.formats import long_date, money, number, plain, to_pennies
from common.forms import Row, row
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, refuse
from submissions.forms import CaseForm
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.procedures.cusc import agreement, statements
from submissions.procedures.cusc.agreement import shape_of
from submissions.procedures.cusc.statements import OFFER, SIGNING, SIX_MONTHLY, Statement
from submissions.procedures.declaration import Duty

_TITLES = {OFFER: "With the Offer", SIGNING: "On signing", SIX_MONTHLY: "Six-monthly"}


def _periods(matter: Matter) -> list[SecurityPeriod]:
    """From the period of signing to the next one. A case keeps its own, whatever is corrected later."""
    if matter.existing:
        return [statements.period_named(matter.period_key)]
    found = [SecurityPeriod.holding(agreement.signed_on(matter) or matter.today)]
    while found[-1].start <= matter.today:
        found.append(found[-1].next)
    return found


def _kind(matter: Matter) -> str:
    signed = agreement.signed_on(matter)
    if signed is None or signed < matter.period.start:
        return SIX_MONTHLY
    return OFFER if matter.received < signed else SIGNING


def _earlier(matter: Matter) -> History | None:
    return next((each for each in matter.others(period=matter.period_key) if not each.is_void), None)


def why_not_due(matter: Matter) -> str:
    """Why the agreement has no statement for the period, although nothing is wrong."""
    shape, period = shape_of(matter), matter.period
    charging, implemented = agreement.charging_day(matter), shape.day_of(i.interconnectors_from)
    if matter.evaluation.has(i.connected_by) or (charging and charging <= period.start):
        return "The Charging Date comes before the period starts."
    if matter.evaluation.figure(charge.capacity_held(shape.termination(period.start))).value == 0:
        return "No capacity is held."
    if implemented and period.start < add_months(implemented, 6):
        return "It is before the first Security Period for interconnectors (Part Two 8.2)."
    return ""


def _bars(matter: Matter) -> Iterator[Check]:
    if reason := why_not_due(matter):
        yield refuse(reason, "Part Two 5.2.1")
    elif missing := [
        figure.missing
        for each in (i.agreement_date, i.charging_date)
        if (figure := matter.evaluation.figure(each)).missing
    ]:
        yield refuse(" ".join(missing), "Part Two 5.2.1")


def _window(matter: Matter) -> Window | None:
    if _kind(matter) != SIX_MONTHLY or (not matter.existing and _earlier(matter)):
        return None
    due = statements.statement_due(matter.records.calendar, matter.period)
    return Window("Part Two 5.2.1(ii)", closes=due.day, takes_late=True, basis=due.working)


class StatementForm(CaseForm):
    correction = fields.Text(label="Why it is being issued again", rows=3)
    note = fields.Text(label="Note to the User", required=False, rows=3)

    def adapt(self) -> None:
        earlier = _earlier(self.matter)
        if earlier is None or Statement(earlier).kind == OFFER:
            self.drop("correction")


def _span(matter: Matter) -> Span:
    if (span := statement_span(shape_of(matter), matter.period)) is None:
        raise Unavailable("No day of the period is between the agreement’s date and the Charging Date.")
    return span


def _values(matter: Matter) -> Values:
    """Who shares each component is settled when a statement is made, and so is the estimate (reading U5)."""
    values = {}
    with suppress(Unavailable):
        span, evaluation = _span(matter), matter.evaluation
        own = evaluation.value(charge.capacity_held(span.shape.termination(span.days[0])))
        for place, work in enumerate(matter.licence.details.get("works", ()), 1):
            if name := work["shared"].casefold():
                others = SharedWork.objects.filter(name=name, licence__decider=matter.licence.decider_id)
                theirs = others.exclude(licence=matter.licence).aggregate(mw=Sum("mw"))["mw"] or 0
                values[i.own_mw(component(place))] = plain(own)
                values[i.sharing_mw(component(place))] = plain(own + MW.read(str(theirs)))
            elif evaluation.has(i.sharing_mw(component(place))):
                values[i.sharing_mw(component(place))] = ""
        if not evaluation.has(i.election_date) and evaluation.value(works.pays_attributable(works.WHOLE_AGREEMENT)):
            values[i.stated_estimate(span)] = plain(evaluation.value(works.estimate(span)))
    return values


def _guidance(matter: Matter) -> Iterator[Fact]:
    with suppress(Unavailable):
        span = _span(matter)
        yield from (
            Fact.of(matter.evaluation, each(span)) for each in (charge.highest_charge, charge.highest_secured_amount)
        )


def _checks(matter: Matter) -> Iterator[Check]:
    span, evaluation = _span(matter), matter.evaluation
    for series in (charge.highest_charge, charge.highest_secured_amount):
        evaluation.value(series(span))
    if _notifies(matter):
        evaluation.value(works.pre_trigger_limit(span.shape.programmes[-1]))
    if evaluation.figure(charge.highest_charge(span)).provisional:
        yield flag("It uses a Zonal Unit Amount that has so far only been forecast.", "Part Two 4.1(g)")


def _notifies(matter: Matter) -> bool:
    evaluation = matter.evaluation
    return not evaluation.has(i.election_date) and bool(
        evaluation.value(works.pays_attributable(works.WHOLE_AGREEMENT))
    )


def _states(matter: Matter) -> tuple[list[Row], dict[str, Any]]:
    span, figure, kind = _span(matter), matter.evaluation.figure, _kind(matter)
    now = span.shape.programmes[-1]
    dates = (programme.programmed_trigger_date(now), programme.programmed_charging_date(now))
    amounts = (charge.highest_charge(span), charge.highest_secured_amount(span))
    stated = (charge.capacity_held(span.shape.termination(span.days[0])), i.zone, *dates, *amounts)
    rows = [
        row("Statement", f"{_TITLES[kind]}, for {long_date(span.days[0])} to {long_date(span.period.end)}"),
        row("Basis", "Fixed" if matter.evaluation.has(i.election_date) else "Actual"),
        *(row(each.term.name, figure(each).shown) for each in stated if not figure(each).missing),
        row("VAT", "It is payable on any Cancellation Charge, and is not in these figures."),
    ]
    data: dict[str, Any] = {"kind": kind, "secured": plain(to_pennies(matter.evaluation.value(amounts[1])))}
    if _notifies(matter):
        rate, limit = works.cancellation_amount(now), works.pre_trigger_limit(now)
        data["notified"] = {
            "amount": plain(matter.evaluation.value(rate)),
            "limit": plain(matter.evaluation.value(limit)),
        }
        rows += _notification(matter, span)
    return rows, data


def _notification(matter: Matter, span: Span) -> Iterator[Row]:
    value, figure, now = matter.evaluation.value, matter.evaluation.figure, span.shape.programmes[-1]
    held = value(charge.capacity_held(span.shape.termination(span.days[0])))
    period, project = (money(value(each) * held) for each in (works.estimate(span), works.cancellation_amount(now)))
    yield row("Estimate of the actual charge", f"{period} for this period, and {project} for the project")
    details = matter.licence.details
    if _kind(matter) != SIX_MONTHLY and details.get("spend"):
        spend = (f"{line['share']}% by the end of the period from {line['period']}" for line in details["spend"])
        yield row("Indicative profile of spend", "\n".join(spend))
    lines = [
        f"{work['name']}: {figure(i.cost(w)).shown} × (1 − {figure(i.reuse_factor(w)).shown}) × "
        f"{figure(i.strategic_factor(w)).shown} × {figure(i.distance_factor(w)).shown}"
        for work, w in zip(details.get("works", ()), span.shape.components, strict=False)
    ]
    lines += [
        f"{each.term.name}: {figure(each).shown}"
        for each in (works.cancellation_amount(now), works.pre_trigger_limit(now))
    ]
    lines.append("Pre Trigger Amount: £1,000/MW in the first Financial Year, £2,000/MW in the second, then £3,000/MW")
    charging, held_level = agreement.charging_day(matter), value(programme.held_profile(now))
    assert charging is not None
    levels = (
        (FinancialYear(year_of(charging) - back), max(Fraction(4 - back, 4), held_level)) for back in (3, 2, 1, 0)
    )
    lines.append("Profile: " + ", ".join(f"{number(level)} in {year.label}" for year, level in levels))
    yield row("Notification of Fixed Cancellation Charge", "\n".join(lines))


def _duties(matter: Matter) -> Iterator[Duty]:
    """The six-monthly statements are one duty of The Company, met by a round."""
    signed = agreement.signed_on(matter)
    if signed is None or signed < matter.licence.registered_date or list(agreement.before_charging(matter)):
        return
    period = SecurityPeriod.holding(signed)
    kinds = [each.kind for each in statements.statements(matter) if each.period.start >= period.start]
    if matter.today < signed and not kinds:
        yield Duty(
            OFFER, Side.DECIDER, "Provide the statement with the Offer", "Part Two 5.1", signed, period=period.key
        )
    elif matter.today >= signed and set(kinds) <= {OFFER}:
        yield Duty(
            SIGNING, Side.DECIDER, "Issue the statement on signing", "Part Two 5.2.1(i)", signed, period=period.key
        )


CANCELLATION_STATEMENT = agreement.procedure(
    key=statements.KEY,
    code="CCS",
    name="Cancellation Charge Statement",
    noun="statement",
    group=agreement.CHARGES,
    paragraph="Part Two 5, 7",
    purpose="State the highest charge and the secured amount for a period. The six-monthly round issues these for all.",
    form=StatementForm,
    headline=lambda matter: f"{money(Statement(matter.history).secured)} to be secured",
    started_by=(Side.DECIDER,),
    periods=_periods,
    lists_future_periods=True,
    bars=_bars,
    window=_window,
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Refused from the Charging Date, with no capacity held, or for an interconnector before Part Two 8 applies.",
        "Refused if an input is missing. Flagged if a Zonal Unit Amount is only a forecast.",
        "Marked late after 75 days before 30 September or 31 March, or the next Business Day.",
        "A period has one statement. Another needs a reason, and supersedes it.",
    ),
    result="The statement, its secured amount and, until an election, a Notification of Fixed Cancellation Charge.",
    values=_values,
    states=_states,
    supersedes=_earlier,
    relied_on_by=lambda matter: [
        e for e in matter.others("fixed-election") if e.filing.data["statement"] == matter.case.reference
    ],
    ends_on_filing=lambda matter: True,
    is_letter=True,
    duties=_duties,
)
