"""The Annual Wider Cancellation Charge Statement (Part Two 3.8 and 4), which is a case of The Company's own."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from calculations.engine.terms import Reference
from calculations.regimes.user_commitment import wider as w
from calculations.regimes.user_commitment.occasions import Shape
from calculations.regimes.user_commitment.periods import FinancialYear, year_of
from calculations.regimes.user_commitment.regime import METHODOLOGY
from common import fields
from common.formats import listing, money, plain
from common.forms import Answers, Row, row
from common.wording import Family
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag
from submissions.forms import CaseForm, amount
from submissions.matter import Matter, Values
from submissions.procedures.cusc.wider_form import FORECASTS, SHARES, StatementForm, zones_in
from submissions.procedures.declaration import Consulting, Decision, Duty, Procedure

FIRST_YEAR = 2013
_RATES = ("global_reuse", *SHARES)
_OF_A_BOUNDARY = ("depth", "capability_increase", "available_capability", "required_capability")
_RAISED_IN_MONTH = 11


def _years(matter: Matter) -> list[FinancialYear]:
    return [FinancialYear(number) for number in range(FIRST_YEAR, year_of(matter.today) + 2)]


def _due(year: FinancialYear) -> date:
    return date(year.number, 1, 31)


def _forecast_since(matter: Matter) -> set[tuple[int, int]]:
    """The years and zones that a later year's statement forecasts. Correcting an old one must not undo them."""
    return {
        (int(each.case.period) + ahead, int(line["zone"]))
        for each in matter.others()
        if each.is_granted and each.case.period > matter.period_key
        for line in each.answers["zones"]
        for ahead, name in enumerate(FORECASTS, 1)
        if line[name] is not None
    }


def _values(matter: Matter, _: Answers | None = None) -> Values:
    answers, year = matter.answers, matter.period
    values: dict[Reference, str] = {getattr(w, name)(year): plain(Decimal(answers[name]) / 100) for name in _RATES}
    values |= {getattr(w, name)(year): answers[name] for name in ("liability_base", "load_capex", "non_load_capex")}
    values[w.deducts_reuse(year)] = str(int(answers["deducts_reuse"]))
    newer = _forecast_since(matter)
    for line in answers["zones"]:
        for ahead, name in enumerate(("amount", *FORECASTS)):
            if line[name] is not None and not (ahead and (year.number + ahead, int(line["zone"])) in newer):
                zone = w.Place(None, FinancialYear(year.number + ahead), "z", int(line["zone"]))
                values[(w.forecast_amount if ahead else w.published_amount)(zone)] = line[name]
    for number, line in enumerate(answers["boundaries"], 1):
        boundary = w.Place(None, year, "b", number)
        values |= {getattr(w, name)(boundary): line[name] for name in _OF_A_BOUNDARY}
        values |= {w.maps_to(w.Mapped(boundary, zone)): "1" for zone in zones_in(line["zones"])}
    return values


def _amounts(matter: Matter) -> Iterator[Fact]:
    """On this statement's own values, whatever else the ledger holds for the year."""
    if not {*_RATES, "zones", "boundaries", "liability_base", "load_capex", "non_load_capex"} <= matter.answers.keys():
        return
    alone = matter.but(records=matter.records.emptied()).supposing(_values(matter))
    evaluation, has_working = alone.evaluation, matter.existing and matter.history.is_granted
    zones = [zone for zone in w.zones_of(Shape(evaluation)) if zone.year == matter.period]
    for zone in zones:
        fact = Fact.of(evaluation, w.zonal_amount(zone), f"Zone {zone.number}")
        yield fact if has_working else replace(fact, slug="")
    for boundary, line in zip(zones[0].boundaries if zones else (), matter.answers["boundaries"], strict=False):
        fact = Fact.of(evaluation, w.non_compliance(boundary), f"Non compliance factor of {line['name']}")
        yield replace(fact, slug="")


def _states(matter: Matter) -> tuple[list[Row], dict[str, Any]]:
    capex = amount(matter.answers, "load_capex") + amount(matter.answers, "non_load_capex")
    amounts = "\n".join(f"{fact.label}: {fact.value}" for fact in _amounts(matter))
    return [row("Total TO Capex", money(capex), "total_capex"), row("Amounts and factors", amounts, "amounts")], {}


def _changes(matter: Matter) -> list[str]:
    """Since the last statement for an earlier year."""
    earlier = [each for each in matter.others() if each.is_granted and each.case.period < matter.period_key]
    if not earlier:
        return []
    last = max(earlier, key=lambda each: each.case.period)
    labels = StatementForm.base_fields
    return [str(labels[name].label) for name in _RATES if amount(last.answers, name) != amount(matter.answers, name)]


def _checks(matter: Matter) -> Iterator[Check]:
    if changed := _changes(matter):
        yield flag(f"There must be a consultation first, because these change: {listing(changed)}.", "Part Two 4.2")
    if replaced := matter.granted_already():
        yield flag(f"Once approved, it supersedes {replaced.case}.", "Part Two 4.1")
    forecast = {line["zone"] for line in matter.answers["zones"] if all(line[name] is not None for name in FORECASTS)}
    if len(forecast) < sum(fact.label.startswith("Zone") for fact in _amounts(matter)):
        yield flag("Not every zone has a forecast for all of the next three years.", "Part Two 4.1(g)")


class ApprovalForm(CaseForm):
    reasons = fields.Text(
        label="Note for the record", help_text="The statement is published as soon as it is approved."
    )


def _duties(matter: Matter) -> Iterator[Duty]:
    year = FinancialYear(year_of(matter.today) + (matter.today.month >= _RAISED_IN_MONTH or matter.today.month < 4))
    if not any(each.is_granted for each in matter.others(period=year.key)):
        title = f"Publish the Annual Wider Cancellation Charge Statement for {year.label}"
        yield Duty(year.key, Side.DECIDER, title, "Part Two 4.1", _due(year), period=year.key)


ANNUAL_WIDER_STATEMENT = Procedure(
    key="annual-wider-statement",
    code="AWS",
    name="Annual Wider Cancellation Charge Statement",
    noun="statement",
    regime=METHODOLOGY.key,
    family=Family.CUSC,
    group="For all agreements",
    paragraph="Part Two 4",
    purpose="Publish a year’s Zonal Unit Amounts and secured shares: entered, imported or derived from boundaries.",
    form=StatementForm,
    headline=lambda matter: f"For {matter.period.label}",
    started_by=(Side.DECIDER,),
    periods=_years,
    lists_future_periods=True,
    window=lambda matter: Window("Part Two 4.1", closes=_due(matter.period), takes_late=True),
    guidance=_amounts,
    checks=_checks,
    guards=(
        "Marked late after 31 January.",
        "A changed reuse factor or secured share needs a public consultation first (Part Two 4.2).",
        "A stated amount takes precedence over a derived one (reading U9).",
    ),
    result="It is published, and every agreement that it touches is recomputed.",
    states=_states,
    decision=Decision(
        "Part Two 4.1",
        ApprovalForm,
        title="Annual Wider Cancellation Charge Statement",
        values=_values,
        consulting=Consulting(
            "Part Two 4.2",
            least_days=1,
            must_be_public=True,
            waiver=lambda matter, _: "" if _changes(matter) else "The reuse factor and the shares have not changed.",
        ),
        publishes_filing=True,
        supersedes=Matter.granted_already,
    ),
    duties=_duties,
)
