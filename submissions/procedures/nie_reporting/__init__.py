"""The NIE procedures that report on the revenue, or end the restriction."""

from submissions.procedures.declaration import Procedure

PROCEDURES: tuple[Procedure, ...] = ()
