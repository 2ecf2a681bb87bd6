"""Modifying the CUSC. The `modifications` package adds the steps, because they publish."""

from submissions.procedures.code_modification.procedure import CODE_MODIFICATION
from submissions.procedures.declaration import Procedure

PROCEDURES: tuple[Procedure, ...] = (CODE_MODIFICATION,)
