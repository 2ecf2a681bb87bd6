"""The Market Price of a Settlement Period, and what stands in for a zero (paragraph 4)."""

from calculations.engine.expressions import Expression, equal, total, when
from calculations.engine.terms import term
from calculations.engine.units import MWH
from calculations.published.settlement import HALF_HOUR, SettlementPeriod
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption.claims import Part
from calculations.regimes.interruption.periods import Interruption
from common.dates import DAY

# A formula that looked back one period at a time would nest too deeply after a day or two of zeros.
_PERIODS_AT_A_TIME = 8


def earliest_period(interruption: Interruption) -> SettlementPeriod:
    """As far back as the search for a positive price goes."""
    return SettlementPeriod.containing(interruption.start - i.LOOK_BACK_DAYS * DAY)


@term("Total Market Index Volume", MWH, "BSC T4.3A", "I5")
def traded_volume(j: Part[SettlementPeriod]) -> Expression:
    return total(i.index_volume(j.claim.quote(j.of, provider)) for provider in j.claim.providers[j.of.key])


@term("Market Price as published", i.PRICE, "BSC T4.3A", "I5")
def published_market_price(j: Part[SettlementPeriod]) -> Expression:
    quotes = [j.claim.quote(j.of, provider) for provider in j.claim.providers.get(j.of.key, ())]
    if not quotes:
        return i.stated_market_price(j)
    value = total(i.index_price(quote) * i.index_volume(quote) for quote in quotes)
    return when(traded_volume(j) > 0, value / traded_volume(j), 0)


@term("Most recent preceding positive Market Price", i.PRICE, i.PARAGRAPH_4, "I4")
def preceding_positive_price(j: Part[SettlementPeriod]) -> Expression:
    claim = j.claim
    left = (j.of.start - earliest_period(claim.interrupted).start) // HALF_HOUR
    earlier = [claim.at(j.of.shifted(-back)) for back in range(1, min(left, _PERIODS_AT_A_TIME) + 1)]
    found: Expression = (
        preceding_positive_price(earlier[-1])
        if left > _PERIODS_AT_A_TIME
        else i.distant_price(claim.at(claim.interrupted.settlement_periods[0]))
    )
    for period in reversed(earlier):
        found = when(published_market_price(period) > 0, published_market_price(period), found)
    return found


@term("Market Price", i.PRICE, i.PARAGRAPH_4, "I4")
def market_price(j: Part[SettlementPeriod]) -> Expression:
    return when(equal(published_market_price(j), 0), preceding_positive_price(j), published_market_price(j))
