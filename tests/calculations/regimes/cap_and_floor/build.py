"""Scenarios plain enough to work by hand: RPI is 1, and the floor starts with the regime."""

from fractions import Fraction

import pytest

from calculations.published.text import Unreadable
from calculations.regimes.scenarios import calculate

YEAR = Fraction("365.25")
# A cap of £100 and a floor of £50 that availability does not move, with money growing by 10% a year.
ROUND = {"PCL": 100, "PFL": 50, "ODR": "0.1", "incentive_band": 0}
# More than the 20% of 12,272,400 MWh that the Minimum Availability Target leaves room for.
LONG_OUTAGE = {"outage_mwh": 3_000_000}


def months_of(year):
    """January 2021 to March 2022, then April to March, and lastly April to December 2045 (SC3.19)."""
    first, last = (0 if year == 1 else 12 * year - 9), min(12 * year + 3, 300)
    return [f"{2021 + n // 12}-{n % 12 + 1:02}" for n in range(first, last)]


def scenario(by_year=None, /, *, index=None, **keys):
    """Every year up to the last in `by_year`. `index` gives CHAW for all the months of a year."""
    by_year, index = by_year or {1: {}}, index or {}
    numbers = range(1, max(by_year) + 1)
    return {
        "regime": "cap-and-floor",
        "licence": "north-sea-link",
        "floor_start_date": "2021-01-01",
        "PCAC": 0,
        "PCAF": 0,
        "BNCOA": 0,
        "rpi": {month: index.get(n, "259.43") for n in numbers for month in months_of(n)},
        "years": {str(n): by_year.get(n, {}) for n in numbers},
        **keys,
    }


def figures(by_year=None, /, **keys):
    return {figure.reference.key: figure for figure in calculate(scenario(by_year, **keys)).figures}


def values(by_year=None, /, **keys):
    return {key: figure.value for key, figure in figures(by_year, **keys).items()}


def pick(found, period, symbols):
    return tuple(found[f"{symbol}[{period}]"] for symbol in symbols.split())


def refusal(content, folder=None):
    with pytest.raises(Unreadable) as caught:
        calculate(content, folder=folder)
    return list(caught.value.reasons)
