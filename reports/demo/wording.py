"""Illustrative answers that both of the demo's licences use."""

from typing import Any

ADJUSTMENT: dict[str, Any] = {
    "grounds": ["pre-emption"],
    "evidence": "Illustrative. Revenue is well above the cap, and the excess would otherwise fall due in one sum.",
    "calculation": "A part of the cumulative excess under SC6.8, leaving a margin for the years to come.",
}

OUTAGE: dict[str, Any] = {
    "mw": 1400,
    "cause": "Illustrative. A ship’s anchor damaged the subsea cable.",
    "exceptional": "yes",
    "impact": "No capacity in either direction. Holders were curtailed.",
    "interim_work": "A repair vessel has been chartered and spare cable loaded.",
}
EXCEPTIONAL_EVENT = {
    "event": "Illustrative. A vessel dragged its anchor across the charted cable route.",
    "causation": "The fault was located at the drag mark, and the link was out until the joint was tested.",
    "mitigation": "The repair began within nine days, under a standing call-off contract.",
    "target_met": "Other outage in the year was well inside the allowance.",
}
INCOME_EVENT = {
    "event": "Illustrative. Sabotage damaged the converter station’s cooling plant.",
    "why": "Sabotage is named in the definition of Force Majeure, and was beyond our control.",
    "calculation": "Invoiced repair costs, less insurance receipts.",
    "efficiency": "The work was tendered to three contractors, and the lowest compliant bid was taken.",
}
REVIEW = {
    "follows_model": "yes",
    "information": "Illustrative. Contract outturns and the updated model are attached.",
}
