from calculations.engine.regime import Regime

INTERRUPTION = Regime(
    key="interruption-payment",
    name="Interruption Payment",
    terms={},
    presets={},
    series=(),
    headlines=(),
    reported=lambda evaluation: (),
    review=lambda evaluation: (),
    read_scenario=None,
)
