"""Offshore tariff setting under CUSC Section 14."""

from submissions.procedures.declaration import Procedure
from submissions.procedures.offshore.tariff_setting import TARIFF_SETTING

PROCEDURES: tuple[Procedure, ...] = (TARIFF_SETTING,)
