"""Uploading and reading Elexon's prices, for the pages and the API alike."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from fractions import Fraction
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from calculations.engine.inputs import InputEntry, Source
from calculations.engine.terms import split_key
from calculations.engine.units import Value
from calculations.models import PriceFile
from calculations.prices import Difference, Imported, import_prices, prevailing
from calculations.published.elexon import PriceKind
from calculations.published.settlement import SettlementPeriod, periods_in
from calculations.published.text import MAX_FILE_BYTES
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption.claims import SCENARIO, Claim
from calculations.regimes.interruption.market import published_market_price
from calculations.regimes.interruption.regime import INTERRUPTION
from calculations.releases import UPLOADING_ROLES
from common import fields
from common.errors import Invalid, Problem
from common.forms import AnswerForm
from common.wording import Family
from parties.access import require_family, require_role
from parties.models import User
from parties.roles import Side


class UploadForm(AnswerForm):
    downloaded_date = fields.Date(
        label="Date it was downloaded from Elexon",
        help_text="The files carry no date, and where two disagree the later download prevails.",
    )
    corrects_date = fields.Tick(label="This file was imported before with the wrong date", required=False)


class DayForm(AnswerForm):
    date = fields.Date(label="Settlement date")


def vintages_for(user: User) -> QuerySet[PriceFile]:
    require_family(user, Family.CUSC)
    return PriceFile.objects.select_related("uploaded_by", "redated_by")


def vintage_for(user: User, vintage_id: int) -> PriceFile:
    return get_object_or_404(vintages_for(user), pk=vintage_id)


def require_uploader(user: User) -> None:
    require_family(user, Family.CUSC)
    require_role(user, *UPLOADING_ROLES, side=Side.DECIDER, to="import prices")


def upload_prices(*, user: User, upload: UploadedFile | None, answers: Mapping[str, Any], today: date) -> Imported:
    require_uploader(user)
    form = UploadForm(answers)
    if upload is None:
        raise Invalid([Problem("Choose the file that you downloaded from Elexon.", "file"), *form.problems()])
    valid = form.validated()
    return import_prices(
        content=upload.read(MAX_FILE_BYTES + 1),
        name=upload.name or "",
        user=user,
        today=today,
        downloaded_date=date.fromisoformat(valid["downloaded_date"]),
        corrects_date=valid["corrects_date"],
    )


def differences_in(vintage: PriceFile) -> list[dict[str, Any]]:
    days = vintage.days.values_list("date", "differences")
    return [{"date": day, **Difference(*each)._asdict()} for day, differences in days for each in differences]


@dataclass(frozen=True)
class PeriodPrices:
    period: int
    start: datetime
    system_buy_price: Value | None
    # As published: zero where there was no volume.
    market_price: Value | None
    vintages: list[PriceFile]


def prices_of(day: date) -> list[PeriodPrices]:
    """The prevailing prices of each of the day's periods. The Market Price is by the formula that claims use."""
    system, index = (prevailing(kind, day, day) for kind in (PriceKind.SYSTEM, PriceKind.INDEX))
    claim, entries = Claim(SCENARIO), []
    for (period, provider), held in index.items():
        claim.providers.setdefault(period.key, []).append(provider)
        for series, value in (i.index_price, held.quote.price), (i.index_volume, held.quote.volume):
            entries.append(
                InputEntry(*split_key(series(claim.quote(period, provider)).key), str(value), Source("", ""))
            )
    evaluation = INTERRUPTION.evaluation(entries)
    found = []
    for period in (SettlementPeriod(day, number) for number in range(1, periods_in(day) + 1)):
        buy = system.get((period, ""))
        sources = [buy, *(index[period, provider] for provider in claim.providers.get(period.key, ()))]
        market = evaluation.figure(published_market_price(claim.at(period))).value
        vintages = list(dict.fromkeys(each.vintage for each in sources if each))
        price = Fraction(buy.quote.price) if buy else None
        found.append(PeriodPrices(period.number, period.start, price, market, vintages))
    return found
