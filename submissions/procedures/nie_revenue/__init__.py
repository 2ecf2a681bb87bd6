"""The NIE procedures that set the revenue."""

from submissions.procedures.declaration import Procedure

PROCEDURES: tuple[Procedure, ...] = ()
