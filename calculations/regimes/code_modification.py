"""Modifying the CUSC is all dates and no figures, so this regime has no terms."""

from calculations.engine.regime import Regime

CODE_MODIFICATION = Regime(
    key="code-modification",
    name="CUSC modifications",
    terms={},
    presets={},
    series=(),
    headlines=(),
    reported=lambda evaluation: (),
    review=lambda evaluation: (),
    read_scenario=None,
)
