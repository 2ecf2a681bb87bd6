"""From what a claim says, and Elexon's prices, to inputs. Scenario files and live claims both come through here."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from calculations.engine.terms import Reference
from calculations.published.elexon import Quote, Slot
from calculations.published.settlement import SettlementPeriod
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption.claims import Claim
from calculations.regimes.interruption.market import earliest_period
from calculations.regimes.interruption.periods import Interruption
from calculations.regimes.user_commitment.periods import FinancialYear, year_of
from common.formats import plain
from common.parsing import EARLIEST_YEAR, LATEST_YEAR

TNUOS_INPUTS = {each.term.symbol: each for each in (i.generator_income, i.system_tec_mw, i.tariff_per_kw)}
# For each Financial Year, as exact text by symbol.
Tnuos = Mapping[FinancialYear, Mapping[str, str]]


def read_financial_year(text: str) -> FinancialYear:
    found = re.fullmatch(r"([0-9]{4}) ?[-/–] ?([0-9]{2}|[0-9]{4})", text.strip())
    year = int(found[1]) if found else 0
    if not found or not EARLIEST_YEAR <= year <= LATEST_YEAR or not str(year + 1).endswith(found[2]):
        raise ValueError("must be a Financial Year written as 2026/27")
    return FinancialYear(year)


def tnuos_needed(interruption: Interruption, is_interconnector: bool) -> list[tuple[FinancialYear, str]]:
    needed = []
    for year in sorted({year_of(each.day) for each in interruption.days}):
        needed += [(FinancialYear(year - 1), "generator_income"), (FinancialYear(year - 1), "system_tec_mw")]
        needed += [] if is_interconnector else [(FinancialYear(year), "tariff_per_kw")]
    return needed


@dataclass(frozen=True)
class Particulars:
    interruption: Interruption
    is_interconnector: bool
    tec_mw: str
    unaffected_cec_mw: Sequence[str]
    tnuos: Tnuos

    def values(self, claim: Claim) -> dict[Reference, str]:
        values = {
            i.kind(claim): self.interruption.kind.value,
            i.start(claim): self.interruption.start.isoformat(),
            i.end(claim): self.interruption.end.isoformat(),
            i.is_interconnector(claim): str(int(self.is_interconnector)),
            i.claim_tec_mw(claim): self.tec_mw,
        }
        for number, capacity in enumerate(() if self.is_interconnector else self.unaffected_cec_mw, 1):
            values[i.unaffected_cec_mw(claim.unit(number))] = capacity
        for year, symbol in tnuos_needed(self.interruption, self.is_interconnector):
            if value := self.tnuos.get(year, {}).get(symbol):
                values[TNUOS_INPUTS[symbol](claim.at(year))] = value
        return values


def buy_prices_used(claim: Claim, quotes: Mapping[Slot, Quote]) -> Iterator[tuple[Reference, str, Slot]]:
    """Each input, its value, and where that was found. A price that is not there is left out."""
    for period in claim.payable(claim.interrupted.buy_price_periods):
        if quote := quotes.get((period, "")):
            yield i.system_buy_price(claim.at(period)), plain(quote.price), (period, "")


def index_data_used(claim: Claim, quotes: Mapping[Slot, Quote]) -> Iterator[tuple[Reference, str, Slot]]:
    """As `buy_prices_used`, with every period that the search for a positive price passes through."""
    by_period: dict[SettlementPeriod, dict[str, Quote]] = {}
    for (period, provider), quote in quotes.items():
        by_period.setdefault(period, {})[provider] = quote
    earliest, used = earliest_period(claim.interrupted), set()
    for period in claim.payable(claim.interrupted.market_periods):
        used.add(period)
        is_searching, reached = period in by_period and _traded_value(by_period[period]) == 0, period
        while is_searching and reached > earliest:
            used.add(reached := reached.shifted(-1))
            is_searching = reached in by_period and _traded_value(by_period[reached]) <= 0
    for period in sorted(used & by_period.keys()):
        for provider, quote in sorted(by_period[period].items()):
            part, slot = claim.quote(period, provider), (period, provider)
            yield i.index_price(part), plain(quote.price), slot
            yield i.index_volume(part), plain(quote.volume or Decimal(0)), slot


def _traded_value(quotes: Mapping[str, Quote]) -> Fraction:
    """It has the sign of the Market Price."""
    return sum((Fraction(quote.price) * Fraction(quote.volume or 0) for quote in quotes.values()), Fraction(0))
