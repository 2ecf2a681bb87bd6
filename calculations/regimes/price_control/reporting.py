"""What the reports of paragraph 13, and disapplication, add to a price control."""

from collections.abc import Iterator

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Reference, terms_in
from calculations.regimes.price_control import appendices, cessation, forecasts, projects, recovery

TERMS = terms_in(recovery, forecasts, projects, cessation)
PRESET_VALUES = {**recovery.PRESET_VALUES, **appendices.PRESET_VALUES}


def reported(evaluation: Evaluation) -> Iterator[Reference]:
    for module in (recovery, projects, cessation):
        yield from module.reported(evaluation)
