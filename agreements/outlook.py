"""How an agreement's liability and security rise, and what a reduction would cost."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from typing import Any

from agreements.summaries import particulars
from calculations.chart import Column, level_chart
from calculations.engine.terms import figure_key, split_key
from calculations.engine.units import MW
from calculations.figures import Figures, Stated
from calculations.ledger import Position
from calculations.regimes.user_commitment import charge
from calculations.regimes.user_commitment.occasions import shape_for
from calculations.regimes.user_commitment.periods import FinancialYear, year_of
from calculations.regimes.user_commitment.regime import straddles_charging_date
from calculations.regimes.user_commitment.steps import step_days
from common import fields
from common.errors import Refused
from common.formats import long_date, money
from common.forms import AnswerForm
from submissions.forms import amount, day_of

_QUOTED = (charge.stage, charge.profile, charge.attributable, charge.wider, charge.cancellation_charge, charge.vat)


@dataclass(frozen=True)
class Step:
    day: date
    charge: Stated
    secured: Stated | None
    capacity: Stated | None
    # From the step before, in words.
    change: str = ""


def _with_changes(steps: list[Step], today: date) -> list[Step]:
    """From the one in force today, leaving out days on which nothing moves."""
    current = max((place for place, step in enumerate(steps) if step.day <= today), default=0)
    kept: list[Step] = []
    for step in steps[current:]:
        shown = [figure and (figure.value, figure.missing) for figure in (step.charge, step.secured, step.capacity)]
        if not kept:
            kept.append(step)
        elif shown != [f and (f.value, f.missing) for f in (kept[-1].charge, kept[-1].secured, kept[-1].capacity)]:
            kept.append(replace(step, change=_change(kept[-1].charge, step.charge, step.day)))
    return kept


def _change(before: Stated, after: Stated, day: date) -> str:
    if before.exact is None or after.exact is None or before.exact == after.exact:
        return ""
    rise = Fraction(after.exact - before.exact)
    return f"From {long_date(day)} this costs {money(abs(rise))} {'more' if rise > 0 else 'less'}."


def steps_in(figures: Figures) -> list[Step]:
    days = sorted(split_key(key)[1] for key in figures if key.startswith("secured_amount["))
    wanted = ("cancellation_charge", "secured_amount", "capacity_held")
    return [Step(date.fromisoformat(day), *(figures[figure_key(symbol, day)] for symbol in wanted)) for day in days]  # type: ignore[arg-type]


def outlook(figures: Figures, today: date) -> dict[str, Any]:
    steps = steps_in(figures)
    columns = []
    # The last step is the Charging Date, from which the charge depends on the notice given.
    for number in sorted({year_of(step.day) for step in steps[:-1]}):
        in_year = [step for step in steps[:-1] if year_of(step.day) == number]
        highest = [
            max(filter(None, series), key=lambda each: each.exact or 0)
            for series in zip(*((s.charge, s.secured) for s in in_year), strict=True)
        ]
        columns.append(Column(FinancialYear(number).label[2:], highest[0], highest[1], None))
    names = ("Cancellation Charge", "Secured amount")
    return {
        "steps": _with_changes(steps, today),
        "chart": level_chart(columns, axis="Highest in each Financial Year", names=names),
    }


class QuoteForm(AnswerForm):
    mw = fields.Quantity(label="Capacity given up", suffix="MW")
    effective = fields.Date(label="Date it takes effect")
    notice = fields.Date(label="Date of the notice", help_text="Leave blank for today.", required=False)


@dataclass(frozen=True)
class Quote:
    total: Stated
    figures: list[Stated]
    steps: list[Step]
    straddles_charging_date: bool


def quote(position: Position, answers: Mapping[str, Any], today: date, base_url: str = "") -> Quote:
    """It records nothing. Its figures stay on the position's evaluation, where their working can be found."""
    valid, evaluation = QuoteForm(answers).validated(), position.evaluation
    mw, effective, notice = (
        amount(valid, "mw"),
        day_of(valid, "effective"),
        day_of(valid, "notice") if valid["notice"] else today,
    )
    held = Fraction(particulars(evaluation)["held_mw"])
    if not 0 < mw <= held:
        raise Refused(
            f"It must be above zero and at most the {MW.show(held)} still held.", field="mw", paragraph="Part Two 3.1"
        )
    if effective < notice:
        raise Refused(f"It cannot take effect before the notice, {long_date(notice)}.", field="effective")
    shape = shape_for(evaluation)
    occasion = shape.quote(notice, effective, mw)
    total = Stated.of(evaluation.figure(charge.charge_with_vat(occasion)), base_url)
    if total.missing:
        raise Refused(f"The charge cannot be worked out. {total.missing}", paragraph="Part Two 3")
    later = [
        replace(shape.quote(day, day, mw), key=f"q{day}", label=f"this reduction on {long_date(day)}")
        for day in step_days(shape)
    ]
    steps = [
        Step(day, Stated.of(evaluation.figure(charge.cancellation_charge(each)), base_url), None, None)
        for day, each in zip(step_days(shape), later, strict=True)
    ]
    figures = [Stated.of(evaluation.figure(series(occasion)), base_url) for series in _QUOTED]
    return Quote(total, figures, _with_changes(steps, notice), straddles_charging_date(evaluation, occasion))
