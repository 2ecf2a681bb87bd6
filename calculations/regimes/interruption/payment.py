"""The Interruption Payment, and what is left to pay of it."""

from calculations.engine.expressions import Constant, Expression, maximum, number, total, when
from calculations.engine.terms import term
from calculations.engine.units import DAYS, MW, POUNDS
from calculations.published.settlement import SettlementPeriod
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption.claims import Claim, Part
from calculations.regimes.interruption.market import market_price
from calculations.regimes.user_commitment.periods import FinancialYear


@term("Affected MW", MW, i.DEFINITION)
def affected_mw(c: Claim) -> Expression:
    unaffected = total(i.unaffected_cec_mw(c.unit(each)) for each in c.unit_numbers)
    return when(i.is_interconnector(c), i.claim_tec_mw(c), i.claim_tec_mw(c) - unaffected)


@term("Payment at the System Buy Price", POUNDS, i.PARAGRAPHS_2_3, "I1")
def buy_price_payment(j: Part[SettlementPeriod]) -> Expression:
    return i.system_buy_price(j) * number("0.5") * affected_mw(j.claim)


@term("Payment at the Market Price", POUNDS, i.PARAGRAPHS_2_3, "I1")
def market_price_payment(j: Part[SettlementPeriod]) -> Expression:
    return market_price(j) * number("0.5") * affected_mw(j.claim)


@term("Average daily TNUoS rate", i.DAILY_RATE, i.DEFINITION, "I3")
def average_daily_rate(y: Part[FinancialYear]) -> Expression:
    prior = y.claim.at(FinancialYear(y.of.number - 1))
    return i.generator_income(prior) / i.system_tec_mw(prior) / 365


@term("Actual daily TNUoS rate", i.DAILY_RATE, i.DEFINITION, "I3")
def actual_daily_rate(y: Part[FinancialYear]) -> Expression:
    return i.tariff_per_kw(y) * 1000 / 365


@term("Daily rate paid", i.DAILY_RATE, i.PARAGRAPH_1)
def daily_rate(y: Part[FinancialYear]) -> Expression:
    average = average_daily_rate(y)
    return when(i.is_interconnector(y.claim), average, maximum(average, actual_daily_rate(y)))


@term("Payment for a calendar day", POUNDS, i.PARAGRAPH_1)
def day_payment(y: Part[FinancialYear]) -> Expression:
    return daily_rate(y) * affected_mw(y.claim)


@term("Calendar days paid for", DAYS, i.PARAGRAPH_1, "I2", "I7")
def days_paid(y: Part[FinancialYear]) -> Expression:
    return Constant(y.claim.days_by_year[y.of], DAYS)


@term("Settlement Periods at the System Buy Price", POUNDS, i.PARAGRAPHS_2_3, "I1", "I7")
def system_buy_price_part(c: Claim) -> Expression:
    return total(buy_price_payment(c.at(j)) for j in c.payable(c.interrupted.buy_price_periods))


@term("Settlement Periods at the Market Price", POUNDS, i.PARAGRAPHS_2_3, "I1", "I7")
def market_price_part(c: Claim) -> Expression:
    return total(market_price_payment(c.at(j)) for j in c.payable(c.interrupted.market_periods))


@term("Calendar days", POUNDS, i.PARAGRAPH_1, "I2")
def daily_part(c: Claim) -> Expression:
    return total(days_paid(c.at(year)) * day_payment(c.at(year)) for year in c.days_by_year)


@term("Interruption Payment", POUNDS, i.DEFINITION)
def payment(c: Claim) -> Expression:
    return system_buy_price_part(c) + market_price_part(c) + daily_part(c)


@term("Paid so far", POUNDS, i.DEFINITION)
def paid(c: Claim) -> Expression:
    return total(i.payment_made(c.payment(each)) for each in c.payment_numbers)


@term("Left to pay", POUNDS, i.DEFINITION, "I9")
def balance(c: Claim) -> Expression:
    return i.approved(c) - paid(c)
