from calculations.engine.regime import Preset

NORTH_SEA_LINK = Preset(
    "north-sea-link",
    "North Sea Link",
    {
        "regime_start_date": "2021-01-01",
        "PCL": "89850000",
        "PFL": "50900000",
        "base_index": "259.43",
        "ODR": "0.0443",
        "RC": "1400",
        "target_share": "0.93",
        "minimum_share": "0.8",
        "incentive_band": "0.02",
        "event_share": "0.05",
        # Not in the special conditions. It is the time that makes the two limits of SC10.9 agree.
        "return_due_months": "3",
    },
)

PRESETS = {NORTH_SEA_LINK.key: NORTH_SEA_LINK}
