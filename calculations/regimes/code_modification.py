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
