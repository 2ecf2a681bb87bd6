"""Modifying the CUSC."""

from submissions.procedures.declaration import Procedure

PROCEDURES: tuple[Procedure, ...] = ()
