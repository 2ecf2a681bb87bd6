"""Keeping each agreement's row in the lists, and in the register of securities, up to date."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from agreements.models import Summary
from calculations.engine.evaluation import Evaluation
from calculations.models import SharedWork
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.occasions import shape_for
from calculations.regimes.user_commitment.periods import SecurityPeriod
from calculations.regimes.user_commitment.regime import AGREEMENT
from calculations.regimes.user_commitment.steps import current_charging_date
from common.dates import DAY
from common.formats import to_decimal, to_pennies
from submissions.matter import Matter, Records
from submissions.procedures.cusc import SECURITY, statements
from submissions.procedures.cusc.cover import RENEW, REPLACE, SUBSTITUTE, Holdings


def missing_from(evaluation: Evaluation) -> Iterator[str]:
    has, category = evaluation.has, evaluation.figure(i.category).value
    if not has(i.zone):
        yield "zone"
    if has(i.connected_by):
        return
    wanted = {"works": i.components, "agreement date": i.agreement_date, "Charging Date": i.charging_date}
    if category == i.B:
        wanted["whether there is a distribution agreement"] = i.associated_distribution_agreement
    if category == i.C:
        wanted["whether there is a BEGA"] = i.generation_has_bega
    yield from (name for name, reference in wanted.items() if not has(reference))
    if (
        evaluation.figure(i.components).value
        and not has(i.election_date)
        and not shape_for(evaluation).keys(i.spent_share)
    ):
        yield "profile of spend"


def particulars(evaluation: Evaluation) -> dict[str, Any]:
    shape, figure = shape_for(evaluation), evaluation.figure
    held = evaluation.value(i.capacity_mw) - sum(evaluation.value(i.reduction_mw(each)) for each in shape.reductions)
    return {
        "category": figure(i.category).shown,
        "zone": figure(i.zone).value,
        "held_mw": round(to_decimal(held), 3),
        "charging_date": current_charging_date(shape),
        "missing": ", ".join(missing_from(evaluation)),
    }


def refresh(records: Records, today: date) -> None:
    licence = records.licence
    if licence.regime != AGREEMENT.key:
        return
    row = particulars(records.position.evaluation)
    Summary.objects.filter(licence=licence).update(**row, **_security(Matter(records, SECURITY, "", today, today)))
    if any(work["shared"] for work in licence.details.get("works", ())):
        SharedWork.objects.filter(licence=licence).update(mw=row["held_mw"])


def _security(matter: Matter) -> dict[str, Any]:
    holdings = Holdings(matter)
    cover = next((each for each in holdings.covers if each.shortfall), holdings.covers[-1] if holdings.covers else None)
    ending = (each for each in holdings.held if not holdings.successor(each, RENEW, REPLACE, SUBSTITUTE))
    expiry = min((each.valid_until for each in ending if each.valid_until), default=None)
    renewal = None
    if expiry and holdings.is_needed(uncovered := SecurityPeriod.holding(expiry + DAY)):
        renewal = statements.renewal_due(matter.records.calendar, uncovered, is_cash=False)
    return {
        "rating": holdings.rating.summary,
        "period_start": cover.period.start if cover else None,
        **{name: to_pennies(getattr(cover, part) if cover else 0) for name, part in _COVER.items()},
        "due_date": holdings.due(cover).day if cover and cover.shortfall else None,
        "expiry_date": expiry,
        "renewal_date": renewal.day if renewal else None,
        "releasable": to_pennies(holdings.total_releasable),
    }


_COVER = {"required": "required", "cover": "held", "shortfall": "shortfall"}
