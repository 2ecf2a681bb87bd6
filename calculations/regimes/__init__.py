"""The formulas, a package for each legal text."""

from calculations.engine.regime import Regime
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR
from calculations.regimes.code_modification import CODE_MODIFICATION
from calculations.regimes.interruption.regime import INTERRUPTION
from calculations.regimes.offshore.regime import OFFSHORE
from calculations.regimes.price_control.regime import PRICE_CONTROL
from calculations.regimes.user_commitment.regime import AGREEMENT, METHODOLOGY, RECONCILIATION

REGIMES: dict[str, Regime] = {
    regime.key: regime
    for regime in (
        CAP_AND_FLOOR,
        AGREEMENT,
        RECONCILIATION,
        METHODOLOGY,
        INTERRUPTION,
        OFFSHORE,
        CODE_MODIFICATION,
        PRICE_CONTROL,
    )
}
