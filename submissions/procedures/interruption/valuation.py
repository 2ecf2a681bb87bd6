"""What a claim comes to on the prices held now, and beside the site's other claims."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from calculations import prices
from calculations.engine.evaluation import Evaluation, Figure
from calculations.engine.inputs import Source
from calculations.engine.terms import Reference
from calculations.engine.units import Value
from calculations.models import PriceFile
from calculations.published.elexon import PriceKind
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption import payment as p
from calculations.regimes.interruption.claims import DRAFT, Claim, claims_in, key_of_claim
from calculations.regimes.interruption.market import earliest_period, market_price
from calculations.regimes.interruption.particulars import (
    TNUOS_INPUTS,
    Particulars,
    Tnuos,
    buy_prices_used,
    index_data_used,
    read_financial_year,
)
from calculations.regimes.interruption.periods import Interruption, Kind, coincide
from calculations.regimes.interruption.regime import INTERRUPTION
from common.formats import count, to_pennies
from common.forms import Answers
from submissions.history import History
from submissions.matter import Matter, Sourced, Values, as_entries

KEY = "interruption-claim"


def interruption_of(answers: Answers) -> Interruption:
    return Interruption(Kind(answers["kind"]), *(datetime.fromisoformat(answers[name]) for name in ("start", "end")))


def standing_answers(history: History) -> Answers:
    """As approved, or else as claimed."""
    return history.decided if history.is_granted else history.answers


def tnuos_of(answers: Answers) -> Tnuos:
    return {
        read_financial_year(line["year"]): {symbol: line[symbol] for symbol in TNUOS_INPUTS if line[symbol]}
        for line in answers.get("tnuos") or ()
    }


def is_interconnector(matter: Matter) -> bool:
    return bool(matter.evaluation.value(i.interconnector))


def key_of(matter: Matter) -> str:
    return key_of_claim(matter.case.number) if matter.existing else DRAFT


def in_ledger(matter: Matter, history: History) -> Claim:
    """With no interruption unless it stands approved, or is supposed to."""
    key = key_of_claim(history.case.number)
    return claims_in(matter.evaluation).get(key) or Claim(key)


def balance_of(matter: Matter, history: History) -> Fraction:
    return Fraction(matter.evaluation.value(p.balance(in_ledger(matter, history))))


def sum_payable(amount: Value) -> Decimal:
    """Reading I9."""
    return to_pennies(max(amount, 0))


def paid_elsewhere(matter: Matter, interruption: Interruption) -> dict[str, str]:
    """The lines that approved claims are already paid for, each with the claim (reading I7)."""
    taken: dict[str, str] = {}
    for other in matter.others():
        claim = in_ledger(matter, other)
        if other.is_granted and claim.interruption:
            days = {line.day for line in interruption.lines}
            theirs = [line for line in claim.payable(claim.interruption.lines) if line.day in days]
            shared = (line for line in interruption.lines if any(coincide(line, each) for each in theirs))
            taken |= {line.key: other.case.reference for line in shared}
    return taken


@dataclass(frozen=True)
class Valuation:
    key: str
    values: Values
    vintages: set[PriceFile]
    paid_elsewhere: dict[str, str]

    @cached_property
    def evaluation(self) -> Evaluation:
        """Of this claim alone, which needs nothing else in the site's ledger."""
        return INTERRUPTION.evaluation(as_entries(self.values, Source("supposed", "this claim")))

    @property
    def claim(self) -> Claim:
        return claims_in(self.evaluation)[self.key]

    @property
    def payment(self) -> Figure:
        return self.evaluation.figure(p.payment(self.claim))

    @property
    def missing_prices(self) -> str:
        claim, span = self.claim, self.claim.interrupted
        wanted = [
            *(i.system_buy_price(claim.at(period)) for period in claim.payable(span.buy_price_periods)),
            *(market_price(claim.at(period)) for period in claim.payable(span.market_periods)),
        ]
        missing = list(dict.fromkeys(filter(None, (self.evaluation.figure(each).missing for each in wanted))))
        more = f" That leaves {count(len(missing) - 1, 'more Settlement Period')} with no price." if missing[1:] else ""
        return f"{missing[0]}{more}" if missing else ""


def valuation(matter: Matter, answers: Answers, key: str = "") -> Valuation:
    interruption = interruption_of(answers)
    taken = paid_elsewhere(matter, interruption)
    claim = Claim(key or key_of(matter), interruption, paid_elsewhere=set(taken))
    units = [Sourced(unit["cec_mw"], f"BM Unit {unit['name']}") for unit in answers.get("units") or ()]
    particulars = Particulars(interruption, is_interconnector(matter), answers["tec_mw"], units, tnuos_of(answers))
    values: dict[Reference, str] = particulars.values(claim)
    for line in interruption.lines:
        if line.key in taken:
            values[i.paid_elsewhere(claim.at(line))] = Sourced("1", f"Paid under {taken[line.key]}")
    vintages = set()
    if periods := interruption.settlement_periods:
        for kind, first, used in (
            (PriceKind.SYSTEM, periods[0], buy_prices_used),
            (PriceKind.INDEX, earliest_period(interruption), index_data_used),
        ):
            held = prices.prevailing(kind, first.day, periods[-1].day)
            for reference, value, slot in used(claim, {slot: each.quote for slot, each in held.items()}):
                values[reference] = Sourced(value, prices.vintage_title(held[slot].vintage))
                vintages.add(held[slot].vintage)
    return Valuation(claim.key, values, vintages, taken)
