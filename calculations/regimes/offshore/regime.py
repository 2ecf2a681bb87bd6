from calculations.engine.regime import Regime

OFFSHORE = Regime(
    key="offshore-tariff",
    name="Offshore local tariffs",
    terms={},
    presets={},
    series=(),
    headlines=(),
    reported=lambda evaluation: (),
    review=lambda evaluation: (),
    read_scenario=None,
)
