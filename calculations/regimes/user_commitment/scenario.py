"""The scenario files of a cancellation charge and of a reconciliation."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, StrictBool

from calculations.engine.inputs import InputEntry
from calculations.published.text import Unreadable
from calculations.regimes.files import Exact, IsoDate, NotNegative, Positive, Strict, entries_from, validate
from calculations.regimes.user_commitment.occasions import MOST_COMPONENTS
from calculations.regimes.user_commitment.periods import FinancialYear, year_of
from calculations.regimes.user_commitment.reconciliation import item_key

Share = Annotated[Exact, Field(ge=0, le=1)]


def _year_label(text: str) -> str:
    if not re.fullmatch("[12][0-9]{3}/[0-9]{2}", text) or FinancialYear(int(text[:4])).label != text:
        raise ValueError("must be a Financial Year written as 2026/27")
    return text


class Work(Strict):
    name: str = ""
    cost: NotNegative
    reuse_factor: Share
    strategic_factor: Share
    distance_factor: Share = Decimal(1)


class Delay(Strict):
    on: IsoDate
    by: Literal["user", "company"]
    charging_date: IsoDate


class Reduction(Strict):
    notice_date: IsoDate
    effective_date: IsoDate
    mw: Positive
    cmp213: StrictBool = False


class Shares(Strict):
    before_consents: Share
    after_consents: Share


class Readings(Strict):
    U4: Literal["keeps", "resets"] = "keeps"


class Charge(Strict):
    regime: str
    category: Literal["a", "b", "c", "d"]
    associated_distribution_agreement: StrictBool = False
    generation_has_bega: StrictBool = False
    capacity_mw: Positive
    agreement_date: IsoDate
    charging_date: IsoDate
    delays: list[Delay] = []
    basis: Literal["fixed", "actual"]
    works: Annotated[list[Work], Field(max_length=MOST_COMPONENTS)] | None = None
    actual_estimate: NotNegative | None = None
    zonal_unit_amounts: dict[Annotated[str, AfterValidator(_year_label)], NotNegative] = {}
    key_consents_date: IsoDate | None = None
    secured_shares: Shares | None = None
    vat_rate: Share
    readings: Readings = Readings()
    reduction: Reduction


def read_charge(content: Mapping[str, Any], folder: Path | None) -> list[InputEntry]:
    file = validate(Charge, content)
    if faults := list(_charge_faults(file)):
        raise Unreadable(*faults)
    cut, since = file.reduction, min(file.agreement_date, file.reduction.notice_date)
    plain = ("category", "capacity_mw", "agreement_date", "charging_date", "key_consents_date", "actual_estimate")
    entries = entries_from(
        {
            **{name: getattr(file, name) for name in plain},
            "associated_distribution_agreement": int(file.associated_distribution_agreement),
            "generation_has_bega": int(file.generation_has_bega),
            "company_delay_resets": int(file.readings.U4 == "resets"),
            "election_date": since if file.basis == "fixed" else None,
            "components": None if file.works is None else len(file.works),
            "reduction_mw": cut.mw,
            "notice_date": cut.notice_date,
            "effective_date": cut.effective_date,
            "zero_profile": int(cut.cmp213),
        }
    )
    entries += entries_from({"vat_rate": file.vat_rate}, since.isoformat())
    if shares := file.secured_shares:
        both = {"share_before": shares.before_consents, "share_after": shares.after_consents}
        entries += entries_from(both, str(year_of(since)))
    for number, work in enumerate(file.works or (), 1):
        entries += entries_from(work.model_dump(exclude={"name"}), f"w{number}")
    for number, delay in enumerate(file.delays, 1):
        change = {"delay_date": delay.on, "delay_by_user": int(delay.by == "user")}
        entries += entries_from({**change, "delayed_charging_date": delay.charging_date}, f"d{number}")
    for label, amount in file.zonal_unit_amounts.items():
        entries += entries_from({"zonal_unit_amount": amount}, label[:4])
    return entries


def _charge_faults(file: Charge) -> Iterator[str]:
    cut = file.reduction
    if cut.mw > file.capacity_mw:
        yield "reduction.mw: must not be more than capacity_mw."
    if cut.effective_date < cut.notice_date:
        yield "reduction.effective_date: must not be before notice_date."
    for name, day in (("reduction.effective_date", cut.effective_date), ("charging_date", file.charging_date)):
        if day < file.agreement_date:
            yield f"{name}: must not be before agreement_date."
    if file.associated_distribution_agreement and file.category != "b":
        yield "associated_distribution_agreement: belongs only to category b."
    if file.generation_has_bega and file.category != "c":
        yield "generation_has_bega: belongs only to category c."
    for place, delay in enumerate(file.delays):
        if not file.agreement_date <= delay.on <= delay.charging_date:
            yield f"delays.{place}.on: must be from agreement_date to its own charging_date."
    if file.basis == "actual" and file.actual_estimate is None and _needs_estimate(file):
        yield "actual_estimate: is required on the actual basis."


def _needs_estimate(file: Charge) -> bool:
    effective = file.reduction.effective_date
    made = sorted((delay for delay in file.delays if delay.on <= effective), key=lambda delay: delay.on)
    charging: date = made[-1].charging_date if made else file.charging_date
    return effective < charging and not file.associated_distribution_agreement


class Payment(Strict):
    on: IsoDate
    amount: NotNegative


class Reconciliation(Strict):
    regime: str
    payments: list[Payment]
    final_charge: NotNegative
    settled_on: IsoDate
    base_rates: dict[IsoDate, Annotated[Exact, Field(gt=-1, lt=1)]]


def read_reconciliation(content: Mapping[str, Any], folder: Path | None) -> list[InputEntry]:
    file = validate(Reconciliation, content)
    if late := [place for place, payment in enumerate(file.payments) if payment.on > file.settled_on]:
        raise Unreadable(*(f"payments.{place}.on: must not be after settled_on." for place in late))
    entries = entries_from({"final_charge": file.final_charge, "settled_on": file.settled_on})
    for number, payment in enumerate(file.payments, 1):
        entries += entries_from({"payment": payment.amount, "paid_on": payment.on}, item_key("", "payment", number))
    for start, rate in file.base_rates.items():
        entries += entries_from({"base_rate": rate}, start.isoformat())
    return entries
