"""The formulas, a package for each legal text."""

from calculations.engine.regime import Regime
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR
from calculations.regimes.user_commitment.regime import AGREEMENT, METHODOLOGY, RECONCILIATION

REGIMES: dict[str, Regime] = {regime.key: regime for regime in (CAP_AND_FLOOR, AGREEMENT, RECONCILIATION, METHODOLOGY)}
