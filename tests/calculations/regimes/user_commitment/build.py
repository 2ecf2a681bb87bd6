"""Scenarios plain enough to work by hand.

200 MW, signed on 1 July 2030 and charged from 1 December 2037, so its Trigger Date is 1 April 2034. Its works come to
(4,000,000 × 0.5 × 0.5 + 750,000 × 0.8) ÷ 200 = £8,000/MW. Each reduction is of 10 MW.
"""

import pytest

from calculations.engine.working import as_text, in_symbols, in_values
from calculations.published.text import Unreadable
from calculations.regimes.scenarios import calculate

WORKS = [
    {"cost": 4_000_000, "reuse_factor": "0.5", "strategic_factor": "0.5"},
    {"cost": 750_000, "reuse_factor": 0, "strategic_factor": 1, "distance_factor": "0.8"},
]
ZONAL = {"2034/35": 2_000, "2035/36": 4_000, "2036/37": 1_000, "2037/38": 6_000, "2038/39": 3_000, "2039/40": 5_000}


def scenario(effective, notice=None, /, *, cmp213=False, **keys):
    return {
        "regime": "cancellation-charge",
        "category": "a",
        "capacity_mw": 200,
        "agreement_date": "2030-07-01",
        "charging_date": "2037-12-01",
        "basis": "fixed",
        "works": WORKS,
        "zonal_unit_amounts": ZONAL,
        "secured_shares": {"before_consents": "0.4", "after_consents": "0.1"},
        "vat_rate": "0.2",
        "reduction": {"notice_date": notice or effective, "effective_date": effective, "mw": 10, "cmp213": cmp213},
        **keys,
    }


def delay(on, by, charging):
    return {"on": on, "by": by, "charging_date": charging}


def values(content):
    """Every figure, each of which must also be able to show its working."""
    figures = calculate(content).figures
    for figure in figures:
        assert as_text(in_symbols(figure))
        assert as_text(in_values(figure))
    return {figure.reference.key: figure.value for figure in figures}


def parts(*dates, **keys):
    found = values(scenario(*dates, **keys))
    return found["attributable"], found["wider"]


def refusal(content):
    with pytest.raises(Unreadable) as caught:
        calculate(content)
    return " ".join(caught.value.reasons)
