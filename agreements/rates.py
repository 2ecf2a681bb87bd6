"""What The Company has published or imported for all agreements, as its page and the API show it."""

from datetime import date
from typing import Any

from django.core.files.uploadedfile import UploadedFile

from agreements.access import require_keeper
from agreements.published import latest_revision
from calculations.bank_rates import import_bank_rate, latest_bank_rate
from calculations.engine.units import RATE
from calculations.figures import Stated
from calculations.ledger import Position
from calculations.models import BankRateFile
from calculations.published.text import MAX_FILE_BYTES
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment import wider
from calculations.regimes.user_commitment.occasions import shape_for
from calculations.regimes.user_commitment.periods import FinancialYear, on_day, year_of
from calculations.results import working_url
from common.errors import Invalid
from parties.models import Organisation, User

YEARS_SHOWN = range(-1, 4)
_SHARES = (wider.direct_before, wider.direct_after, wider.distributed_before, wider.distributed_after)


def upload_bank_rate(*, user: User, upload: UploadedFile | None, today: date) -> BankRateFile:
    require_keeper(user, "import Bank Rate")
    if upload is None:
        raise Invalid("Choose the CSV file that you downloaded from the Bank of England.", field="file")
    return import_bank_rate(content=upload.read(MAX_FILE_BYTES + 1), user=user, today=today)


def published_figures(company: Organisation, base_url: str | None = "") -> list[Stated]:
    """With None for the address, each amount links to its working."""
    if (revision := latest_revision(company.pk)) is None:
        return []
    evaluation = Position.of(revision.licence, revision).evaluation
    shape = shape_for(evaluation)
    url = working_url(revision.licence, revision.number) if base_url is None else base_url
    others = [
        *(share(FinancialYear(int(key))) for key in shape.keys(_SHARES[0]) for share in _SHARES),
        *(i.vat_rate(on_day(date.fromisoformat(key))) for key in shape.keys(i.vat_rate)),
        *filter(evaluation.has, [i.interconnectors_from]),
    ]
    amounts = (Stated.of(evaluation.figure(wider.zonal_amount(zone)), url) for zone in wider.zones_of(shape))
    return [*amounts, *(Stated.of(evaluation.figure(each)) for each in others)]


def published_values(company: Organisation, today: date, *, with_working: bool) -> dict[str, Any]:
    figures = published_figures(company, None if with_working else "")
    amounts = {figure.period: figure for figure in figures if figure.term is wider.zonal_amount.term}
    years = [FinancialYear(year_of(today) + offset) for offset in YEARS_SHOWN]
    zones = sorted({int(key.partition("z")[2]) for key in amounts})
    shares = {figure.key: figure for figure in figures}
    file = latest_bank_rate()
    last = max(file.rates) if file else ""
    return {
        "years": years,
        "zones": [(zone, [(year, amounts.get(f"{year.key}z{zone}")) for year in years]) for zone in zones],
        "shares": [(share.term.name, [(year, shares.get(share(year).key)) for year in years]) for share in _SHARES],
        "settings": [each for each in figures if each.term in (i.vat_rate.term, i.interconnectors_from.term)],
        "bank_rate": file
        and {"file": file, "since": date.fromisoformat(last), "rate": RATE.show(RATE.read(file.rates[last]))},
    }
