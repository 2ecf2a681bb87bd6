"""Which parts of the Annex have been disapplied, and from when (16.3-16.10)."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Reference, periodic_input, split_key
from calculations.engine.units import DATE
from common.dates import DAY, add_months

END_OF_RP5 = date(2017, 9, 30)
MONTHS_OF_NOTICE, MONTHS_TO_SPARE = 18, 6

WHOLE = "annex"
INTRODUCTION, RESTRICTION, PRICE_FREEZE = "introduction", "restriction", "freeze"
FORECASTS, RECOVERY, RETURNS = "forecasts", "recovery", "returns"
INVESTMENTS, TAX_REPORTS, RELATED_PARTIES = "investments", "tax_reports", "related_parties"
# What a request can name. Paragraphs 16.4 to 16.10 cannot be disapplied (16.6(b)).
PARTS = {
    INTRODUCTION: "Paragraph 2: introductory provisions",
    RESTRICTION: "Paragraph 3: the Maximum Regulated Transmission Revenue",
    "asset_bases": "Paragraph 4: the Regulatory Asset Bases",
    "return": "Paragraph 5: the return amount",
    "opex": "Paragraph 6: the opex amount",
    "pensions": "Paragraph 7: the pension deficit amount",
    "investigation": "Paragraph 8: the costs of the investigation",
    "tax": "Paragraph 9: the tax amount",
    "change_of_law": "Paragraph 11: the change of law amount",
    "correction": "Paragraph 12: the correction factor amount",
    FORECASTS: "Paragraphs 13.6-13.10: forecasts",
    RECOVERY: "Paragraphs 13.11-13.14: over-recovery",
    RETURNS: "Paragraphs 13.15-13.23: RIGs, pension and historical information",
    INVESTMENTS: "Paragraphs 13.24-13.31: investment reports",
    "esqcr": "Paragraphs 13.32-13.33: ESQCR compliance",
    TAX_REPORTS: "Paragraphs 13.34-13.36: tax reports",
    RELATED_PARTIES: "Paragraphs 13.37-13.38: Related Parties’ accounts",
    "excluded_services": "Paragraph 14: Excluded Services",
    "security": "Paragraph 15: security costs",
    PRICE_FREEZE: "Paragraph 16.2: no increases after RP5",
}
NAMES = {WHOLE: "The whole Annex", **PARTS}


def disapplication_date(delivered: date) -> date:
    return max(add_months(delivered, MONTHS_OF_NOTICE), END_OF_RP5)


def last_day_to_decide(disapplication: date) -> date:
    """The day before the six months that end with the Disapplication Date (reading N17)."""
    # The second is the later only at the end of a short month: six months ending on 30 September begin on 1 April.
    return max(add_months(disapplication, -MONTHS_TO_SPARE), add_months(disapplication + DAY, -MONTHS_TO_SPARE) - DAY)


@dataclass(frozen=True)
class Scope:
    """One part of the Annex under one request, so that a later request cannot put off an earlier one's date."""

    request: int
    part: str

    @property
    def key(self) -> str:
        return f"{self.request}-{self.part}"

    @property
    def label(self) -> str:
        return NAMES[self.part]


ceases_on = periodic_input("ceases_on", "Date of ceasing to have effect", DATE, "16.4", "N18")
partly_ceases_on = periodic_input(
    "partly_ceases_on", "Date of ceasing to have effect in an area, or in part", DATE, "16.4, 16.10", "N18"
)


@dataclass(frozen=True)
class Cessation:
    part: str
    day: date
    # Only in a geographic area, or only some of the part's words.
    is_limited: bool
    case: str
    reference: Reference


def cessations(evaluation: Evaluation) -> list[Cessation]:
    by_symbol = {series.term.symbol: series for series in (ceases_on, partly_ceases_on)}
    found = []
    for key, supplied in evaluation.inputs.items():
        symbol, period = split_key(key)
        if series := by_symbol.get(symbol):
            request, _, part = period.partition("-")
            case = supplied.entries[0].source.reference.partition("/")[0]
            day, reference = date.fromordinal(int(supplied.value)), series(Scope(int(request), part))
            found.append(Cessation(part, day, series is partly_ceases_on, case, reference))
    return sorted(found, key=lambda each: each.day)


def has_ceased(evaluation: Evaluation, part: str, day: date) -> bool:
    """Wholly and everywhere. What is disapplied only in an area still binds elsewhere."""
    return any(
        each.part in (WHOLE, part) and each.day <= day and not each.is_limited for each in cessations(evaluation)
    )


def reported(evaluation: Evaluation) -> Iterator[Reference]:
    return (each.reference for each in cessations(evaluation))
