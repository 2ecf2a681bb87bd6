"""The claims that a set of inputs holds, and the parts of each that have figures of their own."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Period, split_key
from calculations.published.settlement import SettlementPeriod
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption.periods import Interruption, Kind, Line
from calculations.regimes.user_commitment.periods import FinancialYear, Named, year_of

P = TypeVar("P", bound=Period)
L = TypeVar("L", bound=Line)

# A claim's key starts with a letter, and a part's with a digit. A scenario's one claim has no key.
SCENARIO, DRAFT, AFRESH = "", "draft", "afresh"
_KEY = re.compile(r"([a-z][a-z0-9]*)?-?(.*)")


@dataclass(eq=False)
class Claim:
    key: str
    # None for one that was paid and then refused, of which only the payments remain.
    interruption: Interruption | None = None
    unit_numbers: list[int] = field(default_factory=list)
    payment_numbers: list[int] = field(default_factory=list)
    # Both by the key of a line.
    providers: dict[str, list[str]] = field(default_factory=dict)
    paid_elsewhere: set[str] = field(default_factory=set)
    is_transient = True

    @property
    def label(self) -> str:
        names = {SCENARIO: "", DRAFT: "this claim", AFRESH: "worked out afresh"}
        return names.get(self.key, f"claim {self.key[1:]}")

    def at(self, part: P) -> Part[P]:
        return Part(self, part)

    def unit(self, number: int) -> Part[Named]:
        return self.at(Named(str(number), f"BM Unit {number}"))

    def payment(self, number: int) -> Part[Named]:
        return self.at(Named(str(number), f"payment {number} of {self.label}"))

    def quote(self, period: SettlementPeriod, provider: str) -> Part[Named]:
        return self.at(Named(f"{period.key}-{provider}", f"{period.label}, {provider}"))

    def payable(self, lines: Iterable[L]) -> list[L]:
        return [line for line in lines if line.key not in self.paid_elsewhere]

    @property
    def interrupted(self) -> Interruption:
        assert self.interruption is not None
        return self.interruption

    @cached_property
    def days_by_year(self) -> Counter[FinancialYear]:
        return Counter(FinancialYear(year_of(each.day)) for each in self.payable(self.interrupted.days))


@dataclass(frozen=True, eq=False)
class Part(Generic[P]):
    """Each claim has its own copy of every price and rate, so that no later one can move it."""

    claim: Claim
    of: P
    is_transient = True

    @property
    def key(self) -> str:
        return f"{self.claim.key}-{self.of.key}" if self.claim.key else self.of.key

    @property
    def label(self) -> str:
        return self.of.label


def key_of_claim(number: int) -> str:
    return f"c{number}"


def claims_in(evaluation: Evaluation) -> dict[str, Claim]:
    if not isinstance(evaluation.shape, dict):
        evaluation.shape = _read(evaluation)
    return evaluation.shape


def _read(evaluation: Evaluation) -> dict[str, Claim]:
    claims: dict[str, Claim] = {}
    for key in evaluation.inputs:
        symbol, period = split_key(key)
        if symbol not in ("kind", "unaffected_cec_mw", "payment_made", "index_price", "paid_elsewhere"):
            continue
        found = _KEY.fullmatch(period)
        assert found is not None
        name, part = found[1] or SCENARIO, found[2]
        claim = claims.setdefault(name, Claim(name))
        match symbol:
            case "kind":
                start, end = (i.moment_of(evaluation.value(each(claim))) for each in (i.start, i.end))
                claim.interruption = Interruption(Kind(i.KIND.write(evaluation.value(i.kind(claim)))), start, end)
            case "unaffected_cec_mw":
                claim.unit_numbers.append(int(part))
            case "payment_made":
                claim.payment_numbers.append(int(part))
            case "index_price":
                line, _, provider = part.rpartition("-")
                claim.providers.setdefault(line, []).append(provider)
            case _:
                claim.paid_elsewhere.add(part)
    return dict(sorted(claims.items(), key=lambda item: (len(item[0]), item[0])))
