from calculations.engine.regime import Regime

PRICE_CONTROL = Regime(
    key="transmission-price-control",
    name="Transmission price control",
    terms={},
    presets={},
    series=(),
    headlines=(),
    reported=lambda evaluation: (),
    review=lambda evaluation: (),
    read_scenario=None,
)
