"""What a cap and floor licence's page shows: each year against its levels, and each period's position."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any

from calculations.chart import Column, level_chart
from calculations.engine.terms import figure_key
from calculations.figures import Figures, Stated
from calculations.regimes.cap_and_floor.periods import AssessmentPeriod, Calendar, RelevantYear

_AT_THE_END = ("ARN", "CLN", "FLN", "REC", "RSF", "WPAN", "CFA", "PTA")
_SO_FAR = ("ARN_pap", "CLN_pap", "FLN_pap", "WPAN_pap", "WPA_excess", "WPA_shortfall", "WPA")


@dataclass(frozen=True)
class PeriodPosition:
    period: AssessmentPeriod
    status: str
    summary: str
    figures: list[Stated]


def overview(calendar: Calendar, figures: Figures, today: date) -> dict[str, Any]:
    def of(symbol: str, year: RelevantYear) -> Stated | None:
        return figures.get(figure_key(symbol, year.key))

    years = [year for year in calendar.years if year.start <= today or of("AR", year)]
    return {
        "chart": level_chart(
            [Column(year.key, of("AR", year), of("CL", year), of("FL", year)) for year in years],
            axis="By Relevant Year",
            names=("Assessed Revenue", "Cap Level", "Floor Level"),
        ),
        "years": [
            {
                "year": year,
                "figures": [of(symbol, year) for symbol in ("AR", "CL", "FL", "ICF")] if of("AR", year) else [],
                "standing": _standing(of("AR", year), of("CL", year), of("FL", year)),
            }
            for year in years
        ],
        "partial_years": [
            {"year": year, "figures": [of(symbol, year) for symbol in ("WPA_excess", "WPA_shortfall", "WPA")]}
            for year in years
            if of("WPA_excess", year)
        ],
        "periods": [_position(period, figures, today) for period in calendar.periods],
    }


def _standing(*figures: Stated | None) -> str:
    revenue, cap, floor = (figure.exact if figure else None for figure in figures)
    if revenue is None or cap is None or floor is None:
        return ""
    if revenue > cap:
        return "Above the cap"
    if not floor:
        return "No floor this year"
    return "Below the floor" if revenue < floor else "Between the two"


def _position(period: AssessmentPeriod, figures: Figures, today: date) -> PeriodPosition:
    def listed(symbols: tuple[str, ...], key: str) -> list[Stated]:
        return [figures[figure_key(symbol, key)] for symbol in symbols]

    last = period.years[-1]
    if figure_key("CFA", period.key) in figures:
        payable = figures[figure_key("ICF_payable", last.key)]
        shown = listed(_AT_THE_END, period.key) + listed(("ICF", "ICF_payable"), last.key)
        status = "Waiting for inputs" if payable.value is None else "All five years in"
        return PeriodPosition(period, status, payable.missing or who_pays(payable), shown)
    reported = [year for year in period.years if figure_key("WPA_excess", year.key) in figures]
    if reported:
        summary = f"The position at the end of {reported[-1].label}, uplifted to that date."
        return PeriodPosition(period, "Under way", summary, listed(_SO_FAR, reported[-1].key))
    return PeriodPosition(period, "No returns yet" if period.years[0].start <= today else "Not started", "", [])


def who_pays(adjustment: Stated) -> str:
    if not (value := adjustment.exact):
        return "Nothing is payable by either side (SC10.16)."
    parties = ["GB System Operator", "licensee"]
    payer, payee = parties if value > 0 else reversed(parties)
    return f"On these figures the {payer} pays the {payee} {adjustment.term.unit.show(abs(Fraction(value)))} (SC10.16)."
