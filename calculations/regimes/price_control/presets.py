"""The Annex's own figures. Its tables are in £ million, at 2010 prices."""

from decimal import Decimal

from calculations.engine.regime import Preset
from calculations.engine.terms import figure_key
from calculations.regimes.price_control import reporting
from calculations.regimes.price_control.periods import REPORTING_YEARS
from common.formats import plain

_NIL = "0 0 0 0 0 0"
# From 2013 to 2018. The last is the sum of the Annex's two half years (reading N1).
_BY_YEAR = {
    "FDEP_2010_TN": "9.36 9.07 8.74 8.46 8.15 7.96",
    "FDEP_2010_RN": "0.37 0.37 0.37 0.37 0.37 0.38",
    "FDEP_2010_NSI": "0.06 0.06 0.06 0.04 0.04 0.04",
    "FDEP_2010_T5Y": _NIL,
    "AC_2010_TN": "5.65 9.48 23.17 22.96 22.82 22.62",
    "AC_2010_RN": _NIL,
    "AC_2010_NSI": _NIL,
    "AC_2010_T5Y": "0.30 0.72 0.70 0.70 0.69 0.68",
    "AO_2010": "5.73 5.84 5.65 5.64 5.63 5.60",
    "P_2010": "0.78 0.78 0.78 0.78 0.78 0.78",
    "COI_2010": "0 0.181 0 0 0 0",
}
_OPENING = {"OE_2010_TN": "191.20", "OE_2010_RN": "11.91", "OE_2010_NSI": "1.06", "OE_2010_T5Y": "0"}
_LIMITS = {
    "clusters": "0.5",
    "plan-1": "3.8",
    "plan-2": "25.2",
    "soni-pension": "4.3",
    "north-south": "4.1",
    "T26": "15.3",
    "T27": "4.0",
    "T30": "2.2",
    "T31": "2.0",
    "T33": "1.6",
    "T34": "1.3",
    "T38": "0.4",
    "T39": "0.2",
}


def _pounds(millions: str) -> str:
    return plain(Decimal(millions) * 10**6)


NIE_RP5 = Preset(
    "nie-rp5",
    "NIE Transmission",
    {
        **{symbol: _pounds(value) for symbol, value in _OPENING.items()},
        "DEPR_TN": "0.03",
        "DEPR_RN": "0.03",
        "DEPR_NSI": "0.03",
        "DEPR_T5Y": "0.2",
        "VWACC": "0.041",
        "G": "0.45",
        "NCOD": "0.0645",
        "KRP4": "13087000",
        "capex_share": "0.5",
        "opex_share": "0.5",
        **{
            figure_key(symbol, t.key): _pounds(value)
            for symbol, row in _BY_YEAR.items()
            for t, value in zip(REPORTING_YEARS, row.split(), strict=True)
        },
        **{figure_key("item_limit", key): _pounds(value) for key, value in _LIMITS.items()},
        **reporting.PRESET_VALUES,
    },
)

PRESETS = {NIE_RP5.key: NIE_RP5}
