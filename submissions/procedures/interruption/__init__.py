"""Claims under CUSC Section 11."""

from submissions.procedures.declaration import Procedure

PROCEDURES: tuple[Procedure, ...] = ()
