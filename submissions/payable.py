"""How a procedure says what its decision makes payable."""

import re
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any

from calculations.engine.terms import Series
from calculations.engine.units import Value
from common.formats import MINUS
from submissions.history import History


@dataclass(frozen=True)
class Payable:
    # The day that decides which Financial Year it falls in.
    day: date
    # A negative sum goes the other way, and nil is no payment.
    amount: Value
    # Each by the name that the text gives to its part, such as Licensee.
    payer: str
    payee: str
    purpose: str


def as_stated(history: History, series: Series[Any]) -> Fraction:
    """A sum as the standing decision's letter gives it. Only a correction moves it, whatever the ledger does."""
    assert history.decision is not None
    facts = {fact["slug"].partition("-")[0]: fact["value"] for fact in history.decision.data["consequences"]}
    return Fraction(re.sub("[£,]", "", facts[series.term.symbol]).replace(MINUS, "-"))
