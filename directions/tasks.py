"""Celery finds the package's tasks here."""

from directions.issuing import recompute_and_announce
from directions.letters import set_letter

__all__ = ["recompute_and_announce", "set_letter"]
