"""Claims under CUSC Section 11."""

from submissions.procedures.declaration import Procedure
from submissions.procedures.interruption import claim

PROCEDURES: tuple[Procedure, ...] = (claim.PROCEDURE,)
