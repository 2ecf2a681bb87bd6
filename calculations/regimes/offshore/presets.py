from calculations.engine.regime import Preset

OFFSHORE_NETWORK = Preset(
    "offshore-network",
    "CUSC Section 14",
    # The text sets no dates. These give 30 November and 31 January (reading O7).
    {"base_discount": "0.34559", "information_months": "4", "tariff_months": "2"},
)
