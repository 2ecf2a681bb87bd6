"""Offshore tariff setting under CUSC Section 14."""

from submissions.procedures.declaration import Procedure

PROCEDURES: tuple[Procedure, ...] = ()
