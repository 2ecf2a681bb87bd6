"""Electing for the Fixed Cancellation Charge (Part Two 6)."""

from collections.abc import Iterator
from typing import Any

from calculations.engine.units import POUNDS_PER_MW
from calculations.regimes.user_commitment import inputs as i
from common import fields
from common.formats import long_date
from common.forms import Row, row
from parties.roles import Side
from submissions.checks import Check, Fact, Window, refuse
from submissions.forms import CaseForm
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.cusc import agreement, statements
from submissions.procedures.cusc.statements import SIX_MONTHLY, Statement
from submissions.procedures.declaration import Duty, Kind

_FROZEN = {"amount": i.elected_amount, "limit": i.elected_limit}


class ElectionForm(CaseForm):
    signed_by = fields.Line(label="Who signed the Notification of Fixed Cancellation Charge")
    understood = fields.Tick(label="We elect for the Fixed Cancellation Charge, and understand that we cannot revert")


def _window_of(matter: Matter, statement: Statement) -> Window:
    issued, named = statement.history.filing.effective_date, f"The notification came with {statement.history.case}."
    if statement.kind != SIX_MONTHLY:
        return Window("Part Two 6.1(a)", issued, agreement.signed_on(matter), basis=f"With acceptance. {named}")
    due = statements.election_due(matter.records.calendar, statement.period)
    return Window("Part Two 6.1(b)", issued, due.day, basis=f"{due.working} {named}")


def _notification(matter: Matter) -> Statement | None:
    """Of those that stood on the day of the election, the latest still open to it, or else the latest."""
    day = matter.received
    stood = {
        each.case.period: Statement(each)
        for each in matter.others(statements.KEY)
        if each.outcome != Outcome.WITHDRAWN and each.filing.effective_date <= day
    }
    return max(
        (each for each in stood.values() if each.notified),
        key=lambda each: (not _window_of(matter, each).is_shut_for_good(day), each.period.start),
        default=None,
    )


def _window(matter: Matter) -> Window | None:
    statement = _notification(matter)
    return _window_of(matter, statement) if statement else None


def _bars(matter: Matter) -> Iterator[Check]:
    if elected := agreement.shape_of(matter).day_of(i.election_date):
        yield refuse(f"The User elected on {long_date(elected)}. There cannot be a second election.", "Part Two 6.2")
    elif _notification(matter) is None:
        yield refuse("No Notification of Fixed Cancellation Charge has been issued to elect on.", "Part Two 6.1")
    else:
        yield from agreement.before_charging(matter)


def _guidance(matter: Matter) -> Iterator[Fact]:
    if not matter.existing and (statement := _notification(matter)) and statement.notified:
        for name, frozen in _FROZEN.items():
            yield Fact(
                frozen.term.name, POUNDS_PER_MW.show(POUNDS_PER_MW.read(statement.notified[name])), "Part Two 6.2"
            )


def _values(matter: Matter) -> Values:
    if (statement := _notification(matter)) is None or statement.notified is None:
        return {}
    notified = statement.notified
    return {i.election_date: matter.received.isoformat(), **{ref: notified[name] for name, ref in _FROZEN.items()}}


def _states(matter: Matter) -> tuple[list[Row], dict[str, Any]]:
    statement = _notification(matter)
    assert statement is not None
    reference = statement.history.case.reference
    return [row("Notification", reference), *(row(f.label, f.value) for f in _guidance(matter))], {
        "statement": reference
    }


def _duties(matter: Matter) -> Iterator[Duty]:
    window = None if matter.evaluation.has(i.election_date) else _window(matter)
    if window and not window.is_shut_for_good(matter.today):
        title, note = "Consider electing for the Fixed Cancellation Charge", "It cannot be reversed."
        yield Duty("elect", Side.FILER, title, window.paragraph, window.closes, note, Kind.CHANCE, basis=window.basis)


FIXED_ELECTION = agreement.procedure(
    key="fixed-election",
    code="FIX",
    name="Election for the fixed charge",
    noun="election",
    group=agreement.CHARGES,
    paragraph="Part Two 6",
    purpose="Fix the attributable charge at the values last notified, with no reconciliation. It cannot be reversed.",
    form=ElectionForm,
    headline=lambda matter: f"On the notification in {matter.history.filing.data['statement']}",
    bars=_bars,
    window=_window,
    guidance=_guidance,
    guards=(
        "Refused without a notification, and after one election.",
        "Only with acceptance, or by 45 days before 30 September or 31 March, or the next Business Day.",
    ),
    result="The notified amounts are frozen from that day. Later changes to works or statements do not move them.",
    values=_values,
    states=_states,
    irreversible_under="Part Two 6.2",
    ends_on_filing=lambda matter: True,
    is_letter=True,
    duties=_duties,
)
